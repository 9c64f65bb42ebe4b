import type { CellStyle, FreezePane, PageSetup } from "hucre";
import type { Value } from "../../models/description";
import type { Area, ChartLayout } from "../../sheet/layout";

export interface BookCell {
  /** For a formula, its last result, if it has one. An error is its text. */
  value?: Value;
  /** As it is typed, with its "=". */
  formula?: string;
  /** The cells that the formula fills, from this one. */
  spill?: Area;
  style?: CellStyle;
}

/** A row's height or a column's width, in points. */
export interface Size {
  points?: number;
  /** A row that is as high as its text, and may be fitted again. Not every program fits rows when it opens a file. */
  isFitted?: boolean;
  hidden?: boolean;
}

export interface SheetArea {
  sheet: string;
  area: Area;
}

export interface BookChart extends Omit<ChartLayout, "series"> {
  name: string;
  series: { name: string; x?: SheetArea; y: SheetArea }[];
}

/** What Excel itself draws of a table. Where one is not given, it is as Excel makes a new table. */
export interface TableLook {
  style?: string;
  hasBands?: boolean;
  hasFilterButtons?: boolean;
}

/** `footer` has Excel's codes, such as &P for the page. */
export type Printing = PageSetup & { footer?: string };

export interface BookSheet {
  name: string;
  /** By row and column. These three lists have holes where there is nothing to keep. */
  cells: BookCell[][];
  rows: Size[];
  columns: Size[];
  merges: Area[];
  tables: { name: string; area: Area; look?: TableLook }[];
  charts: BookChart[];
  colourScales: Area[];
  visibility?: "hidden" | "veryHidden";
  hasGridlines: boolean;
  freeze?: FreezePane;
  page?: Printing;
}

export interface BookName {
  name: string;
  formula: string;
  /** The sheet that it belongs to, if not the whole workbook. */
  sheet?: string;
  hidden?: boolean;
}

/** The files that bind a workbook to its add-ins, as they came. */
export interface AddIns {
  /** What the archive itself refers to. */
  links: { type: string; path: string }[];
  /** A list of links has no content type of its own. */
  parts: { path: string; contentType?: string; bytes: Uint8Array }[];
}

/** All that we keep of a workbook file. Dates are serial numbers in the 1900 system. */
export interface Book {
  sheets: BookSheet[];
  activeSheet: number;
  names: BookName[];
  xmlParts: string[];
  addIns?: AddIns;
}

/** A file gives widths in characters of the default font. */
export const POINTS_PER_CHARACTER = 5.25;
/** And margins in inches. */
export const POINTS_PER_INCH = 72;

export function eachCell({ cells }: BookSheet, visit: (cell: BookCell, row: number, column: number) => void): void {
  cells.forEach((line, row) => line.forEach((cell, column) => visit(cell, row, column)));
}

/** A solid fill, from a colour such as "#0F6CBD". */
export function fillOf(colour: string): CellStyle["fill"] {
  return { type: "pattern", pattern: "solid", fgColor: { rgb: colour.slice(1) } };
}
