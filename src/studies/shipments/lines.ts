import { type Finding, warning } from "../../common/findings";
import { counted, exact, percent, rounded } from "../../common/format";
import { groupsOf, sumOver } from "../../common/lists";
import type { Task } from "../../common/task";
import type { Value } from "../../models/description";
import { type Shelf, shortageChance } from "../../planning/shipments/shelf";
import { type Delivery, ship } from "../../planning/shipments/shipments";
import { saleWorth, type Transfer } from "../../planning/shipments/transfers";
import { visibleCode } from "../../reading/cells/codes";
import { orderOf, type Outcomes, type RowOutcome } from "../plan/outcomes";
import { compareCodes, inFixedOrder, refusal, shelfOf, VENDOR } from "./shelves";
import { supplierOrdersOf } from "./supplier-orders";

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

function receiverOf({ location }: RowOutcome, hasLocations: boolean): Value {
  return hasLocations ? location : "Buyer";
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

function vendorLines(delivery: RowDelivery<RowOutcome>, to: Value, ofOrder?: Finding): ShipmentLine[] {
  const { row, shelf, parts, sent } = delivery;
  if (shelf.order === 0 && sent === 0 && !row.beforeMinimum) {
    // The plan tells of the whole call on one row, which may have nothing to ship.
    const findings = row.findings.filter(({ place }) => place?.isOfCall);
    return findings.length ? [{ from: "", to: "", item: "", findings }] : [];
  }
  // The plan's own notes rest on the same history, so they are told once, on the row's first line.
  const findings = [
    ...(ofOrder && sent ? [ofOrder] : []),
    ...reasonsFor(delivery),
    ...row.planned!.shipping.findings,
    ...row.findings,
  ];
  const line = { from: row.supplier || VENDOR, to, item: row.item };
  const ordered = row.ownOrder ?? row.beforeMinimum ?? shelf.order;
  if (sent === 0) return [{ ...line, ordered, quantity: 0, value: 0, findings }];
  return parts.map(({ load, units, isLight }, index) => ({
    ...line,
    ordered: index === 0 ? ordered : undefined,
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

/** A location's loads come first, by supplier, then its transfers, then what is not sent. */
function inOrder(lines: ShipmentLine[]): ShipmentLine[] {
  const rankOf = ({ load, quantity }: ShipmentLine): number => load ?? (quantity ? 1e6 : quantity === 0 ? 2e6 : 3e6);
  const senderOf = ({ load, from }: ShipmentLine): string => (load ? String(from) : "");
  const byReceiver = [...groupsOf(lines, ({ to }) => visibleCode(to))];
  return byReceiver
    .sort(([first], [second]) => compareCodes(first, second))
    .flatMap(([, own]) =>
      own.sort(
        (first, second) =>
          Number(!first.load) - Number(!second.load) ||
          compareCodes(senderOf(first), senderOf(second)) ||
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
      from: row.supplier || VENDOR,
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

  const shipped = yield* ship(inFixedOrder(rowOf.keys()));
  const deliveries = shipped.deliveries.map((delivery) => ({ ...delivery, row: rowOf.get(delivery.shelf)! }));
  const sent = new Map(deliveries.map((delivery) => [delivery.row, delivery.sent]));
  const problems = new Map(
    supplierOrdersOf([...sent.keys()], (row) => sent.get(row)).flatMap(({ lines: own, problem }) =>
      own.map(({ row }) => [row, problem]),
    ),
  );
  for (const delivery of deliveries) {
    lines.push(...vendorLines(delivery, receiverOf(delivery.row, hasLocations), problems.get(delivery.row)));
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
