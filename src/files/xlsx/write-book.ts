import type { Cell, NamedRange, WriteSheet } from "hucre";
import { writeXlsx } from "hucre/xlsx";
import type { Value } from "../../models/description";
import { addressOf, sheetPrefix } from "../../sheet/address";
import { errorOf } from "../../sheet/cells";
import { area } from "../../sheet/layout";
import { SCALE_COLOURS } from "../../sheet/styles";
import { tableHeadings } from "../../sheet/unique-names";
import { addAddIns } from "./add-ins";
import { Archive } from "./archive";
import { type Book, type BookSheet, eachCell, POINTS_PER_CHARACTER } from "./book";
import { chartToWrite, nameCharts, finishCharts } from "./charts";
import { addXmlParts } from "./custom-xml";
import { storedForm, worksOnArrays } from "./formulas";
import { withoutIntersections } from "./intersections";
import { type NameFinder, nameFinder } from "./names";
import { repaired } from "./repairs";

/** The errors that a file can hold. Excel saves the newer ones as #VALUE!. */
const ERRORS = /#(?:N\/A|VALUE!|REF!|DIV\/0!|NUM!|NAME\?|NULL!)/;
/** With this mark of its own calculation engine, Excel shows the saved results and does not start again. */
const CALCULATED = '<calcPr calcId="191029"/>';
/** Excel's largest row and column. */
const MOST = { points: 409, characters: 255 };
/** The order that Excel writes, and that Microsoft's validator demands. */
const FONT_ORDER = ["b", "i", "strike", "u", "vertAlign", "sz", "color", "name", "family", "charset", "scheme"];

const codeOf = (character: string): string =>
  `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`;

/** Half an emoji is no character of XML, and _x0041_ would be read as the code of "A". */
function storedText(text: string): string {
  return text.replace(/_(?=x[\da-fA-F]{4}_)|\p{Cs}/gu, codeOf);
}

function storedValue(value: Value): Value {
  if (typeof value !== "string") return value;
  if (errorOf(value)) return ERRORS.test(value) ? value : "#VALUE!";
  return storedText(value);
}

function cellsOf(sheet: BookSheet, find: NameFinder): Map<string, Partial<Cell>> {
  const cells = new Map<string, Partial<Cell>>();
  eachCell(sheet, ({ value, formula, spill, style }, row, column) => {
    const stored = value === undefined ? null : storedValue(value);
    if (!formula) return void cells.set(`${row},${column}`, { style, value: stored === "" ? null : stored });
    const isArray = spill !== undefined || worksOnArrays(formula);
    const written = isArray ? formula : withoutIntersections(formula, (name) => find(name, sheet.name));
    const formulaRef = addressOf(spill ?? area(row, column));
    cells.set(`${row},${column}`, {
      style,
      formula: storedText(storedForm(written)),
      formulaResult: stored,
      ...(isArray && { formulaType: "array", formulaRef, formulaDynamic: true }),
    });
  });
  return cells;
}

function sheetToWrite(sheet: BookSheet, find: NameFinder): WriteSheet {
  const cells = cellsOf(sheet, find);
  // Excel takes a table for damaged unless its header cells are text, and match its columns.
  const tables = sheet.tables.map(({ name, area: part, look = {} }) => {
    const across = Array.from({ length: part.columns }, (_, index) => part.column + index);
    const headings = tableHeadings(across.map((column) => sheet.cells[part.row]?.[column]?.value ?? ""));
    const columns = headings.map((heading, index) => {
      const [key, value] = [`${part.row},${across[index]}`, storedValue(heading) as string];
      cells.set(key, { value, style: cells.get(key)?.style });
      return { name: value.replaceAll("\n", "_x000a_") };
    });
    return {
      name,
      range: addressOf(part),
      columns,
      style: look.style,
      showRowStripes: look.hasBands,
      showAutoFilter: look.hasFilterButtons,
    };
  });
  return {
    name: sheet.name,
    cells,
    tables,
    columns: Array.from(sheet.columns, (size) => ({
      width: size?.points && Math.min(size.points / POINTS_PER_CHARACTER, MOST.characters),
      hidden: size?.hidden,
    })),
    rowDefs: new Map(
      sheet.rows.flatMap(({ points, hidden }, row) => [
        [row, { height: points && Math.min(points, MOST.points), hidden }],
      ]),
    ),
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
    headerFooter: sheet.page?.footer ? { oddFooter: sheet.page.footer } : undefined,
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

/** hucre calls every height one that the user has set. */
const FIXED_ROW = /(<row r="(\d+)" ht="[^"]*") customHeight="1"/g;

function orderFonts(archive: Archive): void {
  const rank = (element: string): number => FONT_ORDER.indexOf(/\w+/.exec(element)![0]);
  archive.edit("xl/styles.xml", /<font>(.*?)<\/font>/g, (_, inside) => {
    const elements = [...(inside.match(/<[^>]*>/g) ?? [])];
    return `<font>${elements.sort((first, second) => rank(first) - rank(second)).join("")}</font>`;
  });
}

/** Adds what hucre lacks: hidden names, charts' names and lines, errors as results, custom XML and add-ins. */
function completed(bytes: Uint8Array, { sheets, names, xmlParts, addIns }: Book): Uint8Array {
  const archive = new Archive(bytes);
  let position = 0;
  archive.edit("xl/workbook.xml", /<definedName /g, (tag) => (names[position++]?.hidden ? `${tag}hidden="1" ` : tag));
  const hasResults = sheets.every(({ cells }) =>
    cells.every((row) => row.every(({ formula, value }) => !formula || value !== undefined)),
  );
  if (hasResults) archive.edit("xl/workbook.xml", /<calcPr[^>]*>/, () => CALCULATED);
  const errorAsText = new RegExp(` t="str"(><f[^>]*>[^<]*</f><v>${ERRORS.source}</v>)`, "g");
  sheets.forEach(({ charts, rows }, index) => {
    if (rows.some(({ isFitted }) => isFitted))
      archive.edit(`xl/worksheets/sheet${index + 1}.xml`, FIXED_ROW, (fixed, start, row) =>
        rows[Number(row) - 1].isFitted ? start : fixed,
      );
    archive.edit(`xl/worksheets/sheet${index + 1}.xml`, errorAsText, (_, rest) => ` t="e"${rest}`);
    nameCharts(archive, `xl/drawings/drawing${index + 1}.xml`, charts);
  });
  finishCharts(archive);
  orderFonts(archive);
  // hucre writes these two as they are, though XML has no such characters.
  for (const path of archive.paths) archive.edit(path, /[\uFFFE\uFFFF]/g, codeOf);
  addXmlParts(archive, xmlParts);
  if (addIns) addAddIns(archive, addIns);
  return archive.zipped();
}

/** The file, and a sentence on each kind of change that it took to make it valid. */
export async function saveBook(given: Book): Promise<{ bytes: Uint8Array; changes: string[] }> {
  const { book, changes } = repaired(given);
  const find = nameFinder(book.names);
  const names = book.names.map(({ name, formula, sheet }) => ({
    name,
    range: storedText(storedForm(formula)),
    scope: sheet,
  }));
  const bytes = await writeXlsx({
    sheets: book.sheets.map((sheet) => sheetToWrite(sheet, find)),
    activeSheet: book.activeSheet,
    namedRanges: [...names, ...book.sheets.flatMap(printNames)],
    properties: { creator: "Lotwise" },
  });
  return { bytes: completed(bytes, book), changes };
}

export async function writeBook(book: Book): Promise<Uint8Array> {
  return (await saveBook(book)).bytes;
}
