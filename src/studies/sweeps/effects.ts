import { changed, changeText, tidy } from "../../common/changes";
import { InputError } from "../../common/errors";
import { noteOf } from "../../common/findings";
import { counted, exact, percent } from "../../common/format";
import { type Task, within } from "../../common/task";
import type { Value } from "../../models/description";
import type { Bounds, SweepOf } from "../specification";
import { checkBounds } from "./bounds";
import { inputOf, type Measure, type Move, type Solvable, type Subject, type SweptInput } from "./subject";

/** Shares of the way from the base to the low and to the high. */
export const STEPS = [-1, -0.5, 0, 0.5, 1];

/** An input with the two ends of its bar. Undefined is the base. */
export interface Swing {
  input: SweptInput;
  low?: Move;
  high?: Move;
  /** Says that the high is not that of the swing. */
  remark?: string;
}

export interface Step {
  input: number;
  /** The output that is ranked by, then any others. */
  values: Value[];
  note: string;
}

export interface Effect {
  input: SweptInput;
  /** For each of STEPS. An input that is blank has no step half way. */
  steps: (Step | undefined)[];
  /** The lowest and the highest step that have a result. */
  ends: Step[];
  /** From the lowest output reached to the highest. */
  range: number;
}

/** A share that must stay under 1, such as a fill rate, goes at most four fifths of the way there. */
function limitOf({ range, highest }: SweptInput): number {
  return range === "fraction" ? 1 : range === "fractionBelowOne" ? tidy(highest + 0.8 * (1 - highest)) : Infinity;
}

function swingOf(input: SweptInput, swing: number, own: Bounds | undefined): Swing {
  if (input.base === 0) return { input, low: own?.low, high: own?.high };
  const { usualShift: amount } = input;
  if (amount) {
    const remark = own?.high
      ? undefined
      : `A fill rate moves by ${counted(tidy(100 * amount), "point")}, and not by the swing.`;
    return {
      input,
      low: own?.low ?? { kind: "shift", amount: -amount },
      high: own?.high ?? { kind: "shift", amount },
      remark,
    };
  }
  const limit = limitOf(input);
  const isHeld = !own?.high && input.highest * (1 + swing) > limit;
  const held: Move = input.isMixed
    ? { kind: "percent", amount: limit / input.highest - 1 }
    : { kind: "value", amount: limit };
  return {
    input,
    low: own?.low ?? { kind: "percent", amount: -swing },
    high: own?.high ?? (isHeld ? held : { kind: "percent", amount: swing }),
    remark: isHeld ? `It stops at ${exact(limit)}, since a share cannot go on past 1.` : undefined,
  };
}

/** Each input that is in use or has a low or a high. It refuses what cannot be run. */
export function swingsOf({ swing, bounds = [] }: SweepOf<"tornado">, subject: Subject): Swing[] {
  if (!(swing > 0 && swing < 1)) throw new InputError(`The swing (${percent(swing)}) must be above 0% and below 100%.`);
  const given = new Map(bounds.map((own) => [inputOf(subject, own.input), own]));
  const swings = subject.inputs
    .filter((input) => (input.base && input.isInUse) || given.has(input))
    .map((input) => swingOf(input, swing, given.get(input)));
  for (const { input, low, high } of swings) if (given.has(input)) checkBounds(input, { low, high });
  return swings;
}

function partOf({ base }: SweptInput, { kind, amount }: Move, share: number): Move {
  return { kind, amount: tidy(kind === "value" ? base + share * (amount - base) : share * amount) };
}

function* effectOf(swing: Swing, subject: Solvable, measures: Measure[], base: Value[]): Task<Effect> {
  const { input, low, high, remark } = swing;
  const solver = subject.solver([input], measures);
  const steps: Effect["steps"] = [];
  for (const [index, share] of STEPS.entries()) {
    const end = share < 0 ? low : high;
    if (share === 0 || !end) steps.push({ input: input.base, values: base, note: "" });
    else if (Math.abs(share) < 1 && input.base === 0) steps.push(undefined);
    else {
      const move = Math.abs(share) < 1 ? partOf(input, end, Math.abs(share)) : end;
      const { values, findings } = yield* within(index / STEPS.length, (index + 1) / STEPS.length, solver(move));
      const note = [share === 1 && remark, noteOf(findings)].filter(Boolean).join(" ");
      const at = share === 1 && remark ? "the high" : changeText(move);
      steps.push({ input: changed(input.base, move), values, note: note && `At ${at}: ${note}` });
    }
  }
  // An end with no result has no bar, so the nearest step that has one takes its place.
  const solved = steps.filter((step): step is Step => typeof step?.values[0] === "number");
  const ends = [0, -1].map((end) => {
    const [wanted, taken] = [steps.at(end)!, solved.at(end)!];
    return taken === wanted ? taken : { ...taken, note: `${wanted.note} The bar ends at ${exact(taken.input)}.` };
  });
  const reached = solved.map(({ values }) => Number(values[0]));
  return { input, steps, ends, range: Math.max(...reached) - Math.min(...reached) };
}

/** Each input's effect on the first of the `measures`, the largest first. */
export function* effectsOf(
  swings: readonly Swing[],
  subject: Solvable,
  measures: Measure[],
): Task<{ base: Step; effects: Effect[] }> {
  const { values, findings } = yield* within(0, 0, subject.solver([], measures)());
  if (typeof values[0] !== "number") throw new InputError(noteOf(findings));
  const effects: Effect[] = [];
  for (const [index, swing] of swings.entries())
    effects.push(
      yield* within(index / swings.length, (index + 1) / swings.length, effectOf(swing, subject, measures, values)),
    );
  return {
    base: { input: NaN, values, note: noteOf(findings) },
    effects: effects.sort((first, second) => second.range - first.range),
  };
}
