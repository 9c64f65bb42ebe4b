import { type Finding, warning } from "../common/findings";
import { counted, exact, listed, percent, rounded } from "../common/format";
import { sumOver } from "../common/lists";
import { bucketName } from "../demand/calendar";
import { activityOf, type History } from "../demand/history";
import type { Series } from "../forecasting/series";
import type { TimeScale } from "../forecasting/time-scale";
import { roundedOrder } from "../simulation/ordering-rule";
import type { Assessed } from "./assessment";
import type { Decision } from "./goals";

type Forecasted = Pick<Assessed, "row" | "series" | "signs">;

/** In memory units: a history shorter than this is thin, and a row younger is new. */
const THIN = 13;
const NEW = 8;
/** An older shift, gap or silence is no news, and nor is an outlier of more than a year ago, or a mild one sooner. */
const RECENT = { shift: 13, gap: 8, silence: 26, outlier: 52, mildOutlier: 8 };
/** An outlier is mild under this many times what it counts as. */
const MILD = 6;
/** A level that has changed by this factor, or a minimum order this many times what fits, deserves a look. */
const FAR = 1.5;
/** So does a min of this many times the best sales, if it passes them by more than a few units. */
const FAR_ABOVE = 2;
const FEW_UNITS = 10;
/** Steady counts are this even over so many buckets about one time in a thousand. Small ones are more often. */
const SELLING_OUT = { buckets: 12, shareOfVariance: 0.15, leastUnits: 5 };

/** The mean demand per bucket from the first sale to the last. */
export function meanWhileSelling({ demand, first }: Series): number {
  const known = demand.slice(first, activityOf(demand).lastSale + 1).filter((units) => units >= 0);
  return known.reduce((sum, units) => sum + units, 0) / known.length;
}

/** The most that was ever sold in `span` buckets in a row. */
export function mostSoldIn(history: History, span: number): number {
  const width = Math.ceil(span);
  let [sold, most] = [0, 0];
  for (let bucket = 0; bucket < history.length; bucket++) {
    sold += Math.max(0, history[bucket] || 0) - (bucket >= width ? Math.max(0, history[bucket - width] || 0) : 0);
    most = Math.max(most, sold);
  }
  return most;
}

function silenceFindings({ row, series, signs }: Forecasted, { bucketDays, memoryUnit }: TimeScale): Finding[] {
  if (!signs?.isSilent) return [];
  const unit = bucketName(bucketDays);
  const since = row.history.length - activityOf(series.demand).lastSale;
  const findings: Finding[] = [];
  if (signs.isRunningDown)
    findings.push(warning("stopped", `the last sale was ${counted(since, unit)} ago, so it runs down.`));
  if (since > RECENT.silence * memoryUnit) return findings;
  const usual = meanWhileSelling(series);
  const sold = `it sold about ${rounded(Number(usual.toPrecision(2)))} a ${unit} until ${counted(since, unit)} ago`;
  if (row.terms.onHand! <= 0)
    findings.push(warning("maybeStockOut", `nothing is on hand, and ${sold}. If so, the forecast is too low.`));
  else if (!signs.isRunningDown && signs.wasRegular)
    findings.push(warning("noRecentSales", `${sold}, and is still taken to sell.`));
  return findings;
}

export function historyFindings(assessed: Forecasted, timeScale: TimeScale): Finding[] {
  const { row, series, signs } = assessed;
  if (!signs) return [warning("noDemand", "it has never sold.")];
  const findings = silenceFindings(assessed, timeScale);
  if (signs.isRunningDown) return findings;

  const { length } = row.history;
  const { first, demand } = series;
  const { memoryUnit } = timeScale;
  const lasting = (buckets: number): string => counted(buckets, bucketName(timeScale.bucketDays));
  const { known } = activityOf(demand);
  if (first > 0 && length - first <= NEW * memoryUnit)
    findings.push(warning("newItem", `it first sold ${lasting(length - first)} ago, so the forecast is rough.`));
  else if (known < (length < THIN * memoryUnit ? THIN : NEW) * memoryUnit)
    findings.push(warning("shortHistory", `${lasting(known)} are thin evidence, so the forecast is rough.`));

  const outliers = series.outliers.filter(({ bucket }) => length - bucket <= RECENT.outlier * memoryUnit);
  if (
    outliers.some(
      ({ bucket, units, clipped }) => units >= MILD * clipped || length - bucket <= RECENT.mildOutlier * memoryUnit,
    )
  ) {
    const sales = outliers.map(({ units, bucket }) => `${rounded(units)} units ${lasting(length - bucket)} ago`);
    const each = outliers.length > 1 ? " each" : "";
    findings.push(warning("freakOrder", `${listed(sales, "and")} count as ${rounded(outliers[0].clipped)}${each}.`));
  }
  const { shift, gap } = signs;
  if (gap && length - gap.to <= RECENT.gap * memoryUnit)
    findings.push(
      warning(
        "gapInSales",
        `${lasting(gap.to - gap.from)} without a sale, until ${lasting(length - gap.to)} ago, are left out as a stock-out.`,
      ),
    );
  if (shift && length - shift.bucket <= RECENT.shift * memoryUnit && Math.max(shift.ratio, 1 / shift.ratio) >= FAR) {
    const size = rounded(Number(shift.ratio.toPrecision(2)));
    findings.push(
      warning(
        "levelShift",
        `it came ${lasting(length - shift.bucket)} ago, and the forecast is now about ${size} times what it was.`,
      ),
    );
  }
  return findings;
}

/**
 * A shelf that empties before every delivery sells just what was delivered, and the plan orders that again. Its sales
 * then repeat themselves more evenly than chance allows, and than they used to.
 */
function sellingOut({ row: { terms }, series }: Assessed, { bucketDays }: TimeScale): Finding[] {
  const { demand, first, variance } = series;
  const from = demand.length - SELLING_OUT.buckets;
  const recent = demand.slice(from);
  if (from - first < SELLING_OUT.buckets || !recent.every((units) => units >= SELLING_OUT.leastUnits)) return [];
  const mean = sumOver(recent, (units) => units) / recent.length;
  for (let lag = 1; lag <= Math.ceil(terms.lead + terms.review); lag++) {
    const echo =
      recent.reduce((sum, units, at) => sum + (units - demand[from + at - lag]) ** 2, 0) / (2 * recent.length);
    if (echo < SELLING_OUT.shareOfVariance * Math.min(mean, variance))
      return [
        warning(
          "sellingOut",
          `for ${counted(recent.length, bucketName(bucketDays))}, its sales have been as even as deliveries. If the shelf ran empty, demand is higher: raise demandFactor.`,
        ),
      ];
  }
  return [];
}

function aboveHistory({ row, series }: Assessed, min: number): Finding[] {
  const { history, terms } = row;
  const span = terms.lead + terms.review;
  const share = Math.min(1, (history.length - series.first) / span);
  // A row that is younger than the span would have sold more in a whole one.
  const most = mostSoldIn(history, span) / share;
  const allowed = Math.max(1, terms.demandFactor) * most;
  if (min <= Math.max(FAR_ABOVE * allowed, allowed + FEW_UNITS)) return [];
  const sold = share < 1 ? "at its pace so far it sells" : "it never sold more than";
  return [
    warning("aboveHistory", `the min is ${exact(min)}, and ${sold} ${rounded(most)} in a lead time and a review.`),
  ];
}

function limitFindings({ row: { terms }, forecast }: Assessed, decision: Decision, bucketDays: number): Finding[] {
  const { policy, fillRate, isOutOfReach } = decision;
  const { capacity, minFillRate, targetFillRate, packSize } = terms;
  const least = roundedOrder(1, terms);
  const goal = Math.max(minFillRate, targetFillRate) || 0.95;
  const fills = `it fills ${percent(fillRate)}`;
  if (least > capacity)
    return [
      warning("limitedByCapacity", `the least order (${exact(least)}) does not fit capacity (${exact(capacity)}).`),
    ];
  if (policy.min + policy.lot + packSize > capacity && fillRate < goal)
    return [warning("limitedByCapacity", `within ${exact(capacity)} units, ${fills}.`)];
  if (fillRate < minFillRate) return [warning("outOfReach", `at the highest levels that make sense, ${fills}.`)];
  if (isOutOfReach)
    return [warning("outOfReach", `the rows with a target of ${percent(targetFillRate)} cannot meet it together.`)];
  const cover = least / forecast;
  if (least > 1 && cover > FAR * terms.maxCover)
    return [
      warning(
        "limitedByLeastOrder",
        `${exact(least)} units last ${rounded(cover * bucketDays)} days${policy.lot ? "" : ", so it is not stocked"}.`,
      ),
    ];
  return [];
}

export function levelFindings(assessed: Assessed, decision: Decision, timeScale: TimeScale): Finding[] {
  if (assessed.row.terms.demandFactor === 0) return [warning("notStocked", "demandFactor is 0.")];
  if (assessed.signs?.isRunningDown || assessed.forecast === 0) return [];
  return [
    ...aboveHistory(assessed, decision.policy.min),
    ...sellingOut(assessed, timeScale),
    ...limitFindings(assessed, decision, timeScale.bucketDays),
  ];
}
