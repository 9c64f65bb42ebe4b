import Papa from "papaparse";
import { attempt, isProblem } from "../common/errors";
import { runNow } from "../common/task";
import type { Value } from "../models/description";
import { type CodedTable, gridOf } from "../reading/cells/coded-table";
import { evidenceIn, markFor, soleMark } from "../reading/cells/column-numbers";
import { isCodeHeading, isLocationHeading } from "../reading/tables/identity-headings";
import { readingsOf, readsAsNumber } from "../reading/cells/number-text";
import { checkNotEdi } from "../reading/tables/edi";
import { splitFields } from "./csv-fields";
import { asUtf8, type Encoding } from "./encodings";

const SEPARATORS = [",", ";", "\t", "|"];
const SAMPLE_ROWS = 200;
const SAMPLE_BYTES = 300000;

export interface Csv {
  rows: Value[][];
  /** The encoding that was used, where the file does not prove its own. */
  guessedEncoding?: Encoding;
}

/**
 * The separator that gives the most rows of one width, less for cells that still hold another separator.
 * Titles and decimal commas mislead a simple count.
 */
function separatorOf(text: string): string {
  const score = (delimiter: string): number => {
    const { data } = Papa.parse<string[]>(text, { delimiter, preview: SAMPLE_ROWS, skipEmptyLines: true });
    const isUnsplit = (cell: string): boolean =>
      SEPARATORS.some((other) => other !== delimiter && cell.includes(other)) && !readsAsNumber(cell);
    const byWidth = new Map<number, number>();
    for (const row of data.filter(({ length }) => length > 1)) {
      byWidth.set(row.length, (byWidth.get(row.length) ?? 0) + 1 - (0.9 * row.filter(isUnsplit).length) / row.length);
    }
    return Math.max(0, ...byWidth.values());
  };
  return SEPARATORS.map((separator) => ({ separator, score: score(separator) })).reduce((best, next) =>
    next.score > best.score ? next : best,
  ).separator;
}

/** Digits with their separators, and nothing that a number would lose: no leading 0, exponent or currency. */
const PLAIN = /^-?(0|[1-9]\d*)([.,]\d+)*$/;
const MAX_DIGITS = 15;

/** Codes stay text. A heading can say that a column holds them, and so can 00123, or 12.1 beside 12.10. */
function holdsCodes(cells: string[], isFirst: boolean): boolean {
  if (cells.slice(0, SAMPLE_ROWS).some((cell) => isCodeHeading(cell) || isLocationHeading(cell))) return true;
  if (!isFirst) return false;
  const written = new Set(cells.filter((cell) => /^\d+\.\d+$/.test(cell)));
  return cells.some((cell) => /^0\d+$/.test(cell)) || new Set([...written].map(Number)).size < written.size;
}

/** Makes numbers of the cells whose meaning their column settles. The rest stay text, for the reader to judge. */
function converted(columns: string[][], separator: string): Value[][] {
  const areCodes = columns.map((cells, column) => holdsCodes(cells, column === 0));
  // A whole number and a text such as a date show no decimal mark.
  const showsMark = (cells: string[]): boolean => cells.some((cell) => /\d[.,]\d/.test(cell));
  const evidence = columns.map((cells, column) =>
    runNow(evidenceIn(!areCodes[column] && showsMark(cells) ? cells : [], (cell) => cell)),
  );
  const marks = new Set(evidence.flatMap(({ marks }) => [...marks]));
  return columns.map((cells, column) => {
    if (areCodes[column]) return cells;
    const own = evidence[column];
    // A file with commas between its cells comes from a region with a decimal point, unless it shows otherwise.
    const usual = separator === "," && !marks.has(",") && own.marks.size === 0 ? "." : undefined;
    const settled = usual ?? attempt(() => markFor("", own, soleMark({ marks })));
    const mark = isProblem(settled) ? undefined : settled;
    return cells.map((text) => {
      const isWhole = !/[.,]/.test(text);
      if (!PLAIN.test(text) || text.length > (isWhole ? MAX_DIGITS : MAX_DIGITS + 10)) return text;
      if (isWhole) return Number(text);
      // "1,234" in such a file may as well be a decimal comma that had to be quoted.
      return (mark && !(usual && text.includes(",")) ? readingsOf(text)[mark] : undefined) ?? text;
    });
  });
}

/** Without the empty lines at its end. */
function trimmed(bytes: Uint8Array): Uint8Array {
  let end = bytes.length;
  while (end > 0 && bytes[end - 1] <= " ".charCodeAt(0)) end--;
  return bytes.subarray(0, end);
}

/** Reads a delimited file, with each distinct cell of a column once. Give an `encoding` where the user has corrected the guess. */
export function readCodedCsv(file: Uint8Array, encoding?: Encoding): Omit<Csv, "rows"> & { table: CodedTable } {
  const { bytes: whole, guessedEncoding } = asUtf8(file, encoding);
  const bytes = trimmed(whole);
  const start = new TextDecoder().decode(bytes.subarray(0, SAMPLE_BYTES));
  checkNotEdi(start);
  const [hint = "", hinted] = /^"?sep=([\t -~])"?\r?\n?/i.exec(start) ?? [];
  if (bytes.length <= hint.length) throw new Error("It is empty.");
  const separator = hinted ?? separatorOf(start.replace(/\r\n?/g, "\n"));
  const { height, columns } = splitFields(bytes.subarray(hint.length), separator.charCodeAt(0));
  const values = converted(
    columns.map(({ values }) => values as string[]),
    separator,
  );
  return {
    table: { height, columns: columns.map(({ codes }, column) => ({ codes, values: values[column] })) },
    guessedEncoding,
  };
}

/** Reads a delimited file as rows of cells. */
export function readCsv(file: Uint8Array, encoding?: Encoding): Csv {
  const { table, guessedEncoding } = readCodedCsv(file, encoding);
  return { rows: gridOf(table) as Value[][], guessedEncoding };
}

/** UTF-8 with the mark that Excel needs. Text that Excel would run as a formula gets an apostrophe in front. */
export function writeCsv(rows: Value[][]): Uint8Array {
  return new TextEncoder().encode(`\ufeff${Papa.unparse(rows, { escapeFormulae: /^\s*[=+\-@]/ })}\r\n`);
}
