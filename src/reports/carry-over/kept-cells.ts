import type { Value } from "../../models/description";
import { type Area, type Block, type Layout, line } from "../../sheet/layout";
import { DATE } from "../style/formats";

/** Something that the user typed, and that has no place in a result any more. */
export interface KeptCell {
  /** Empty for a cell outside the tables. */
  item: string;
  /** Its column's heading, or else its address. */
  column: string;
  /** For a formula, its last result. */
  content: Value;
  formula?: string;
  reason: string;
  /** Where it stood on its sheet. */
  cell?: Area;
  format?: string;
}

export const KEPT_SHEET = "Kept cells";
const TITLE = "What you typed, and an update had no place for";
const ABOUT = "Lotwise only adds to this list. Delete rows, or the whole sheet, when you no longer need them.";
const HEADINGS = ["Kept on", "Sheet", "Item", "Column", "You typed", "Formula", "Why"];
const WIDTHS = [75, 110, 130, 110, 200, 130, 220];
const HEADER_ROW = 3;

export function isKeptSheet(title: unknown): boolean {
  return title === TITLE;
}

/** The rows to add to the list. A new sheet gets its title and header too. */
export function keptLayout(cells: readonly (KeptCell & { sheet: string })[], today: number, isNew: boolean): Layout {
  const row = isNew ? HEADER_ROW + 1 : 0;
  const top: Block[] = [
    line(0, TITLE, "title"),
    line(1, ABOUT, "note"),
    { row: HEADER_ROW, column: 0, cells: [HEADINGS], style: "header" },
  ];
  const list: Block[] = [
    {
      row,
      column: 0,
      cells: cells.map(({ sheet, item, column }) => [today, sheet, item, column]),
      columnFormats: [DATE],
    },
    {
      row,
      column: 4,
      cells: cells.map(({ content }) => [content]),
      isMixed: true,
      rowFormats: cells.map(({ format = "General" }) => format),
    },
    { row, column: 5, cells: cells.map(({ formula = "", reason }) => [formula, reason]) },
  ];
  return { name: KEPT_SHEET, blocks: [...(isNew ? top : []), ...list], charts: [], widths: WIDTHS };
}
