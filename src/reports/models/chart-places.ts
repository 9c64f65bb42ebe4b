import { area, type Area, type Content, type Layout } from "../../sheet/layout";

export const CHART_ROWS = 17;
export const COLUMN_WIDTH = 80;
/** In points: what a screen of 1,440 pixels shows of a sheet, beside the pane. */
export const VISIBLE_WIDTH = 770;
const CHART_WIDTH = { least: 250, usual: 360 };
/** The inputs and their units take the columns before it. */
const COLUMN_BESIDE_INPUTS = 3;
const UNIT_WIDTH = 140;

/** The columns for a chart that starts at `column`. Undefined if too little of it would be seen. */
function slotFrom(widths: number[], column: number): { column: number; columns: number } | undefined {
  const widthOf = (index: number): number => (widths[index] ??= COLUMN_WIDTH);
  const left = Array.from({ length: column }, (_, index) => widthOf(index)).reduce((sum, width) => sum + width, 0);
  let [end, width] = [column, 0];
  while (width < CHART_WIDTH.usual && left + width + widthOf(end) <= VISIBLE_WIDTH) width += widthOf(end++);
  return width >= CHART_WIDTH.least ? { column, columns: end - column } : undefined;
}

function insertRows({ blocks, charts }: Layout, at: number, count: number): void {
  const moved = (part: Area): Area => (part.row >= at ? { ...part, row: part.row + count } : part);
  const movedCell = (cell: Content): Content =>
    typeof cell === "object" ? { ...cell, areas: cell.areas.map(moved) } : cell;
  for (const block of blocks) {
    if (block.row >= at) block.row += count;
    if (!block.tableName) block.cells = block.cells.map((row) => row.map(movedCell));
  }
  for (const series of charts.flatMap((chart) => chart.series))
    [series.x, series.y] = [moved(series.x), moved(series.y)];
}

/** The first chart stands beside the inputs, from row `top`. The rest get rows of their own above the tables. */
export function placeCharts(layout: Layout, top: number, firstTableRow: number): void {
  const { charts, widths } = layout;
  if (charts.length === 0) return;
  widths[COLUMN_BESIDE_INPUTS - 1] = Math.max(widths[COLUMN_BESIDE_INPUTS - 1] ?? 0, UNIT_WIDTH);
  const beside = slotFrom(widths, COLUMN_BESIDE_INPUTS);
  const left = slotFrom(widths, 0) ?? { column: 0, columns: 2 };
  const slots = [left, slotFrom(widths, left.columns)].filter((slot) => slot !== undefined);
  const below = beside ? charts.slice(1) : charts;
  if (beside) charts[0].place = area(top, beside.column, CHART_ROWS, beside.columns);
  if (below.length) insertRows(layout, firstTableRow, Math.ceil(below.length / slots.length) * (CHART_ROWS + 1));
  below.forEach((chart, index) => {
    const { column, columns } = slots[index % slots.length];
    chart.place = area(
      firstTableRow + Math.floor(index / slots.length) * (CHART_ROWS + 1),
      column,
      CHART_ROWS,
      columns,
    );
  });
}
