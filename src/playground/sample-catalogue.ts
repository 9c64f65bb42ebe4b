import type { Value } from "../models/description";
import { Random } from "../numerics/random";
import { type Layout, line } from "../sheet/layout";
import { SAMPLE_ITEMS } from "../reports/plan/sample";

const WEEKS = 26;

/** Invented items with a half year of weekly sales, to try a paper's model on. */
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
  const rows = SAMPLE_ITEMS.map(([code, description, demand, variability, price], index): Value[] => {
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
    isData: true,
    widths: [60, 150, ...header.slice(2).map((text) => 6 * text.length + 10)],
    charts: [],
    blocks: [
      line(0, "A catalogue of invented items", "title"),
      line(
        1,
        'Select any cell of the table. On the Plan tab, choose a paper\'s model, then "Use selected table".',
        "note",
      ),
      { row: 3, column: 0, cells: [header], style: "header" },
      { row: 4, column: 0, cells: rows },
    ],
  };
}
