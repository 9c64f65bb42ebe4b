import { area, type Layout, withRowsInserted } from "../../sheet/layout";
import { VISIBLE_WIDTH } from "../style/fitting";

export const CHART_ROWS = 17;
export const COLUMN_WIDTH = 80;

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

/** The first chart stands beside the inputs, from row `top`. The rest get rows of their own above the tables. */
export function withChartsPlaced(layout: Layout, top: number, firstTableRow: number): Layout {
  if (layout.charts.length === 0) return layout;
  const widths = [...layout.widths];
  widths[COLUMN_BESIDE_INPUTS - 1] = Math.max(widths[COLUMN_BESIDE_INPUTS - 1] ?? 0, UNIT_WIDTH);
  const beside = slotFrom(widths, COLUMN_BESIDE_INPUTS);
  const left = slotFrom(widths, 0) ?? { column: 0, columns: 2 };
  const slots = [left, slotFrom(widths, left.columns)].filter((slot) => slot !== undefined);
  const besides = beside ? [area(top, beside.column, CHART_ROWS, beside.columns)] : [];
  const below = layout.charts.slice(besides.length).map((_, index) => {
    const { column, columns } = slots[index % slots.length];
    return area(firstTableRow + Math.floor(index / slots.length) * (CHART_ROWS + 1), column, CHART_ROWS, columns);
  });
  const places = [...besides, ...below];
  const roomy = withRowsInserted(layout, firstTableRow, Math.ceil(below.length / slots.length) * (CHART_ROWS + 1));
  return { ...roomy, widths, charts: roomy.charts.map((chart, index) => ({ ...chart, place: places[index] })) };
}
