import { stretchesOf } from "../../common/lists";
import type { Value } from "../../models/description";
import {
  area,
  type Area,
  type Block,
  type ChartLayout,
  type Content,
  type Formula,
  type Layout,
  line,
  valueOf,
} from "../../sheet/layout";
import { fitted, fittedWidths } from "./fitting";
import { STYLES } from "./looks";
import { widthFor } from "./measure";

/** In points, between one key figure's label and the next. */
const FIGURE_GAP = 14;
/** The labels, the figures and an empty row. */
const FIGURE_ROWS = 3;
/** A note wraps within this. */
export const NOTE_WIDTH = 260;

export interface Column<Row> {
  heading: string;
  /** `cell` gives the place of another column's cell in the same row, for a formula. */
  of(row: Row, cell: (heading: string) => Area): Content | undefined;
  format?: string;
  /** The least, in points. */
  width?: number;
  /** It is left out where this is false. */
  isWanted?: boolean;
  isKey?: boolean;
  isInput?: boolean;
  /** Its cell stands out in the rows for which this holds. */
  isMarked?(row: Row): boolean;
}

export interface KeyFigure {
  label: string;
  value: Content;
  format?: string;
}

/** Each part takes a call to Excel. The cells' own values always tell the same. */
const MOST_MARKED = 500;

/** The cells of a table's column that stand out, with neighbours as one part. */
function markedParts<Row>({ isMarked }: Column<Row>, rows: readonly Row[], across: number): Area[] {
  const marked = isMarked ? rows.flatMap((row, down) => (isMarked(row) ? down + 1 : [])) : [];
  return stretchesOf(marked, (row, before) => row === before + 1).map(({ first, count }) =>
    area(marked[first], across, count),
  );
}

/** A table that has been added. */
export class AddedTable {
  constructor(readonly block: Block) {}

  /** A column's cells, without its heading. */
  column(heading: string): Area {
    const { row, cells } = this.block;
    return area(row + 1, cells[0].indexOf(heading), cells.length - 1);
  }

  /** A formula over a column, such as "=SUM({0})", with the result that `of` gives for its numbers. */
  summary(heading: string, formula: string, of: (numbers: number[]) => number): Formula {
    const part = this.column(heading);
    const values = this.block.cells.slice(1).map((row) => valueOf(row[part.column]));
    return { formula, areas: [part], value: of(values.filter((value) => typeof value === "number")) };
  }

  sum(heading: string): Formula {
    return this.summary(heading, "=SUM({0})", (numbers) => numbers.reduce((sum, number) => sum + number, 0));
  }
}

/** Builds a report from the top down: what it is, a few key figures, then the detail. */
export class SheetBuilder {
  /** The first free row. */
  row = 0;
  private readonly blocks: Block[] = [];
  private readonly charts: ChartLayout[] = [];
  private figures?: { row: number; list: () => KeyFigure[] };

  constructor(private readonly widths: number[] = []) {}

  /** `about` says for whom, as of which date and in which currency. */
  title(text: string, about: readonly (string | undefined)[]): void {
    this.say([text], "title");
    this.say([about.filter(Boolean).join(" · ")], "note");
  }

  say(texts: readonly string[], style?: Block["style"]): void {
    for (const text of texts) this.blocks.push(line(this.row++, text, style));
  }

  /** After an empty row. */
  heading(text: string): void {
    if (!this.figures || this.row > this.figures.row + FIGURE_ROWS) this.row++;
    this.say([text], "heading");
  }

  /** `list` is called at the end, so a figure can be a formula over a table that comes later. */
  keyFigures(list: () => KeyFigure[]): void {
    this.figures = { row: this.row + 1, list };
    this.row += 1 + FIGURE_ROWS;
  }

  /** An Excel table. With no rows it has an empty one, so that users' formulas on it live on. */
  table<Row>(
    tableName: string,
    all: readonly Column<Row>[],
    rows: readonly Row[],
    more: Partial<Block> = {},
  ): AddedTable {
    const columns = all.filter(({ isWanted = true }) => isWanted);
    const headingsOf = (some: readonly Column<Row>[]): string[] => some.map(({ heading }) => heading);
    const headings = headingsOf(columns);
    const body = rows.map((row, down) => {
      const cell = (heading: string): Area => area(this.row + 1 + down, headings.indexOf(heading));
      return columns.map((column) => column.of(row, cell) ?? "");
    });
    const keys = headingsOf(columns.filter(({ isKey }) => isKey));
    const block: Block = {
      row: this.row,
      column: 0,
      cells: [headings, ...(rows.length ? body : [headings.map((): Value => "")])],
      tableName,
      keys: keys.length ? keys : undefined,
      inputs: headingsOf(columns.filter(({ isInput }) => isInput)),
      columnFormats: columns.map(({ format = "General" }) => format),
      marked: columns.flatMap((column, across) => markedParts(column, rows, across)).slice(0, MOST_MARKED),
      ...more,
    };
    columns.forEach(({ width }, across) => width && (this.widths[across] = Math.max(this.widths[across] ?? 0, width)));
    this.add(block);
    return new AddedTable(block);
  }

  /** The sums of some of a table's columns, after an empty row, which keeps them out of a sort. */
  totals(table: AddedTable, summed: readonly string[]): void {
    const { cells, columnFormats } = table.block;
    const sums = (cells[0] as string[]).map((heading, across) =>
      summed.includes(heading) ? table.sum(heading) : across ? "" : "Total",
    );
    this.add({ row: this.row + 1, column: 0, cells: [sums], style: "total", columnFormats });
  }

  add(block: Block): void {
    this.blocks.push(block);
    this.row = block.row + block.cells.length;
  }

  chart(chart: ChartLayout): void {
    this.charts.push(chart);
  }

  /** Each figure starts at the first column that leaves room for the label before it. */
  private placeFigures(widths: number[]): void {
    let column = 0;
    for (const { label, value, format = "General" } of this.figures?.list() ?? []) {
      const { row } = this.figures!;
      this.blocks.push(
        { ...line(row, label, "label"), column },
        { row: row + 1, column, cells: [[value]], style: "figure", columnFormats: [format] },
      );
      const room = widthFor(label, STYLES.label) + FIGURE_GAP;
      // A formula's result may grow as the user types.
      const spare = typeof value === "object" ? STYLES.figure.size! : 0;
      widths[column] = Math.max(widths[column] ?? 0, widthFor(valueOf(value), { ...STYLES.figure, format }) + spare);
      for (let used = 0; used < room; column++) used += widths[column] ??= room - used;
    }
  }

  finish(name: string, more: Partial<Layout> = {}): Layout {
    const layout = { name, blocks: this.blocks, charts: this.charts, widths: this.widths, ...more };
    const widths = fittedWidths(layout);
    this.placeFigures(widths);
    return fitted({ ...layout, widths });
  }
}
