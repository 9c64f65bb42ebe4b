import { InputError } from "../../common/errors";
import type { Named } from "../../common/names";
import { checkNumber } from "../../models/checks";
import { type Inputs, isTable, type Model, type Policy } from "../../models/description";
import { type Period, periodNamed } from "../../models/periods";
import type { Cell } from "../../sheet/cells";
import { blankInputs } from "../cells/arguments";
import { perModel } from "../cells/choices";
import type { ColumnReader } from "./column-reader";
import { type Field, fieldsOf, gatherInputs, type Values } from "./fields";
import { checkUnits } from "./headings";
import { decisionsOf, type NamedValues } from "./named-values";
import type { Table } from "./table";
import { type Lookalike, missingColumns } from "./unused-columns";

/** Where one input or decision comes from. */
interface Source {
  name: string;
  reader?: ColumnReader;
  /** Serves where there is no column, or its cell is empty. */
  fallback?: number;
}

export interface ItemSetup {
  model: Model;
  table: Table;
  defaults: Pick<NamedValues, "values" | "headed">;
  /** Inputs that the caller works out for each row. */
  supplied?: readonly string[];
  /** The period, where the user has named it. */
  period?: Period;
}

const SERVICE = [
  "service level",
  "cycle service level",
  "CSL",
  "service target",
  "fill rate",
  "target fill rate",
  "min fill rate",
];
const LIMITS = [
  ["packSize", "pack size", "case size", "case pack", "order multiple"],
  ["capacity", "storage capacity", "storage limit"],
  ["minOrderQuantity", "MOQ", "min order", "minimum order"],
];

/** The limits that a planner's table often has, and that a model would otherwise pass over in silence. */
export const lookalikesOf = perModel((model): Lookalike[] => {
  const takes = (name: string): boolean => model.inputs.some((input) => input.name === name);
  const service = takes("minFillRate")
    ? 'may be a past result, or the chance of no stockout. For a fill rate to meet, head it "Min fill rate".'
    : `is a service target, which ${model.name} does not take.`;
  return [
    { headings: SERVICE, reason: service, input: "minFillRate" },
    ...LIMITS.filter(([name]) => !takes(name)).map((headings) => ({
      headings,
      reason: `is a limit that ${model.name} does not take.`,
    })),
  ];
});

function valueIn(row: readonly Cell[], { reader, fallback }: Source): number | undefined {
  return reader?.read(row) ?? fallback;
}

function checkedValue(row: readonly Cell[], field: Field, source: Source, supplied?: Values): number | undefined {
  const value = supplied?.[field.name] ?? valueIn(row, source);
  if (value !== undefined) checkNumber(field, value);
  else if (!field.blankMeans && !field.cell) throw new InputError(`${field.name} is empty.`, field.name);
  return value;
}

/** Gives a model's inputs for each row of a table: from its columns, or else from the defaults. */
export class ItemReader {
  /** The period that the user or the headings name. */
  readonly period?: Period;
  private readonly model: Model;
  private readonly fields: Field[];
  private readonly sources: Source[];
  private readonly decisions: Source[];
  private readonly hasTable: boolean;
  /** The inputs that no column changes, checked once. */
  private readonly fixed: Inputs;
  private readonly varied: { field: Field; source: Source }[];

  constructor({ model, table, defaults, supplied = [], period }: ItemSetup) {
    const { columns, findings = [] } = table.setup;
    const stated = checkUnits([...columns.filter(({ factor }) => factor === undefined), ...defaults.headed], period);
    this.period = period ?? periodNamed(stated);
    this.model = model;
    const readerOf = (name: string): ColumnReader | undefined =>
      table.readers.find(({ column }) => column.quantity.name === name);
    const sourceOf = ({ name }: Named): Source => ({ name, reader: readerOf(name), fallback: defaults.values[name] });
    this.fields = fieldsOf(model, (name) => name in defaults.values || !!readerOf(name));
    this.sources = this.fields.map(sourceOf);
    this.decisions = decisionsOf(model).map(sourceOf);
    this.hasTable = model.inputs.some(isTable);

    const all = this.fields.map((field, index) => ({ field, source: this.sources[index] }));
    const absent = all.filter(({ source }) => !source.reader && !supplied.includes(source.name));
    const missing = absent
      .filter(({ field, source }) => source.fallback === undefined && !field.blankMeans)
      .map(({ field }) => field.name);
    if (missing.length) throw missingColumns(missing, findings);
    this.varied = all.filter((item) => !absent.includes(item));
    this.fixed = { ...blankInputs(model) };
    for (const { field, source } of absent) {
      checkNumber(field, source.fallback ?? 0);
      if (!field.cell) this.fixed[field.name] = source.fallback ?? 0;
    }
  }

  /** A row's inputs, each checked against its own range. */
  inputsOf(row: readonly Cell[], supplied?: Values): Inputs {
    if (this.hasTable)
      return gatherInputs(this.model, this.fields, (field, index) =>
        checkedValue(row, field, this.sources[index], supplied),
      );
    const inputs = { ...this.fixed };
    for (const { field, source } of this.varied) inputs[field.name] = checkedValue(row, field, source, supplied) ?? 0;
    return inputs;
  }

  /** The groups of decisions that no column or default gives. */
  missingDecisions(): (readonly string[])[] {
    const given = this.decisions
      .filter(({ reader, fallback }) => reader ?? fallback !== undefined)
      .map(({ name }) => name);
    return this.model.decisions.filter((group) => !group.some((name) => given.includes(name)));
  }

  policyOf(row: readonly Cell[]): Policy {
    return Object.fromEntries(this.decisions.map((source) => [source.name, valueIn(row, source)]));
  }
}
