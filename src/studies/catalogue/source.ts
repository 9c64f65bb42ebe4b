import { InputError } from "../../common/errors";
import { quoted } from "../../common/format";
import type { Model } from "../../models/description";
import { dateReadingsOf } from "../../reading/dates";
import { type Column, findHeader } from "../../reading/header";
import { inputAndPolicyIndex } from "../../reading/named-values";
import { type Cell, type Grid, isBlank } from "../../sheet/cells";
import type { ColumnChoice, SpecificationOf } from "../specification";

/** The user's table, as read from the sheet. */
export interface Source {
  cells: Grid;
  /** Each column's number format, so that a code shown as 00123 is shown so again. */
  formats: string[];
}

const MAX_KEPT = 3;
const SAMPLE_ROWS = 200;
const LEAST_HISTORY = 4;
const BUCKET_HEADING =
  /^(w|wk|week|m|month|p|period|d|day|q)[\s._-]*\d+|^(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.?([\s'-]*\d+)?$|^\d{4}[-/ ]?[wmq]?\d\d?$/i;
const IDENTITY_HEADING = /code|sku|item|part|product|article|material|descr|name|\bid\b|\bno\b|number/i;

export function headingOf(cell: Cell): string {
  return typeof cell === "string" || typeof cell === "number" ? String(cell).trim() : "";
}

export interface Guess {
  headerRow: number;
  columns: Column[];
  /** The columns that name an item. */
  kept: number[];
  /** A run of columns that are headed by dates or weeks. */
  history?: [first: number, last: number];
}

function longestRun(flags: boolean[]): [number, number] | undefined {
  let best: [number, number] | undefined;
  for (let first = 0, last = 0; last < flags.length; last++) {
    if (!flags[last]) first = last + 1;
    else if (last - first + 1 >= LEAST_HISTORY && (!best || last - first > best[1] - best[0])) best = [first, last];
  }
  return best;
}

/** A first reading of a table, for the user to confirm or correct. */
export function guessColumns(model: Model, cells: Grid): Guess {
  const { row, columns } = findHeader(cells, inputAndPolicyIndex(model));
  const header = cells[row];
  const isFree = (index: number): boolean => !columns.some((column) => column.index === index);
  const isBucket = (cell: Cell): boolean =>
    Object.values(dateReadingsOf(cell)).some(Boolean) || BUCKET_HEADING.test(headingOf(cell));
  const history = longestRun(header.map((cell, index) => isFree(index) && isBucket(cell)));
  const sample = cells.slice(row + 1, row + 1 + SAMPLE_ROWS);
  const others = [...header.keys()].filter(
    (index) =>
      isFree(index) &&
      !(history && index >= history[0] && index <= history[1]) &&
      sample.some((cells) => !isBlank(cells[index])),
  );
  const names = others.filter((index, position) => position === 0 || IDENTITY_HEADING.test(headingOf(header[index])));
  return { headerRow: row, columns, kept: names.slice(0, MAX_KEPT), history };
}

function findColumn(header: readonly Cell[], { index, heading }: ColumnChoice): number | undefined {
  if (index < header.length && headingOf(header[index]) === heading) return index;
  const matches = [...header.keys()].filter((other) => headingOf(header[other]) === heading);
  return matches.length === 1 ? matches[0] : undefined;
}

/** Finds the header and the chosen columns again, after rows or columns may have been inserted. */
export function locate(
  cells: Grid,
  { headerRow, columns, kept, history }: SpecificationOf<"catalogue">,
): { row: number; indexOf: (choice: ColumnChoice) => number } {
  const choices = [...Object.values(columns), ...kept, ...(history ? [history.first, history.last] : [])];
  const holdsAll = (row: number): boolean =>
    row < cells.length && choices.every((choice) => findColumn(cells[row], choice) !== undefined);
  const row = [headerRow, ...cells.slice(0, headerRow + SAMPLE_ROWS).keys()].find(holdsAll);
  if (row !== undefined) return { row, indexOf: (choice) => findColumn(cells[row], choice)! };
  const lost = choices.find((choice) => findColumn(cells[headerRow] ?? [], choice) === undefined)!;
  throw new InputError(`The column ${quoted(lost.heading)} is no longer in the table. Select the table again.`);
}
