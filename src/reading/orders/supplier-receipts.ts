import { fact, type Finding, warning } from "../../common/findings";
import { counted, firstFew, quoted } from "../../common/format";
import { groupsOf, sumOver } from "../../common/lists";
import { median } from "../../numerics/arrays";
import { RECEIPTS } from "../../planning/constants";
import type { GivenInputs } from "../../planning/description";
import { type LeadTime, SupplierLeadTimes } from "../../planning/lead-times";
import type { Account } from "../account";
import { visibleCode } from "../cells/codes";
import type { ItemRow } from "../plan-rows";
import { supplierKey } from "../stock/supplier-column";
import type { JoinedOrders } from "./joined-orders";
import { type Delivered, deliveriesOf, meanOver, suppliersIn } from "./deliveries";
import type { OrderLine } from "./order-line";
import { meanOf, recordOf, type SupplierRecord } from "./supplier-records";

/** What the plan keeps of a row's receipts, beside its lead time. In days. */
export interface Habits {
  overtaking: number;
  /** How long after its due day a line usually comes. */
  delay: number;
  /** The same, if that is part of the row's lead time. */
  delayInLead: number;
  /** The deviation that it would learn if its lead time were given: without the doubt about the mean. */
  deviationIfGiven?: number;
}

const inDays = (days: number): string => counted(Number(days.toFixed(1)), "day");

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

/** Why a lead time that was learnt may be wrong. */
function doubtsOf(
  { mean, error, count, deviation }: LeadTime,
  { kept }: SupplierLeadTimes<Delivered>,
  name: string,
  strays: number,
): string | undefined {
  if (kept.length < RECEIPTS.leastForMean) return `rests on only ${counted(kept.length, "receipt")}.`;
  if (mean < 1)
    return "rests on lines that came on the day of their order. If they were only entered then, give a lead time.";
  if (count === 0 && error > Math.max(RECEIPTS.sameDays, RECEIPTS.sameShare * mean))
    return `rests on the other items${name && ` of ${quoted(name)}`}, which differ by about ${inDays(Math.round(error))}.`;
  if (deviation > Math.max(RECEIPTS.absurdDays, 3 * strays))
    return `varies by ${inDays(Math.round(deviation))}, though the lines come when they are due. If some were ordered long ahead, give a lead time and its deviation.`;
}

interface Supplier {
  /** Without those whose dates are absurd. */
  deliveries: Delivered[];
  leadTimes?: SupplierLeadTimes<Delivered>;
  /** The mean of the days by which its lines are late, and their deviation. NaN without due days. */
  delay: number;
  strays: number;
}

function supplierOf(all: Delivered[]): Supplier {
  // In a fixed order, so that the order of the lines changes no digit.
  const timed = all
    .filter(({ days }) => days >= 0)
    .sort((first, second) => first.ordered - second.ordered || first.days - second.days);
  const leadTimes = timed.length ? new SupplierLeadTimes(timed) : undefined;
  const absurd = new Set(leadTimes?.absurd);
  const deliveries = all.filter((each) => !absurd.has(each));
  const delays = deliveries.map(({ parts }) => meanOver(parts, ({ received, due }) => received! - due!));
  const delay = meanOf(delays) ?? NaN;
  return { deliveries, leadTimes, delay, strays: Math.sqrt(meanOf(delays.map((days) => (days - delay) ** 2)) ?? NaN) };
}

/** What the received lines show of each supplier's lead times. */
export class SupplierReceipts {
  private readonly suppliers = new Map<string, Supplier>();
  /** Open lines too, by their supplier. */
  private readonly lines: Map<string, OrderLine[]>;

  /** `nameOf` gives the supplier that the plan has for a row. */
  constructor(
    private readonly byRow: JoinedOrders["byRow"],
    private readonly nameOf: (row: ItemRow) => string,
    today: number,
    account: Account,
  ) {
    const lines = [...byRow.values()].flat();
    this.lines = groupsOf(lines, ({ supplier }) => supplierKey(supplier));
    const last = lines.reduce((latest, { received }) => (received! <= today ? Math.max(latest, received!) : latest), 0);
    const recent = [...byRow]
      .flatMap(([row, own]) => deliveriesOf(row, own, suppliersIn(own).main || nameOf(row)))
      .filter(({ parts }) => parts[0].received! >= last - RECEIPTS.memoryDays);
    for (const [key, own] of groupsOf(recent, ({ supplier }) => supplierKey(supplier)))
      this.suppliers.set(key, supplierOf(own));
    const all = [...this.suppliers.values()].flatMap(({ leadTimes }) => leadTimes ?? []);
    const absurd = all
      .flatMap((each) => each.absurd)
      .sort((first, second) => first.parts[0].number - second.parts[0].number)
      .map(({ parts, days }) => `line ${parts[0].number} of orders took ${inDays(days)}`);
    if (absurd.length)
      account.note(
        warning("absurdReceipt", `${firstFew(absurd, 3)}. That is far from the rest, and sets no lead time.`),
      );
    const count = sumOver(all, ({ kept }) => kept.length);
    if (count)
      account.say(
        fact(
          "leadTimeLearnt",
          `a row that is given none, or no deviation, learns it from the ${counted(count, "receipt")}.`,
        ),
      );
  }

  get showLeadTimes(): boolean {
    return [...this.suppliers.values()].some(({ leadTimes }) => leadTimes);
  }

  /** The orders may write a supplier in another way than the items do, or not at all. Then the row's own lines tell. */
  private keyOf(row: ItemRow): string {
    const key = supplierKey(this.nameOf(row));
    if (this.suppliers.has(key) || this.lines.has(key)) return key;
    return supplierKey(suppliersIn(this.byRow.get(row)).main) || key;
  }

  private takePromise(row: ItemRow, inputs: GivenInputs, findings: Finding[]): void {
    const key = this.keyOf(row);
    const own = this.byRow.get(row)?.filter(({ supplier }) => !supplier || supplierKey(supplier) === key) ?? [];
    const days = (own.length ? own : (this.lines.get(key) ?? []))
      .map(({ due, ordered }) => due! - ordered!)
      .filter((each) => each >= 0);
    if (days.length === 0) return;
    inputs.leadTimeDays = Math.round(median(days));
    findings.push(
      warning(
        "leadTimeLearnt",
        `no receipt shows it, so it is the ${inDays(inputs.leadTimeDays)} that the orders promise.`,
      ),
    );
  }

  /** Fills in a lead time and a deviation that are not given. Undefined for a row whose supplier has no receipts. */
  complete(row: ItemRow, inputs: GivenInputs, findings: Finding[]): Habits | undefined {
    const supplier = this.suppliers.get(this.keyOf(row));
    const isLearnt = inputs.leadTimeDays === undefined;
    if (isLearnt && !supplier?.leadTimes) this.takePromise(row, inputs, findings);
    if (!supplier) return undefined;
    const { leadTimes, deliveries, strays } = supplier;
    const isHabit = deliveries.length >= RECEIPTS.leastForMean && supplier.delay >= RECEIPTS.sameDays;
    const delay = isHabit ? Math.round(supplier.delay) : 0;
    if (!leadTimes) return { overtaking: 1, delay, delayInLead: 0 };
    const learnt = leadTimes.of(visibleCode(row.item), row);
    findings.push(...contradictions(inputs, learnt, leadTimes.kept.length));
    const deviationIfGiven = inputs.leadTimeSdDays ?? Number(learnt.deviation.toFixed(1));
    inputs.leadTimeDays ??= Math.round(learnt.mean);
    inputs.leadTimeSdDays ??= Number(Math.hypot(learnt.deviation, isLearnt ? learnt.error : 0).toFixed(1));
    const doubt = isLearnt && doubtsOf(learnt, leadTimes, this.nameOf(row), strays);
    if (doubt) findings.push(warning("leadTimeLearnt", `it is ${inDays(inputs.leadTimeDays)}, and ${doubt}`));
    return {
      overtaking: leadTimes.overtaking,
      delay,
      delayInLead: isLearnt && delay < inputs.leadTimeDays ? delay : 0,
      deviationIfGiven,
    };
  }

  /** By the names that the plan's rows have for the suppliers. For `leadOf`, see `recordOf`. */
  records(rows: readonly ItemRow[], leadOf: (row: ItemRow) => number | undefined): SupplierRecord[] {
    const names = new Map(rows.map((row) => [this.keyOf(row), this.nameOf(row)]));
    return [...this.suppliers]
      .map(([key, { deliveries, leadTimes }]) =>
        recordOf(names.get(key) ?? deliveries[0].supplier, deliveries, leadTimes, leadOf),
      )
      .filter(({ real, onTime }) => (real ?? onTime) !== undefined);
  }
}
