import type { Control } from "../../common/task";
import type { Value } from "../../models/description";
import type { EarlierSheet, SheetCell } from "../../reports/carry-over/earlier-sheet";
import { FOOTER_ROWS } from "../../reports/carry-over/earlier-tables";
import type { KeptCell } from "../../reports/carry-over/kept-cells";
import { SHEET_COLUMNS, SHEET_ROWS } from "../../sheet/address";
import { asValue } from "../../sheet/cells";
import { area, type Area, boundsAround } from "../../sheet/layout";
import { readContents, readFormats, readValues } from "../cells";
import { BOUNDS, boundsOf, type Context, type Place, rangeAt } from "../excel";
import type { SavedAnalysis } from "../storage/analyses";
import { commentsOn } from "./comments";
import { tablesIn } from "./tables";

/** How far from a result the user's own columns are sought. Two rows above tell them from a list that starts earlier. */
const REACH = { rows: 2, columns: 50 };

export async function readCells(
  context: Context,
  sheet: Excel.Worksheet,
  part: Area,
  control: Control,
): Promise<SheetCell[][]> {
  const contents = (await readContents(context, sheet, part, control)) as Value[][];
  const mayBeFormula = (content: Value): content is string => typeof content === "string" && /^[=#]/.test(content);
  if (!contents.some((row) => row.some(mayBeFormula))) return contents;
  // Text that starts with "=" reads the same as a formula and as a value, which a formula or an error never does.
  const values = await readValues(context, sheet, part, control);
  return contents.map((row, down) =>
    row.map((content, across) => {
      const value = values[down][across];
      return mayBeFormula(content) && content !== value
        ? { formula: content, areas: [], value: asValue(value) }
        : content;
    }),
  );
}

/** A result's place, with the rows and columns that its Excel tables have gained. */
export async function withItsTables(context: Context, place: Place): Promise<Place> {
  const tables = await tablesIn(context, place);
  return { ...place, area: boundsAround([place.area, ...tables.map((table) => table.area)]) };
}

/** Reads a saved result, and all that stands near it or on the `wanted` area of the new one. */
export async function readEarlier(
  context: Context,
  saved: SavedAnalysis,
  wanted: Area,
  control: Control,
): Promise<EarlierSheet> {
  const { sheetId, area: result } = saved.result!;
  const sheet = context.workbook.worksheets.getItem(sheetId).load("name");
  const core = boundsAround([result, wanted]);
  const corner = area(Math.max(0, core.row - REACH.rows), Math.max(0, core.column - REACH.columns));
  const far = area(
    Math.min(SHEET_ROWS - 1, core.row + core.rows + FOOTER_ROWS),
    Math.min(SHEET_COLUMNS - 1, core.column + core.columns + REACH.columns),
  );
  const near = boundsAround([corner, core, far]);
  const used = rangeAt(sheet, near).getUsedRangeOrNullObject(true).load(BOUNDS);
  const tables = (await tablesIn(context, { sheetId, area: near })).map((table) => table.area);
  // A table of ours may have grown past the result.
  const grown = tables.filter(({ row }) => row >= result.row && row < result.row + result.rows);
  const region = boundsAround([result, ...grown, ...(used.isNullObject ? [] : [boundsOf(used)])]);
  const { digest, fingerprint, editableColumns } = saved;
  const cells = await readCells(context, sheet, region, control);
  const comments = await commentsOn(context, sheet);
  return { name: sheet.name, result, region, cells, tables, comments, digest, fingerprint, editableColumns };
}

/** A kept date must still look like one. */
export async function withFormats(
  context: Context,
  sheet: Excel.Worksheet,
  kept: readonly KeptCell[],
): Promise<KeptCell[]> {
  const numbers = kept.flatMap(({ cell, content }) => (cell && typeof content === "number" ? cell : []));
  if (numbers.length === 0) return [...kept];
  const part = boundsAround(numbers);
  const formats = await readFormats(context, sheet, part);
  return kept.map((one) =>
    one.cell && typeof one.content === "number"
      ? { ...one, format: formats[one.cell.row - part.row][one.cell.column - part.column] }
      : one,
  );
}
