import { InputError } from "../../common/errors";
import { MAX_TABLE_ROWS } from "../../models/checks";
import {
  type Inputs,
  isTable,
  type Model,
  type NumberInput,
  type Rows,
  type TableInput,
} from "../../models/description";
import { blankInputs } from "../cells/arguments";
import { perModel } from "../cells/choices";

/** A model's inputs as plain numbers by name, with a table input's cells as `normalDays1` and so on. */
export type Values = Record<string, number>;

export interface Field extends NumberInput {
  /** Where it sits, if it is a cell of a table input. */
  readonly cell?: { table: TableInput; row: number; column: number };
}

function cellFields(table: TableInput, row: number): Field[] {
  return table.columns.map((input, column) => ({
    ...input,
    name: `${input.name}${row + 1}`,
    label: `${input.label} ${row + 1}`,
    synonyms: input.synonyms?.map((synonym) => `${synonym} ${row + 1}`),
    cell: { table, row, column },
  }));
}

/** Every field that a model can have. */
export const allFields = perModel((model): Field[] =>
  model.inputs.flatMap((input) =>
    isTable(input) ? Array.from({ length: MAX_TABLE_ROWS }, (_, row) => cellFields(input, row)).flat() : input,
  ),
);

/** The plain inputs, and the table rows up to the last that `has` a cell. */
export function fieldsOf(model: Model, has: (name: string) => boolean): Field[] {
  const lastRow = allFields(model).reduce((last, { name, cell }) => (cell && has(name) ? cell.row : last), 0);
  return allFields(model).filter(({ cell }) => !cell || cell.row <= lastRow);
}

export function fieldsIn(model: Model, values: object): Field[] {
  return fieldsOf(model, (name) => name in values);
}

export function toValues(model: Model, inputs: Inputs): Values {
  return Object.fromEntries(
    allFields(model).flatMap(({ name, cell }) => {
      const value = cell ? (inputs[cell.table.name] as Rows)[cell.row]?.[cell.column] : (inputs[name] as number);
      return value === undefined ? [] : [[name, value]];
    }),
  );
}

export function exampleValues(model: Model): Values {
  return toValues(model, Object.fromEntries(model.inputs.map((input) => [input.name, input.example])));
}

function missing(name: string): InputError {
  return new InputError(`${name} is missing.`, name);
}

/** Gathers a model's inputs. `valueOf` returns undefined for a field that is not given. */
export function gatherInputs(
  model: Model,
  fields: readonly Field[],
  valueOf: (field: Field, index: number) => number | undefined,
): Inputs {
  const inputs = { ...blankInputs(model) };
  let rows: (number | undefined)[][] | undefined;
  for (let index = 0; index < fields.length; index++) {
    const field = fields[index];
    const value = valueOf(field, index);
    if (!field.cell) {
      if (value === undefined && !field.blankMeans) throw missing(field.name);
      inputs[field.name] = value ?? 0;
      continue;
    }
    const { table, row, column } = field.cell;
    if (row === 0 && column === 0) rows = [];
    (rows![row] ??= [])[column] = value;
    if (fields[index + 1]?.cell?.table !== table) inputs[table.name] = completeRows(table, rows!);
  }
  return inputs;
}

/** An item may have fewer rows than its table has columns for, but no half of a row. */
function completeRows(table: TableInput, rows: (number | undefined)[][]): Rows {
  const isEmpty = (row: (number | undefined)[]): boolean => row.every((value) => value === undefined);
  if (rows.every(isEmpty)) throw missing(`${table.columns[0].name}1`);
  return rows.map((row, index) =>
    row.map((value, column) => {
      if (value === undefined && !isEmpty(row)) throw missing(`${table.columns[column].name}${index + 1}`);
      return value ?? 0;
    }),
  );
}

export function toInputs(model: Model, values: Values): Inputs {
  return gatherInputs(model, fieldsIn(model, values), ({ name }) => values[name]);
}

export function fieldNamed(model: Model, name: string): Field {
  const field = allFields(model).find((candidate) => candidate.name === name);
  if (!field) throw new InputError(`${name} is not an input of ${model.name}.`);
  return field;
}
