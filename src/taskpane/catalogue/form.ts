import { attempt, InputError, isProblem } from "../../common/errors";
import { listed, lowered, quoted } from "../../common/format";
import { runNow } from "../../common/task";
import { type Step, stepLasting } from "../../demand/calendar";
import { PERIOD_DAYS, periodNamed, plainDaysIn } from "../../models/periods";
import type { BucketHeader } from "../../reading/sales/bucket-header";
import { readModel } from "../../reading/cells/choices";
import { type Field, fieldNamed, fieldsOf } from "../../reading/tables/fields";
import { timeUnitOf } from "../../reading/tables/headings";
import { surveyBuckets } from "../../reading/sales/history";
import { decisionsOf } from "../../reading/tables/named-values";
import type { DecimalMark } from "../../reading/cells/number-text";
import type { Grid } from "../../sheet/cells";
import { FROM_HISTORY } from "../../studies/catalogue/item-solver";
import { choiceOf, guessColumns, lastBucket, locate } from "../../studies/catalogue/source";
import type { ColumnChoice, SpecificationOf } from "../../studies/specification";
import type { SelectedTable } from "../../workbook/selected-table";
import { type Entry, entryOf, type Setting, valueOf } from "../model/draft";
import { optionalNumber } from "../numbers";

type Specification = SpecificationOf<"catalogue">;

/** Where one input comes from. With no column and no value, it comes from the history or stays blank. */
export interface Match {
  column?: number;
  /** Several columns whose headings fit. The user must choose. */
  rivals?: number[];
  factor: string;
  entry: Entry;
}

export interface CatalogueForm extends Setting {
  table: SelectedTable;
  title: string;
  headerRow: number;
  matches: Partial<Record<string, Match>>;
  kept: number[];
  history?: HistoryChoice;
  replay: boolean;
  fixedRows?: boolean;
  mergeCase?: boolean;
  keepTotals?: boolean;
  decimalMark?: DecimalMark;
}

export interface HistoryChoice {
  first: number;
  last: number;
  /** Undefined until the headings or the user have said. Then `doubt` may say why the headings do not. */
  step?: Step;
  doubt?: string;
  blankIsZero?: boolean;
}

export const NO_MATCH: Match = { factor: "", entry: { text: "" } };

/** A PivotTable leaves a bucket with no sales blank, so a table with blanks and no 0 most likely means that. */
function guessedHistory(rows: Grid, { columns, step, doubt }: BucketHeader): HistoryChoice {
  const { blanks, zeros } = runNow(surveyBuckets(rows, columns));
  return { first: columns[0], last: columns.at(-1)!, step, doubt, blankIsZero: blanks > 0 && zeros === 0 };
}

/** Matches the columns afresh. The values that were typed for all items stay. */
export function guessedForm(
  setting: Setting,
  table: SelectedTable,
  earlier?: CatalogueForm,
  chosenRow?: number,
): CatalogueForm {
  const { headerRow, columns, kept, history } = guessColumns(readModel(setting.model), table.cells, chosenRow);
  const matches: CatalogueForm["matches"] = {};
  for (const [name, match] of Object.entries(earlier?.matches ?? {}))
    matches[name] = { ...NO_MATCH, entry: match!.entry };
  for (const { quantity } of columns) {
    const rivals = columns.filter((other) => other.quantity === quantity).map(({ index }) => index);
    matches[quantity.name] = { ...NO_MATCH, ...(rivals.length > 1 ? { rivals } : { column: rivals[0] }) };
  }
  const stated = columns
    .filter(({ quantity }) => quantity.unit !== "duration")
    .map(({ heading, quantity }) => timeUnitOf(heading, quantity));
  return {
    model: setting.model,
    method: setting.method,
    period: periodNamed(stated.find(Boolean)) ?? setting.period,
    table,
    title: earlier?.title ?? "",
    headerRow,
    matches,
    kept,
    history: history && guessedHistory(table.cells.slice(headerRow + 1), history),
    replay: false,
    fixedRows: table.hasRowsBelow,
  };
}

/** The user's choices, carried over to the same table as it is now. Undefined if a chosen column is no longer there. */
export function carriedForm(form: CatalogueForm, table: SelectedTable): CatalogueForm | undefined {
  const before = form.table.cells[form.headerRow];
  const { history, kept } = form;
  const matched = Object.values(form.matches).flatMap((match) => [match!.column ?? [], match!.rivals ?? []].flat());
  const chosen = [...kept, ...matched, ...(history ? [history.first, history.last] : [])].map((index) =>
    choiceOf(before, index),
  );
  const found = attempt(() => locate(table.cells, { headerRow: form.headerRow, columns: {}, kept: chosen }));
  if (isProblem(found) || chosen.length === 0) return undefined;

  const moved = (index: number): number => found.indexOf(choiceOf(before, index));
  const matches = Object.entries(form.matches).map(([name, match]) => {
    const { column, rivals } = match!;
    return [
      name,
      { ...match!, column: column === undefined ? undefined : moved(column), rivals: rivals?.map(moved) },
    ] as const;
  });
  const newest = history && runsToEnd(form) ? lastBucket(table.cells[found.row], moved(history.first)) : undefined;
  return {
    ...form,
    table,
    headerRow: found.row,
    matches: Object.fromEntries(matches),
    kept: kept.map(moved),
    history: history && { ...history, first: moved(history.first), last: Math.max(moved(history.last), newest ?? 0) },
  };
}

function runsToEnd({ table, headerRow, history }: CatalogueForm): boolean {
  return !!history && (lastBucket(table.cells[headerRow], history.first) ?? history.last) <= history.last;
}

export function savedForm(saved: Specification, table: SelectedTable): CatalogueForm {
  const { model, method, period, title, history, replay, decimalMark, fixedRows, mergeCase, keepTotals } = saved;
  const { row, indexOf } = locate(table.cells, saved);
  const matches: CatalogueForm["matches"] = {};
  for (const name of Object.keys(saved.values))
    matches[name] = { factor: "", entry: entryOf(saved, fieldNamed(readModel(model), name)) };
  for (const [name, column] of Object.entries(saved.columns))
    matches[name] = { ...NO_MATCH, column: indexOf(column), factor: String(column.factor ?? "") };
  const buckets = history && {
    first: indexOf(history.first),
    last: indexOf(history.last),
    step: stepLasting(Number((PERIOD_DAYS[period] / history.bucketsPerPeriod).toPrecision(12))),
    blankIsZero: history.blankIsZero,
  };
  const choices = { replay, decimalMark, fixedRows, mergeCase, keepTotals };
  return {
    model,
    method,
    period,
    table,
    title,
    headerRow: row,
    matches,
    kept: saved.kept.map(indexOf),
    history: buckets,
    ...choices,
  };
}

/** The model's inputs. A table input gets one spare row, so that another can always be added. */
export function fieldsOfForm({ model, matches }: CatalogueForm): Field[] {
  const isUsed = (name: string): boolean =>
    matches[name]?.column !== undefined || !!matches[name]?.rivals || !!matches[name]?.entry.text;
  return fieldsOf(
    readModel(model),
    (name) => isUsed(name) || isUsed(name.replace(/\d+$/, (row) => String(Number(row) - 1))),
  );
}

export function comesFromHistory(form: CatalogueForm, name: string): boolean {
  return (
    !!form.history && (FROM_HISTORY as readonly string[]).includes(name) && form.matches[name]?.column === undefined
  );
}

export function specificationOf(form: CatalogueForm): Specification {
  const { model, method, period, headerRow, history, replay, decimalMark, fixedRows, mergeCase, keepTotals } = form;
  if (history && !history.step) throw new InputError("Choose how long each column of the history is.");
  const choice = (index: number): ColumnChoice => choiceOf(form.table.cells[headerRow], index);
  const columns: Specification["columns"] = {};
  const values: Specification["values"] = {};
  const fields = fieldsOfForm(form);
  for (const { name, label } of [...fields, ...decisionsOf(readModel(model))]) {
    const { column, rivals, factor, entry } = form.matches[name] ?? NO_MATCH;
    const field = fields.find((other) => other.name === name);
    if (rivals)
      throw new InputError(
        `Choose the column for ${lowered(label)}: ${listed(
          rivals.map((index) => quoted(choice(index).heading)),
          "and",
        )} both fit.`,
      );
    if (column !== undefined)
      columns[name] = { ...choice(column), factor: optionalNumber(factor, `${label}: the multiplier`) };
    else if (field && entry.text.trim() && !comesFromHistory(form, name)) values[name] = valueOf(field, entry, period);
  }
  return {
    kind: "catalogue",
    title: form.title.trim() || `Policies ${model}`,
    model,
    method,
    period,
    values,
    headerRow,
    columns,
    kept: form.kept.map(choice),
    history: history && {
      first: choice(history.first),
      last: choice(history.last),
      bucketsPerPeriod: PERIOD_DAYS[period] / plainDaysIn(history.step!),
      toEnd: runsToEnd(form),
      blankIsZero: history.blankIsZero,
    },
    replay,
    fixedRows,
    mergeCase,
    keepTotals,
    decimalMark,
  };
}
