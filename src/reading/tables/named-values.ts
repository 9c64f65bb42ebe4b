import { InputError } from "../../common/errors";
import type { Finding } from "../../common/findings";
import { listed, quoted } from "../../common/format";
import { NameIndex, normalise } from "../../common/names";
import { type Model, type Output, UNITS } from "../../models/description";
import { type Period, periodNamed, PERIODS, toPeriods } from "../../models/periods";
import { asGrid, type Cell, type Grid, headingOf, isBlank, isOmitted, shown } from "../../sheet/cells";
import { outputIndex, perModel, readOutput } from "../cells/choices";
import { percentDoubt, qualifierDoubt } from "./column-reader";
import { allFields, fieldsOf, type Values } from "./fields";
import { saysPercent, timeNamedIn } from "./heading-words";
import { checkUnits, matchHeading, type Quantity, readHeading } from "./headings";
import { readingsOf } from "../cells/number-text";
import { isNumeric, readArgument } from "../cells/numbers";

/** The outputs that a user's own policy can be given by. */
export const decisionsOf = perModel((model): Output[] =>
  [...model.decisions.flat(), ...(model.optionalDecisions ?? [])].map((name) => readOutput(model, name)),
);

export const inputIndex = perModel((model) => new NameIndex<Quantity>(allFields(model)));
export const inputAndPolicyIndex = perModel(
  (model) => new NameIndex<Quantity>([...allFields(model), ...decisionsOf(model)]),
);

export interface NamedValues {
  values: Values;
  /** The headings, for their units. */
  headed: { heading: string; quantity: Quantity }[];
  method?: Cell;
  /** What a row "One period" says. Durations whose names state another unit have been turned into it. */
  period?: Period;
  /** The unit of time that the names state, if any. */
  timeUnit?: string;
  /** What was assumed in reading them. */
  doubts: Finding[];
}

export function knownInputs(model: Model): string {
  return listed(
    fieldsOf(model, () => false).map(({ name }) => name),
    "or",
  );
}

/** Names may also run across two rows. */
export function pairsOf(grid: Grid): Grid {
  const across =
    grid.length === 2 &&
    grid[0].length > 2 &&
    typeof grid[0][1] === "string" &&
    readingsOf(grid[0][1])["."] === undefined;
  return across ? grid[0].map((name, column) => [name, grid[1][column]]) : grid;
}

export const PERIOD_ROW = "One period";

function periodIn(rows: Grid): Period | undefined {
  const row = rows.find(([heading]) => normalise(headingOf(heading)) === normalise(PERIOD_ROW));
  const period = periodNamed(timeNamedIn(headingOf(row?.[1])));
  if (row && !period) throw new InputError(`${PERIOD_ROW} (${shown(row[1])}) must be ${listed(PERIODS, "or")}.`);
  return period;
}

/** Where the period is known: the heading as it reads once its duration is in periods, and the way to put it so. */
export function inStatedPeriod(
  heading: string,
  quantity: Quantity,
  period: Period | undefined,
): { heading: string; convert(value: number): number } {
  const unit = quantity.unit === "duration" ? periodNamed(timeNamedIn(heading)) : undefined;
  if (!unit || !period) return { heading, convert: (value) => value };
  return { heading: `${quantity.label} (${period}s)`, convert: (value) => toPeriods(value, unit, period) };
}

/** Reads a range of names and values. Titles and headers are passed over; an unknown name with a number is not. */
export function readNamedValues(
  model: Model,
  argument: string,
  given: Cell,
  index: NameIndex<Quantity> = inputIndex(model),
): NamedValues {
  const rows = pairsOf(asGrid(given));
  const read: NamedValues = { values: {}, headed: [], doubts: [], period: periodIn(rows) };
  for (const row of rows) {
    const [heading, cell] = row;
    if (isOmitted(heading) && isOmitted(cell)) continue;
    if (row.length < 2) throw new InputError(`${argument} needs two columns: names, and their values.`, argument);
    const match = readHeading(heading, index);
    if (match?.conflict && isNumeric(cell)) {
      const { name, unit } = match.item;
      throw new InputError(
        `${argument}: ${shown(heading)} ${match.conflict}, and ${name} is in ${UNITS[unit].text}.`,
        argument,
      );
    }
    const quantity = match?.conflict ? undefined : match?.item;
    if (typeof heading !== "string" || !quantity) {
      if (typeof heading === "string" && normalise(heading) === "method") read.method = cell;
      // A pasted report may hold other outputs.
      if (!isNumeric(cell) || (index !== inputIndex(model) && matchHeading(heading, outputIndex(model)))) continue;
      throw new InputError(
        `${argument}: ${shown(heading)} is not an input of ${model.name}. Use ${knownInputs(model)}.`,
        argument,
      );
    }

    const twin = read.headed.find((other) => other.quantity === quantity);
    if (twin)
      throw new InputError(
        `${argument} gives ${quantity.name} twice: as ${quoted(twin.heading)} and ${quoted(heading)}.`,
        argument,
      );
    if (isBlank(cell)) continue;
    const stated = inStatedPeriod(heading, quantity, read.period);
    const value = stated.convert(readArgument(cell, quantity.name));
    const isUnsigned = saysPercent(heading) && !headingOf(cell).includes("%");
    read.values[quantity.name] = isUnsigned && value > 1 ? value / 100 : value;
    read.doubts.push(...qualifierDoubt({ heading, quantity, qualifier: match!.qualifier }));
    if (isUnsigned) read.doubts.push(...percentDoubt(heading, quantity, value, false));
    read.headed.push({ heading: stated.heading, quantity });
  }
  read.timeUnit = checkUnits(read.headed);
  return read;
}
