import { findingOf, InputError } from "../../common/errors";
import { type Finding, warning } from "../../common/findings";
import { counted, exact, percent, rounded } from "../../common/format";
import { compareText, groupsOf, sumOver } from "../../common/lists";
import type { Task } from "../../common/task";
import { DemandDistribution } from "../../forecasting/distribution";
import type { Value } from "../../models/description";
import { splitDemand } from "../../planning/shipments/missed-sales";
import { type Shelf, shortageChance } from "../../planning/shipments/shelf";
import { changedTerms } from "../../planning/terms";
import { type Delivery, ship } from "../../planning/shipments/shipments";
import { saleWorth, type Transfer } from "../../planning/shipments/transfers";
import { visibleCode } from "../../reading/cells/codes";
import { misfitOf, orderOf, type Outcomes, type RowOutcome } from "../plan/outcomes";

export const VENDOR = "Vendor";
/** More than this is a slip in the units. */
const MOST_LOADS = 1000;

export interface ShipmentLine {
  from: Value;
  to: Value;
  item: Value;
  /** These are undefined on a line that only tells of a problem. */
  quantity?: number;
  value?: number;
  load?: number;
  /** What the row ordered. It stands on its first line from the vendor. */
  ordered?: number;
  findings: Finding[];
}

/** A row that takes part, and what it gets from the vendor. */
export interface RowDelivery<Row> extends Delivery {
  row: Row;
}

export interface Shipments<Row> {
  /** By receiver, load and item. */
  lines: ShipmentLine[];
  deliveries: RowDelivery<Row>[];
  transfers: Transfer[];
}

const NATURAL = new Intl.Collator("en", { numeric: true });

/** "Store 2" comes before "Store 10", and two different codes never tie. */
export function compareCodes(first: string, second: string): number {
  return first === second ? 0 : NATURAL.compare(first, second) || compareText(first, second);
}

function receiverOf({ location }: RowOutcome, hasLocations: boolean): Value {
  return hasLocations ? location : "Buyer";
}

function refusal(message: string): Finding {
  return findingOf(new InputError(message));
}

/** A row as a shelf, or the reason why nothing can be shipped for it. */
function shelfOf(row: RowOutcome, hasLocations: boolean): Shelf | Finding {
  const { item, location, planned, override, ownOrder, findings } = row;
  if (!planned) return findings[0];
  const { terms, shipping, quantiles, forecast, orderNow, orderUpToLevel, loss } = planned;
  const place = visibleCode(location);
  if (hasLocations && !place) return refusal("Unknown location: it is empty.");
  if (place.toLowerCase() === VENDOR.toLowerCase())
    return refusal('"Vendor" cannot be a location. Give its stock as vendorStock.');
  if (orderNow === undefined) return refusal("onHand is empty, so the order is not known.");
  const misfit = misfitOf(row);
  if (misfit) return refusal(misfit);
  if (!shipping.terms) return shipping.findings[0];
  const distribution = DemandDistribution.withQuantiles(quantiles);
  // A row that the planner has stopped stocking has no room for a top-up or a transfer.
  const capacity = override?.max === 0 ? 0 : (loss?.capacity ?? terms.capacity);
  return {
    item: visibleCode(item),
    location: place,
    terms: (capacity === terms.capacity ? terms : changedTerms(terms, { capacity })) as Shelf["terms"],
    shipping: shipping.terms,
    distribution,
    demand: splitDemand(distribution, terms),
    forecast,
    order: ownOrder ?? orderNow,
    isStocked: orderUpToLevel > 0,
  };
}

function tooManyLoads(shelves: readonly Shelf[]): Finding | undefined {
  const loads = sumOver(shelves, ({ order, shipping }) => (order * shipping.unitLoad) / shipping.loadCapacity);
  if (loads <= MOST_LOADS) return undefined;
  return refusal(
    `This location would need ${counted(Math.ceil(loads), "load")}. Check that unitLoad and loadCapacity are in one measure.`,
  );
}

/** Expected units, to a precision that a planner can use. */
export function aboutUnits(units: number): string {
  return units < 0.05 ? "under 0.1 units" : `about ${counted(Number(units.toFixed(units < 10 ? 1 : 0)), "unit")}`;
}

function reasonsFor({ shelf, sent, cut, held, added, atRisk }: Delivery): Finding[] {
  const { order, shipping } = shelf;
  const least = `minLoad (${exact(shipping.minLoad)})`;
  return [
    cut > 0 &&
      warning(
        "cut",
        `by ${exact(cut)}, from ${exact(order)}, since the vendor has ${shipping.vendorStock ? `only ${exact(shipping.vendorStock)}` : "none"}. That puts sales of ${aboutUnits(atRisk)} at risk.`,
      ),
    held > 0 &&
      warning(
        "heldBack",
        `${exact(held)} can wait for the next review, since the load was under ${least}. The chance of a shortage is ${percent(shortageChance(shelf, sent))}.`,
      ),
    added > 0 && warning("toppedUp", `by ${exact(added)}, which will sell soonest, to reach ${least}.`),
  ].filter((finding) => finding !== false);
}

function vendorLines(delivery: RowDelivery<RowOutcome>, to: Value): ShipmentLine[] {
  const { row, shelf, parts, sent } = delivery;
  if (shelf.order === 0 && sent === 0) {
    // The plan tells of the whole call on one row, which may have nothing to ship.
    const findings = row.findings.filter(({ place }) => place?.isOfCall);
    return findings.length ? [{ from: "", to: "", item: "", findings }] : [];
  }
  // The plan's own notes rest on the same history, so they are told once, on the row's first line.
  const findings = [...reasonsFor(delivery), ...row.planned!.shipping.findings, ...row.findings];
  const line = { from: VENDOR, to, item: row.item };
  if (sent === 0) return [{ ...line, ordered: shelf.order, quantity: 0, value: 0, findings }];
  return parts.map(({ load, units, isLight }, index) => ({
    ...line,
    ordered: index === 0 ? shelf.order : undefined,
    quantity: units,
    value: units * shelf.terms.unitCost,
    load,
    findings: [
      ...(isLight ? [warning("lightLoad", "it is under minLoad, but can neither wait nor be topped up.")] : []),
      ...(parts.length > 1 ? [warning("split", `${exact(sent)} in all, over ${parts.length} loads.`)] : []),
      ...(index === 0 ? findings : []),
    ],
  }));
}

export function gainOf({ giver, receiver, units, saved, risked }: Transfer): number {
  return saved * saleWorth(receiver) - risked * saleWorth(giver) - units * receiver.shipping.transshipCost!;
}

function transferLine(transfer: Transfer, giver: RowOutcome, receiver: RowOutcome): ShipmentLine {
  const { units, saved, risked } = transfer;
  const gain = rounded(Number(gainOf(transfer).toFixed(2)));
  const reason = `it saves sales of ${aboutUnits(saved)}, puts ${aboutUnits(risked)} at risk, and gains ${gain} after its cost.`;
  return {
    from: giver.location,
    to: receiver.location,
    item: receiver.item,
    quantity: units,
    value: units * transfer.receiver.terms.unitCost,
    findings: [
      warning("transfer", reason),
      ...receiver.findings,
      ...giver.findings.map((finding) => ({ ...finding, message: `At the giver: ${finding.message}` })),
    ],
  };
}

/** A location's loads come first, then its transfers, then what is not sent. */
function inOrder(lines: ShipmentLine[]): ShipmentLine[] {
  const rankOf = ({ load, quantity }: ShipmentLine): number => load ?? (quantity ? 1e6 : quantity === 0 ? 2e6 : 3e6);
  const byReceiver = [...groupsOf(lines, ({ to }) => visibleCode(to))];
  return byReceiver
    .sort(([first], [second]) => compareCodes(first, second))
    .flatMap(([, own]) =>
      own.sort(
        (first, second) =>
          rankOf(first) - rankOf(second) ||
          compareCodes(String(first.item), String(second.item)) ||
          compareCodes(String(first.from), String(second.from)),
      ),
    );
}

/** Today's shipments for a plan's rows. A row that cannot take part gets a line with the reason, and disturbs no other. */
export function* shipmentsOf<Row extends RowOutcome>({
  rows,
  hasLocations,
  remarks,
}: Outcomes<Row>): Task<Shipments<Row>> {
  const lines: ShipmentLine[] = remarks.map(({ location, finding }) => ({
    from: "",
    to: location,
    item: "",
    findings: [finding],
  }));
  function refuse(row: Row, finding: Finding): void {
    const order = orderOf(row);
    const message = order ? `${finding.message} Its order of ${exact(order)} is not shipped.` : finding.message;
    lines.push({
      from: VENDOR,
      to: receiverOf(row, hasLocations),
      item: row.item,
      ordered: order,
      findings: [{ ...finding, message }],
    });
  }
  const rowOf = new Map<Shelf, Row>();
  for (const row of rows) {
    const shelf = shelfOf(row, hasLocations);
    if ("terms" in shelf) rowOf.set(shelf, row);
    else refuse(row, shelf);
    yield 0;
  }
  for (const group of groupsOf([...rowOf.keys()], ({ location }) => location).values()) {
    const problem = tooManyLoads(group);
    for (const shelf of problem ? group : []) {
      if (shelf.order) refuse(rowOf.get(shelf)!, problem!);
      rowOf.delete(shelf);
    }
  }

  // In a fixed order, so that the order of the rows breaks no tie.
  const shelves = [...rowOf.keys()].sort(
    (first, second) => compareText(first.location, second.location) || compareText(first.item, second.item),
  );
  const shipped = yield* ship(shelves);
  const deliveries = shipped.deliveries.map((delivery) => ({ ...delivery, row: rowOf.get(delivery.shelf)! }));
  for (const delivery of deliveries) {
    lines.push(...vendorLines(delivery, receiverOf(delivery.row, hasLocations)));
    yield 1;
  }
  const { transfers } = shipped;
  for (const transfer of transfers)
    lines.push(transferLine(transfer, rowOf.get(transfer.giver)!, rowOf.get(transfer.receiver)!));
  return { lines: inOrder(lines), deliveries, transfers };
}

/** The expected sales that the vendor's shortage loses, by value. Transfers may win some of it back. */
export function salesAtRisk({ deliveries }: Shipments<RowOutcome>): number {
  return sumOver(deliveries, ({ shelf, atRisk }) => atRisk * shelf.terms.price);
}
