import type { ICellData } from "@univerjs/core";
import type { CellStyle } from "hucre";
import { settingsIn } from "../../files/xlsx/add-ins";
import { type Book, type BookCell, type BookSheet, eachCell, type SheetArea, type Size } from "../../files/xlsx/book";
import { area, type Area, extentOf } from "../../sheet/layout";
import { paintScale } from "../colour-scale";
import { TYPES_BY_KIND } from "../host/charts";
import type { HostState, Placed } from "../host/state";
import { fitRows, USUAL_SIZE } from "../row-heights";
import { cellDataOf, PIXELS_PER_POINT, rangeOfArea, type Sheet, type Spreadsheet } from "../spreadsheet";
import { sheetStyleOf } from "./cell-styles";
import { addNames } from "./defined-names";
import { replaceSheets } from "./replace-workbook";

/** A spill of random numbers never rests. */
const MAX_ROUNDS = 10;

function sizeData(sizes: Size[], key: "w" | "h"): Record<number, object> {
  const entries = sizes.flatMap(({ points, hidden }, index) =>
    points || hidden
      ? [[index, { [key]: points && points * PIXELS_PER_POINT, hd: Number(!!hidden), ia: 0 }] as const]
      : [],
  );
  return Object.fromEntries(entries);
}

/** Formulas come later, once every sheet and name that they may refer to exists. */
function addSheet({ workbook }: Spreadsheet, source: BookSheet): Sheet {
  const styleIds = new Map<CellStyle, string | undefined>();
  const styles = workbook.getWorkbook().getStyles();
  const cellData: Record<number, Record<number, ICellData>> = {};
  let width = 0;
  eachCell(source, ({ value = "", formula, style }, row, column) => {
    if (style && !styleIds.has(style)) styleIds.set(style, styles.setValue(sheetStyleOf(style)) ?? undefined);
    const { v, t } = cellDataOf(formula ? "" : value);
    (cellData[row] ??= {})[column] = { v, t, s: style && styleIds.get(style) };
    width = Math.max(width, column);
  });
  const { rows, columns } = extentOf([
    area(source.cells.length, width),
    ...source.merges,
    ...source.charts.map(({ place }) => place),
  ]);
  const { rows: ySplit = 0, columns: xSplit = 0 } = source.freeze ?? {};
  return workbook.create(source.name, Math.max(1000, rows), Math.max(40, columns), {
    sheet: {
      cellData,
      rowData: sizeData(source.rows, "h"),
      columnData: sizeData(source.columns.slice(0, Math.max(40, columns)), "w"),
      mergeData: source.merges.map(rangeOfArea),
      showGridlines: Number(source.hasGridlines),
      freeze: { xSplit, ySplit, startRow: ySplit || -1, startColumn: xSplit || -1 },
    },
  });
}

/** A file leaves it to the program to make room for wrapped or large text. */
function rowsToFit({ cells, rows }: BookSheet): number[] {
  const isTall = ({ style }: BookCell): boolean =>
    !!style?.alignment?.wrapText || (style?.font?.size !== undefined && style.font.size !== USUAL_SIZE);
  return cells.flatMap((line, row) => (!rows[row]?.points && line.some(isTall) ? row : []));
}

function addFormulas(spreadsheet: Spreadsheet, sheet: Sheet, source: BookSheet): void {
  const cellValue: Record<number, Record<number, ICellData>> = {};
  eachCell(source, ({ formula, spill }, row, column) => {
    if (!formula) return;
    // The file's last results would block the spill.
    if (spill) spreadsheet.clear(sheet, spill, true, false);
    (cellValue[row] ??= {})[column] = cellDataOf({ formula });
  });
  spreadsheet.setCells(sheet, cellValue);
}

function addObjects(state: HostState, sheet: Sheet, { tables, charts, colourScales, page }: BookSheet): void {
  const sheetId = sheet.getSheetId();
  function placed(cells?: SheetArea): Placed | undefined {
    const source = cells && state.spreadsheet.workbook.getSheetByName(cells.sheet);
    return source ? { sheetId: source.getSheetId(), area: cells.area } : undefined;
  }
  for (const table of tables) state.tables.push({ ...table, id: state.newId(), sheetId });
  for (const { name, kind, title, xTitle, yTitle, xMaximum, series, place } of charts)
    state.charts.push({
      id: state.newId(),
      name,
      type: TYPES_BY_KIND[kind],
      title,
      axisTitles: { category: xTitle, value: yTitle },
      xMaximum,
      series: series.map((one) => ({ name: one.name, x: placed(one.x), y: placed(one.y) })),
      settings: {},
      sheetId,
      area: place,
    });
  for (const part of colourScales) {
    state.colourScales.push({ sheetId, area: part });
    paintScale(state.spreadsheet, sheet, part);
  }
  if (page) state.pageLayouts.set(sheetId, page);
}

/** Puts a book in the place of the playground's whole workbook. */
export function showBook(state: HostState, book: Book, addInId: string): void {
  const { spreadsheet } = state;
  const names = book.sheets.map(({ name }) => name);
  replaceSheets(state, names, () => {
    const sheets = book.sheets.map((source) => addSheet(spreadsheet, source));
    addNames(spreadsheet, book.names);
    const shown = sheets.filter((_, index) => !book.sheets[index].visibility);
    const active = shown.find((sheet) => sheet === sheets[book.activeSheet]) ?? shown[0] ?? sheets[0];
    active.activate();
    book.sheets.forEach((source, index) => {
      addObjects(state, sheets[index], source);
      fitRows(spreadsheet, sheets[index], rowsToFit(source));
      addFormulas(spreadsheet, sheets[index], source);
      if (source.visibility && sheets[index] !== active)
        sheets[index].setHiddenState(source.visibility === "hidden" ? 1 : 2);
    });
    return active;
  });
  state.xmlParts = new Map(book.xmlParts.map((xml) => [state.newId(), xml]));
  state.addIns = book.addIns;
  state.settings = settingsIn(book.addIns, addInId);
}

/** Univer can reach A1# before A1 has spilled, so such formulas are calculated until they rest. */
export async function calculateBook({ spreadsheet, calls }: HostState, book: Book): Promise<void> {
  const users: { sheet: Sheet; sheetId: string; part: Area }[] = [];
  for (const source of book.sheets) {
    const sheet = spreadsheet.workbook.getSheetByName(source.name)!;
    eachCell(source, ({ formula, spill }, row, column) => {
      if (/\d#/.test(formula ?? ""))
        users.push({ sheet, sheetId: sheet.getSheetId(), part: spill ?? area(row, column) });
    });
  }
  const results = (): string => JSON.stringify(users.map(({ sheet, part }) => spreadsheet.values(sheet, part)));
  for (let round = 0, before = "[]"; round < MAX_ROUNDS && results() !== before; round++) {
    before = results();
    spreadsheet.recalculate(users);
    await calls.settled();
  }
}
