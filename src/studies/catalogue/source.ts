import { InputError } from "../../common/errors";
import { quoted } from "../../common/format";
import type { Model } from "../../models/description";
import { type BucketHeader, readBucketHeader } from "../../reading/sales/bucket-header";
import { type Column, columnsIn, findHeader } from "../../reading/tables/header";
import { findBucketHeader } from "../../reading/sales/history-shape";
import { isLocationHeading } from "../../reading/tables/identity-headings";
import { inputAndPolicyIndex } from "../../reading/tables/named-values";
import { totalLabelOf } from "../../reading/tables/total-rows";
import { type Cell, type Grid, headingOf, isBlank } from "../../sheet/cells";
import type { ColumnChoice, SpecificationOf } from "../specification";

const MAX_KEPT = 3;
const SAMPLE_ROWS = 200;
const LEAST_HISTORY = 3;
const IDENTITY_HEADING = /code|sku|item|part|product|article|material|descr|name|\bid\b|\bno\b|number/i;

export interface Guess {
  headerRow: number;
  columns: Column[];
  /** The columns that name an item. */
  kept: number[];
  history?: BucketHeader;
}

/** A first reading of a table, for the user to confirm or correct. Give `headerRow` where the user has named it. */
export function guessColumns(model: Model, cells: Grid, headerRow?: number): Guess {
  const index = inputAndPolicyIndex(model);
  const named = findHeader(cells, index);
  const row = headerRow ?? (named.columns.length > 1 ? named.row : (findBucketHeader(cells)?.row ?? named.row));
  const columns = columnsIn(cells, row, index);
  const header = cells[row];
  const isFree = (position: number): boolean => !columns.some((column) => column.index === position);
  const buckets = readBucketHeader(header.map((cell, position) => (isFree(position) ? cell : "")));
  const history = buckets && buckets.columns.length >= LEAST_HISTORY ? buckets : undefined;
  const sample = cells.slice(row + 1, row + 1 + SAMPLE_ROWS);
  const others = [...header.keys()].filter(
    (position) =>
      isFree(position) && !history?.columns.includes(position) && sample.some((cells) => !isBlank(cells[position])),
  );
  const isName = (position: number): boolean =>
    IDENTITY_HEADING.test(headingOf(header[position])) || isLocationHeading(header[position]);
  const names = others.filter(
    (position, rank) => (rank === 0 && !(history && position > history.columns[0])) || isName(position),
  );
  return { headerRow: row, columns, kept: names.slice(0, MAX_KEPT), history };
}

/** The buckets from `first` to `last`. Where most headings are dates or periods, the rest are totals or the like. */
export function bucketsBetween(
  headings: readonly Cell[],
  first: number,
  last: number,
): { columns: number[]; header?: BucketHeader } {
  const header = readBucketHeader(
    headings.map((cell, position) => (position >= first && position <= last ? cell : "")),
  );
  const all = [...headings.keys()].slice(first, last + 1);
  if (header && 2 * header.columns.length > all.length) return { columns: header.columns, header };
  return { columns: all.filter((position) => !totalLabelOf([headings[position]])) };
}

/** The last column of the buckets that start at `first`. */
export function lastBucket(headings: readonly Cell[], first: number): number | undefined {
  return readBucketHeader(headings.map((cell, position) => (position >= first ? cell : "")))?.columns.at(-1);
}

export function choiceOf(headings: readonly Cell[], index: number): ColumnChoice {
  return { index, heading: headingOf(headings[index]) };
}

function findColumn(header: readonly Cell[], { index, heading }: ColumnChoice): number | undefined {
  if (index < header.length && headingOf(header[index]) === heading) return index;
  const matches = [...header.keys()].filter((other) => headingOf(header[other]) === heading);
  return matches.length === 1 ? matches[0] : undefined;
}

/** Finds the header and the chosen columns again, after rows or columns may have been inserted. */
export function locate(
  cells: Grid,
  {
    headerRow,
    columns,
    kept,
    history,
  }: Pick<SpecificationOf<"catalogue">, "headerRow" | "columns" | "kept" | "history">,
): { row: number; indexOf: (choice: ColumnChoice) => number } {
  const choices = [...Object.values(columns), ...kept, ...(history ? [history.first, history.last] : [])];
  const holdsAll = (row: number): boolean =>
    row < cells.length && choices.every((choice) => findColumn(cells[row], choice) !== undefined);
  const row = [headerRow, ...cells.slice(0, headerRow + SAMPLE_ROWS).keys()].find(holdsAll);
  if (row !== undefined) return { row, indexOf: (choice) => findColumn(cells[row], choice)! };
  const lost = choices.find((choice) => findColumn(cells[headerRow] ?? [], choice) === undefined)!;
  throw new InputError(`The column ${quoted(lost.heading)} is no longer in the table. Select the table again.`);
}

/** Moves the end of a saved run's history over the buckets that have been added. `savedWidth` is its table's width then. */
export function withNewBuckets(
  saved: SpecificationOf<"catalogue">,
  cells: Grid,
  savedWidth: number,
): SpecificationOf<"catalogue"> {
  const { history } = saved;
  if (!history) return saved;
  const { row, indexOf } = locate(cells, saved);
  const [first, last] = [indexOf(history.first), indexOf(history.last)];
  // Format 1 did not record it. A history ran to the end if no later bucket lay within the table.
  const toEnd = history.toEnd ?? (lastBucket(cells[row].slice(0, savedWidth), first) ?? last) <= last;
  const newest = toEnd ? Math.max(last, lastBucket(cells[row], first) ?? last) : last;
  return { ...saved, history: { ...history, toEnd, last: choiceOf(cells[row], newest) } };
}
