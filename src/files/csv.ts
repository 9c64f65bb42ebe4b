import Papa from "papaparse";
import type { Value } from "../models/description";
import { isAmbiguous, readingsOf, readsAsNumber } from "../reading/number-text";

const SEPARATORS = [",", ";", "\t", "|"];
const SAMPLE_ROWS = 200;

export interface Csv {
  rows: Value[][];
  /** A doubt that the file itself cannot settle. */
  caution?: string;
}

/** Excel saves UTF-8, with or without a mark, UTF-16, or the system's code page, which a file does not name. */
function decode(bytes: Uint8Array): { text: string; caution?: string } {
  const zerosAt = (parity: number): number =>
    bytes.subarray(0, 400).filter((byte, index) => byte === 0 && index % 2 === parity).length;
  if (bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3)
    throw new Error("It is a workbook or an archive. Save it as CSV first.");
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || zerosAt(1) > 2 * zerosAt(0))
    return { text: new TextDecoder("utf-16le").decode(bytes) };
  if ((bytes[0] === 0xfe && bytes[1] === 0xff) || zerosAt(0) > 2 * zerosAt(1))
    return { text: new TextDecoder("utf-16be").decode(bytes) };
  try {
    return { text: new TextDecoder("utf-8", { fatal: true }).decode(bytes) };
  } catch {
    // "CSV (Macintosh)" is the one form that ends its lines with a carriage return alone.
    const encoding = bytes.includes(13) && !bytes.includes(10) ? "macintosh" : "windows-1252";
    return {
      text: new TextDecoder(encoding).decode(bytes),
      caution: `It is not UTF-8, and was read as ${encoding}. If letters look wrong, save it as "CSV UTF-8".`,
    };
  }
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

/**
 * Only a plain decimal becomes a number, so that 00123, 1-2 and 1E5 stay as they are.
 * The rest stays text, which the add-in reads with the whole column as evidence.
 */
function cellOf(text: string, separator: string): Value {
  const isPlain = /^-?(0|[1-9]\d*)(\.\d+)?$/.test(text) && text.length <= 15 + Number(text.includes(".")) * 10;
  // Where the separator is not a comma, 1.234 may be a thousand and more.
  return isPlain && (separator === "," || !isAmbiguous(readingsOf(text))) ? Number(text) : text;
}

export function readCsv(bytes: Uint8Array): Csv {
  const { text, caution } = decode(bytes);
  const [hint = "", hinted] = /^"?sep=(.)"?\r?\n?/i.exec(text) ?? [];
  const body = text.slice(hint.length).replace(/\r\n?/g, "\n").trimEnd();
  const separator = hinted ?? separatorOf(body);
  const { data, errors } = Papa.parse<string[]>(body, { delimiter: separator });
  const [error] = errors;
  if (error) throw new Error(`Row ${(error.row ?? 0) + 1} has a quotation mark that is not closed properly.`);
  if (data.length === 0) throw new Error("It is empty.");
  const width = data.reduce((widest, row) => Math.max(widest, row.length), 0);
  return {
    rows: data.map((row) => Array.from({ length: width }, (_, column) => cellOf(row[column] ?? "", separator))),
    caution,
  };
}
