import { InputError } from "../common/errors";
import { dayOfDate } from "../demand/calendar";
import { readCsv as readCsvBytes } from "../files/csv";
import type { Encoding } from "../files/encodings";
import { readXlsx as readSheet } from "../files/xlsx/read";
import type { Source } from "../reading/tables/source";
import { asGrid, type Cell } from "../sheet/cells";

/** An empty cell is null or "". A date is a Date, or text such as "2026-03-31". */
export type Field = string | number | boolean | Date | null | undefined;

/** Rows of cells, as on a sheet. */
export type Rows = readonly (readonly Field[])[];

/** A table from a file. */
export interface TableFile {
  rows: Rows;
  /** The code page that was guessed, for a CSV file that is not Unicode. */
  guessedEncoding?: string;
  /** A sheet's number formats by column, and its hidden rows. A plan reads them if it is given the whole of this. */
  formats?: string[];
  hiddenRows?: number[];
}

/** Rows under a header; plain objects, whose keys are the header; or what `readCsv` or `readXlsx` gives. */
export type Table = Rows | readonly object[] | TableFile;

/**
 * Reads a file that is separated by commas, semicolons, tabs or bars.
 *
 * @example
 * plan({ history: readCsv(readFileSync("sales.csv")), settings });
 */
export function readCsv(file: Uint8Array | string, encoding?: Encoding): TableFile {
  return readCsvBytes(typeof file === "string" ? new TextEncoder().encode(file) : file, encoding);
}

/** Reads the sheet of this name, or the only one. A date is Excel's serial number, and an error is an object with its code. */
export async function readXlsx(file: Uint8Array, sheet?: string): Promise<TableFile & { name: string }> {
  const { cells, ...rest } = await readSheet(file, sheet, "the second argument");
  return { rows: cells as Rows, ...rest };
}

export function cellOf(field: unknown): Cell {
  if (typeof field === "bigint") return String(field);
  if (!(field instanceof Date)) return field;
  return Number.isNaN(field.getTime()) ? "Invalid Date" : dayOfDate(field);
}

/** `name` is the table's, for a message. */
export function sourceOf(table: Table, name: string): Source {
  const { rows, formats = [], hiddenRows } = (Array.isArray(table) ? { rows: table } : (table ?? {})) as TableFile;
  if (!Array.isArray(rows)) throw new InputError(`${name} must be an array of rows or of objects.`, name);
  const all = rows as readonly unknown[];
  if (all.length > 0 && all.every((row) => typeof row === "object" && row !== null && !Array.isArray(row))) {
    const records = all as Record<string, unknown>[];
    const keys = new Set<string>();
    for (const record of records) for (const key in record) keys.add(key);
    const header = [...keys];
    return { cells: [header, ...records.map((record) => header.map((key) => cellOf(record[key])))], formats };
  }
  const needsChange = (row: readonly Cell[]): boolean =>
    row.some((field) => field !== cellOf(field) && !Number.isNaN(field));
  return { cells: asGrid(all).map((row) => (needsChange(row) ? row.map(cellOf) : row)), formats, hiddenRows };
}
