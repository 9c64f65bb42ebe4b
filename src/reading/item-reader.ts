import { attempt, InputError } from "../common/errors";
import { listed } from "../common/format";
import type { Task } from "../common/task";
import { checkNumber } from "../models/checks";
import { type Inputs, isTable, type Model, type Policy } from "../models/description";
import { type Cell, type Grid, isBlank, isOmitted } from "../sheet/cells";
import { blankInputs } from "./arguments";
import { type Evidence, evidenceIn, markFor, soleMark } from "./column-numbers";
import { type Field, fieldsOf, gatherInputs, type Values } from "./fields";
import type { Column } from "./header";
import { checkUnits, saysPercent } from "./headings";
import { decisionsOf, type NamedValues } from "./named-values";
import type { DecimalMark } from "./number-text";
import { readNumber } from "./numbers";

export const TOTALS_NOTE = "Totals row: not an item.";
const TOTALS = /^(grand |sub-? ?)?(totals?|sum)( ?:| \(.*\)| all items)?$/i;
const MAYBE_TOTALS = /^(grand |sub-? ?)?(totals?|sum)\b|\b(sub)?total:?$/i;

/** Where one input or decision comes from. */
interface Source {
  name: string;
  column?: Column;
  mark?: DecimalMark;
  factor: number;
  /** Its numbers are percentages without the sign. */
  inPercent: boolean;
  /** Serves where there is no column, or its cell is empty. */
  fallback?: number;
}

export interface TableSetup {
  model: Model;
  /** The rows under the header. */
  rows: Grid;
  columns: readonly Column[];
  defaults: Pick<NamedValues, "values" | "headed">;
  /** Inputs that the caller works out for each row. */
  supplied?: readonly string[];
  decimalMark?: DecimalMark;
  /** The period, where the user has named it. */
  period?: string;
}

function valueIn(row: readonly Cell[], source: Source): number | undefined {
  const cell = source.column && row[source.column.index];
  if (typeof cell === "number" && !source.inPercent) return cell * source.factor;
  if (isBlank(cell)) return source.fallback;
  const value = readNumber(cell, source.name, source.mark);
  if (!source.inPercent || String(cell).includes("%")) return value * source.factor;
  if (value > 0 && value <= 1 && source.column!.quantity.unit === "fraction") {
    throw new InputError(
      `${source.name} (${value}) is ambiguous: the other rows are whole percentages. Add a % sign.`,
      source.name,
    );
  }
  return value / 100;
}

function checkedValue(row: readonly Cell[], field: Field, source: Source, supplied?: Values): number | undefined {
  const value = supplied?.[field.name] ?? valueIn(row, source);
  if (value !== undefined) checkNumber(field, value);
  else if (!field.blankMeans && !field.cell) throw new InputError(`${field.name} is empty.`, field.name);
  return value;
}

/** Reads the items of a table as people keep them. */
export class ItemReader {
  private readonly fields: Field[];
  private readonly sources: Source[];
  private readonly decisions: Source[];
  private readonly hasTable: boolean;
  /** The inputs that no column changes, checked once. */
  private readonly fixed: Inputs;
  private readonly varied: { field: Field; source: Source }[];
  /** The first column's sums: of all items so far, and since the last totals row. */
  private readonly sums = [0, 0];

  private constructor(
    private readonly setup: TableSetup,
    marks: (DecimalMark | undefined)[],
    percentages: boolean[],
  ) {
    const { model, columns, defaults, supplied = [] } = setup;
    const sourceOf = ({ name }: { name: string }): Source => {
      const position = columns.findIndex(({ quantity }) => quantity.name === name);
      const column = columns[position] as Column | undefined;
      const inPercent = percentages[position];
      return {
        name,
        column,
        mark: marks[position],
        factor: column?.factor ?? 1,
        inPercent,
        fallback: defaults.values[name],
      };
    };
    this.fields = fieldsOf(
      model,
      (name) => name in defaults.values || columns.some(({ quantity }) => quantity.name === name),
    );
    this.sources = this.fields.map(sourceOf);
    this.decisions = decisionsOf(model).map(sourceOf);
    this.hasTable = model.inputs.some(isTable);

    const all = this.fields.map((field, index) => ({ field, source: this.sources[index] }));
    const absent = all.filter(({ source }) => !source.column && !supplied.includes(source.name));
    const missing = absent
      .filter(({ field, source }) => source.fallback === undefined && !field.blankMeans)
      .map(({ field }) => field.name);
    if (missing.length) {
      const these = missing.length > 1 ? "each" : "it";
      throw new InputError(
        `No column gives ${listed(missing, "or")}. Add a column for ${these}, or one value for all items.`,
        missing[0],
      );
    }
    this.varied = all.filter((item) => !absent.includes(item));
    this.fixed = { ...blankInputs(model) };
    for (const { field, source } of absent) {
      checkNumber(field, source.fallback ?? 0);
      if (!field.cell) this.fixed[field.name] = source.fallback ?? 0;
    }
  }

  /** Looks the columns over first, and refuses what could be read in two ways. */
  static *open(setup: TableSetup): Task<ItemReader> {
    const { rows, columns } = setup;
    checkUnits([...columns.filter(({ factor }) => factor === undefined), ...setup.defaults.headed], setup.period);
    const evidence: Evidence[] = [];
    for (const { index } of columns) evidence.push(yield* evidenceIn(rows, index));
    const tableMark = soleMark({ marks: new Set(evidence.flatMap(({ marks }) => [...marks])) });
    const marks = columns.map(
      ({ heading }, position) => setup.decimalMark ?? markFor(heading, evidence[position], tableMark),
    );

    // Under a heading with "%", 95 means 95%. Cells formatted as percentages arrive as fractions, and are all 1 or less.
    const exceedsOne = (row: readonly Cell[], { index }: Column, mark?: DecimalMark): boolean =>
      !isBlank(row[index]) &&
      !String(row[index]).includes("%") &&
      Number(attempt(() => readNumber(row[index], "", mark))) > 1;
    const percentages = columns.map(
      (column, position) =>
        column.factor === undefined &&
        saysPercent(column.heading) &&
        rows.some((row) => !labelled(row, MAYBE_TOTALS) && exceedsOne(row, column, marks[position])),
    );
    return new ItemReader(setup, marks, percentages);
  }

  /** Call it once for each row, in order. Excel may pass an empty row as zeros. */
  kindOf(row: readonly Cell[]): "item" | "empty" | "totals" {
    if (row.every(isOmitted)) return "empty";
    const first = this.varied[0]?.source.column && row[this.varied[0].source.column.index];
    if (labelled(row, MAYBE_TOTALS) && (labelled(row, TOTALS) || this.addsUp(row, first))) {
      this.sums[1] = 0;
      return "totals";
    }
    if (typeof first === "number") {
      this.sums[0] += first;
      this.sums[1] += first;
    }
    return "item";
  }

  /** "Bolts total" sums the rows above, or leaves inputs out. "Total eclipse mug" does neither. */
  private addsUp(row: readonly Cell[], first: Cell): boolean {
    const leavesOut = this.varied.some(
      ({ field, source }) => !field.blankMeans && source.column && isBlank(row[source.column.index]),
    );
    return leavesOut || (typeof first === "number" && this.sums.some((sum) => Math.abs(sum - first) <= 1e-9 * sum));
  }

  /** A row's inputs, each checked against its own range. */
  inputsOf(row: readonly Cell[], supplied?: Values): Inputs {
    if (this.hasTable) {
      return gatherInputs(this.setup.model, this.fields, (field, index) =>
        checkedValue(row, field, this.sources[index], supplied),
      );
    }
    const inputs = { ...this.fixed };
    for (const { field, source } of this.varied) inputs[field.name] = checkedValue(row, field, source, supplied) ?? 0;
    return inputs;
  }

  /** The groups of decisions that no column or default gives. */
  missingDecisions(): (readonly string[])[] {
    const given = this.decisions
      .filter(({ column, fallback }) => column ?? fallback !== undefined)
      .map(({ name }) => name);
    return this.setup.model.decisions.filter((group) => !group.some((name) => given.includes(name)));
  }

  policyOf(row: readonly Cell[]): Policy {
    return Object.fromEntries(this.decisions.map((source) => [source.name, valueIn(row, source)]));
  }
}

function labelled(row: readonly Cell[], pattern: RegExp): boolean {
  for (const cell of row) if (typeof cell === "string" && pattern.test(cell.trim())) return true;
  return false;
}
