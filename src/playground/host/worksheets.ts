import { POINTS_PER_INCH, type Printing } from "../../files/xlsx/book";
import { addressOf, parseArea, SHEET_COLUMNS, SHEET_ROWS } from "../../sheet/address";
import { area } from "../../sheet/layout";
import type { Sheet } from "../spreadsheet";
import { chartsObject } from "./charts";
import { commentsObject } from "./comments";
import { namesObject } from "./names";
import { collection, demand, type HostObject, sameName, setter } from "./objects";
import { placeOf, rangeObject, type RangeObject } from "./range";
import type { HostState } from "./state";
import { tablesObject } from "./tables";

// In the order of Univer's hidden states.
const VISIBILITIES = ["Visible", "Hidden", "VeryHidden"];

function pageLayoutObject(state: HostState, sheet: Sheet): HostObject {
  const store = (change: Printing): void =>
    void state.pageLayouts.set(sheet.getSheetId(), { ...state.pageLayouts.get(sheet.getSheetId()), ...change });
  return {
    type: "PageLayout",
    get: {
      HeadersFooters: () => ({
        type: "HeaderFooterGroup",
        get: {
          DefaultForAllPages: () => ({
            type: "HeaderFooter",
            set: { CenterFooter: setter("string", (text: string) => store({ footer: `&C${text}` })) },
          }),
        },
      }),
    },
    set: {
      Orientation: setter(["Portrait", "Landscape"], (way) =>
        store({ orientation: way === "Portrait" ? "portrait" : "landscape" }),
      ),
      Zoom: (zoom: Excel.PageLayoutZoomOptions) =>
        store({ fitToPage: true, fitToWidth: zoom.horizontalFitToPages, fitToHeight: zoom.verticalFitToPages }),
    },
    call: {
      SetPrintArea: (range: RangeObject) => store({ printArea: addressOf(placeOf(range).area) }),
      SetPrintTitleRows(rows: string) {
        demand(/^\$\d+:\$\d+$/.test(rows), `"${rows}" are not whole rows.`);
        store({ printTitlesRow: rows });
      },
      SetPrintMargins(unit: string, points: Record<string, number>) {
        demand(unit === "Points", `The simulated host has no margins in "${unit}".`, "ApiNotFound");
        store({
          margins: Object.fromEntries(Object.entries(points).map(([side, size]) => [side, size / POINTS_PER_INCH])),
        });
      },
    },
  };
}

function freezePanesObject(sheet: Sheet): HostObject {
  const freeze = (ySplit: number, xSplit: number): void =>
    void sheet.setFreeze({ xSplit, ySplit, startRow: ySplit || -1, startColumn: xSplit || -1 });
  return {
    type: "WorksheetFreezePanes",
    call: {
      Unfreeze: () => freeze(0, 0),
      FreezeRows: (rows: number) => freeze(rows, 0),
      FreezeColumns: (columns: number) => freeze(0, columns),
      FreezeAt(range: RangeObject) {
        const { row, column, rows, columns } = placeOf(range).area;
        freeze(row + rows, column + columns);
      },
    },
  };
}

export function worksheetObject(state: HostState, sheet: Sheet): HostObject {
  const { spreadsheet } = state;
  const id = sheet.getSheetId();
  return {
    type: "Worksheet",
    id,
    get: {
      Id: () => id,
      Name: () => sheet.getSheetName(),
      Protection: () => ({ type: "WorksheetProtection", get: { Protected: () => state.protectedSheets.has(id) } }),
      Tables: () => tablesObject(state, (table) => table.sheetId === id, sheet),
      Charts: () => chartsObject(state, sheet),
      Comments: () => commentsObject(state, sheet, (part) => rangeObject(state, sheet, part)),
      Names: () => namesObject(state, sheet),
      PageLayout: () => pageLayoutObject(state, sheet),
      FreezePanes: () => freezePanesObject(sheet),
    },
    set: {
      Visibility: setter(VISIBILITIES, (visibility: string) => {
        state.demandOpenStructure();
        sheet.setHiddenState(VISIBILITIES.indexOf(visibility));
      }),
      Gridlines: setter("boolean", (shown: boolean) => sheet.setHiddenGridlines(!shown)),
    },
    call: {
      Activate() {
        demand(!sheet.isSheetHidden(), "A hidden sheet cannot be activated.", "InvalidOperation");
        sheet.activate();
      },
      Delete() {
        state.demandOpenStructure();
        demand(
          VISIBILITIES[sheet.getHiddenState()] !== "VeryHidden",
          "A very hidden sheet cannot be deleted.",
          "InvalidOperation",
        );
        spreadsheet.deleteSheet(sheet);
      },
      GetRange(address?: string) {
        const part = address ? parseArea(address) : area(0, 0, SHEET_ROWS, SHEET_COLUMNS);
        demand(part, `"${address}" is not an address.`);
        return rangeObject(state, sheet, part);
      },
      GetRangeByIndexes: (row: number, column: number, rows: number, columns: number) =>
        rangeObject(state, sheet, { row, column, rows, columns }),
      GetUsedRangeOrNullObject() {
        const used = spreadsheet.used(sheet, area(0, 0, SHEET_ROWS, SHEET_COLUMNS));
        return used ? rangeObject(state, sheet, used) : null;
      },
    },
  };
}

export function worksheetsObject(state: HostState): HostObject {
  const { spreadsheet } = state;
  const { workbook } = spreadsheet;
  const named = (key: string): HostObject | undefined => {
    const sheet = workbook.getSheets().find((item) => item.getSheetId() === key || sameName(item.getSheetName(), key));
    return sheet && worksheetObject(state, sheet);
  };
  return collection(
    "WorksheetCollection",
    () => workbook.getSheets().map((sheet) => worksheetObject(state, sheet)),
    named,
    {
      GetActiveWorksheet: () => worksheetObject(state, workbook.getActiveSheet()),
      Add(name: string) {
        state.demandOpenStructure();
        demand(
          /^[^:\\/?*[\]]{1,31}$/.test(name) && !/^'|'$|^history$/i.test(name),
          `"${name}" is not a valid sheet name.`,
        );
        demand(!named(name), `A sheet "${name}" exists.`, "ItemAlreadyExists");
        return worksheetObject(state, spreadsheet.addSheet(name));
      },
    },
  );
}
