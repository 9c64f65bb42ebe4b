import type { AddInSettings } from "../../files/xlsx/add-ins";
import type { AddIns, Printing, TableLook } from "../../files/xlsx/book";
import type { Area } from "../../sheet/layout";
import type { CustomFunctionCalls } from "../custom-functions";
import type { Sheet, Spreadsheet } from "../spreadsheet";
import { demand, type HostObject } from "./objects";

/** An area that moves when rows or columns are inserted or deleted. */
export interface Placed {
  sheetId: string;
  area: Area;
}

export interface Table extends Placed {
  id: string;
  name: string;
  showTotals?: boolean;
  look?: TableLook;
}

/** Univer shows neither kind. A test can add them, for the add-in to find. */
export interface Rule extends Placed {
  kind: "validation" | "Custom" | "CellValue";
  formula: string;
  errorAlert?: object;
}

/** Univer shows none of these either. */
export interface Comment extends Placed {
  id: string;
  content: string;
  replies: string[];
}

export interface Series {
  name: string;
  x?: Placed;
  y?: Placed;
  colour?: string;
}

export interface Chart extends Placed {
  id: string;
  name: string;
  type: string;
  title: string;
  axisTitles: { category: string; value: string };
  xMaximum?: number;
  series: Series[];
  /** Settings that do not change how the playground draws it. */
  settings: Record<string, unknown>;
}

/** Sheets and tables hand out ranges, and a range leads back to them. It gets them here, so that no imports circle. */
export interface Containers {
  worksheetObject(state: HostState, sheet: Sheet): HostObject;
  tablesObject(state: HostState, belongs: (table: Table) => boolean): HostObject;
}

/** What Excel keeps in a workbook beyond cells and names, and Univer does not. */
export class HostState {
  tables: Table[] = [];
  charts: Chart[] = [];
  colourScales: Placed[] = [];
  xmlParts = new Map<string, string>();
  /** Only a workbook that came from a file has these. */
  addIns?: AddIns;
  settings: AddInSettings = new Map();
  readonly pageLayouts = new Map<string, Printing>();
  readonly protectedSheets = new Set<string>();
  structureProtected = false;
  calculationMode = "Automatic";
  calculationState = "Done";
  legacyArrays: Placed[] = [];
  rules: Rule[] = [];
  comments: Comment[] = [];
  /** Ways in which Excel is reported to be harsher. A test can turn each on. */
  readonly quirks = {
    /** Values written across hidden rows land on the rows that are shown. */
    skipsHiddenRows: false,
    /** Hidden rows are not reported, so that only reading back can show the harm. */
    deniesHiddenRows: false,
    nameErrorReadsAsCalc: false,
    refusedChartSetting: "",
    /** Text that an add-in writes is read with a decimal comma, and with the day before the month. */
    isContinental: false,
  };
  private lastId = 0;

  constructor(
    readonly spreadsheet: Spreadsheet,
    readonly calls: CustomFunctionCalls,
    readonly containers: Containers,
  ) {
    spreadsheet.workbook.onCommandExecuted(({ id, params }) => {
      const [, action, axis] = /^sheet\.mutation\.(insert|remove)-(row|col|sheet)/.exec(id) ?? [];
      const { subUnitId, range } = (params ?? {}) as { subUnitId: string; range: Record<string, number> };
      if (axis === "sheet" && action === "remove") this.forgetSheet(subUnitId);
      if (axis === "row") this.shift(subUnitId, "row", action === "insert", range.startRow, range.endRow + 1);
      if (axis === "col") this.shift(subUnitId, "column", action === "insert", range.startColumn, range.endColumn + 1);
    });
  }

  newId(): string {
    return `{${++this.lastId}}`;
  }

  demandUnprotected(sheet: Sheet): void {
    demand(!this.protectedSheets.has(sheet.getSheetId()), "The sheet is protected.", "AccessDenied");
  }

  demandOpenStructure(): void {
    demand(!this.structureProtected, "The workbook is protected.", "AccessDenied");
  }

  private forgetSheet(sheetId: string): void {
    const elsewhere = (item: Placed): boolean => item.sheetId !== sheetId;
    this.tables = this.tables.filter(elsewhere);
    this.charts = this.charts.filter(elsewhere);
    this.colourScales = this.colourScales.filter(elsewhere);
  }

  private shift(sheetId: string, axis: "row" | "column", inserted: boolean, from: number, to: number): void {
    const series = this.charts.flatMap((chart) => chart.series.flatMap(({ x, y }) => [x ?? [], y ?? []].flat()));
    const size = axis === "row" ? "rows" : "columns";
    const moved = (edge: number, isEnd: boolean): number => {
      if (inserted) return edge > from || (edge === from && !isEnd) ? edge + to - from : edge;
      return edge <= from ? edge : Math.max(from, edge - (to - from));
    };
    for (const item of [...this.tables, ...this.charts, ...this.colourScales, ...series]) {
      if (item.sheetId !== sheetId) continue;
      const start = moved(item.area[axis], false);
      item.area = {
        ...item.area,
        [axis]: start,
        [size]: Math.max(1, moved(item.area[axis] + item.area[size], true) - start),
      };
    }
  }
}
