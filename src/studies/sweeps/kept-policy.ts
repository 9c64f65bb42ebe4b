import { attempt, isProblem } from "../../common/errors";
import { type Finding, type FindingCode, warning } from "../../common/findings";
import { output } from "../../models/common-outputs";
import type { Inputs, Model, Output, Policy } from "../../models/description";
import { costPolicy, Result, solveChecked } from "../../models/result";
import { readOutput } from "../../reading/cells/choices";
import type { Outcome } from "../result-rows";

/** The optimum keeps to these limits, so a policy that breaks one may well cost less. */
const LIMITS: FindingCode[] = [
  "overCapacity",
  "belowMinFillRate",
  "brokenPack",
  "overStockouts",
  "differentTotalStock",
  "shortageNotAllowed",
  "lowReorderPoint",
  "neverOrders",
];
/** Of the cost. The solvers are no more exact than this. */
const ROUNDING = 1e-9;

/** The cost is the one that the model minimises: the buyer's own, where the buyer decides alone. */
export function keptOutputs({ objective }: Model): [cost: Output, excess: Output] {
  const label = objective === "buyerCost" ? "Buyer cost if kept" : "Cost if kept";
  return [
    output("keptCost", label, "costPerPeriod", "What the policy of the base inputs costs with these inputs."),
    output("excessCost", "Excess cost", "costPerPeriod", "That cost, less the cost of the new optimum."),
  ];
}

/** Today's policy, held while the inputs change. */
export class KeptPolicy {
  readonly model: Model;
  readonly policy: Policy;

  constructor(today: Result) {
    const { model } = today;
    const names = [...model.decisions.map(([first]) => first), ...(model.optionalDecisions?.slice(0, 1) ?? [])];
    this.model = model;
    this.policy = Object.fromEntries(names.map((name) => [name, today.get(readOutput(model, name)) as number]));
  }

  /** Undefined where the policy costs less than `best`, which it can only do by breaking a limit. */
  excessOf(cost: number, best: Result): number | undefined {
    const excess = cost - best.solution[this.model.objective];
    return Math.abs(excess) <= ROUNDING * cost ? 0 : excess > 0 ? excess : undefined;
  }

  static brokenLimits(kept: Result): Finding[] {
    return kept.warnings(false).filter(({ code }) => LIMITS.includes(code));
  }

  /** Its cost and its excess. `solved` spares a solve, if it is this model's optimum for these inputs. */
  outcomeAt(inputs: Inputs, solved?: unknown): Outcome {
    const { model } = this;
    const kept = attempt(() => costPolicy(model, inputs, this.policy));
    if (isProblem(kept)) {
      const isTold = isProblem(solved) && solved.message === kept.message;
      return { values: ["", ""], findings: isTold ? [] : [warning("keptPolicy", `it has no cost. ${kept.message}`)] };
    }
    const isBest = solved instanceof Result && solved.model === model && solved.method === "optimal";
    const best = isBest ? solved : attempt(() => solveChecked(model, inputs, "optimal"));
    const cost = kept.solution[model.objective];
    const excess = isProblem(best) ? undefined : this.excessOf(cost, best);
    const reasons = KeptPolicy.brokenLimits(kept).map(({ message }) => message);
    const verdict = isProblem(best)
      ? "there is no optimum to hold it against."
      : excess === undefined
        ? "it costs less only where the optimum may not go, so it has no excess."
        : reasons.length > 0 && "it breaks a limit, which its cost does not count.";
    return {
      values: [cost, excess ?? ""],
      findings: verdict ? [warning("keptPolicy", [verdict, ...reasons].join(" "))] : [],
    };
  }
}
