import { type Control, stopIfCancelled } from "../common/task";
import { parseArea, splitAddress } from "../sheet/address";
import { area, type Area, boundsAround, overlaps } from "../sheet/layout";

export type Context = Excel.RequestContext;

/** An area of a sheet. The sheet's id outlives a change of its name. */
export interface Place {
  sheetId: string;
  area: Area;
}

/** The workbook does not allow what was asked. The message says what to do. */
export class WorkbookError extends Error {
  override name = "WorkbookError";
}

const EXPLANATIONS: Record<string, string> = {
  InvalidOperationInCellEditMode: "A cell is being edited. Press Enter or Esc in the sheet, then try again.",
  AccessDenied: "Excel refused the change. The sheet or the workbook may be protected or read-only.",
  InvalidSelection: "Select one block of cells, then try again.",
};

export function codeOf(error: unknown): string {
  return (error as { code?: string } | undefined)?.code ?? "";
}

export function explain(error: unknown): string {
  const { message = "Something went wrong." } = (error ?? {}) as { message?: string };
  return EXPLANATIONS[codeOf(error)] ?? (codeOf(error) ? `Excel reported a problem: ${message}` : message);
}

/** Outside Excel, such as in a plain browser tab, it rejects. */
export async function inExcel<Outcome>(work: (context: Context) => Promise<Outcome>): Promise<Outcome> {
  return Excel.run(work);
}

/** For work that must finish, such as undoing: it waits out a cell's edit, and tries again once. `work` must be safe to repeat. */
export function insistently<Outcome>(work: (context: Context) => Promise<Outcome>): Promise<Outcome> {
  const run = (): Promise<Outcome> => Excel.run({ delayForCellEdit: true }, work);
  return run().catch(run);
}

export function rangeAt(sheet: Excel.Worksheet, { row, column, rows, columns }: Area): Excel.Range {
  return sheet.getRangeByIndexes(row, column, rows, columns);
}

export const BOUNDS = ["rowIndex", "columnIndex", "rowCount", "columnCount"];

/** For a range whose BOUNDS are loaded. */
export function boundsOf(range: Excel.Range): Area {
  return { row: range.rowIndex, column: range.columnIndex, rows: range.rowCount, columns: range.columnCount };
}

export async function placeOf(context: Context, range: Excel.Range): Promise<Place> {
  range.load(BOUNDS);
  const sheet = range.worksheet.load("id");
  await context.sync();
  return { sheetId: sheet.id, area: boundsOf(range) };
}

export async function checkStructureOpen(context: Context): Promise<void> {
  const protection = context.workbook.protection.load("protected");
  await context.sync();
  if (protection.protected)
    throw new WorkbookError("The workbook is protected. Unprotect it on the Review tab, then try again.");
}

// A request may be 5 MB. This counts characters, which take up to three bytes each.
export const CHUNK_SIZE = 1.4e6;
const SIZE_OF_A_CALL = 600;

/** Syncs when enough is queued, so that the syncs grow with the bytes and not with the rows. */
export class Chunks {
  private size = 0;

  constructor(
    private readonly context: Context,
    private readonly control: Control = {},
  ) {}

  /** Call it before queueing `size` characters in `calls` calls. */
  async reserve(size: number, calls: number = 2): Promise<void> {
    const added = size + calls * SIZE_OF_A_CALL;
    if (this.size > 0 && this.size + added > CHUNK_SIZE) await this.flush();
    this.size += added;
  }

  async flush(): Promise<void> {
    stopIfCancelled(this.control);
    await this.context.sync();
    this.size = 0;
  }
}

/** Splits items into runs that each fit a chunk. Each run is [first, end, size]. */
export function* runsOf<Item>(
  items: readonly Item[],
  sizeOf: (item: Item) => number,
): Generator<[number, number, number]> {
  for (let first = 0; first < items.length;) {
    let [end, size] = [first + 1, sizeOf(items[first])];
    for (; end < items.length; end++) {
      const next = sizeOf(items[end]);
      if (size + next > 0.9 * CHUNK_SIZE) break;
      size += next;
    }
    yield [first, end, size];
    first = end;
  }
}

/** For a range whose rowHidden is loaded, which is null if only some rows are hidden. Excel can misplace values there. */
export function hasHiddenRows(range: Excel.Range): boolean {
  return (range.rowHidden as boolean | null) !== false;
}

export const SHOW_ROWS = "Some of its rows are hidden or filtered out. Show them all first.";

/** Excel misses a merge that starts outside the range that it is asked about, so it is asked this much further. */
const MERGE_REACH = 30;

/**
 * Returns a check to call after the next sync. It throws if the area has merged cells: Excel keeps only one value for
 * each, and nothing spills into them.
 */
export function queueMergeCheck(sheet: Excel.Worksheet, part: Area): () => void {
  const corner = area(Math.max(0, part.row - MERGE_REACH), Math.max(0, part.column - MERGE_REACH));
  const merged = rangeAt(sheet, boundsAround([corner, part]))
    .getMergedAreasOrNullObject()
    .load("address");
  return () => {
    const addresses = merged.isNullObject ? [] : (merged.address.match(/('([^']|'')*'|[^,!']+)![^,]+/g) ?? []);
    const found = addresses.filter((address) => overlaps(parseArea(splitAddress(address).local) ?? part, part));
    if (found.length)
      throw new WorkbookError(`The merged cells ${found.join(",").trim()} are in the way. Unmerge them first.`);
  };
}
