import { type CellValue, Workbook } from "exceljs";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { listed, quoted } from "../../common/format";
import type { Cell } from "../../sheet/cells";

const MAX_UNPACKED_MEGABYTES = 150;
const DAMAGED = "It is damaged, or is not an .xlsx workbook.";
/** Excel's serial number of 1 January 1970. */
const UNIX_EPOCH = 25569;

export interface SheetRead {
  name: string;
  cells: Cell[][];
  /** Each column's number format, from a row in the middle. */
  formats: string[];
}

/** Looks only at the archive's list of files, so that a refusal is quick. */
function checkArchive(bytes: Uint8Array): void {
  if (bytes[0] === 0xd0 && bytes[1] === 0xcf)
    throw new Error("It is an old .xls file, or has a password. Save it as .xlsx without one.");
  const sizes: number[] = [];
  try {
    unzipSync(bytes, { filter: ({ originalSize }) => !sizes.push(originalSize) });
  } catch {
    throw new Error(DAMAGED);
  }
  if (sizes.reduce((sum, size) => sum + size, 0) > MAX_UNPACKED_MEGABYTES * 1e6)
    throw new Error(`It unpacks to over ${MAX_UNPACKED_MEGABYTES} MB. Save the sheet as CSV.`);
}

/** Rewrites what exceljs would misread without a word. */
function mended(xml: string): string {
  return (
    xml
      // LibreOffice's spelling. Every date would be four years early.
      .replace('date1904="true"', 'date1904="1"')
      // A date in ISO form would be cut down to its year. As text, our reader takes it.
      .replace(/(<c [^>]*\bt=)"d"/g, '$1"str"')
      // A formula that gave empty text would seem never to have been calculated.
      .replace(/(<c [^>]*\bt="str"[^>]*>)<f\b[^>]*?(?:\/>|>[^<]*<\/f>)/g, "$1")
  );
}

/** Only the parts that hold cells are loaded, since exceljs fails on some programs' charts and comments. */
async function loadCells(bytes: Uint8Array): Promise<Workbook> {
  const holdsCells = /^xl\/(?:_rels\/workbook\.xml\.rels|(?:worksheets\/)?\w+\.xml)$/;
  const parts = unzipSync(bytes, { filter: ({ name }) => holdsCells.test(name) });
  for (const name of Object.keys(parts)) parts[name] = strToU8(mended(strFromU8(parts[name])));
  const ignoreNodes = ["drawing", "picture", "tableParts", "hyperlinks", "dataValidations", "conditionalFormatting"];
  return new Workbook().xlsx.load(zipSync(parts, { level: 0 }).buffer, { ignoreNodes });
}

/** A cell as Excel would pass it: a date is a serial number, and a formula is its last result. */
function cellOf(value: CellValue): Cell {
  if (value instanceof Date) return value.getTime() / 86400000 + UNIX_EPOCH;
  if (typeof value !== "object" || value === null) return value ?? "";
  if ("error" in value) return { code: value.error };
  if ("richText" in value) return value.richText.map(({ text }) => text).join("");
  // A formula that was never calculated must not pass for an empty cell.
  return { code: "#N/A" };
}

/** Reads the sheet of this name, or else the only one that is shown and holds anything. */
export async function readXlsx(bytes: Uint8Array, name?: string): Promise<SheetRead> {
  checkArchive(bytes);
  const workbook = await loadCells(bytes).catch(() => undefined);
  if (!workbook?.worksheets.length) throw new Error(DAMAGED);
  const filled = workbook.worksheets.filter(({ actualRowCount }) => actualRowCount > 0);
  const choices = filled.filter((sheet) =>
    name === undefined ? sheet.state === "visible" : sheet.name.toLowerCase() === name.toLowerCase(),
  );
  if (filled.length === 0) throw new Error("It is empty.");
  if (choices.length !== 1) {
    const names = listed(
      filled.map((sheet) => quoted(sheet.name)),
      "or",
    );
    throw new Error(
      `${name === undefined ? "" : `It has no filled sheet ${quoted(name)}. `}Name the sheet to read: ${names}.`,
    );
  }

  const [sheet] = choices;
  const rows: Cell[][] = [];
  let width = 0;
  sheet.eachRow((row, rowNumber) =>
    row.eachCell((cell, column) => {
      // A merged title belongs to its first cell alone.
      if (cell.master !== cell) return;
      (rows[rowNumber - 1] ??= [])[column - 1] = cellOf(cell.formula ? (cell.result ?? cell.value) : cell.value);
      width = Math.max(width, column);
    }),
  );
  const columns = [...new Array<Cell>(width).keys()];
  const middle = sheet.getRow(Math.floor(rows.length / 2) + 1);
  return {
    name: sheet.name,
    cells: Array.from(rows, (row) => columns.map((column) => row?.[column] ?? "")),
    formats: columns.map((column) => middle.getCell(column + 1).numFmt ?? "General"),
  };
}
