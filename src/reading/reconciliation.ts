import { isProblem } from "../common/errors";
import { counted, exact, listed } from "../common/format";
import type { Reconciliation } from "./account";
import type { Sales } from "./plan-rows";

/** The same as order lines get, for a row per item. `known` is the number of buckets that are over by today. */
export function reconcileRows({ rows }: Sales, known: number): Reconciliation {
  const sums = { used: 0, totals: 0, coming: 0 };
  for (const { kind, demand } of rows) {
    if (isProblem(demand)) continue;
    for (let bucket = 0; bucket < demand.length; bucket++)
      sums[kind === "total" ? "totals" : bucket < known ? "used" : "coming"] += demand[bucket] || 0;
  }
  const leftOut = [
    { reason: "on totals rows", units: sums.totals },
    { reason: "not over by today", units: sums.coming },
  ].filter(({ units }) => units !== 0);
  return { total: sums.used + sums.totals + sums.coming, used: sums.used, leftOut, sold: sums.used };
}

/** Sums of decimals are a little off in their last digits. */
const tidy = (units: number): number => Number(units.toFixed(6)) + 0;

/**
 * @example
 * // The quantities add up to 960 units: 480 are used. Left out are 480 where "Status" is "Cancelled".
 */
export function unitsStatement({ total, used, leftOut, sold }: Reconciliation): string {
  const reasons = leftOut.map(({ reason, units }) => `${exact(tidy(units))} ${reason}`);
  const split = leftOut.length
    ? `: ${exact(tidy(used))} are used. Left out are ${listed(reasons, "and")}`
    : ", and all are used";
  const net =
    tidy(sold) === tidy(used)
      ? ""
      : ` With signs, returns and units of measure, those used are ${exact(tidy(sold))} sold.`;
  return `The quantities add up to ${counted(tidy(total), "unit")}${split}.${net}`;
}
