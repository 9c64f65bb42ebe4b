import type { Unit, Value } from "../models/description";

/** A rectangle of cells, counted from 0. */
export interface Area {
  row: number;
  column: number;
  rows: number;
  columns: number;
}

/** A formula in en-US, with {0}, {1} … where the addresses of `areas` go. */
export interface Formula {
  formula: string;
  areas: Area[];
}

export type Content = Value | Formula;

export interface Block {
  row: number;
  column: number;
  /** Text stays text. Empty text leaves a cell empty, which also keeps room for a spill. */
  cells: Content[][];
  style?: "title" | "heading" | "header" | "note" | "input";
  columnFormats?: string[];
  rowFormats?: string[];
  /** Makes it an Excel table, with its first row as the header. */
  tableName?: string;
  /** The pane shows this table too. */
  inPane?: boolean;
  /** Parts to mark as the base case, counted from the block's corner. */
  marked?: Area[];
  /** A part to shade by value, counted from the block's corner. */
  colourScale?: Area;
}

export interface ChartLayout {
  /** Lines over a numeric axis; horizontal bars from a base; or upright columns side by side. */
  kind: "line" | "bar" | "column";
  title: string;
  /** The title of the numeric or category axis that the values are drawn against. */
  xTitle: string;
  yTitle: string;
  series: { name: string; x: Area; y: Area }[];
  place: Area;
}

/** Everything that is written for one result, counted from its own corner. It knows nothing of Excel. */
export interface Layout {
  /** A wish for the sheet's name. */
  name: string;
  blocks: Block[];
  charts: ChartLayout[];
  /** In points, for a new sheet. */
  widths: number[];
  /** Fits one printed page. */
  printable?: boolean;
  /** The user is meant to type in these columns, so a change there does not count as an edit of the result. */
  editableColumns?: number[];
  /** Sentences for the pane. */
  findings?: string[];
}

export function area(row: number, column: number, rows: number = 1, columns: number = 1): Area {
  return { row, column, rows, columns };
}

export function shifted(inner: Area, origin: { row: number; column: number }): Area {
  return { ...inner, row: inner.row + origin.row, column: inner.column + origin.column };
}

export function overlaps(first: Area, second: Area): boolean {
  return (
    first.row < second.row + second.rows &&
    second.row < first.row + first.rows &&
    first.column < second.column + second.columns &&
    second.column < first.column + first.columns
  );
}

export function areaOf({ row, column, cells }: Block): Area {
  return area(row, column, cells.length, cells[0].length);
}

/** The rectangle from the corner that holds all of `areas`. */
export function extentOf(areas: Area[]): Area {
  const ends = (end: (part: Area) => number): number => Math.max(...areas.map(end));
  return area(
    0,
    0,
    ends((part) => part.row + part.rows),
    ends((part) => part.column + part.columns),
  );
}

export function line(row: number, text: string, style?: Block["style"]): Block {
  return { row, column: 0, cells: [[text]], style };
}

/** The contents of an area that lies within one block, row by row. */
export function contentsOf(layout: Layout, part: Area): Content[] {
  const block = layout.blocks.find((candidate) => overlaps(areaOf(candidate), part))!;
  const [top, left] = [part.row - block.row, part.column - block.column];
  return block.cells.slice(top, top + part.rows).flatMap((row) => row.slice(left, left + part.columns));
}

export const CHANGE_FORMAT = "+0.0%;-0.0%;0.0%";

/** An input is shown as it was typed, unless it has more digits than a cell can show. */
export function inputFormats(values: readonly Content[]): string[] {
  return values.map((value) =>
    typeof value === "number" && String(value).length > 12 ? numberFormat("quantity", value) : "General",
  );
}

/** A number format that shows about five digits of a value like `typical`. */
export function numberFormat(unit: Unit, typical: unknown): string {
  if (unit === "fraction") return "0.00%";
  if (unit === "count") return "#,##0";
  if (unit === "text" || unit === "yesOrNo" || unit === "days") return "General";
  const size = typeof typical === "number" ? Math.abs(typical) : 0;
  const decimals = size < 1e-7 ? 2 : Math.max(0, 4 - Math.floor(Math.log10(size)));
  return decimals ? `#,##0.${"0".repeat(Math.min(decimals, 8))}` : "#,##0";
}
