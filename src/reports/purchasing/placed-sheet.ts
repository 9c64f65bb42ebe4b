// The sheet of placed orders is the planner's own table. Lotwise adds lines to it, and never writes it anew.
import { InputError } from "../../common/errors";
import { quoted } from "../../common/format";
import type { Value } from "../../models/description";
import { visibleCode } from "../../reading/cells/codes";
import { THEN } from "../../reading/orders/marks";
import { cellsOf, type Source } from "../../reading/tables/source";
import { type Cell, headingOf, isBlank } from "../../sheet/cells";
import { area, type Layout, type TableGrowth } from "../../sheet/layout";
import { DATE, WHOLE } from "../style/formats";
import { SheetBuilder } from "../style/sheet-builder";

export const PLACED_TABLE = "PlacedOrders";
const ABOUT = [
  "The lines that you have marked as ordered. Each counts as on order until your own tables show it, or the stock shows that it has come.",
  'Correct a quantity or a due date here. Type the day on which a line came, the quantity if only a part did, or "Cancelled" as its status. Then press Update.',
];

/** A line of today's orders. `onHand` and `onOrder` are what its row has before it, if that is known. */
export interface PlacedLine {
  reference: string;
  supplier: string;
  item: string;
  location: string;
  quantity: number;
  ordered: number;
  due: number;
  onHand: number | "";
  onOrder: number | "";
  /** The planner has typed one, such as "Cancelled". */
  hasStatus?: boolean;
}

const COLUMNS: { heading: string; name?: Exclude<keyof PlacedLine, "hasStatus">; format?: string; width: number }[] = [
  { heading: "Item", name: "item", width: 90 },
  { heading: "Location", name: "location", width: 74 },
  { heading: "Supplier", name: "supplier", width: 100 },
  { heading: "Order number", name: "reference", width: 105 },
  { heading: "Quantity", name: "quantity", format: WHOLE, width: 62 },
  { heading: "Ordered", name: "ordered", format: DATE, width: 74 },
  { heading: "Due", name: "due", format: DATE, width: 74 },
  { heading: "Received", format: DATE, width: 74 },
  { heading: "Received quantity", format: WHOLE, width: 62 },
  { heading: "Status", width: 74 },
  { heading: THEN.onHand, name: "onHand", format: WHOLE, width: 62 },
  { heading: THEN.onOrder, name: "onOrder", format: WHOLE, width: 62 },
];

/** A new sheet with these lines. */
export function placedLayout(lines: readonly PlacedLine[]): Layout {
  const sheet = new SheetBuilder();
  sheet.title("Placed orders", ABOUT.slice(0, 1));
  sheet.say(ABOUT.slice(1), "note");
  const columns = COLUMNS.map(({ name, ...column }) => ({
    ...column,
    isInput: !name,
    of: (line: PlacedLine) => name && line[name],
  }));
  sheet.table(PLACED_TABLE, columns, lines);
  return sheet.finish("Placed orders");
}

/** Adds lines under the table's last. */
export function placedGrowth(table: Source, lines: readonly PlacedLine[]): TableGrowth {
  const cells = [...cellsOf(table)];
  while (cells.length > 1 && cells.at(-1)!.every(isBlank)) cells.pop();
  const headings = cells[0].map(headingOf);
  const lost = COLUMNS.find(
    ({ heading, name }) => name && !headings.includes(heading) && lines.some((line) => line[name] !== ""),
  );
  if (lost) throw new InputError(`The placed orders have lost their heading ${quoted(lost.heading)}. Put it back.`);
  const columns = headings.map((heading) => COLUMNS.find((column) => column.heading === heading));
  const added = lines.map((line) => columns.map((column): Value => (column?.name ? line[column.name] : "")));
  return {
    added: [
      {
        row: cells.length,
        column: 0,
        cells: added,
        columnFormats: columns.map((column) => column?.format ?? "General"),
      },
    ],
    moved: [],
    extent: area(0, 0, cells.length + added.length, headings.length),
  };
}

export function placedLinesIn(table: Source): PlacedLine[] {
  const [headings, ...rows] = cellsOf(table);
  return rows.map((cells) => {
    const cellUnder = (heading: string): Cell => cells[headings.indexOf(heading)];
    const values = COLUMNS.flatMap(({ heading, name, format }) =>
      name ? [[name, format ? Number(cellUnder(heading)) : visibleCode(cellUnder(heading))]] : [],
    );
    const line = Object.fromEntries(values) as PlacedLine;
    return { ...line, hasStatus: !isBlank(cellUnder("Status")) };
  });
}
