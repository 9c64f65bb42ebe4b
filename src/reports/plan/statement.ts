import { counted, exact, percent } from "../../common/format";
import { groupsOf, sumOver } from "../../common/lists";
import type { Value } from "../../models/description";
import { type Shelf, shortageChance } from "../../planning/shipments/shelf";
import { visibleCode } from "../../reading/cells/codes";
import { type Block, type Layout, line } from "../../sheet/layout";
import type { BacktestView, PlanView, ViewRow } from "../../studies/plan/plan-view";
import { spanInWords } from "./sentences";
import { compareCodes, type RowDelivery } from "../../studies/shipments/lines";
import type { ViewShipments } from "./shipments-sheet";

// A statement goes to another company. So it is put together from that buyer's own quantities alone: no note, price,
// cost or other location's name is copied into it.

/** As many as can be read on one page. */
const MOST_ROWS = 60;
const MOST_DESCRIPTION = 28;

interface Entry {
  row: ViewRow;
  coming: number;
  why: string;
  /** What the buyer must act on comes first, then what is coming or cut, each with the likeliest to run out first. */
  rank: number;
}

/** A history with no locations has one buyer, with an empty name. */
export function buyersOf({ rows, hasLocations }: PlanView): string[] {
  const names = new Set(rows.map(({ location }) => visibleCode(location)));
  return [...names].filter((name) => name || !hasLocations).sort(compareCodes);
}

function entryOf({ row, shelf, sent, cut, held, added }: RowDelivery<ViewRow>, moved: number): Entry {
  const { order } = shelf;
  const reasons = [
    order > 0 &&
      !cut &&
      !held &&
      `Stock is at or under the min of ${exact(row.override?.min ?? row.planned!.reorderPoint)}.`,
    cut > 0 && `We are short, and cut the order of ${exact(order)} by ${exact(cut)}.`,
    held > 0 && `We hold ${exact(held)} for a fuller load.`,
    added > 0 && `We add ${exact(added)} to fill the load.`,
    moved > 0 && `Another location sends ${exact(moved)}.`,
    moved < 0 && `Please release ${exact(-moved)} for another location.`,
  ].filter((reason) => reason !== false);
  const rank = (moved < 0 ? 4 : reasons.length ? 2 : 0) + shortageChance(shelf, 0);
  return { row, coming: sent + Math.max(0, moved), why: reasons.join(" "), rank };
}

function fillSentence(buyer: string, tested: BacktestView | undefined): string {
  const fillRate = tested?.fillRates.get(buyer);
  if (fillRate === undefined) return "There is no back-test of your fill rate.";
  return `Over the last ${spanInWords(tested!.days)}, with every order met, planning this way would have filled ${percent(fillRate)} of your demand.`;
}

function layoutOf(buyer: string, entries: Entry[], tested: BacktestView | undefined, date: string): Layout {
  entries.sort((first, second) => second.rank - first.rank || compareCodes(first.row.item, second.row.item));
  const [shown, rest] = [entries.slice(0, MOST_ROWS), entries.slice(MOST_ROWS)];
  const unitsOf = (some: Entry[]): string =>
    counted(
      sumOver(some, ({ coming }) => coming),
      "unit",
    );
  const hasDescriptions = shown.some(({ row }) => row.description);
  const kept = <Item>(cells: Item[]): Item[] => cells.filter((_, column) => column !== 1 || hasDescriptions);
  const cells = shown.map(({ row: { item, description, planned }, coming, why }): Value[] =>
    kept([
      item,
      description.slice(0, MOST_DESCRIPTION),
      planned?.terms.onHand === undefined ? "" : planned.terms.onHand + planned.terms.allocated,
      planned?.terms.onOrder ?? "",
      coming,
      why && `  ${why}`,
    ]),
  );
  const due = entries.filter(({ coming }) => coming).length;
  const blocks: Block[] = [
    line(0, buyer ? `Statement for ${buyer}` : "Statement", "title"),
    line(1, date, "note"),
    line(2, due ? `Coming: ${unitsOf(entries)}, of ${counted(due, "item")}.` : "Nothing is coming today.", "heading"),
    line(3, fillSentence(buyer, tested)),
    {
      row: 5,
      column: 0,
      cells: [kept(["Item", "Description", "On hand", "On order", "Coming", "  Why"])],
      style: "header",
    },
    { row: 6, column: 0, cells, columnFormats: kept(["General", "General", "#,##0", "#,##0", "#,##0", "General"]) },
  ];
  if (rest.length)
    blocks.push(
      line(7 + cells.length, `And ${counted(rest.length, "less urgent item")}, with ${unitsOf(rest)} coming.`, "note"),
    );
  return {
    name: `Statement ${buyer}`.trim(),
    blocks,
    charts: [],
    widths: kept([90, 160, 55, 55, 55, 370]),
    printable: true,
  };
}

/** A page for each of `buyers`: their stock, what is coming and why, and their back-tested fill rate. */
export function statementLayouts(
  view: PlanView,
  { deliveries, transfers }: ViewShipments,
  tested: BacktestView | undefined,
  buyers: readonly string[],
  today: Date = new Date(),
): Layout[] {
  const moved = new Map<Shelf, number>();
  for (const { giver, receiver, units } of transfers) {
    moved.set(giver, (moved.get(giver) ?? 0) - units);
    moved.set(receiver, (moved.get(receiver) ?? 0) + units);
  }
  const entries = new Map(
    deliveries.map((delivery) => [delivery.row, entryOf(delivery, moved.get(delivery.shelf) ?? 0)]),
  );
  const rowsOf = groupsOf(view.rows, ({ location }) => visibleCode(location));
  const date = today.toLocaleDateString("en-GB", { dateStyle: "long" });
  return buyers.map((buyer) => {
    const own = rowsOf
      .get(buyer)!
      .map((row) => entries.get(row) ?? { row, coming: 0, why: "We could not plan this item today.", rank: 4 });
    return layoutOf(buyer, own, tested, date);
  });
}
