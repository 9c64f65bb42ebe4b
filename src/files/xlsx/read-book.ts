import { translateFormulaToA1, translateFormulaToR1C1 } from "@borgar/fx";
import type { Element } from "@borgar/simple-xml";
import type { CellStyle, Color, Sheet } from "hucre";
import { resolveThemeColor } from "hucre/xlsx";
import { addressOf, parseArea } from "../../sheet/address";
import { area } from "../../sheet/layout";
import { SCALE_COLOURS } from "../../sheet/styles";
import { readAddIns } from "./add-ins";
import { isTrue, withCodesRead } from "./archive";
import {
  type Book,
  type BookCell,
  type BookName,
  type BookSheet,
  eachCell,
  POINTS_PER_CHARACTER,
  type Size,
  type TableLook,
} from "./book";
import { readCharts } from "./charts";
import { readXmlParts } from "./custom-xml";
import { typedForm } from "./formulas";
import { withIntersections } from "./intersections";
import { load, type Loaded, orDamaged, serialOfIso, showsDate, valueOf } from "./load";
import { Losses } from "./losses";
import { nameFinder } from "./names";
import { type Packed, packed } from "./scattered-cells";
import { type FileTable, withoutTableReferences } from "./table-references";

const MAX_UNPACKED_MEGABYTES = 100;
/** A file holds each cell of a spill, and no more than these fit in that size. */
const LARGEST_SPILL = 5e6;

/** The style with each theme colour as red, green and blue. */
function withPlainColours(style: CellStyle, theme: string[]): CellStyle {
  return JSON.parse(JSON.stringify(style), (_, part: Color | null) =>
    // Cells count the first four colours in another order than the theme lists them.
    part?.theme === undefined
      ? part
      : { rgb: resolveThemeColor(theme, part.theme ^ Number(part.theme < 4), part.tint) },
  ) as CellStyle;
}

/** Adds to `plain` each cell whose formula is not stored as an array. */
function cellsOf(
  sheet: Sheet,
  { xml, placeOf }: Packed,
  is1904: boolean,
  theme: string[],
  plain: Set<BookCell>,
): BookCell[][] {
  // hucre gives an ISO date as text. Only its format tells it from other text.
  const hasIsoDates = xml.includes(' t="d"');
  const cells: BookCell[][] = [];
  const styles = new Map<string, CellStyle>();
  /** A run of like formulas is written out only in its first cell. */
  const shared = new Map<number | undefined, string>();
  sheet.rows.forEach((values, down) =>
    values.forEach((value, across) => {
      const details = sheet.cells?.get(`${down},${across}`);
      const place = (value !== null || details) && placeOf(down, across);
      if (!place) return;
      const [row, column] = place;
      const cell: BookCell = ((cells[row] ??= [])[column] = {});
      if (value !== null) cell.value = valueOf(value, is1904 && showsDate(details?.style?.numFmt ?? "d"));
      if (hasIsoDates && typeof value === "string" && /[dmyh]/i.test(details?.style?.numFmt ?? ""))
        cell.value = serialOfIso(value) ?? value;
      if (details?.style) {
        const key = JSON.stringify(details.style);
        if (!styles.has(key)) styles.set(key, withPlainColours(details.style, theme));
        cell.style = styles.get(key);
      }
      if (details?.formula === undefined) return;
      const { formula, formulaType, formulaSharedIndex, formulaRef = "" } = details;
      const address = addressOf(area(row, column));
      cell.formula = formula
        ? typedForm(withCodesRead(formula))
        : translateFormulaToA1(shared.get(formulaSharedIndex)!, address);
      if (formula && formulaType === "shared")
        shared.set(formulaSharedIndex, translateFormulaToR1C1(cell.formula, address));
      if (formulaType !== "array") plain.add(cell);
      else if (formulaRef.includes(":")) cell.spill = parseArea(formulaRef);
      if (cell.spill && cell.spill.rows * cell.spill.columns > LARGEST_SPILL)
        throw new Error(`${formulaRef} is too large.`);
    }),
  );
  return cells;
}

function sheetOf(sheet: Sheet, cells: BookCell[][], charts: BookSheet["charts"], tables: FileTable[]): BookSheet {
  const rows: Size[] = [];
  for (const [row, { height, hidden }] of sheet.rowDefs ?? []) rows[row] = { points: height, hidden };
  const ourScale = SCALE_COLOURS.map((hex) => `FF${hex.slice(1)}`).join();
  return {
    name: sheet.name,
    cells,
    rows,
    columns: (sheet.columns ?? []).map(({ width, hidden }) => ({
      points: width && width * POINTS_PER_CHARACTER,
      hidden,
    })),
    merges: (sheet.merges ?? []).map(({ startRow, startCol, endRow, endCol }) =>
      area(startRow, startCol, endRow - startRow + 1, endCol - startCol + 1),
    ),
    tables: tables
      .filter((table) => table.sheet === sheet.name && table.hasHeader)
      .map(({ name, area: part, hasTotals, look }) => ({
        name,
        look,
        area: { ...part, rows: part.rows - Number(hasTotals) },
      })),
    charts,
    colourScales: (sheet.conditionalRules ?? []).flatMap(({ colorScale, range }) =>
      colorScale?.colors.join().toUpperCase() === ourScale ? (parseArea(range) ?? []) : [],
    ),
    visibility: sheet.veryHidden ? "veryHidden" : sheet.hidden ? "hidden" : undefined,
    hasGridlines: sheet.view?.showGridLines ?? true,
    freeze: sheet.freezePane,
    page: sheet.headerFooter?.oddFooter
      ? { ...sheet.pageSetup, footer: sheet.headerFooter.oddFooter }
      : sheet.pageSetup,
  };
}

/** A style of the workbook's own is not kept. */
function lookOf(table: Element): TableLook {
  const [info] = table.getElementsByTagName("tableStyleInfo");
  return {
    style: /^TableStyle(Light|Medium|Dark)\d+$/.exec(info?.getAttribute("name") ?? "")?.[0],
    hasBands: isTrue(info?.getAttribute("showRowStripes")),
    hasFilterButtons: table.getElementsByTagName("autoFilter").length > 0,
  };
}

function tablesIn({ archive, sheetPaths }: Loaded): FileTable[] {
  return [...sheetPaths].flatMap(([sheet, sheetPath]) =>
    archive
      .links(sheetPath)
      .flatMap(({ kind, path }) => (kind === "table" ? archive.elements(path, "table").slice(0, 1) : []))
      .map((table) => ({
        name: table.getAttribute("displayName")!,
        sheet,
        area: parseArea(table.getAttribute("ref")!)!,
        columns: table.getElementsByTagName("tableColumn").map((column) => withCodesRead(column.getAttribute("name")!)),
        look: lookOf(table),
        hasHeader: table.getAttribute("headerRowCount") !== "0",
        hasTotals: Number(table.getAttribute("totalsRowCount")) > 0,
      })),
  );
}

/** Excel's own names, which start with _xl, are left out. */
function namesIn({ archive, workbookPath, sheetPaths }: Loaded): BookName[] {
  const sheets = archive.elements(workbookPath, "sheet").map((sheet) => sheet.getAttribute("name")!);
  return archive
    .elements(workbookPath, "definedName")
    .map((item) => ({
      name: item.getAttribute("name")!,
      formula: typedForm(withCodesRead(item.textContent)),
      sheet: sheets[Number(item.getAttribute("localSheetId") ?? -1)],
      hidden: isTrue(item.getAttribute("hidden")),
    }))
    .filter(({ name, sheet }) => !/^_xl/i.test(name) && (sheet === undefined || sheetPaths.has(sheet)));
}

/** The playground's tables have a header and no total row, and its formulas cannot name them. */
function simplifyTables({ sheets, names }: Book, tables: FileTable[], losses: Losses): void {
  function rewrite(owner: { formula?: string }, row: number, sheet?: string): void {
    const plain = owner.formula && withoutTableReferences(owner.formula, tables, row);
    if (plain === owner.formula) return;
    owner.formula = plain;
    losses.add("Tables' names in formulas, which now give addresses", sheet);
  }
  for (const sheet of sheets) eachCell(sheet, (cell, row) => rewrite(cell, row, sheet.name));
  for (const name of names) rewrite(name, 0);
  for (const { sheet, hasHeader, hasTotals } of tables) {
    if (!hasHeader) losses.add("Tables with no header, which are now ordinary cells", sheet);
    else if (hasTotals) losses.add("Tables' total rows, which are now ordinary cells", sheet);
  }
}

function markIntersections({ sheets, names }: Book, plain: Set<BookCell>): void {
  const find = nameFinder(names);
  for (const sheet of sheets)
    eachCell(sheet, (cell) => {
      if (plain.has(cell)) cell.formula = withIntersections(cell.formula!, (name) => find(name, sheet.name));
    });
}

/** Reads a whole workbook. `losses` says, in a sentence each, what the file held and the book does not. */
export async function readBook(bytes: Uint8Array): Promise<{ book: Book; losses: string[] }> {
  const packings = new Map<string, Packed>();
  const file = await load(
    bytes,
    MAX_UNPACKED_MEGABYTES,
    (xml, sheet) => packings.set(sheet, packed(xml)).get(sheet)!.xml,
  );
  const { archive, workbookPath, sheetPaths, is1904 } = file;
  const { sheets: read, themeColors = [], activeSheet = 0 } = await file.read({ readStyles: true });
  return orDamaged(() => {
    const losses = new Losses();
    const tables = tablesIn(file);
    const plain = new Set<BookCell>();
    const sheets = read.map((source) => {
      const path = sheetPaths.get(source.name)!;
      const drawing = archive.links(path).find(({ kind }) => kind === "drawing")?.path ?? "";
      const charts = readCharts(archive, drawing, source.charts ?? []);
      const packing = packings.get(source.name)!;
      const sheet = sheetOf(source, cellsOf(source, packing, is1904, themeColors, plain), charts, tables);
      losses.checkSheet(sheet, packing.xml, archive.text(drawing));
      if (packing.hasLostFormats) losses.add("Formats of empty cells far below the last value", sheet.name);
      for (const { richText } of source.cells?.values() ?? [])
        if (richText && richText.length > 1) losses.add("Formats within a cell's text", sheet.name);
      return sheet;
    });
    const parts = readXmlParts(archive);
    const xmlParts = parts.filter((xml) => /^<[^>]*"urn:lotwise:/.test(xml));
    const book = { sheets, activeSheet, names: namesIn(file), xmlParts, addIns: readAddIns(archive) };
    simplifyTables(book, tables, losses);
    markIntersections(book, plain);
    losses.checkWorkbook(archive, workbookPath);
    if (xmlParts.length < parts.length) losses.add("Data that other programs stored in the file");
    if (is1904)
      losses.add("The 1904 date system: cells formatted as dates now count from 1900, and show the same days");
    return { book, losses: losses.sentences };
  });
}
