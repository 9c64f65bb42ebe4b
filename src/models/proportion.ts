import { type Finding, warning } from "../common/findings";
import { counted, rounded } from "../common/format";
import { type Period, toPeriods } from "./periods";

// A formula cannot know its period. But the rates and costs imply an order cycle, and a duration that was typed
// in another unit is hundreds of times too long or too short beside it.

/** A duration of this many cycles is out of proportion. The papers' examples reach 14. */
const FAR_TOO_LONG = 60;
/** Less will do where the duration is over a period and the cycle under one, as with days beside yearly rates. */
const TOO_LONG = 20;
/** The reverse: a small part of a period, beside a cycle of many periods. */
const TOO_SHORT = { duration: 0.1, cycle: 10, ratio: 1 / 300 };
/** In periods. Under an hour even if the period is a year, and over five years even if it is a day. */
const CYCLE_LIMITS = [1e-4, 2000];

/** The time between orders under the plain economic order quantity. */
export function economicCycle(demand: number, fixedCost: number, holdingCost: number): number {
  return Math.sqrt((2 * fixedCost) / (demand * holdingCost));
}

function isOutOfProportion(duration: number, cycle: number): boolean {
  const ratio = duration / cycle;
  if (ratio > (duration > 1 && cycle < 1 ? TOO_LONG : FAR_TOO_LONG)) return true;
  return duration > 0 && duration < TOO_SHORT.duration && cycle > TOO_SHORT.cycle && ratio < TOO_SHORT.ratio;
}

/** Warns of a duration that does not fit the economic `cycle`. Both are in periods. */
export function disproportion(name: string, duration: number, cycle: number): Finding[] {
  if (!(cycle > 0 && cycle < Infinity && isOutOfProportion(duration, cycle))) return [];
  const detail = `${name} is ${rounded(duration)} periods, and the costs suggest an order every ${rounded(cycle)}. Check that all inputs use one period.`;
  return [warning("outOfProportion", detail, { input: name })];
}

/** Warns of a cycle that makes no sense whatever the period is. */
export function extremeCycle(cycle: number): Finding[] {
  if (cycle >= CYCLE_LIMITS[0] && cycle <= CYCLE_LIMITS[1]) return [];
  const detail = `it orders every ${rounded(cycle)} periods. Check that all inputs use one period.`;
  return [warning("outOfProportion", detail, { input: "cycleTime" })];
}

/** Where the period is known, a duration of a year or more is warned of in plain units, in place of the ratio. */
export function withLongDurations(
  warnings: Finding[],
  durations: [name: string, value: number][],
  period: Period,
): Finding[] {
  const long = durations
    .filter(([, value]) => toPeriods(value, period, "year") >= 1)
    .map(([name, value]) =>
      warning(
        "outOfProportion",
        `${name} is ${counted(Number(value.toPrecision(4)), period)}, because rates are per ${period}. Check its unit.`,
        { input: name },
      ),
    );
  const isReplaced = ({ code, place }: Finding): boolean =>
    code === "outOfProportion" && long.some((other) => other.place!.input === place?.input);
  return [...long, ...warnings.filter((finding) => !isReplaced(finding))];
}

/** The first of `checks` that has anything to say. One wrong unit upsets them all, and one warning is enough. */
export function firstOf(...checks: Finding[][]): Finding[] {
  return checks.find(({ length }) => length > 0) ?? [];
}
