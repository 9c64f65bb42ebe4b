import {
  CellValueType,
  generateRandomId,
  type ICellData,
  type IExecutionOptions,
  type ILanguagePack,
  type IRange,
  type IStyleData,
  LocaleType,
  mergeWorksheetSnapshotWithDefault,
} from "@univerjs/core";
import {
  AstTreeBuilder,
  FormulaDataModel,
  IDefinedNamesService,
  type IDefinedNamesServiceParam,
  RemoveDefinedNameMutation,
  SetDefinedNameMutation,
  SetTriggerFormulaCalculationStartMutation,
} from "@univerjs/engine-formula";
import {
  InsertSheetMutation,
  RemoveSheetMutation,
  SetRangeValuesMutation,
  SetWorksheetColWidthMutation,
  UniverSheetsCorePreset,
} from "@univerjs/preset-sheets-core";
import english from "@univerjs/preset-sheets-core/locales/en-US";
import "@univerjs/preset-sheets-core/lib/index.css";
import { createUniver, type FUniver, type Univer } from "@univerjs/presets";
import type { Value } from "../models/description";
import { area, type Area } from "../sheet/layout";
import type { CellStyle } from "../sheet/styles";
import { withStyle } from "./styles";

export type Workbook = ReturnType<FUniver["createWorkbook"]>;
export type Sheet = ReturnType<Workbook["getActiveSheet"]>;

/** What to put in a cell. Empty text empties it, and null leaves it as it is. */
export type Entry = Value | { formula: string } | null;

export type DefinedName = IDefinedNamesServiceParam;

/** Univer's mark for a name that belongs to no one sheet. */
export const WHOLE_WORKBOOK = "AllDefaultWorkbook";
const MOST_PARSED_FORMULAS = 30000;
const NEW_SHEET = { rowCount: 1000, columnCount: 40 };

export const BUSY = "#BUSY!";
export const PIXELS_PER_POINT = 4 / 3;

export function cellDataOf(entry: Exclude<Entry, null>): ICellData {
  const blank = { v: null, t: null, f: null, si: null, p: null };
  if (typeof entry === "object") return { ...blank, f: entry.formula };
  if (typeof entry === "number") return { ...blank, v: entry, t: CellValueType.NUMBER };
  if (typeof entry === "boolean") return { ...blank, v: Number(entry), t: CellValueType.BOOLEAN };
  if (entry === "") return blank;
  return {
    ...blank,
    v: entry,
    t: /^[^a-z]*\d|^(true|false)$/i.test(entry) ? CellValueType.FORCE_STRING : CellValueType.STRING,
  };
}

function valueOf(cell: ICellData | null | undefined | void): Value {
  if (cell?.p?.body) return cell.p.body.dataStream.replace(/\r\n$/, "");
  if (cell?.v === null || cell?.v === undefined) return cell?.f || cell?.si ? BUSY : "";
  if (cell.t === CellValueType.BOOLEAN) return Boolean(Number(cell.v));
  return cell.t === CellValueType.NUMBER ? Number(cell.v) : cell.v;
}

function mapArea<Item>({ row, column, rows, columns }: Area, item: (row: number, column: number) => Item): Item[][] {
  return Array.from({ length: rows }, (_, down) =>
    Array.from({ length: columns }, (_, across) => item(row + down, column + across)),
  );
}

export function rangeOfArea({ row, column, rows, columns }: Area): IRange {
  return { startRow: row, startColumn: column, endRow: row + rows - 1, endColumn: column + columns - 1 };
}

export function areaOfRange(range: IRange): Area {
  return area(
    range.startRow,
    range.startColumn,
    range.endRow - range.startRow + 1,
    range.endColumn - range.startColumn + 1,
  );
}

/** Univer, behind the few operations that the playground needs. */
export class Spreadsheet {
  readonly univer: Univer;
  readonly api: FUniver;
  readonly workbook: Workbook;
  private redraw?: ReturnType<typeof setTimeout>;

  constructor(container: string, firstSheet: string, hasBars: boolean) {
    const { univer, univerAPI } = createUniver({
      locale: LocaleType.EN_US,
      locales: { [LocaleType.EN_US]: english as ILanguagePack },
      presets: [
        UniverSheetsCorePreset({
          container,
          ribbonType: "simple",
          ...(hasBars ? {} : { header: false, footer: false, contextMenu: false }),
          sheets: { disableForceStringAlert: true, disableForceStringMark: true },
        }),
      ],
    });
    this.univer = univer;
    this.api = univerAPI;
    this.workbook = univerAPI.createWorkbook({
      name: "Lotwise",
      locale: LocaleType.EN_US,
      sheetOrder: ["first"],
      sheets: { first: { id: "first", name: firstSheet, ...NEW_SHEET } },
    });
  }

  /** Univer goes through every formula at each calculation, and parses them all again once it has over 5,000. */
  keepParsedFormulas(): void {
    const { cacheService } = this.univer.__getInjector().get(AstTreeBuilder);
    (cacheService as unknown as { _asts: { limit: number } })._asts.limit = MOST_PARSED_FORMULAS;
  }

  /** As in Excel, the new sheet is not activated. */
  addSheet(name: string): Sheet {
    const sheet = mergeWorksheetSnapshotWithDefault({ id: generateRandomId(), name, ...NEW_SHEET });
    // Univer shows a new sheet at once, unless it comes from a co-author.
    this.mutateWorkbook(InsertSheetMutation, { sheet, index: this.workbook.getNumSheets() }, { fromCollab: true });
    return this.workbook.getSheetBySheetId(sheet.id)!;
  }

  /** Univer's own command parses every formula of the workbook, so it is kept for a sheet that something refers to. */
  deleteSheet(sheet: Sheet): void {
    const name = sheet.getSheetName();
    const mentions = (formula?: string | null | void): boolean =>
      !!formula?.toLowerCase().replaceAll("''", "'").includes(name.toLowerCase());
    let isReferredTo = this.definedNames().some(({ formulaOrRefString }) => mentions(formulaOrRefString));
    for (const other of this.workbook.getSheets().filter((each) => each.getSheetId() !== sheet.getSheetId()))
      other
        .getSheet()
        .getCellMatrix()
        .forValue((_row, _column, cell) => void (isReferredTo ||= mentions(cell?.f)));
    if (isReferredTo || !sheet.isSheetHidden()) this.workbook.deleteSheet(sheet);
    else this.mutate(sheet, RemoveSheetMutation, { subUnitName: name });
  }

  /** Univer's own list of names does not tell which are hidden. */
  definedNames(): DefinedName[] {
    const names = this.univer.__getInjector().get(IDefinedNamesService).getDefinedNameMap(this.workbook.getId());
    return Object.values(names ?? {});
  }

  /**
   * Adds a name, or changes the one with this id. Univer's own commands parse every formula of the workbook, and refuse
   * names that Excel allows: a function's, a sheet's, and one that another sheet has too.
   */
  setName(name: Omit<DefinedName, "id"> & { id?: string }): void {
    this.mutateWorkbook(SetDefinedNameMutation, { id: generateRandomId(), localSheetId: WHOLE_WORKBOOK, ...name });
  }

  /** As in Excel, the formulas that use it keep their text. */
  deleteName(name: DefinedName): void {
    this.mutateWorkbook(RemoveDefinedNameMutation, name);
  }

  private get formulaModel(): FormulaDataModel {
    return this.univer.__getInjector().get(FormulaDataModel);
  }

  values(sheet: Sheet, part: Area): Value[][] {
    const cells = sheet.getSheet().getCellMatrix();
    const spilled = this.formulaModel.getArrayFormulaCellData()[this.workbook.getId()]?.[sheet.getSheetId()];
    return mapArea(part, (row, column) => {
      const own = valueOf(cells.getValue(row, column));
      return own === "" ? valueOf(spilled?.[row]?.[column]) : own;
    });
  }

  /** Empty text where a cell holds no formula. */
  formulas(sheet: Sheet, part: Area): string[][] {
    const cells = sheet.getSheet().getCellMatrix();
    return mapArea(part, (row, column) => {
      const cell = cells.getValue(row, column);
      return cell?.f || (cell?.si ? sheet.getRange(row, column).getFormula() : "");
    });
  }

  formulaCells(sheet: Sheet): Area[] {
    const found: Area[] = [];
    sheet
      .getSheet()
      .getCellMatrix()
      .forValue((row, column, cell) => void ((cell?.f || cell?.si) && found.push(area(row, column))));
    return found;
  }

  /** The ranges that formulas spill into, each with its formula at its corner. */
  spills(sheet: Sheet): Area[] {
    const ranges = this.formulaModel.getArrayFormulaRange()[this.workbook.getId()]?.[sheet.getSheetId()] ?? {};
    return Object.values(ranges)
      .flatMap((row) => Object.values(row as Record<number, Parameters<typeof areaOfRange>[0] | null>))
      .flatMap((range) => (range ? areaOfRange(range) : []))
      .filter(
        ({ row, column, rows, columns }) => rows * columns > 1 && this.formulas(sheet, area(row, column))[0][0] !== "",
      );
  }

  /** The smallest area that holds every value within `part`. */
  used(sheet: Sheet, part: Area): Area | undefined {
    let [top, left, bottom, right] = [Infinity, Infinity, -1, -1];
    const include = (row: number, column: number): void => {
      if (row < part.row || column < part.column || row >= part.row + part.rows || column >= part.column + part.columns)
        return;
      [top, left, bottom, right] = [
        Math.min(top, row),
        Math.min(left, column),
        Math.max(bottom, row),
        Math.max(right, column),
      ];
    };
    sheet
      .getSheet()
      .getCellMatrix()
      .forValue((row, column, cell) => void (valueOf(cell) !== "" && include(row, column)));
    for (const spill of this.spills(sheet)) mapArea(spill, include);
    return bottom < 0 ? undefined : area(top, left, bottom - top + 1, right - left + 1);
  }

  /** Univer's sheets are only as large as they are asked to be. */
  makeRoom(sheet: Sheet, { row, column, rows, columns }: Area): void {
    if (row + rows > sheet.getMaxRows()) sheet.setRowCount(row + rows + 100);
    if (column + columns > sheet.getMaxColumns()) sheet.setColumnCount(column + columns + 10);
  }

  /** Changes cells as an add-in does: outside the undo history. `change` gets positions counted from the corner. */
  update(sheet: Sheet, part: Area, change: (down: number, across: number) => ICellData | undefined): void {
    this.makeRoom(sheet, part);
    const cellValue: Record<number, Record<number, ICellData>> = {};
    for (let down = 0; down < part.rows; down++) {
      for (let across = 0; across < part.columns; across++) {
        const cell = change(down, across);
        if (cell) (cellValue[part.row + down] ??= {})[part.column + across] = cell;
      }
    }
    this.setCells(sheet, cellValue);
  }

  /** Like `update`, for scattered cells, by row and column. */
  setCells(sheet: Sheet, cellValue: Record<number, Record<number, ICellData>>): void {
    this.mutate(sheet, SetRangeValuesMutation, { cellValue });
  }

  /** Makes one of Univer's changes to a sheet, outside the undo history. */
  mutate(sheet: Sheet, mutation: { id: string }, parameters: object): void {
    this.mutateWorkbook(mutation, { subUnitId: sheet.getSheetId(), ...parameters });
  }

  private mutateWorkbook({ id }: { id: string }, parameters: object, options?: IExecutionOptions): void {
    this.api.syncExecuteCommand(id, { unitId: this.workbook.getId(), ...parameters }, options);
  }

  write(sheet: Sheet, row: number, column: number, entries: Entry[][]): void {
    this.update(sheet, area(row, column, entries.length, entries[0].length), (down, across) => {
      const entry = entries[down][across];
      return entry === null ? undefined : cellDataOf(entry);
    });
  }

  clear(sheet: Sheet, part: Area, contents: boolean, formats: boolean): void {
    const cells = sheet.getSheet().getCellMatrix();
    const cleared = { ...(contents ? cellDataOf("") : {}), ...(formats ? { s: null } : {}) };
    this.update(sheet, part, (down, across) =>
      cells.getValue(part.row + down, part.column + across) ? { ...cleared } : undefined,
    );
  }

  styleAt(sheet: Sheet, row: number, column: number): IStyleData | undefined {
    return (
      this.workbook.getWorkbook().getStyles().getStyleByCell(sheet.getSheet().getCellRaw(row, column)) ?? undefined
    );
  }

  /** Adds to each cell's style. Univer's own command for that takes far longer per cell. */
  style(sheet: Sheet, part: Area, style: CellStyle): void {
    this.makeRoom(sheet, part);
    const [cells, styles] = [sheet.getSheet().getCellMatrix(), this.workbook.getWorkbook().getStyles()];
    const changed = new Map<ICellData["s"], ICellData["s"]>();
    for (let row = part.row; row < part.row + part.rows; row++)
      for (let column = part.column; column < part.column + part.columns; column++) {
        const cell = cells.getValue(row, column) ?? {};
        if (!changed.has(cell.s))
          changed.set(cell.s, styles.setValue(withStyle(styles.getStyleByCell(cell) ?? {}, style)));
        cell.s = changed.get(cell.s);
        cells.setValue(row, column, cell);
      }
    this.drawSoon();
  }

  /** Replaces each cell's style, and like `style` goes round Univer's slow command. */
  copyStyles(source: Sheet, from: Area, sheet: Sheet, to: Area): void {
    this.makeRoom(sheet, to);
    const cells = sheet.getSheet().getCellMatrix();
    mapArea(from, (row, column) => {
      const [style, place] = [
        source.getSheet().getCellRaw(row, column)?.s,
        [row - from.row + to.row, column - from.column + to.column] as const,
      ];
      const cell = cells.getValue(...place);
      if (style ?? cell) cells.setValue(...place, { ...cell, s: style });
    });
    this.drawSoon();
  }

  private drawSoon(): void {
    clearTimeout(this.redraw);
    this.redraw = setTimeout(() => this.workbook.getActiveSheet().refreshCanvas());
  }

  setNumberFormats(sheet: Sheet, part: Area, format: (down: number, across: number) => string): void {
    this.update(sheet, part, (down, across) => ({ s: { n: { pattern: format(down, across) } } }));
  }

  /** In points, from column `first` on. */
  setWidths(sheet: Sheet, first: number, widths: readonly number[]): void {
    const part = area(0, first, 1, widths.length);
    this.makeRoom(sheet, part);
    // Univer's own command measures the height of every row too.
    this.mutate(sheet, SetWorksheetColWidthMutation, {
      ranges: [rangeOfArea(part)],
      colWidth: Object.fromEntries(widths.map((points, index) => [first + index, points * PIXELS_PER_POINT])),
    });
  }

  recalculate(cells: { sheetId: string; part: Area }[]): void {
    const dirtyRanges = cells.map(({ sheetId, part }) => ({
      unitId: this.workbook.getId(),
      sheetId,
      range: rangeOfArea(part),
    }));
    void this.api.executeCommand(SetTriggerFormulaCalculationStartMutation.id, { dirtyRanges }, { onlyLocal: true });
  }
}
