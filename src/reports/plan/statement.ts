import { counted, percent } from "../../common/format";
import { groupsOf } from "../../common/lists";
import { dateInWords } from "../../demand/calendar";
import { type Shelf, shortageChance } from "../../planning/shipments/shelf";
import { visibleCode } from "../../reading/cells/codes";
import type { Layout } from "../../sheet/layout";
import { misfitOf, orderOf } from "../../studies/plan/outcomes";
import { type BacktestView, isPlanned, levelsOf, type PlanView, type ViewRow } from "../../studies/plan/plan-view";
import type { RowDelivery } from "../../studies/shipments/lines";
import { compareCodes } from "../../studies/shipments/shelves";
import { DATE, WHOLE } from "../style/formats";
import { SheetBuilder } from "../style/sheet-builder";
import { arrivalOf } from "./order-sheet";
import type { PlanReport } from "./plan-report";
import { spanInWords } from "./sentences";

// A statement goes to another company. So it is put together from that buyer's own quantities alone: no note, price,
// cost or other location's name is copied into it.

/** Items for which nothing happens are listed only while the page has room. */
const ROWS_PER_PAGE = 30;

interface Entry {
  row: ViewRow;
  ordered?: number;
  sent?: number;
  /** From other locations. It is negative where the buyer gives. */
  moved: number;
  why: string;
  /** What the buyer must act on comes first, then what is coming or cut, each with the likeliest to run out first. */
  rank: number;
}

/** A history with no locations has one buyer, with an empty name. */
export function buyersOf({ rows, hasLocations }: PlanView): string[] {
  const names = new Set(rows.map(({ location }) => visibleCode(location)));
  return [...names].filter((name) => name || !hasLocations).sort(compareCodes);
}

export const statementTitle = (buyer: string): string => (buyer ? `Statement for ${buyer}` : "Statement");

function entryOf({ row, shelf, sent, cut, held, added }: RowDelivery<ViewRow>, moved: number): Entry {
  const reasons = [
    (row.beforeMinimum ?? shelf.order) > 0 && shelf.order > 0 && !cut && !held && "Stock is at or under the min.",
    row.ownOrder !== undefined &&
      (row.ownOrder ? "We set this quantity ourselves." : "We have chosen to order none today."),
    cut > 0 && "We are short, and cut the order.",
    held > 0 && "We hold it for a fuller load.",
    added > 0 && "We add to it, to fill the load.",
    row.beforeMinimum! > shelf.order && "We hold it for a larger order.",
    row.beforeMinimum! < shelf.order && "We add to it, to reach the least order value.",
    moved > 0 && "Another location sends some.",
    moved < 0 && "Please release some for another location.",
  ].filter((reason) => reason !== false);
  const rank = (moved < 0 ? 4 : reasons.length ? 2 : 0) + shortageChance(shelf, 0);
  return { row, ordered: shelf.order, sent, moved, why: reasons.join(" "), rank };
}

function fillSentence(buyer: string, tested: BacktestView | undefined): string {
  const fillRate = tested?.fillRates.get(buyer);
  if (fillRate === undefined) return "There is no back-test of your fill rate.";
  return `Over the last ${spanInWords(tested!.days)}, with every order met, planning this way would have filled ${percent(fillRate)} of your demand.`;
}

function layoutOf({ view, tested, letterhead }: PlanReport, buyer: string, entries: Entry[]): Layout {
  entries.sort((first, second) => second.rank - first.rank || compareCodes(first.row.item, second.row.item));
  const shown = entries.filter(({ why }, rank) => why || rank < ROWS_PER_PAGE);
  const [gets, gives] = [1, -1].map((sign) => shown.some(({ moved }) => sign * moved > 0));
  const sheet = new SheetBuilder();
  sheet.title(statementTitle(buyer), [
    `From ${letterhead.company || "your vendor"}`,
    `As of ${dateInWords(view.today)}`,
    "Quantities in units",
  ]);
  sheet.keyFigures(() =>
    ["Ordered", "Sent", ...(gets ? ["From another location"] : []), ...(gives ? ["To release"] : [])].map((label) => ({
      label,
      value: table.sum(label),
      format: WHOLE,
    })),
  );
  sheet.say(
    [entries.length ? fillSentence(buyer, tested) : "The plan no longer has stock for you, so nothing is coming."],
    "note",
  );
  const table = sheet.table<Entry>(
    "Statement",
    [
      { heading: "Item", of: ({ row }) => row.item },
      {
        heading: "Description",
        of: ({ row }) => row.description,
        isWanted: entries.some(({ row }) => row.description),
      },
      {
        heading: "On hand",
        format: WHOLE,
        of: ({ row: { planned } }) =>
          planned?.terms.onHand === undefined ? "" : planned.terms.onHand + planned.terms.allocated,
      },
      { heading: "On order", format: WHOLE, of: ({ row }) => row.planned?.terms.onOrder },
      { heading: "Min", format: WHOLE, of: ({ row }) => levelsOf(row)?.min },
      { heading: "Ordered", format: WHOLE, of: ({ ordered }) => ordered },
      { heading: "Sent", format: WHOLE, of: ({ sent }) => sent, isMarked: ({ ordered, sent }) => sent! < ordered! },
      { heading: "Arrives", format: DATE, of: ({ row, sent }) => (sent && isPlanned(row) ? arrivalOf(view, row) : "") },
      { heading: "From another location", format: WHOLE, of: ({ moved }) => Math.max(0, moved), isWanted: gets },
      {
        heading: "To release",
        format: WHOLE,
        of: ({ moved }) => Math.max(0, -moved),
        isMarked: ({ moved }) => moved < 0,
        isWanted: gives,
      },
      { heading: "Why", of: ({ why }) => why },
    ],
    shown,
  );
  const rest = entries.length - shown.length;
  sheet.row++;
  if (rest) sheet.say([`Nothing is ordered or sent for ${counted(rest, "more item")}.`], "note");
  return sheet.finish(`Statement ${buyer}`.trim());
}

/** A sheet for each of `buyers`: their stock, what was ordered and what is sent, why, and their back-tested fill rate. */
export function statementLayouts(report: PlanReport, buyers: readonly string[]): Layout[] {
  const { deliveries = [], transfers = [] } = report.shipments ?? {};
  const moved = new Map<Shelf, number>();
  for (const { giver, receiver, units } of transfers) {
    moved.set(giver, (moved.get(giver) ?? 0) - units);
    moved.set(receiver, (moved.get(receiver) ?? 0) + units);
  }
  const entries = new Map(
    deliveries.map((delivery) => [delivery.row, entryOf(delivery, moved.get(delivery.shelf) ?? 0)]),
  );
  const rowsOf = groupsOf(report.view.rows, ({ location }) => visibleCode(location));
  return buyers.map((buyer) => {
    const own = (rowsOf.get(buyer) ?? []).map(
      (row) =>
        entries.get(row) ?? {
          row,
          ordered: orderOf(row),
          moved: 0,
          why: misfitOf(row)
            ? "The order does not fit our packs or your capacity, so it is not sent."
            : "We could not plan this item today.",
          rank: 4,
        },
    );
    return layoutOf(report, buyer, own);
  });
}
