import { groupsOf } from "../../common/lists";
import { area, type Area, overlaps } from "../../sheet/layout";
import { literal } from "../cells";
import { BOUNDS, boundsOf, type Context, type Place, rangeAt } from "../excel";

// A user's formulas, charts and pivots follow a table only while it lives. So it is moved and resized where it can be.

export interface TableAt {
  name: string;
  area: Area;
}

export interface WantedTable extends TableAt {
  headings: string[];
}

type Existing = TableAt & { table: Excel.Table };

export async function tablesIn(context: Context, place: Place): Promise<Existing[]> {
  const sheet = context.workbook.worksheets.getItem(place.sheetId);
  const tables = rangeAt(sheet, place.area).getTables(false).load("items/name");
  await context.sync();
  const ranges = tables.items.map((table) => table.getRange().load(BOUNDS));
  await context.sync();
  return tables.items
    .map(({ name }, index) => ({ name, area: boundsOf(ranges[index]), table: sheet.tables.getItem(name) }))
    .sort((first, second) => first.area.row - second.area.row);
}

/** By name, to which a number may have been added; else by corner, since the user may have renamed it. */
function partnersOf(wanted: readonly TableAt[], existing: readonly Existing[]): (Existing | undefined)[] {
  const free = new Set(existing);
  const take = (column: number, fits: (table: Existing) => boolean): Existing | undefined =>
    [...free].find((table) => table.area.column === column && fits(table) && free.delete(table));
  const stem = (name: string): string => name.replace(/_?\d+$/, "");
  return wanted
    .map(({ name, area: { column } }) => take(column, (table) => stem(table.name) === stem(name)))
    .map(
      (named, index) => named ?? take(wanted[index].area.column, (table) => table.area.row === wanted[index].area.row),
    );
}

/** Clears all of `box` but `spared`, which are each one row high. */
function clearAround(sheet: Excel.Worksheet, box: Area, spared: readonly Area[]): void {
  const clear = (part: Area): void => void (part.rows > 0 && part.columns > 0 && rangeAt(sheet, part).clear("All"));
  const byRow = groupsOf(
    spared.filter((part) => overlaps(part, box)),
    ({ row }) => row,
  );
  let top = box.row;
  for (const [row, parts] of [...byRow].sort(([first], [second]) => first - second)) {
    clear({ ...box, row: top, rows: row - top });
    let left = box.column;
    for (const { column, columns } of parts.sort((first, second) => first.column - second.column)) {
      clear(area(row, left, 1, column - left));
      left = column + columns;
    }
    clear(area(row, left, 1, box.column + box.columns - left));
    top = row + 1;
  }
  clear({ ...box, row: top, rows: box.row + box.rows - top });
}

/**
 * Empties a place but for the `staying` cells, and fits the tables in it to those that are wanted. One that is not wanted becomes plain cells.
 * Returns, for each wanted table, the name of the one that now stands there, if any.
 */
export async function clearAndFitTables(
  context: Context,
  place: Place,
  wanted: readonly WantedTable[],
  staying: readonly Area[] = [],
): Promise<(string | undefined)[]> {
  const sheet = context.workbook.worksheets.getItem(place.sheetId);
  const existing = await tablesIn(context, place);
  const partners = partnersOf(wanted, existing);
  const standing = new Set(existing);
  const dissolve = (old: Existing): void => void (standing.delete(old) && old.table.convertToRange());
  const resize = (old: Existing, next: Area): void => {
    if (next.rows !== old.area.rows || next.columns !== old.area.columns) old.table.resize(rangeAt(sheet, next));
    old.area = next;
  };
  existing.filter((old) => !partners.includes(old)).forEach(dissolve);

  const pairs = partners.flatMap((old, index) => {
    if (!old) return [];
    const { area: next, headings } = wanted[index];
    const goal = { ...next, rows: Math.max(2, next.rows) };
    return { old, goal, headings, shift: goal.row - old.area.row };
  });
  for (const { old, goal } of pairs) {
    const [rows, columns] = [Math.min(old.area.rows, goal.rows), Math.min(old.area.columns, goal.columns)];
    resize(old, { ...old.area, rows, columns });
  }
  // In this order, each table leaves before its neighbour arrives.
  const moving = [...pairs.filter(({ shift }) => shift < 0), ...pairs.filter(({ shift }) => shift > 0).reverse()];
  for (const { old, goal } of moving) {
    const next = { ...old.area, row: goal.row };
    if ([...standing].some((other) => other !== old && overlaps(other.area, next))) dissolve(old);
    else rangeAt(sheet, old.area).moveTo(rangeAt(sheet, next));
    old.area = next;
  }

  const kept = pairs.filter(({ old }) => standing.has(old));
  // Clearing a table's header would rename its columns, or delete the table.
  const headers = kept.map(({ old }) => ({ ...old.area, rows: 1 }));
  clearAround(sheet, place.area, [...headers, ...staying]);
  for (const header of headers) rangeAt(sheet, header).clear("Formats");
  for (const { old, goal, headings } of kept) {
    resize(old, goal);
    // Excel adds a number to a heading that another column still has. The caller's write then puts that right.
    rangeAt(sheet, area(goal.row, goal.column, 1, headings.length)).values = [headings.map(literal)];
  }
  await context.sync();
  return partners.map((old) => (old && standing.has(old) ? old.name : undefined));
}
