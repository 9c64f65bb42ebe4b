import type { Value } from "../models/description";
import { Random } from "../numerics/random";
import { type Layout, line } from "../sheet/layout";

const WEEKS = 26;

// Code, description, weekly demand, its variability, price. All are invented.
const ITEMS: [string, string, number, number, number][] = [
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

/** Invented items with a half year of weekly sales, to try the Catalogue tab on. */
export function catalogueLayout(): Layout {
  const random = new Random(7);
  const header = [
    ...["Code", "Description", "Lead time (weeks)", "Order cost", "Setup cost", "Holding cost (per unit per week)"],
    ...[
      "Vendor holding cost",
      "Backorder cost",
      "Lost sale cost",
      "Backorder fraction",
      "Current order qty",
      "Current reorder point",
    ],
    ...Array.from({ length: WEEKS }, (_, week) => `Week ${week + 1}`),
  ];
  const rows = ITEMS.map(([code, description, demand, variability, price], index): Value[] => {
    const leadTime = 1 + (index % 3);
    const [holding, vendorHolding, backorder, lostSale] = [0.005, 0.003, 0.3, 0.6].map((share) =>
      Number((share * price).toPrecision(3)),
    );
    const sales = Array.from({ length: WEEKS }, () =>
      Math.round(demand * variability ** 2 * random.gamma(1 / variability ** 2)),
    );
    const current = [Math.ceil(4 * demand), Math.ceil(1.5 * leadTime * demand)];
    return [
      code,
      description,
      leadTime,
      25,
      60,
      holding,
      vendorHolding,
      backorder,
      lostSale,
      0.6,
      ...current,
      ...sales,
    ];
  });
  return {
    name: "Catalogue",
    widths: [60, 150, ...header.slice(2).map((text) => 6 * text.length + 10)],
    charts: [],
    blocks: [
      line(0, "A catalogue of invented items", "title"),
      line(1, 'Select any cell of the table. In the pane, choose Catalogue and then "Use selected table".', "note"),
      { row: 3, column: 0, cells: [header], style: "header" },
      { row: 4, column: 0, cells: rows },
    ],
  };
}
