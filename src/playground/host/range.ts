import { addressOf, fitsOnSheet, sheetPrefix } from "../../sheet/address";
import { errorOf } from "../../sheet/cells";
import { area, type Area, extentOf, overlaps, shifted } from "../../sheet/layout";

import { paintScale } from "../colour-scale";
import { areaOfRange, type Entry, type Sheet } from "../spreadsheet";
import { demand, type HostObject } from "./objects";
import { formatObject } from "./range-format";
import {
  clearValidations,
  conditionalFormatsObject,
  rangeAreasObject,
  validatedAreas,
  validationObject,
} from "./rules";
import type { HostState, Placed } from "./state";
import { typedEntry } from "./typed-entry";

export interface RangeObject extends HostObject {
  sheet: Sheet;
  area: Area;
}

const MAX_CELLS_READ = 5e6;
const WRONG_SHAPE = "The array does not have the shape of the range.";

export function placeOf(range: RangeObject): Placed {
  demand(range?.type === "Range", "A range is needed here.");
  return { sheetId: range.sheet.getSheetId(), area: range.area };
}

function demandShape(cells: unknown[][], { rows, columns }: Area): void {
  const fits =
    Array.isArray(cells) && cells.length === rows && cells.every((row) => Array.isArray(row) && row.length === columns);
  demand(fits, WRONG_SHAPE);
}

function colourScaleObject(state: HostState, sheet: Sheet, part: Area): HostObject {
  function paint(criteria: Record<string, { type?: string; color?: string } | undefined>): void {
    demand(criteria.minimum?.type && criteria.maximum?.type, "A colour scale needs a minimum and a maximum.");
    paintScale(state.spreadsheet, sheet, part);
  }
  state.colourScales.push({ sheetId: sheet.getSheetId(), area: part });
  return {
    type: "ConditionalFormat",
    id: state.newId(),
    get: { ColorScale: () => ({ type: "ColorScaleConditionalFormat", set: { Criteria: paint } }) },
  };
}

/** The block of cells around `part` that empty rows and columns bound. */
function surroundingRegion(state: HostState, sheet: Sheet, part: Area): Area {
  const filled = (strip: Area): boolean =>
    fitsOnSheet(strip) &&
    state.spreadsheet
      .values(sheet, strip)
      .flat()
      .some((value) => value !== "");
  let { row, column, rows, columns } = part;
  for (let size = 0; size !== rows + columns;) {
    size = rows + columns;
    const across = (at: number): Area => area(at, Math.max(0, column - 1), 1, columns + (column ? 2 : 1));
    const down = (at: number): Area => area(Math.max(0, row - 1), at, rows + (row ? 2 : 1), 1);
    while (filled(across(row - 1))) [row, rows] = [row - 1, rows + 1];
    while (filled(across(row + rows))) rows++;
    while (filled(down(column - 1))) [column, columns] = [column - 1, columns + 1];
    while (filled(down(column + columns))) columns++;
  }
  return area(row, column, rows, columns);
}

export function rangeObject(state: HostState, sheet: Sheet, part: Area): RangeObject {
  const { spreadsheet } = state;
  demand(fitsOnSheet(part) && Object.values(part).every(Number.isInteger), "The range lies outside the sheet.");
  const other = (next: Area | undefined): RangeObject | null => (next ? rangeObject(state, sheet, next) : null);

  function values(): ReturnType<typeof spreadsheet.values> {
    demand(part.rows * part.columns <= MAX_CELLS_READ, "The range has too many cells.", "RangeExceedsLimit");
    const cells = spreadsheet.values(sheet, part);
    return state.quirks.nameErrorReadsAsCalc
      ? cells.map((row) => row.map((value) => (value === "#NAME?" ? "#CALC!" : value)))
      : cells;
  }

  function shownRows(): number[] {
    return Array.from({ length: part.rows }, (_, down) => part.row + down).filter(
      (row) => sheet.getSheet().getRowVisible(row) || row >= sheet.getMaxRows(),
    );
  }

  /** A cell's formula, else its constant. The cells that a formula spills into hold neither. */
  function contents(): Entry[][] {
    const formulas = spreadsheet.formulas(sheet, part);
    const spills = spreadsheet.spills(sheet).filter((spill) => overlaps(spill, part));
    return values().map((row, down) =>
      row.map((value, across) => {
        if (formulas[down][across]) return { formula: formulas[down][across] };
        const cell = area(part.row + down, part.column + across);
        const spilled =
          spills.some((spill) => overlaps(spill, cell)) &&
          (sheet.getSheet().getCellRaw(cell.row, cell.column)?.v ?? "") === "";
        return spilled ? "" : value;
      }),
    );
  }

  function write(cells: unknown[][]): void {
    state.demandUnprotected(sheet);
    demandShape(cells, part);
    const entries = cells.map((row) => row.map((cell) => typedEntry(cell, state.quirks.isContinental)));
    if (state.quirks.skipsHiddenRows && shownRows().length < part.rows)
      return shownRows().forEach((row, index) => spreadsheet.write(sheet, row, part.column, [entries[index]]));
    spreadsheet.write(sheet, part.row, part.column, entries);
  }

  function isTableWithin({ sheetId, area: { row, column, rows, columns } }: Placed): boolean {
    const corners = [area(row, column), area(row + rows - 1, column + columns - 1)];
    return sheetId === sheet.getSheetId() && corners.every((corner) => overlaps(corner, part));
  }

  /** Cuts and pastes constants, with any table that they make up. */
  function moveTo(destination: RangeObject & { clear(applyTo: string): void }): void {
    const { sheetId, area: next } = placeOf(destination);
    demand(sheetId === sheet.getSheetId(), "The simulated host moves cells only within a sheet.", "ApiNotFound");
    const [entries, tables] = [contents(), state.tables.filter(isTableWithin)];
    clear("All");
    destination.clear("All");
    spreadsheet.write(sheet, next.row, next.column, entries);
    const offset = area(next.row - part.row, next.column - part.column);
    for (const table of tables) state.tables.push(Object.assign(table, { area: shifted(table.area, offset) }));
  }

  function clear(applyTo: string | null): void {
    state.demandUnprotected(sheet);
    demand(["All", "Contents", "Formats"].includes(applyTo ?? "All"), `Cannot clear "${applyTo}".`);
    spreadsheet.clear(sheet, part, applyTo !== "Formats", applyTo !== "Contents");
    // Clearing the whole of a table deletes it.
    if (applyTo !== "Formats" && state.tables.some(isTableWithin))
      state.tables = state.tables.filter((table) => !isTableWithin(table));
    if (applyTo !== "Contents") removeColourScales();
    if ((applyTo ?? "All") === "All") clearValidations(state, sheet, part);
  }

  function removeColourScales(): void {
    state.colourScales = state.colourScales.filter(
      (scale) => scale.sheetId !== sheet.getSheetId() || !overlaps(scale.area, part),
    );
  }

  function copyFrom(source: RangeObject & { contents(): Entry[][] }, what: string): void {
    state.demandUnprotected(sheet);
    const from = placeOf(source).area;
    demand(what === "Formulas" || what === "Formats", `The simulated host does not copy "${what}".`, "ApiNotFound");
    demand(
      what === "Formats"
        ? from.rows === part.rows && from.columns === part.columns
        : addressOf(from) === addressOf(part),
      "The simulated host copies formats only to the same shape, and formulas only to the same address.",
      "ApiNotFound",
    );
    if (what === "Formulas") return spreadsheet.write(sheet, part.row, part.column, source.contents());
    removeColourScales();
    spreadsheet.copyStyles(source.sheet, from, sheet, part);
  }

  const range: RangeObject = {
    type: "Range",
    sheet,
    area: part,
    get: {
      Address: () => sheetPrefix(sheet.getSheetName()) + addressOf(part),
      RowIndex: () => part.row,
      ColumnIndex: () => part.column,
      RowCount: () => part.rows,
      ColumnCount: () => part.columns,
      RowHidden() {
        const shown = state.quirks.deniesHiddenRows ? part.rows : shownRows().length;
        return shown === part.rows ? false : shown === 0 || null;
      },
      SavedAsArray: () =>
        state.legacyArrays.some((array) => array.sheetId === sheet.getSheetId() && overlaps(array.area, part)),
      Values: values,
      ValueTypes: () =>
        values().map((row, down) =>
          row.map((value, across) => {
            if (typeof value !== "string") return typeof value === "number" ? "Double" : "Boolean";
            if (value !== "") return errorOf(value) ? "Error" : "String";
            return spreadsheet.formulas(sheet, area(part.row + down, part.column + across))[0][0] ? "String" : "Empty";
          }),
        ),
      Formulas: () => contents().map((row) => row.map((entry) => (typeof entry === "object" ? entry?.formula : entry))),
      NumberFormat: () =>
        values().map((row, down) =>
          row.map(
            (_, across) => spreadsheet.styleAt(sheet, part.row + down, part.column + across)?.n?.pattern ?? "General",
          ),
        ),
      Worksheet: () => state.containers.worksheetObject(state, sheet),
      Format: () => formatObject(state, sheet, part),
      DataValidation: () => validationObject(state, sheet, part),
      ConditionalFormats: () =>
        conditionalFormatsObject(state, sheet, part, {
          Add(type: string) {
            demand(type === "ColorScale", `The simulated host has no "${type}" format.`, "ApiNotFound");
            return colourScaleObject(state, sheet, part);
          },
        }),
    },
    set: {
      Values: write,
      Formulas: write,
      NumberFormat(formats: string[][]) {
        state.demandUnprotected(sheet);
        // Excel spreads a single format over the whole range.
        const single = formats.length === 1 && formats[0].length === 1;
        if (single) return spreadsheet.style(sheet, part, { format: formats[0][0] });
        demandShape(formats, part);
        formats.forEach((row, down) =>
          row.forEach((format, across) =>
            spreadsheet.style(sheet, area(part.row + down, part.column + across), { format }),
          ),
        );
      },
    },
    call: {
      Clear: clear,
      CopyFrom: copyFrom,
      MoveTo: moveTo,
      GetMergedAreasOrNullObject() {
        const merged = sheet.getSheet().getMergeData().map(areaOfRange);
        return rangeAreasObject(
          sheet,
          // Excel finds a merge only by its first cell.
          merged.filter(({ row, column }) => overlaps(area(row, column), part)),
        );
      },
      GetSpecialCellsOrNullObject(kind: string) {
        if (kind === "Formulas")
          return rangeAreasObject(
            sheet,
            spreadsheet.formulaCells(sheet).filter((cell) => overlaps(cell, part)),
          );
        demand(kind === "DataValidations", `The simulated host does not find "${kind}".`, "ApiNotFound");
        return rangeAreasObject(sheet, validatedAreas(state, sheet, part), (next) => rangeObject(state, sheet, next));
      },
      GetRowProperties() {
        const shown = new Set(shownRows());
        return Array.from({ length: part.rows }, (_, down) => ({ rowHidden: !shown.has(part.row + down) }));
      },
      Calculate: () => state.calls.repeat(sheet.getSheetId(), part),
      Select: () => void sheet.activate().getRange(part.row, part.column, part.rows, part.columns).activate(),
      GetTables: () =>
        state.containers.tablesObject(
          state,
          (table) => table.sheetId === sheet.getSheetId() && overlaps(table.area, part),
        ),
      // office.js writes a large array in slices, through these three.
      _ValidateArraySize(rows: number, columns: number) {
        demand(rows === part.rows && columns === part.columns, WRONG_SHAPE);
        spreadsheet.makeRoom(sheet, part);
      },
      GetRow: (down: number) => other({ ...part, row: part.row + down, rows: 1 }),
      GetBoundingRect(second: RangeObject) {
        const corner = { row: Math.min(part.row, second.area.row), column: Math.min(part.column, second.area.column) };
        const far = extentOf([part, placeOf(second).area]);
        return other({ ...corner, rows: far.rows - corner.row, columns: far.columns - corner.column });
      },
      GetSurroundingRegion: () => other(surroundingRegion(state, sheet, part)),
      GetUsedRangeOrNullObject: () => other(spreadsheet.used(sheet, part)),
      GetSpillParentOrNullObject() {
        const spill = spreadsheet.spills(sheet).find((candidate) => overlaps(candidate, part));
        return other(spill && area(spill.row, spill.column));
      },
      GetSpillingToRangeOrNullObject: () =>
        other(spreadsheet.spills(sheet).find(({ row, column }) => row === part.row && column === part.column)),
    },
  };
  return Object.assign(range, { contents, clear });
}
