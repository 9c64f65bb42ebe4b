import type { Change } from "../../common/changes";
import { InputError } from "../../common/errors";
import type { Task } from "../../common/task";
import type { Output } from "../../models/description";
import type { Period } from "../../models/periods";
import type { Field } from "../../reading/tables/fields";
import type { Outcome } from "../result-rows";
import type { Fineness } from "./crossings";

/** An input as it stands today. */
export interface SweptInput extends Field {
  /** In the unit that it is shown in. 0 for a blank, and the mean where a plan's rows differ in it. */
  base: number;
  highest: number;
  isMixed: boolean;
  /** A tornado moves it without being asked to. */
  isInUse: boolean;
  /** A tornado moves it by this amount, in place of its swing. */
  usualShift?: number;
  unitText: string;
  /** The unit that a duration is shown in. */
  time?: Period;
}

/** A change of one input. `time` is the unit of its amount, where that is not the input's own. */
export interface Move extends Change {
  time?: Period;
}

/** An output as a sweep shows it. */
export interface Measure extends Pick<Output, "name" | "label" | "unit" | "scale"> {
  /** The label with its unit. */
  title: string;
  unitText: string;
  /** Whose it is, where both sides stand in one table: "VMI" or "RMI". */
  side?: string;
}

/** What is swept: one item under a model, or a plan. A form needs no more than this. */
export interface Subject {
  /** It ends a sheet's usual title. */
  name: string;
  /** Subjects of one family have the same inputs, and those of one variant the same outputs. */
  family: string;
  variant: string;
  /** The unit of a duration that names none. */
  period: Period;
  inputs: SweptInput[];
  /** How many of them are often asked about, if not all. */
  leadingInputs?: number;
  measures: Measure[];
  /** The names of the outputs to start with. The last is charted. */
  usualOutputs: string[];
  mostPoints: number;
}

/** Gives the outcome of one move for each of its inputs. Undefined leaves an input as it is. */
export type Solver = (...moves: (Move | undefined)[]) => Task<Outcome>;

export interface Solvable extends Subject {
  /** What it costs to keep today's policy, if every table is to show that. */
  kept: Measure[];
  /** The output that the first of those stands beside. */
  objective?: string;
  /** A one-at-a-time sweep starts with its figures in words. */
  isSummedUp?: boolean;
  /** The columns of a one-at-a-time sweep with these outputs. */
  columnsFor(names: readonly string[]): Measure[];
  solver(inputs: readonly SweptInput[], measures: readonly Measure[]): Solver;
  /** How a break-even is sought. */
  search: Fineness & {
    curvePoints: number;
    digits: number;
    spanOf(input: SweptInput): [from: number, to: number];
    moveTo(input: SweptInput, value: number): Move;
  };
}

function named<Item extends { name: string }>(items: readonly Item[], name: string, what: string): Item {
  const item = items.find((each) => each.name === name);
  if (!item) throw new InputError(`${name} is not an ${what}.`);
  return item;
}

export const inputOf = (subject: Subject, name: string): SweptInput =>
  named(subject.inputs, name, `input of ${subject.name}`);

export const measureOf = (subject: Subject, name: string): Measure =>
  named(subject.measures, name, `output of ${subject.name}`);

/** An input's unit in words, for a value in `time` that stands for all rows, or for their mean. */
export function unitIn(
  input: SweptInput,
  time: Period | undefined = input.time,
  isMean: boolean = input.isMixed,
): string {
  return `${input.time ? `${time}s` : input.unitText}${isMean ? ", mean of the rows" : ""}`;
}
