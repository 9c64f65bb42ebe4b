import { isProblem, noSolution, NoSolutionError } from "../common/errors";
import { type Finding, noteOf, warning } from "../common/findings";
import { checkPolicy, checkRanges } from "./checks";
import { COMPARISON_OUTPUTS, WARNING_OUTPUT } from "./common-outputs";
import { type Costs, type Inputs, isTable, type Model, type Output, type Policy, type Value } from "./description";
import type { Period } from "./periods";
import { withLongDurations } from "./proportion";

const COMPARISONS: Record<string, (joint: Costs, alone: Costs) => number> = {
  independentCost: (_, alone) => alone.totalCost,
  saving: (joint, alone) => alone.totalCost - joint.totalCost,
  savingFraction: (joint, alone) => (alone.totalCost - joint.totalCost) / alone.totalCost,
  buyerShare: (joint, alone) => (joint.totalCost * alone.buyerCost) / alone.totalCost,
  vendorShare: (joint, alone) => (joint.totalCost * alone.vendorCost) / alone.totalCost,
};
const COMPARISON_SET = new Set<Output>(COMPARISON_OUTPUTS);

export function isComparison(output: Output): boolean {
  return COMPARISON_SET.has(output);
}

/** Every output of a model, in the order of its report. */
export function outputsOf(model: Model): Output[] {
  return [...model.outputs, ...(model.counterpart ? COMPARISON_OUTPUTS : []), WARNING_OUTPUT];
}

export const NO_COMPARISON = warning("noComparison", "the buyer alone has no best policy.");

function beyondPrecision(model: Model): NoSolutionError {
  return noSolution(
    "beyondPrecision",
    `the sizes of ${model.inputs[0].name} and the other inputs are too far apart. Check their units.`,
  );
}

/** The numerical routines throw RangeError when rounding defeats them. */
function guarded<Outcome>(model: Model, work: () => Outcome): Outcome {
  try {
    return work();
  } catch (error) {
    throw error instanceof RangeError ? beyondPrecision(model) : error;
  }
}

/** A solved or costed problem. The comparison and the warnings are worked out only when they are read. */
export class Result {
  private independent?: Result | NoSolutionError;
  private period?: Period;

  constructor(
    readonly model: Model,
    readonly inputs: Inputs,
    readonly method: string,
    readonly solution: Costs,
  ) {
    if (!Number.isFinite(solution.totalCost)) throw beyondPrecision(model);
  }

  /** Tells it the period, where that is known, so that its warnings can judge durations. */
  inPeriod(period: Period | undefined): this {
    this.period = period;
    return this;
  }

  /** The result when the buyer decides alone, or the reason why there is none. */
  counterpart(): Result | NoSolutionError {
    try {
      if (!this.model.counterpart) throw new NoSolutionError(`${this.model.name} has no counterpart.`);
      this.independent ??= solveChecked(this.model.counterpart, this.inputs, this.method);
    } catch (error) {
      if (!isProblem(error)) throw error;
      this.independent = new NoSolutionError(`${NO_COMPARISON.message} ${error.message}`, "noComparison");
    }
    return this.independent;
  }

  /** Throws if the output is a comparison and the counterpart has no solution. */
  get(output: Output): Value {
    // `describe` has checked at compile time that each of the model's own outputs is a field or is computed.
    const value = (Reflect.get(this.solution, output.name) as Value | undefined) ?? this.derive(output);
    if (typeof value !== "number") return value;
    if (!Number.isFinite(value)) throw beyondPrecision(this.model);
    // Adding 0 turns −0 into 0.
    return value * (output.scale ?? 1) + 0;
  }

  /** As `get`, with empty text for a comparison that cannot be made. */
  getOrEmpty(output: Output): Value {
    return isComparison(output) && !(this.counterpart() instanceof Result) ? "" : this.get(output);
  }

  warnings(withComparison: boolean): Finding[] {
    let warnings = guarded(this.model, () => this.model.warnings(this.solution));
    if (this.period) {
      const durations = this.model.inputs.filter((input) => !isTable(input) && input.unit === "duration");
      warnings = withLongDurations(
        warnings,
        durations.map(({ name }) => [name, this.inputs[name] as number]),
        this.period,
      );
    }
    if (withComparison && this.model.counterpart && !(this.counterpart() instanceof Result)) {
      warnings.push(NO_COMPARISON);
    }
    return warnings;
  }

  private derive(output: Output): Value {
    if (output.compute) return guarded(this.model, () => output.compute!(this.solution));
    if (output === WARNING_OUTPUT) return noteOf(this.warnings(true));
    const alone = this.counterpart();
    if (!(alone instanceof Result)) throw alone;
    return COMPARISONS[output.name](this.solution, alone.solution);
  }
}

/** Solves inputs whose own ranges are already checked. */
export function solveChecked(model: Model, inputs: Inputs, method: string): Result {
  model.check?.(inputs, method);
  return new Result(
    model,
    inputs,
    method,
    guarded(model, () => model.solve(inputs, method)),
  );
}

export function solveModel(model: Model, inputs: Inputs, method: string = "optimal"): Result {
  checkRanges(model.inputs, inputs);
  return solveChecked(model, inputs, method);
}

/** Costs a policy that the user brings. */
export function costPolicy(model: Model, inputs: Inputs, policy: Policy): Result {
  checkRanges(model.inputs, inputs);
  model.check?.(inputs, "optimal");
  checkPolicy(model.decisions, policy);
  return new Result(
    model,
    inputs,
    "optimal",
    guarded(model, () => model.cost(inputs, policy)),
  );
}
