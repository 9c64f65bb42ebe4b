import { fact, type Finding, warning } from "../../common/findings";
import { counted, firstFew, quoted, rounded } from "../../common/format";
import { groupsOf, sumOver } from "../../common/lists";
import { median } from "../../numerics/arrays";
import { RECEIPTS } from "../../planning/constants";
import type { GivenInputs } from "../../planning/description";
import { type LeadTime, type Receipt, SupplierLeadTimes } from "../../planning/lead-times";
import type { Account } from "../account";
import { visibleCode } from "../cells/codes";
import type { ItemRow } from "../plan-rows";
import { supplierKey } from "../stock/supplier-column";
import type { JoinedOrders } from "./joined-orders";
import type { OrderLine } from "./order-lines";

type ReceivedLine = Receipt & { line: OrderLine; supplier: string };

/** How one supplier has delivered, in days. It is plain data. */
export interface SupplierRecord {
  supplier: string;
  receipts: number;
  /** Each is undefined where the lines lack the dates for it. */
  promised?: number;
  real?: number;
  deviation?: number;
  onTime?: number;
}

const inDays = (days: number): string => counted(Number(days.toFixed(1)), "day");
const meanOf = (values: readonly number[]): number | undefined =>
  values.length ? sumOver(values, Number) / values.length : undefined;

function latestOf(lines: readonly OrderLine[]): OrderLine | undefined {
  const dayOf = ({ ordered, received, due }: OrderLine): number => ordered ?? received ?? due ?? 0;
  const isLater = (line: OrderLine, other: OrderLine): boolean =>
    (dayOf(line) - dayOf(other) || Number(line.supplier > other.supplier)) > 0;
  return lines.reduce<OrderLine | undefined>(
    (latest, line) => (!latest || isLater(line, latest) ? line : latest),
    undefined,
  );
}

/** The supplier of a row's latest line that names one. */
export const lastSupplierIn = (lines: readonly OrderLine[] = []): string =>
  latestOf(lines.filter(({ supplier }) => supplier))?.supplier ?? "";

function contradictions(
  { leadTimeDays, leadTimeSdDays }: GivenInputs,
  learnt: LeadTime,
  supplierCount: number,
): Finding[] {
  const { mean, deviation, error, count } = learnt;
  const evidence = count ? `its ${counted(count, "receipt")}` : "its supplier's receipts";
  const allowed = Math.max(RECEIPTS.sameDays, RECEIPTS.sameShare * leadTimeDays!, 2.5 * error);
  if (supplierCount >= RECEIPTS.leastForMean && Math.abs(mean - leadTimeDays!) > allowed)
    return [
      warning(
        "leadTimeDiffers",
        `${inDays(leadTimeDays!)} is given and used, but ${evidence} took about ${inDays(Math.round(mean))}.`,
      ),
    ];
  const [less, more] = [Math.min(deviation, leadTimeSdDays!), Math.max(deviation, leadTimeSdDays!)];
  return supplierCount >= RECEIPTS.leastForDeviation && more > 1.5 * less + RECEIPTS.sameDays
    ? [
        warning(
          "leadTimeDiffers",
          `a deviation of ${inDays(leadTimeSdDays!)} is given and used, but ${evidence} show about ${inDays(deviation)}.`,
        ),
      ]
    : [];
}

/** What the received lines show of each supplier's lead times. */
export class SupplierReceipts {
  private readonly leadTimes = new Map<string, SupplierLeadTimes<ReceivedLine>>();
  private readonly lines: Map<string, { line: OrderLine; row: ItemRow; supplier: string }[]>;

  /** `supplierOf` gives the supplier that the plan has for a row. */
  constructor(
    private readonly byRow: JoinedOrders["byRow"],
    private readonly supplierOf: (row: ItemRow) => string,
    today: number,
    account: Account,
  ) {
    const all = [...byRow].flatMap(([row, lines]) => {
      const usual = lastSupplierIn(lines) || supplierOf(row);
      return lines.map((line) => ({ line, row, supplier: line.supplier || usual }));
    });
    const last = all.reduce(
      (latest, { line: { received } }) => (received! <= today ? Math.max(latest, received!) : latest),
      0,
    );
    this.lines = groupsOf(
      all.filter(({ line }) => !(line.received! < last - RECEIPTS.memoryDays)),
      ({ supplier }) => supplierKey(supplier),
    );
    for (const [key, own] of this.lines) {
      const receipts = own.flatMap(({ line, row, supplier }): ReceivedLine | [] => {
        const days = line.received! - line.ordered!;
        return days >= 0 && line.arrived > 0
          ? { item: visibleCode(row.item), row, ordered: line.ordered!, days, line, supplier }
          : [];
      });
      // In a fixed order, so that the order of the lines changes no digit.
      if (receipts.length)
        this.leadTimes.set(
          key,
          new SupplierLeadTimes(
            receipts.sort((first, second) => first.ordered - second.ordered || first.days - second.days),
          ),
        );
    }
    const absurd = [...this.leadTimes.values()]
      .flatMap((each) => each.absurd)
      .sort((first, second) => first.line.number - second.line.number);
    if (absurd.length)
      account.note(
        warning(
          "absurdReceipt",
          `${firstFew(
            absurd.map(({ line, days }) => `line ${line.number} of orders took ${inDays(days)}`),
            3,
          )}. That is far from the rest, and sets no lead time.`,
        ),
      );
    const count = sumOver([...this.leadTimes.values()], ({ kept }) => kept.length);
    if (count)
      account.say(
        fact(
          "leadTimeLearnt",
          `${counted(count, "receipt")} show the lead times and their deviations, for rows that are given none.`,
        ),
      );
  }

  get showLeadTimes(): boolean {
    return this.leadTimes.size > 0;
  }

  /** The orders may write a supplier in another way than the items do, or not at all. Then the row's own lines tell. */
  private keyOf(row: ItemRow): string {
    const key = supplierKey(this.supplierOf(row));
    const own = supplierKey(lastSupplierIn(this.byRow.get(row)));
    return this.lines.has(key) || !own ? key : own;
  }

  private promisedTo(row: ItemRow): number | undefined {
    const lines = this.byRow.get(row) ?? this.lines.get(this.keyOf(row))?.map(({ line }) => line) ?? [];
    const days = lines.map(({ due, ordered }) => due! - ordered!).filter((each) => each >= 0);
    return days.length ? Math.round(median(days)) : undefined;
  }

  /** Fills in a lead time and a deviation that are not given. Returns how freely the orders overtake each other, if that is known. */
  complete(row: ItemRow, inputs: GivenInputs, findings: Finding[]): number | undefined {
    const supplier = this.leadTimes.get(this.keyOf(row));
    if (!supplier) {
      if (inputs.leadTimeDays !== undefined || (inputs.leadTimeDays = this.promisedTo(row)) === undefined)
        return undefined;
      findings.push(
        warning(
          "leadTimeLearnt",
          `no receipt shows it, so the ${inDays(inputs.leadTimeDays)} that the orders promise are used.`,
        ),
      );
      return undefined;
    }
    const learnt = supplier.of(visibleCode(row.item), row);
    findings.push(...contradictions(inputs, learnt, supplier.kept.length));
    const isLearnt = inputs.leadTimeDays === undefined;
    const doubt = isLearnt ? learnt.error : 0;
    inputs.leadTimeDays ??= Math.round(learnt.mean);
    inputs.leadTimeSdDays ??= Number(Math.hypot(learnt.deviation, doubt).toFixed(1));
    const isThin = supplier.kept.length < RECEIPTS.leastForMean;
    if (
      isLearnt &&
      (isThin || (learnt.count === 0 && doubt > Math.max(RECEIPTS.sameDays, RECEIPTS.sameShare * learnt.mean)))
    ) {
      const name = this.supplierOf(row);
      const source = isThin
        ? `only ${counted(supplier.kept.length, "receipt")}`
        : `the other items${name && ` of ${quoted(name)}`}, which differ by about ${rounded(Math.round(doubt))} days`;
      findings.push(warning("leadTimeLearnt", `its ${inDays(inputs.leadTimeDays)} come from ${source}.`));
    }
    return supplier.overtaking;
  }

  /** By the names that the plan's rows have for the suppliers. `leadOf` gives a row's lead time, if one was given. */
  records(rows: readonly ItemRow[], leadOf: (row: ItemRow) => number | undefined): SupplierRecord[] {
    const names = new Map(rows.map((row) => [this.keyOf(row), this.supplierOf(row)]));
    return [...this.lines].flatMap(([key, own]) => {
      const { kept = [], absurd = [] } = this.leadTimes.get(key) ?? {};
      const isAbsurd = new Set(absurd.map(({ line }) => line));
      const received = own.filter(({ line }) => line.received !== undefined && line.arrived > 0 && !isAbsurd.has(line));
      const dated = received
        .map(({ line: { ordered, received: day, due }, row }) => ({
          ordered,
          day,
          due: due ?? ordered! + leadOf(row)!,
        }))
        .filter(({ due }) => due > 0);
      const real = meanOf(kept.map(({ days }) => days));
      if (dated.length + kept.length === 0) return [];
      return {
        supplier: names.get(key) ?? own[0].supplier,
        receipts: received.length,
        promised: meanOf(dated.map(({ due, ordered }) => due - ordered!).filter((days) => days >= 0)),
        real,
        deviation: kept.length > 1 ? this.leadTimes.get(key)!.of(undefined, undefined).deviation : undefined,
        onTime: meanOf(dated.map(({ day, due }) => Number(day! <= due))),
      };
    });
  }
}
