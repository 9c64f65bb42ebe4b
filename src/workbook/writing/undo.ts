import type { Area } from "../../sheet/layout";
import { type Context, type Place, rangeAt } from "../excel";
import { forget } from "../storage/analyses";
import { clearAndFitTables, tablesIn, type WantedTable } from "./tables";

export async function deleteSheet(context: Context, name: string): Promise<void> {
  const sheet = context.workbook.worksheets.getItemOrNullObject(name).load("id");
  await context.sync();
  if (sheet.isNullObject) return;
  // Excel refuses to delete a very hidden sheet.
  sheet.visibility = "Hidden";
  sheet.delete();
  await context.sync();
}

export async function deleteCharts(
  context: Context,
  sheetId: string,
  isDoomed: (chart: Excel.Chart) => boolean,
): Promise<void> {
  const charts = context.workbook.worksheets.getItem(sheetId).charts.load("items/id,items/name");
  await context.sync();
  for (const chart of charts.items.filter(isDoomed).reverse()) chart.delete();
  await context.sync();
}

/** Copies within Excel, to the same address, so that no formula shifts and no value has to travel. */
function copy(from: Excel.Worksheet, to: Excel.Worksheet, part: Area): void {
  for (const what of ["Formats", "Formulas"] as const) rangeAt(to, part).copyFrom(rangeAt(from, part), what);
}

/** What a write has to take back if it fails. Excel's own undo is not open to add-ins before ExcelApi 1.20. */
export class Undo {
  /** The sheet that the write adds: the result itself, or a hidden copy of the cells that it replaces. */
  addedSheet?: string;
  private earlier?: { place: Place; tables: WantedTable[]; chartIds: string[] };

  constructor(private readonly id: string) {}

  private get backupName(): string {
    return `Lotwise undo ${this.id}`;
  }

  get hasBackup(): boolean {
    return this.earlier !== undefined;
  }

  /** Returns the names of the tables in the place. */
  async backUp(context: Context, place: Place): Promise<string[]> {
    const { worksheets } = context.workbook;
    const sheet = worksheets.getItem(place.sheetId);
    const tables = await tablesIn(context, place);
    const headers = tables.map(({ area }) => rangeAt(sheet, { ...area, rows: 1 }).load("values"));
    const charts = sheet.charts.load("items/id");
    await context.sync();
    this.addedSheet = this.backupName;
    const backup = worksheets.add(this.addedSheet);
    backup.visibility = "Hidden";
    copy(sheet, backup, place.area);
    await context.sync();
    this.earlier = {
      place,
      tables: tables.map(({ name, area }, index) => ({ name, area, headings: headers[index].values[0].map(String) })),
      chartIds: charts.items.map(({ id }) => id),
    };
    return tables.map(({ name }) => name);
  }

  /** The hidden sheet with the cells as they were, at the same addresses. */
  backupIn(context: Context): Excel.Worksheet {
    return context.workbook.worksheets.getItem(this.backupName);
  }

  /** Once the write has succeeded. */
  async dropBackup(context: Context): Promise<void> {
    if (this.hasBackup) await deleteSheet(context, this.backupName);
  }

  /** Safe to repeat after a failure of its own. */
  async rollBack(context: Context): Promise<void> {
    if (!this.addedSheet) return;
    await forget(context, this.id);
    if (this.earlier) {
      const { place, tables, chartIds } = this.earlier;
      const sheet = context.workbook.worksheets.getItem(place.sheetId);
      // By id, because a chart may have been added and not yet named.
      await deleteCharts(context, place.sheetId, ({ id }) => !chartIds.includes(id));
      const kept = await clearAndFitTables(context, place, tables);
      copy(this.backupIn(context), sheet, place.area);
      for (const [index, { name, area }] of tables.entries()) {
        const current = kept[index];
        (current ? sheet.tables.getItem(current) : sheet.tables.add(rangeAt(sheet, area), true)).name = name;
      }
      await context.sync();
      this.earlier = undefined;
    }
    await deleteSheet(context, this.addedSheet);
  }
}
