import { type FindingCode, titleOf } from "../../common/findings";
import { exact, listed, lowered, percent, rounded } from "../../common/format";
import type { Spread } from "../../numerics/spread";
import type { DrawnName, Estimates } from "../../studies/sweeps/estimates";

/** What the draws come to. The shares of the variance are by input, and undefined where the figure does not vary. */
export interface Summary {
  spreads: Record<DrawnName, Spread>;
  shares: Partial<Record<DrawnName, number[]>>;
  /** That the buyer, the vendor and both still gain. */
  chances?: { buyer: number; vendor: number; both: number };
}

/** A chance that is not certain never reads as 100%, nor one that is possible as 0%. */
function chanceText(chance: number): string {
  if (chance > 0.99 && chance < 1) return "over 99%";
  return chance > 0 && chance < 0.01 ? "under 1%" : `${Math.round(100 * chance)}%`;
}

function between(spread: Spread): string {
  const [low, high] = [0.05, 0.95].map((chance) => rounded(spread.quantile(chance)));
  return low === high ? `is ${low}` : `lies between ${low} and ${high}`;
}

/** The one sentence that a proposal can carry. Undefined where there is nothing to propose. */
export function dealSentence(
  { spreads, chances }: Summary,
  { ranges }: Estimates,
  draws: number,
  period: string,
): string | undefined {
  if (!chances) return undefined;
  const impossible = 1 - spreads.cost.count / draws;
  const inputs = ranges.map(({ input }) => lowered(input.label));
  return (
    `If the estimates of ${inputs.length > 3 ? `${inputs.length} inputs` : listed(inputs, "and")} are off, the saving ${between(spreads.saving)} per ${period} in 9 draws of 10, ` +
    `and with the same payment the buyer still gains in ${chanceText(chances.buyer)} of the draws and the vendor in ${chanceText(chances.vendor)}` +
    `${impossible ? ` (${chanceText(impossible)} of all draws were impossible, and are left out)` : ""}.`
  );
}

function measureFirst({ shares }: Summary, { ranges }: Estimates): string | undefined {
  if (!shares.cost || ranges.length < 2) return undefined;
  const topOf = (all: number[]): number => all.indexOf(Math.max(...all));
  const [ofCost, ofPolicy] = [topOf(shares.cost), topOf(shares.excessCost ?? shares.cost)];
  const first = `${ranges[ofCost].input.label} explains ${percent(shares.cost[ofCost])} of the variance of the cost`;
  return ofCost === ofPolicy
    ? `${first}, so measure that first.`
    : `${first}. To choose the policy, measure ${lowered(ranges[ofPolicy].input.label)} first: it explains ${percent(shares.excessCost![ofPolicy])} of that of the excess.`;
}

function keeping({ spreads: { excessCost, cost } }: Summary, period: string): string {
  if (excessCost.count === 0)
    return "Today's policy has no excess to show: it costs less only where the optimum may not go.";
  const leftOut = 1 - excessCost.count / cost.count;
  return (
    `Keeping today's policy costs ${rounded(excessCost.mean)} per ${period} more than the optimum on average, and at most ${rounded(excessCost.quantile(0.95))} more in 19 draws of 20.` +
    (leftOut
      ? ` That leaves out ${chanceText(leftOut)} of the draws, in which it costs less only by breaking a limit.`
      : "")
  );
}

function kindsInWords(shares: Map<FindingCode, number>): string {
  return listed(
    [...shares].map(
      ([code, share]) => `${lowered(titleOf(code))} in about ${chanceText(share).replace(/^(over|under) /, "")}`,
    ),
    "and",
  );
}

export function estimateSentences(
  summary: Summary,
  estimates: Estimates,
  draws: number,
  period: string,
  cost: string,
): string[] {
  const { spreads } = summary;
  const { impossible, warnings, brokenLimits, base } = estimates;
  const failed = draws - spreads.cost.count;
  return [
    failed > 0 &&
      `${exact(failed)} of ${exact(draws)} draws are impossible, and no figure here counts them. ${impossible.length > 1 ? "The most common reason" : "The first"}: ${impossible[0].finding.message}`,
    `${cost} ${between(spreads.cost)} per ${period} in 9 draws of 10, against ${rounded(base.cost)} today.`,
    dealSentence(summary, estimates, draws, period),
    keeping(summary, period),
    brokenLimits.size > 0 &&
      `Today's policy breaks a limit, which its cost does not count: ${kindsInWords(brokenLimits)} of the draws.`,
    measureFirst(summary, estimates),
    warnings.size > 0 && `The model warns of ${kindsInWords(warnings)} of the draws.`,
  ].filter((sentence) => typeof sentence === "string");
}
