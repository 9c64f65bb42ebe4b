import { InputError } from "../../common/errors";
import { listed, lowered, quoted } from "../../common/format";
import { type Period, PERIOD_DAYS, PERIODS } from "../../models/periods";
import { readModel } from "../../reading/choices";
import { dateReadingsOf } from "../../reading/dates";
import { type Field, fieldNamed, fieldsOf } from "../../reading/fields";
import { timeUnitOf } from "../../reading/headings";
import { decisionsOf } from "../../reading/named-values";
import type { DecimalMark } from "../../reading/number-text";
import { FROM_HISTORY } from "../../studies/catalogue/item-solver";
import { guessColumns, headingOf, locate } from "../../studies/catalogue/source";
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
  history?: { first: number; last: number; bucket: Period };
  replay: boolean;
  decimalMark?: DecimalMark;
}

export const NO_MATCH: Match = { factor: "", entry: { text: "" } };

function periodLasting(days: number): Period {
  const miss = (period: Period): number => Math.abs(Math.log(PERIOD_DAYS[period] / days));
  return days > 0 ? PERIODS.reduce((best, period) => (miss(period) < miss(best) ? period : best)) : "week";
}

function bucketOf(header: readonly unknown[], first: number): Period {
  const [start, next] = [first, first + 1].map((column) => dateReadingsOf(header[column]).dayFirst ?? NaN);
  const heading = headingOf(header[first]);
  if (next > start) return periodLasting(next - start);
  return /^(m|jan|feb|apr|jun|jul|aug|sep|oct|nov|dec|\d{4}[-/ ]?m?\d)/i.test(heading)
    ? "month"
    : /^q/i.test(heading)
      ? "quarter"
      : /^d/i.test(heading)
        ? "day"
        : "week";
}

/** Matches the columns afresh. The values that were typed for all items stay. */
export function guessedForm(setting: Setting, table: SelectedTable, earlier?: CatalogueForm): CatalogueForm {
  const { headerRow, columns, kept, history } = guessColumns(readModel(setting.model), table.cells);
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
    period: PERIODS.find((period) => period === stated.find(Boolean)) ?? setting.period,
    table,
    title: earlier?.title ?? "",
    headerRow,
    matches,
    kept,
    history: history && { first: history[0], last: history[1], bucket: bucketOf(table.cells[headerRow], history[0]) },
    replay: false,
  };
}

export function savedForm(saved: Specification, table: SelectedTable): CatalogueForm {
  const { model, method, period, title, history, replay, decimalMark } = saved;
  const { row, indexOf } = locate(table.cells, saved);
  const matches: CatalogueForm["matches"] = {};
  for (const [name, value] of Object.entries(saved.values))
    matches[name] = { factor: "", entry: entryOf(fieldNamed(readModel(model), name), value, period) };
  for (const [name, column] of Object.entries(saved.columns))
    matches[name] = { ...NO_MATCH, column: indexOf(column), factor: String(column.factor ?? "") };
  const buckets = history && {
    first: indexOf(history.first),
    last: indexOf(history.last),
    bucket: periodLasting(PERIOD_DAYS[period] / history.bucketsPerPeriod),
  };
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
    replay,
    decimalMark,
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
  const { model, method, period, headerRow, history, replay, decimalMark } = form;
  const choice = (index: number): ColumnChoice => ({ index, heading: headingOf(form.table.cells[headerRow][index]) });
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
      bucketsPerPeriod: PERIOD_DAYS[period] / PERIOD_DAYS[history.bucket],
    },
    replay,
    decimalMark,
  };
}
