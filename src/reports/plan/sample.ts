import { dayOfDate } from "../../demand/calendar";
import type { Value } from "../../models/description";
import { Random } from "../../numerics/random";
import { type Layout, line } from "../../sheet/layout";

const WEEKS = 40;
export const SAMPLE_HEADER_ROW = 3;

// Code, description, weekly demand, its variability, price. All are invented.
export const SAMPLE_ITEMS: [string, string, number, number, number][] = [
  ["00123", "Hex bolt M8, box of 100", 420, 0.25, 6.4],
  ["00124", "Hex bolt M10, box of 100", 260, 0.3, 9.1],
  ["00310", "Flat washer M8, box of 500", 150, 0.2, 4.2],
  ["1-2", "Hinge, half inch", 900, 0.15, 1.3],
  ["3-4", "Hinge, three-quarter inch", 610, 0.2, 1.7],
  ["BRK-20", "Shelf bracket, 20 cm", 340, 0.45, 2.9],
  ["BRK-30", "Shelf bracket, 30 cm", 120, 0.5, 3.8],
  ["CST-75", "Castor, 75 mm", 85, 0.6, 7.5],
  ["DRL-06", "Drill bit, 6 mm", 510, 0.3, 2.2],
  ["GLU-1L", "Wood glue, 1 litre", 64, 0.35, 11],
  ["LCK-01", "Mortice lock", 22, 0.7, 34],
  ["PMP-09", "Sump pump", 1.2, 2.2, 180],
  ["SND-80", "Sandpaper, 80 grit", 1300, 0.2, 0.45],
  ["TAP-50", "Tape measure, 5 m", 48, 0.4, 5.9],
  ["VLV-22", "Ball valve, 22 mm", 9, 1.8, 14],
];

/** What makes some items worth a look: one is new, one stops, one grows and one has a freak order. */
const COURSES: Partial<Record<string, (week: number) => number>> = {
  "TAP-50": (week) => Number(week >= 34),
  "GLU-1L": (week) => Number(week < 28),
  "BRK-20": (week) => 0.6 + week / 50,
  "CST-75": (week) => (week === 17 ? 25 : 1),
};
/** The stock on hand and on order, in weeks of demand, and the pack. Items take these in turn. */
const STOCKS = [
  [1.6, 1, 10],
  [2.2, 0, 10],
  [14, 0, 5],
  [1.2, 1.1, 50],
  [0.6, 0, 50],
  [3, 2, 1],
  [2.5, 0, 1],
];

function sheetOf(name: string, title: string, note: string, [header, ...rows]: Value[][], formats?: string[]): Layout {
  return {
    name,
    isData: true,
    charts: [],
    widths: header.map((heading) => (heading === "Description" ? 170 : 75)),
    blocks: [
      line(0, title, "title"),
      line(1, note, "note"),
      { row: SAMPLE_HEADER_ROW, column: 0, cells: [header], style: "header" },
      { row: SAMPLE_HEADER_ROW + 1, column: 0, cells: rows, columnFormats: formats },
    ],
  };
}

/** Invented order lines up to yesterday, and the stock of their items. */
export function sampleSheets(today: number = dayOfDate(new Date())): [sales: Layout, stock: Layout] {
  const firstDay = today - 7 * WEEKS;
  const random = new Random(11);
  const lines: Value[][] = [];
  for (let week = 0; week < WEEKS; week++) {
    for (const [code, description, demand, variability, price] of SAMPLE_ITEMS) {
      const units = Math.round(
        (COURSES[code]?.(week) ?? 1) * demand * variability ** 2 * random.gamma(1 / variability ** 2),
      );
      const first = Math.round(units * random.uniform());
      for (const quantity of [first, units - first].filter((part) => part > 0))
        lines.push([firstDay + 7 * week + Math.floor(7 * random.uniform()), code, description, quantity, price]);
    }
  }
  lines.sort(([first], [second]) => Number(first) - Number(second));
  const stock = SAMPLE_ITEMS.map(([code, , demand], index) => {
    const [onHand, onOrder, largestPack] = STOCKS[index % STOCKS.length];
    const pack = demand < largestPack ? 1 : largestPack;
    const [min, max] = [2.5, 6].map((weeks) => Math.ceil(weeks * demand));
    return [code, Math.round(onHand * demand), pack * Math.round((onOrder * demand) / pack), pack, min, max];
  });
  return [
    sheetOf(
      "Sample sales",
      "Invented order lines",
      'Select any cell of the table. In the pane, choose "Plan stock from sales".',
      [["Date", "Item", "Description", "Quantity", "Price"], ...lines],
      ["yyyy-mm-dd", "General", "General", "General", "0.00"],
    ),
    sheetOf("Sample stock", "Invented stock on hand", "Add it to a plan as the second table, to get today's orders.", [
      ["Item", "On hand", "On order", "Pack size", "Current min", "Current max"],
      ...stock,
    ]),
  ];
}
