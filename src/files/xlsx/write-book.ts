import type { Cell, NamedRange, WriteSheet } from "hucre";
import { writeXlsx } from "hucre/xlsx";
import type { Value } from "../../models/description";
import { addressOf, sheetPrefix } from "../../sheet/address";
import { errorOf } from "../../sheet/cells";
import { area } from "../../sheet/layout";
import { SCALE_COLOURS } from "../../sheet/styles";
import { tableHeadings } from "../../sheet/unique-names";
import { Archive } from "./archive";
import { type Book, type BookSheet, eachCell, POINTS_PER_CHARACTER } from "./book";
import { chartToWrite, nameCharts, finishCharts } from "./charts";
import { addXmlParts } from "./custom-xml";
import { storedForm, worksOnArrays } from "./formulas";

/** The errors that a file can hold. Excel saves the newer ones as #VALUE!. */
const ERRORS = /#(?:N\/A|VALUE!|REF!|DIV\/0!|NUM!|NAME\?|NULL!)/;
/** With this mark of its own calculation engine, Excel shows the saved results and does not start again. */
const CALCULATED = '<calcPr calcId="191029"/>';

function storedValue(value: Value): Value {
  if (typeof value !== "string") return value;
  if (errorOf(value)) return ERRORS.test(value) ? value : "#VALUE!";
  // Otherwise _x0041_ would be read as the code of "A".
  return value.replace(/_(?=x[\da-f]{4}_)/gi, "_x005F_");
}

function cellsOf(sheet: BookSheet): Map<string, Partial<Cell>> {
  const cells = new Map<string, Partial<Cell>>();
  eachCell(sheet, ({ value, formula, spill, style }, row, column) => {
    const stored = value === undefined ? null : storedValue(value);
    const isArray = formula !== undefined && (spill !== undefined || worksOnArrays(formula));
    const formulaRef = addressOf(spill ?? area(row, column));
    cells.set(`${row},${column}`, {
      style,
      ...(formula ? { formula: storedForm(formula), formulaResult: stored } : { value: stored === "" ? null : stored }),
      ...(isArray && { formulaType: "array", formulaRef, formulaDynamic: true }),
    });
  });
  return cells;
}

function sheetToWrite(sheet: BookSheet): WriteSheet {
  const cells = cellsOf(sheet);
  // Excel takes a table for damaged unless its header cells are text, and match its columns.
  const tables = sheet.tables.map(({ name, area: part }) => {
    const across = Array.from({ length: part.columns }, (_, index) => part.column + index);
    const headings = tableHeadings(across.map((column) => sheet.cells[part.row]?.[column]?.value ?? ""));
    const columns = headings.map((heading, index) => {
      const [key, value] = [`${part.row},${across[index]}`, storedValue(heading) as string];
      cells.set(key, { value, style: cells.get(key)?.style });
      return { name: value.replaceAll("\n", "_x000a_") };
    });
    return { name, range: addressOf(part), columns };
  });
  return {
    name: sheet.name,
    cells,
    tables,
    columns: Array.from(sheet.columns, (size) => ({
      width: size?.points && size.points / POINTS_PER_CHARACTER,
      hidden: size?.hidden,
    })),
    rowDefs: new Map(sheet.rows.flatMap(({ points, hidden }, row) => [[row, { height: points, hidden }]])),
    merges: sheet.merges.map(({ row, column, rows, columns }) => ({
      startRow: row,
      startCol: column,
      endRow: row + rows - 1,
      endCol: column + columns - 1,
    })),
    charts: sheet.charts.map(chartToWrite),
    conditionalRules: sheet.colourScales.map((part, index) => ({
      type: "colorScale",
      priority: index + 1,
      range: addressOf(part),
      colorScale: { cfvo: [{ type: "min" }, { type: "max" }], colors: SCALE_COLOURS.map((hex) => `FF${hex.slice(1)}`) },
    })),
    hidden: sheet.visibility === "hidden",
    veryHidden: sheet.visibility === "veryHidden",
    view: { showGridLines: sheet.hasGridlines },
    freezePane: sheet.freeze,
    pageSetup: sheet.page && {
      ...sheet.page,
      printArea: undefined,
      printTitlesRow: undefined,
      printTitlesColumn: undefined,
    },
  };
}

/** hucre would name what to print without quoting the sheet's name. */
function printNames({ name: scope, page = {} }: BookSheet): NamedRange[] {
  const parts = {
    "_xlnm.Print_Area": page.printArea?.split(",") ?? [],
    "_xlnm.Print_Titles": [page.printTitlesColumn ?? [], page.printTitlesRow ?? []].flat(),
  };
  return Object.entries(parts)
    .filter(([, ranges]) => ranges.length > 0)
    .map(([name, ranges]) => {
      const fixed = ranges.map((range) => sheetPrefix(scope) + range.replace(/\$?([A-Z]+|\d+)/g, "$$$1"));
      return { name, scope, range: fixed.join() };
    });
}

/** Adds what hucre lacks: hidden names, charts' names and lines, errors as results, and custom XML. */
function completed(bytes: Uint8Array, { sheets, names, xmlParts }: Book): Uint8Array {
  const archive = new Archive(bytes);
  let position = 0;
  archive.edit("xl/workbook.xml", /<definedName /g, (tag) => (names[position++]?.hidden ? `${tag}hidden="1" ` : tag));
  const hasResults = sheets.every(({ cells }) =>
    cells.every((row) => row.every(({ formula, value }) => !formula || value !== undefined)),
  );
  if (hasResults) archive.edit("xl/workbook.xml", /<calcPr[^>]*>/, () => CALCULATED);
  const errorAsText = new RegExp(` t="str"(><f[^>]*>[^<]*</f><v>${ERRORS.source}</v>)`, "g");
  sheets.forEach(({ charts }, index) => {
    archive.edit(`xl/worksheets/sheet${index + 1}.xml`, errorAsText, (_, rest) => ` t="e"${rest}`);
    nameCharts(archive, `xl/drawings/drawing${index + 1}.xml`, charts);
  });
  finishCharts(archive);
  addXmlParts(archive, xmlParts);
  return archive.zipped();
}

export async function writeBook(book: Book): Promise<Uint8Array> {
  const names = book.names.map(({ name, formula, sheet }) => ({ name, range: storedForm(formula), scope: sheet }));
  const bytes = await writeXlsx({
    sheets: book.sheets.map(sheetToWrite),
    activeSheet: book.activeSheet,
    namedRanges: [...names, ...book.sheets.flatMap(printNames)],
    properties: { creator: "Lotwise" },
  });
  return completed(bytes, book);
}
