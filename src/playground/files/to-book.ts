import type { IStyleData } from "@univerjs/core";
import type { CellStyle } from "hucre";
import { withSettings } from "../../files/xlsx/add-ins";
import type { Book, BookCell, BookChart, BookSheet, SheetArea, Size } from "../../files/xlsx/book";
import { withSavedNames } from "../../functions/names-in-formulas";
import { area, overlaps } from "../../sheet/layout";
import { kindOf } from "../host/charts";
import type { HostState, Placed } from "../host/state";
import { areaOfRange, PIXELS_PER_POINT, type Sheet } from "../spreadsheet";
import { fileStyleOf } from "./cell-styles";
import { namesOf } from "./defined-names";

function cellsOf({ spreadsheet, colourScales }: HostState, sheet: Sheet, prefix: string): BookCell[][] {
  const cells: BookCell[][] = [];
  const styles = new Map<IStyleData, CellStyle>();
  const scales = colourScales.filter(({ sheetId }) => sheetId === sheet.getSheetId());
  function styleAt(row: number, column: number): CellStyle | undefined {
    const own = spreadsheet.styleAt(sheet, row, column);
    if (!own) return undefined;
    if (!styles.has(own)) styles.set(own, fileStyleOf(own));
    // In the file, a rule gives the shade that is painted on here.
    const isShaded = scales.some((scale) => overlaps(scale.area, area(row, column)));
    return isShaded ? { ...styles.get(own), fill: undefined } : styles.get(own);
  }
  function keep(row: number, column: number): void {
    const [[value]] = spreadsheet.values(sheet, area(row, column));
    const [[formula]] = spreadsheet.formulas(sheet, area(row, column));
    const style = styleAt(row, column);
    if (value !== "" || formula || style)
      (cells[row] ??= [])[column] = { value, style, formula: formula ? withSavedNames(formula, prefix) : undefined };
  }
  sheet.getSheet().getCellMatrix().forValue(keep);
  for (const spill of spreadsheet.spills(sheet)) {
    for (let down = 0; down < spill.rows; down++)
      for (let across = 0; across < spill.columns; across++) keep(spill.row + down, spill.column + across);
    // A blocked spill has only its error.
    if (cells[spill.row][spill.column].value !== "#SPILL!") cells[spill.row][spill.column].spill = spill;
  }
  return cells;
}

/** `ah` is a height that fits the text, and counts unless `ia` is 0. */
function sizesOf(data: Record<number, Partial<Record<"w" | "h" | "hd" | "ah" | "ia", number>> | undefined>): Size[] {
  const sizes: Size[] = [];
  for (const [index, { w, h = w, hd, ah, ia } = {}] of Object.entries(data)) {
    const isFitted = !!ah && ia !== 0;
    const pixels = isFitted ? ah : h;
    if (pixels || hd)
      sizes[Number(index)] = { points: pixels && pixels / PIXELS_PER_POINT, hidden: Boolean(hd), isFitted };
  }
  return sizes;
}

function chartsOf({ charts, spreadsheet }: HostState, sheet: Sheet): BookChart[] {
  function cellsAt(place?: Placed): SheetArea | undefined {
    const source = place && spreadsheet.workbook.getSheetBySheetId(place.sheetId);
    return source ? { sheet: source.getSheetName(), area: place.area } : undefined;
  }
  return charts
    .filter(({ sheetId }) => sheetId === sheet.getSheetId())
    .map((chart) => ({
      name: chart.name,
      kind: kindOf(chart),
      title: chart.title,
      xTitle: chart.axisTitles.category,
      yTitle: chart.axisTitles.value,
      xMaximum: chart.xMaximum,
      series: chart.series.flatMap(({ name, x, y }) => (cellsAt(y) ? { name, x: cellsAt(x), y: cellsAt(y)! } : [])),
      place: chart.area,
    }))
    .filter(({ series }) => series.length > 0);
}

function sheetOf(state: HostState, sheet: Sheet, prefix: string): BookSheet {
  const isHere = ({ sheetId }: Placed): boolean => sheetId === sheet.getSheetId();
  const model = sheet.getSheet();
  const { xSplit, ySplit } = model.getFreeze();
  return {
    name: sheet.getSheetName(),
    cells: cellsOf(state, sheet, prefix),
    rows: sizesOf(model.getRowManager().getRowData()),
    columns: sizesOf(model.getColumnManager().getColumnData()),
    merges: model.getMergeData().map(areaOfRange),
    tables: state.tables.filter((table) => isHere(table) && table.area.rows > 1),
    charts: chartsOf(state, sheet),
    colourScales: state.colourScales.filter(isHere).map((scale) => scale.area),
    visibility: ([undefined, "hidden", "veryHidden"] as const)[sheet.getHiddenState()],
    hasGridlines: !sheet.hasHiddenGridLines(),
    freeze: xSplit || ySplit ? { rows: ySplit, columns: xSplit } : undefined,
    page: state.pageLayouts.get(sheet.getSheetId()),
  };
}

/** The playground's workbook, as it goes into a file. `prefix` stands before our functions' names. */
export function bookOf(state: HostState, prefix: string, addInId: string): Book {
  const { workbook } = state.spreadsheet;
  const sheets = workbook.getSheets();
  return {
    sheets: sheets.map((sheet) => sheetOf(state, sheet, prefix)),
    activeSheet: workbook.getActiveSheet().getIndex(),
    names: namesOf(state.spreadsheet).map((name) => ({ ...name, formula: withSavedNames(name.formula, prefix) })),
    xmlParts: [...state.xmlParts.values()],
    addIns: state.addIns && withSettings(state.addIns, addInId, state.settings),
  };
}
