import { changed, tidy } from "../../common/changes";
import { InputError } from "../../common/errors";
import { exact } from "../../common/format";
import { type Period, toPeriods } from "../../models/periods";
import type { Steps, Sweep } from "../specification";
import { inputOf, type Move, type Subject, type SweptInput, unitIn } from "./subject";

const MAX_GRID_COLUMNS = 16000;

export interface Point {
  /** Undefined for the base. */
  move?: Move;
  shown: number;
  change: number | "";
  isBase: boolean;
}

export interface Axis {
  input: SweptInput;
  /** The unit of time that `shown` is in. */
  unit: Period;
  /** The label with the unit that `shown` is in. */
  title: string;
  /** The label, with the unit only where that is not the base input's. */
  label: string;
  points: Point[];
}

function countOf(steps: Steps): number {
  return steps.mode === "range" ? steps.count : (steps.mode === "percent" ? steps.changes : steps.values).length;
}

/** Refuses a run that is too large, before any work is done. */
export function checkSize(sweep: Sweep, mostPoints: number): void {
  let count = 0;
  if (sweep.kind === "oneAtATime") count = sweep.sweeps.reduce((sum, steps) => sum + countOf(steps), 0);
  if (sweep.kind === "grid") count = countOf(sweep.down) * countOf(sweep.across);
  if (count > mostPoints)
    throw new InputError(
      `This run has ${exact(count)} points. The limit is ${exact(mostPoints)}, because more would be too slow to use. Take fewer steps.`,
    );
  if (sweep.kind === "grid" && countOf(sweep.across) > MAX_GRID_COLUMNS)
    throw new InputError(
      `A sheet has room for ${exact(MAX_GRID_COLUMNS)} values across. Swap the two inputs, or take fewer steps.`,
    );
}

function amountsOf(steps: Steps): readonly number[] {
  if (steps.mode !== "range") return steps.mode === "percent" ? steps.changes : steps.values;
  const { from, to, count } = steps;
  return Array.from({ length: count }, (_, index) => tidy(from + ((to - from) * index) / Math.max(1, count - 1)));
}

/** The values of one input in rising order. The base is among them, unless it is blank or differs by row. */
export function axisOf(subject: Subject, steps: Steps): Axis {
  const input = inputOf(subject, steps.input);
  const kind = steps.mode === "percent" || steps.mode === "shift" ? steps.mode : "value";
  const time = input.time && (steps.mode === "percent" ? input.time : (steps.unit ?? subject.period));
  const base = time ? Number(toPeriods(input.base, input.time!, time).toPrecision(14)) : input.base;
  if (kind === "percent" && base === 0)
    throw new InputError(`${input.label} is blank or 0, so percentage steps do not change it. Use a range or a list.`);

  // One value for all rows is another thing than each row's own, even where it is their mean.
  const isForAll = input.isMixed && kind === "value";
  const isBase = (shown: number): boolean => !isForAll && Math.abs(shown - base) <= 1e-13 * base;
  const moves = new Map<number, Move | undefined>();
  for (const amount of amountsOf(steps)) moves.set(changed(base, { kind, amount }), { kind, amount, time });
  const hasPlace = !isForAll && (base !== 0 || !input.blankMeans || kind === "shift");
  if (hasPlace && ![...moves.keys()].some(isBase)) moves.set(base, undefined);
  const points = Array.from(Float64Array.from(moves.keys()).sort(), (shown) => ({
    shown,
    move: isBase(shown) ? undefined : moves.get(shown),
    change: base && !isForAll ? Math.round((shown / base - 1) * 1e12) / 1e12 + 0 : ("" as const),
    isBase: isBase(shown),
  }));
  const title = `${input.label} (${unitIn(input, time, input.isMixed && !isForAll)})`;
  const unit = time ?? subject.period;
  return { input, unit, title, label: unit === subject.period && !input.isMixed ? input.label : title, points };
}
