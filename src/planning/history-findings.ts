import { type Finding, warning } from "../common/findings";
import { counted, listed, rounded } from "../common/format";
import { bucketName } from "../demand/calendar";
import { activityOf, meanBetween } from "../demand/history";
import type { Signs } from "../forecasting/forecaster";
import { largeOrdersIn } from "../forecasting/outliers";
import type { Series } from "../forecasting/series";
import type { Gap } from "../forecasting/silence";
import type { TimeScale } from "../forecasting/time-scale";
import type { Assessed } from "./assessment";
import { NOTES } from "./constants";

type Forecasted = Pick<Assessed, "row" | "series" | "signs">;

/** The mean demand per bucket from the first sale to the last. */
export function meanWhileSelling({ demand, first }: Series): number {
  return meanBetween(demand, first, activityOf(demand).lastSale + 1);
}

function silenceFindings({ row, series, signs }: Forecasted, { bucketDays, memoryUnit, year }: TimeScale): Finding[] {
  const unit = bucketName(bucketDays);
  const since = row.history.length - activityOf(series.demand).lastSale;
  // Sold-out buckets with no sales are not known, so a row that has left the range unannounced would never run down.
  const empty = series.deviations ? series.demand.length - 1 - series.demand.map(Number.isNaN).lastIndexOf(false) : 0;
  if (empty >= NOTES.recentGap * memoryUnit && !signs?.isRunningDown)
    return [warning("longStockOut", `its forecast rests on its sales until ${counted(empty, unit)} ago.`)];
  if (since > year + 1 && !signs?.isRunningDown)
    return [warning("noRecentSales", `the last sale was ${counted(since, unit)} ago, and it is still taken to sell.`)];
  if (!signs?.isSilent) return [];
  const findings: Finding[] = [];
  if (signs.isRunningDown)
    findings.push(warning("stopped", `the last sale was ${counted(since, unit)} ago, so it runs down.`));
  if (since > NOTES.recentSilence * memoryUnit) return findings;
  const usual = meanWhileSelling(series);
  const sold = `it sold about ${rounded(Number(usual.toPrecision(2)))} a ${unit} until ${counted(since, unit)} ago`;
  if (row.terms.onHand! <= 0)
    findings.push(warning("maybeStockOut", `nothing is on hand, and ${sold}. If so, the forecast is too low.`));
  else if (!signs.isRunningDown && signs.wasRegular)
    findings.push(warning("noRecentSales", `${sold}, and is still taken to sell.`));
  return findings;
}

/** Where the methods are known to forecast too high: late in a steep decline, and a year after a launch. */
function forecastFindings({ demand, first, mean, variance }: Series, signs: Signs, timeScale: TimeScale): Finding[] {
  const { bucketDays, memoryUnit, year } = timeScale;
  if (signs.farUnder >= NOTES.farUnder * memoryUnit && variance < (NOTES.smoothVariation * mean) ** 2) {
    const lasting = counted(signs.farUnder, bucketName(bucketDays));
    return [warning("forecastTooHigh", `for ${lasting} it has sold under half of its forecast.`)];
  }
  const launch = NOTES.newItem * memoryUnit;
  const sinceAnniversary = demand.length - first - Math.round(year);
  if (first >= launch && sinceAnniversary >= 0 && sinceAnniversary < launch && signs.comingIndex >= NOTES.far)
    return [
      warning("forecastTooHigh", "its first sales, a year ago, are taken for a season. They may have been a launch."),
    ];
  return [];
}

/** Where a stock-out's dates come round for the first time, it may yet prove a yearly closing. */
function comesRound({ from, to }: Gap, { demand, first }: Series, { year, memoryUnit }: TimeScale): boolean {
  const yearAgo = demand.length - year;
  const isNear = from < yearAgo + NOTES.recentGap * memoryUnit && to > yearAgo + 0.5;
  return isNear && from - first < year && to - from <= year / 2;
}

/** What a planner should know of a row's history, whatever its levels. */
export function historyFindings(assessed: Forecasted, timeScale: TimeScale): Finding[] {
  const { row, series, signs } = assessed;
  if (!signs) return row.replacedBy ? [] : [warning("noDemand", "it has never sold.")];
  const findings = silenceFindings(assessed, timeScale);
  if (signs.isRunningDown) return findings;

  const { length } = row.history;
  const { first, demand } = series;
  const { memoryUnit } = timeScale;
  const lasting = (buckets: number): string => counted(buckets, bucketName(timeScale.bucketDays));
  const { known } = activityOf(demand);
  if (first > 0 && length - first <= NOTES.newItem * memoryUnit)
    findings.push(warning("newItem", `it first sold ${lasting(length - first)} ago, so the forecast is rough.`));
  else if (known < (length < NOTES.thinHistory * memoryUnit ? NOTES.thinHistory : NOTES.newItem) * memoryUnit)
    findings.push(warning("shortHistory", `${lasting(known)} are thin evidence, so the forecast is rough.`));

  const { outliers } = series;
  if (outliers.length > 0) {
    const sales = outliers.map(({ units, bucket }) => `${rounded(units)} units ${lasting(length - bucket)} ago`);
    const each = outliers.length > 1 ? " each" : "";
    findings.push(warning("freakOrder", `${listed(sales, "and")} count as ${rounded(outliers[0].clipped)}${each}.`));
  }
  const large = largeOrdersIn(demand, timeScale);
  if (large.length > 0)
    findings.push(
      warning(
        "largeOrders",
        `${counted(large.length, "sale")} of ${rounded(Math.min(...large))} or more are far above the rest, and are taken to come again.`,
      ),
    );
  const { shift, gap } = signs;
  if (gap && (length - gap.to <= NOTES.recentGap * memoryUnit || comesRound(gap, series, timeScale)))
    findings.push(
      warning(
        "gapInSales",
        `${lasting(gap.to - gap.from)} without a sale, until ${lasting(length - gap.to)} ago, are left out as a stock-out.`,
      ),
    );
  if (
    shift &&
    length - shift.bucket <= NOTES.recentShift * memoryUnit &&
    Math.max(shift.ratio, 1 / shift.ratio) >= NOTES.far
  ) {
    const size = rounded(Number(shift.ratio.toPrecision(2)));
    findings.push(
      warning(
        "levelShift",
        `it came ${lasting(length - shift.bucket)} ago, and the forecast is now about ${size} times what it was.`,
      ),
    );
  }
  return [...findings, ...forecastFindings(series, signs, timeScale)];
}
