import { listed, quoted } from "../../common/format";
import { numberedCodeColumns, settleCodeFormat } from "../../reading/tables/source";
import { addressOf } from "../../sheet/address";
import type { Cell } from "../../sheet/cells";
import { area } from "../../sheet/layout";
import { load, valueOf } from "./load";
import { type ClosedUp, closedUp } from "./scattered-cells";

/** A sheet is read as one text, and Node allows a text no more than 512 MB. */
const MAX_UNPACKED_MEGABYTES = 500;
const VALUE = /<(?:\w+:)?(?:v(?:\s[^>]*[^/])?>[^<]|is[\s>])/;

export interface SheetRead {
  name: string;
  cells: Cell[][];
  /** Each column's number format, from a row in the middle. */
  formats: string[];
  hiddenRows: number[];
}

/** Reads the values on the sheet of this name, or else on the only one that is shown and holds anything. */
export async function readXlsx(bytes: Uint8Array, name?: string, flag: string = "--sheet"): Promise<SheetRead> {
  const rowFinders = new Map<string, ClosedUp["rowOf"]>();
  const file = await load(bytes, MAX_UNPACKED_MEGABYTES, (whole, sheet) => {
    if (!VALUE.test(whole)) return whole;
    const { xml, rowOf } = closedUp(whole);
    rowFinders.set(sheet, rowOf);
    return xml;
  });
  const filled = [...rowFinders.keys()];
  const choices = filled.filter((sheet) =>
    name === undefined ? !file.hiddenSheets.has(sheet) : sheet.toLowerCase() === name.toLowerCase(),
  );
  if (filled.length === 0) throw new Error("It is empty.");
  if (choices.length !== 1) {
    const names = listed(filled.map(quoted), "or");
    throw new Error(
      `${name === undefined ? "" : `It has no filled sheet ${quoted(name)}. `}Name the sheet to read with ${flag}: ${names}.`,
    );
  }

  const [sheet] = (await file.read({ only: choices[0] })).sheets;
  const cells: Cell[][] = sheet.rows.map((row) => row.map((value) => valueOf(value, file.is1904)));
  for (const [key, { type, value, formula }] of sheet.cells ?? []) {
    const [row, column] = key.split(",").map(Number);
    if (type === "error") cells[row][column] = { code: value };
    // A formula that was never calculated must not pass for an empty cell.
    else if (formula !== undefined && value === null) cells[row][column] = { code: "#N/A" };
  }
  // Cells that hold only a format can reach far past the data.
  while (cells.at(-1)!.every((cell) => cell === "") && cells.length > 1) cells.pop();

  // Formats take much memory, so they are read apart: for one row, and for codes that may be shown with leading zeros.
  async function formatsIn(range: string): Promise<(row: number, column: number) => string> {
    const [styled] = (await file.read({ only: sheet.name, readStyles: true, range })).sheets;
    return (row, column) => styled.cells?.get(`${row},${column}`)?.style?.numFmt ?? "General";
  }
  const middle = Math.floor(cells.length / 2);
  const usual = await formatsIn(`A${middle + 1}:XFD${middle + 1}`);
  const formats = cells[0].map((_, column) => usual(middle, column));
  const styles = file.archive.links(file.workbookPath).find(({ kind }) => kind === "styles");
  const mayPad = styles && /formatCode="0{2,}"/.test(file.archive.text(styles.path));
  for (const column of mayPad ? numberedCodeColumns(cells) : []) {
    const own = await formatsIn(addressOf(area(0, column, cells.length, 1)));
    settleCodeFormat({ cells, formats }, column, (row) => own(row, column));
  }
  const hiddenRows = [...(sheet.rowDefs ?? [])].flatMap(([inFile, { hidden }]) => {
    const row = rowFinders.get(sheet.name)!(inFile);
    return hidden && row !== undefined && row < cells.length ? row : [];
  });
  return { name: sheet.name, cells, formats, hiddenRows };
}
