import { rangeOf } from "../../common/lists";
import { valueOf } from "../../sheet/layout";
import { tableHeadings } from "../../sheet/unique-names";
import { cellAt, type EarlierSheet } from "./earlier-sheet";
import type { EarlierTable } from "./earlier-tables";

/** A column of the merged table: one of the new table's, or one of the user's on the sheet. */
export type Slot = { ours: number } | { theirs: number };

/**
 * The columns by their place, counted from the result's corner. Formulas on a table follow a column's place. So where
 * `keepsPlaces`, each column stays, and new ones come after them. Otherwise ours come first, in their new order.
 */
export function slotsOf(
  sheet: EarlierSheet,
  { ours, theirs }: EarlierTable,
  headings: string[],
  keepsPlaces: boolean,
): Map<number, Slot> {
  const corner = sheet.result.column;
  const slots = new Map<number, Slot>();
  const last = Math.max(...ours.values());
  const firstFree = (from: number): number => (slots.has(from) ? firstFree(from + 1) : from);
  const touching = theirs.filter((column) =>
    rangeOf(last + 1, column - last).every((between) => theirs.includes(between)),
  );
  for (const column of touching.filter((each) => keepsPlaces || each < corner))
    slots.set(column - corner, { theirs: column });
  const placed = (heading: string): boolean => keepsPlaces && ours.has(heading);
  headings.forEach((heading, index) => placed(heading) && slots.set(ours.get(heading)! - corner, { ours: index }));
  headings.forEach((heading, index) => placed(heading) || slots.set(firstFree(0), { ours: index }));
  for (const column of touching.filter((each) => !keepsPlaces && each >= corner))
    slots.set(firstFree(0), { theirs: column });
  for (const column of theirs.filter((each) => !touching.includes(each)))
    slots.set(firstFree(column - corner), { theirs: column });
  return new Map([...slots].sort(([first], [second]) => first - second));
}

/** Excel's table has a different text at the head of each column. Ours keep their own. */
export function headingsOf(
  sheet: EarlierSheet,
  { headerRow }: EarlierTable,
  ourHeadings: string[],
  slots: Slot[],
): string[] {
  const theirs = slots.flatMap((slot) => ("theirs" in slot ? valueOf(cellAt(sheet, headerRow, slot.theirs)) : []));
  const isTaken = (text: unknown): boolean =>
    ourHeadings.some((ours) => ours.toLowerCase() === String(text).toLowerCase());
  const distinct = tableHeadings([
    ...ourHeadings,
    ...theirs.map((text) => (isTaken(text) ? `${String(text)} (yours)` : text)),
  ]);
  let next = ourHeadings.length;
  return slots.map((slot) => ("ours" in slot ? ourHeadings[slot.ours] : distinct[next++]));
}
