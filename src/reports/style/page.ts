import { sumOver } from "../../common/lists";
import { area, type Area, type Block, extentOf, extentOfLayout, type Layout, tablesOf } from "../../sheet/layout";
import { columnStylesOf, STYLES } from "./looks";
import { heightFor, LOWEST_ROW } from "./measure";

/** In points: what fits across a page, without shrinking below what can be read. */
const PAGE_WIDTH = { upright: 620, sideways: 1400 };
/** A header further down would take too much of the screen if it stayed in view. */
const LOWEST_FROZEN_ROW = 14;
/** The item stays in view, and the cells to type in too, within this many points. */
const MOST_FROZEN_WIDTH = 280;
/** A table with more rows than this is scrolled, sorted and printed over pages. */
const LONG_TABLE = 25;
const MOST_ROWS_ON_A_PAGE = 80;
const FILTER_BUTTON_HEIGHT = 14;
/** As many pages as it takes. */
const ANY_LENGTH = 9999;

export const MARGIN_POINTS = { side: 36, end: 54 };
export const FOOTER = "&A · Page &P of &N";

/** How a sheet stays in view and is printed. */
export interface Page {
  hasGridlines: boolean;
  /** The rows and columns that stay in view. */
  frozen: { rows: number; columns: number };
  isUpright: boolean;
  pagesWide: number;
  pagesTall: number;
  printArea?: Area;
  /** The header that is printed on every page. */
  repeatedRow?: number;
}

/** The table that a sheet is about: its only one, or else its longest, if that is long. */
function mainTableOf(layout: Layout): Block | undefined {
  const tables = tablesOf(layout);
  const [longest] = tables.sort((first, second) => second.cells.length - first.cells.length);
  return tables.length === 1 || longest?.cells.length > LONG_TABLE ? longest : undefined;
}

export function hasFilterButtons(layout: Layout, table: Block): boolean {
  return !layout.isOnePage && (table === mainTableOf(layout) || table.cells.length > LONG_TABLE);
}

export function pageOf(layout: Layout): Page {
  const { isOnePage, isData = false, widths, charts } = layout;
  const table = isOnePage ? undefined : mainTableOf(layout);
  const extent = extentOf([extentOfLayout(layout), ...charts.map(({ place }) => place)]);
  const widthUpTo = (end: number): number => sumOver(widths.slice(0, end), (points) => points);
  const width = widthUpTo(widths.length);
  const ends = [...(table?.keys ?? []), ...(table?.inputs ?? [])].map(
    (heading) => table!.column + table!.cells[0].indexOf(heading) + 1,
  );
  const frozenEnds = ends.filter((end) => widthUpTo(end) <= MOST_FROZEN_WIDTH);
  const isHigh = !!table && table.row <= LOWEST_FROZEN_ROW;
  const isFrozenAcross =
    !!table &&
    (isHigh || table.cells.length > LONG_TABLE) &&
    widthUpTo(table.column + table.cells[0].length) > PAGE_WIDTH.upright;
  // A page break must not run through a chart.
  const fitsOnePage =
    isOnePage || (charts.length > 0 && extent.rows <= MOST_ROWS_ON_A_PAGE && width <= PAGE_WIDTH.sideways);
  return {
    hasGridlines: isData,
    frozen: {
      rows: isHigh ? table.row + 1 : 0,
      columns: isFrozenAcross ? Math.max(1, ...frozenEnds) : 0,
    },
    isUpright: isOnePage || width <= (fitsOnePage ? extent.rows * LOWEST_ROW : PAGE_WIDTH.upright),
    pagesWide: isOnePage ? 1 : Math.max(1, Math.ceil(width / PAGE_WIDTH.sideways)),
    pagesTall: fitsOnePage ? 1 : ANY_LENGTH,
    printArea: isOnePage ? extent : undefined,
    repeatedRow: table?.row,
  };
}

/** A filter button would hide the end of its heading, so it gets a line of its own. Other rows fit their text. */
export function headerHeightsOf(layout: Layout): { part: Area; points: number }[] {
  return tablesOf(layout)
    .filter((table) => hasFilterButtons(layout, table))
    .map((table) => {
      const heights = columnStylesOf(layout, table).map((style, column) =>
        heightFor(table.cells[0][column] as string, layout.widths[table.column + column] ?? Infinity, {
          ...style,
          ...STYLES.header,
        }),
      );
      return { part: area(table.row, 0), points: Math.max(...heights) + FILTER_BUTTON_HEIGHT };
    });
}
