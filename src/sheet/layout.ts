import type { Value } from "../models/description";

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
  /** Its result, for programs that read a file and do not calculate. */
  value?: Value;
}

export type Content = Value | Formula;

export interface Block {
  row: number;
  column: number;
  /** Text stays text. Empty text leaves a cell empty, which also keeps room for a spill. */
  cells: Content[][];
  style?: "title" | "heading" | "header" | "note" | "warning" | "label" | "figure" | "total" | "input";
  /** Text that runs on over the empty cells to its right. */
  isProse?: boolean;
  /** Its numbers stand among texts, and are aligned as those are. */
  isMixed?: boolean;
  columnFormats?: string[];
  rowFormats?: string[];
  /** Makes it an Excel table, with its first row as the header. */
  tableName?: string;
  /** The headings of the table's columns that say which item a row is about. The first, if not given. */
  keys?: string[];
  /** Its headings are the steps of an axis, so its columns are always written in their order. */
  hasAxis?: boolean;
  /** The headings of the table's columns that the user is meant to type in. */
  inputs?: string[];
  /** The present name of each heading that an earlier release wrote under another. */
  renamed?: Record<string, string>;
  /** Columns that are the user's own, counted from the block's corner. They keep their formats. */
  ownColumns?: number[];
  /** The pane shows this table too. */
  inPane?: boolean;
  /** Parts that stand out, such as the base case or a row that needs action, counted from the block's corner. */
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
  /** Where a line's axis ends, as at a fill rate of 100. */
  xMaximum?: number;
  series: { name: string; x: Area; y: Area }[];
  place: Area;
}

/** Everything that is written for one result, counted from its own corner. It knows nothing of Excel. */
export interface Layout {
  /** A wish for the sheet's name. */
  name: string;
  blocks: Block[];
  charts: ChartLayout[];
  /** In points. */
  widths: number[];
  /** It is printed on one upright page. */
  isOnePage?: boolean;
  /** It is data to work on and no report, so it keeps its gridlines. */
  isData?: boolean;
  /** Sentences for the pane. */
  findings?: string[];
  /** The one of them that another sheet may quote. */
  summary?: string;
}

/** Lines that are added under one of the user's tables. Its areas count from the table's corner. */
export interface TableGrowth {
  /** The cells to write: new headings and lines, whose cells must be empty, and cells that change. */
  added: Block[];
  moved: Block[];
  /** From the header to the last line. */
  extent: Area;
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

/** The smallest area that holds all of `areas`. */
export function boundsAround(areas: readonly Area[]): Area {
  const row = areas.reduce((top, part) => Math.min(top, part.row), Infinity);
  const column = areas.reduce((left, part) => Math.min(left, part.column), Infinity);
  const { rows, columns } = extentOf(areas);
  return area(row, column, rows - row, columns - column);
}

export function areaOf({ row, column, cells }: Block): Area {
  return area(row, column, cells.length, cells[0].length);
}

/** The rectangle from the corner that holds all of `areas`. */
export function extentOf(areas: readonly Area[]): Area {
  const ends = (end: (part: Area) => number): number => areas.reduce((most, part) => Math.max(most, end(part)), 0);
  return area(
    0,
    0,
    ends((part) => part.row + part.rows),
    ends((part) => part.column + part.columns),
  );
}

export function line(row: number, text: string, style?: Block["style"]): Block {
  return { row, column: 0, cells: [[text]], style, isProse: true };
}

export function tablesOf({ blocks }: Layout): Block[] {
  return blocks.filter(({ tableName }) => tableName);
}

export function extentOfLayout(layout: Layout): Area {
  return extentOf(layout.blocks.map(areaOf));
}

/** What a cell shows, as far as that is known before it is calculated. */
export function valueOf(content: Content): Value {
  return typeof content === "object" ? (content.value ?? "") : content;
}

/** The same layout, with every area that its formulas and charts point at changed. */
export function withAreas(layout: Layout, changed: (part: Area) => Area): Layout {
  const isFormula = (cell: Content): cell is Formula => typeof cell === "object";
  const changedRow = (row: Content[]): Content[] =>
    row.some(isFormula)
      ? row.map((cell) => (isFormula(cell) ? { ...cell, areas: cell.areas.map(changed) } : cell))
      : row;
  return {
    ...layout,
    blocks: layout.blocks.map((block) => ({ ...block, cells: block.cells.map(changedRow) })),
    charts: layout.charts.map((chart) => ({
      ...chart,
      series: chart.series.map(({ name, x, y }) => ({ name, x: changed(x), y: changed(y) })),
    })),
  };
}

/** The same layout, with all that stands in row `at` or under it moved down. */
export function withRowsInserted(layout: Layout, at: number, count: number): Layout {
  const moved = <Part extends { row: number }>(part: Part): Part =>
    part.row >= at ? { ...part, row: part.row + count } : part;
  const { blocks, charts } = withAreas(layout, moved);
  return {
    ...layout,
    blocks: blocks.map(moved),
    charts: charts.map((chart) => ({ ...chart, place: moved(chart.place) })),
  };
}

/** The contents of an area that lies within one block, row by row. */
export function contentsOf(layout: Layout, part: Area): Content[] {
  const block = layout.blocks.find((candidate) => overlaps(areaOf(candidate), part))!;
  const [top, left] = [part.row - block.row, part.column - block.column];
  return block.cells.slice(top, top + part.rows).flatMap((row) => row.slice(left, left + part.columns));
}
