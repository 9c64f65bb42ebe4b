import { attempt, findingOf, InputError, isProblem } from "../common/errors";
import { fact, type Finding, warning } from "../common/findings";
import { counted } from "../common/format";
import { sumOver } from "../common/lists";
import type { Task } from "../common/task";
import type { Value } from "../models/description";
import { inKeyOrder } from "../planning/assessment";
import { countsOnOvertaking } from "../planning/lateness";
import { GOALS, type OpenOrder, type PlanProblem, type PlanRow, type RowBasis } from "../planning/terms";
import type { Reconciliation } from "./account";
import { keyInWords, keyOf } from "./cells/codes";
import { giveClassTargets, hasClassTargets } from "./class-targets";
import type { SupplierRecord } from "./orders/supplier-records";
import type { Discount, ItemRow, SalesRow } from "./plan-rows";
import type { PlanSettings } from "./plan-settings";
import { accountOf, type PlanRequest, type PlanTables, readTables, type TablesAccount } from "./plan-tables";
import { unitsStatement } from "./reconciliation";
import { inputsOf, partnerOf } from "./row-inputs";
import { type Needs, RowReader } from "./row-reader";
import type { Timeline } from "./sales/timeline";
import { ShippingReader } from "./stock/shipping-reader";
import { TOTALS_ROW } from "./tables/table";

/** One row of the sales, or after those one of the items that has no sales. It is planned, or has the reason why not, or is no item. */
export interface PlanEntry {
  item: Value;
  location: Value;
  description: string;
  /** Empty if nothing names one. */
  supplier: string;
  row?: PlanRow;
  basis?: RowBasis;
  /** What was assumed in reading it, or why it fails. */
  findings: Finding[];
  /** For a row of the items that has no sales. */
  unsold?: UnsoldStock;
}

export interface UnsoldStock {
  onHand: number;
  onOrder: number;
  /** Both, less what is allocated. */
  excess: number;
  /** Undefined if neither a cost nor a price is given. */
  unitCost?: number;
  orders: Pick<OpenOrder, "quantity" | "dueDay" | "reference">[];
}

export interface PlanReading {
  problem: PlanProblem;
  entries: PlanEntry[];
  hasLocations: boolean;
  timeline: Timeline;
  horizonDays?: number;
  /** The inputs that a column or a setting gives. */
  given: Set<string>;
  /** The inputs that the settings give, as they were written. */
  settings: Record<string, string>;
  account: TablesAccount;
  reconciliation: Reconciliation;
  /** Each has the position of its entry. */
  discounts: (Omit<Discount, "row"> & { position: number })[];
  /** It takes the position of an entry. */
  openShipping(): ShippingReader;
  /** How each supplier has delivered. */
  supplierRecords(): SupplierRecord[];
}

function checkCall(given: Set<string>, settings: PlanSettings, unused: readonly Finding[], needs: Needs): void {
  const { values } = settings;
  if (needs === "history") return;
  const nearly = (input: string): string => unused.find(({ place }) => place?.input === input)?.message ?? "";
  if (!given.has("leadTimeDays"))
    throw new InputError(
      `leadTimeDays is missing. Give one for all rows, a column of them, or receipts in orders. ${nearly("leadTimeDays")}`.trim(),
      "leadTimeDays",
    );
  if (needs === "leadTime") return;
  const hasTarget = (given.has("targetFillRate") && values.targetFillRate !== 0) || hasClassTargets(settings);
  if (values.stockBudget && hasTarget)
    throw new InputError("Give a targetFillRate or a stockBudget, not both.", "settings");
  const goals = ["targetFillRate", "stockBudget", "lostSaleCost", "backorderCost", "minFillRate"];
  if (hasTarget || goals.some((name) => given.has(name))) return;
  throw new InputError(`The plan has no goal. ${GOALS} ${nearly("targetFillRate")}`.trim(), "settings");
}

/** What concerns the whole call is told once, on the same row whatever the order of the rows. */
function reportOnce(entries: PlanEntry[], findings: Finding[]): void {
  const [first] = inKeyOrder(entries.flatMap((entry) => (entry.row ? { key: entry.row.key, entry } : [])));
  first?.entry.findings.push(
    ...findings.map((finding) => ({ ...finding, place: { ...finding.place, isOfCall: true } })),
  );
}

/** A formula has no account. So it tells where the units went, if more went than totals and a last part of a week. */
function callFindings({ account, timeline, sales }: PlanTables): Finding[] {
  const reconciliation = account.reconciliation!;
  const isNews = sales.isLines && reconciliation.leftOut.some(({ reason }) => !/totals rows|part of a/.test(reason));
  return [
    ...(timeline.stale ? [timeline.stale] : []),
    ...(isNews ? [fact("units", unitsStatement(reconciliation))] : []),
    ...account.notes,
  ];
}

function unsoldEntry(row: ItemRow, { orders, settings }: PlanTables): PlanEntry {
  const { item, location, description, inputs, doubts } = row;
  const lines = orders.openLinesOf(row);
  const [onHand, allocated, onOrder] = [
    inputs.onHand,
    inputs.allocated,
    lines ? sumOver(lines, ({ open }) => open) : inputs.onOrder,
  ].map((units) => Number(units) || 0);
  const stock =
    onHand || onOrder
      ? `, with ${counted(onHand, "unit")} on hand${onOrder ? ` and ${counted(onOrder, "unit")} on order` : ""}`
      : "";
  const finding = warning(
    "notSold",
    `items has ${keyInWords(keyOf(location === "" ? [item] : [item, location]))}${stock}, and the history does not.`,
  );
  const unitCost = [inputs.unitCost, settings.values.unitCost, inputs.price, settings.values.price]
    .map(Number)
    .find(Boolean);
  return {
    item,
    location,
    description,
    supplier: orders.supplierOf(row),
    findings: [...doubts.filter(({ code }) => code === "linkLeftOut"), finding],
    unsold: {
      onHand,
      onOrder,
      excess: Math.max(0, onHand - allocated + onOrder),
      unitCost,
      orders:
        lines?.map(({ open, due, revised, reference }) => ({ quantity: open, dueDay: revised ?? due, reference })) ??
        [],
    },
  };
}

/** With a deviation well over the time between two orders, much depends on whether they keep their sequence. */
function overtakingDoubts({ orders }: PlanTables, rows: readonly PlanRow[]): Finding[] {
  const count = orders.receipts?.showLeadTimes ? 0 : rows.filter(({ terms }) => countsOnOvertaking(terms)).length;
  const detail = `for ${counted(count, "row")}, a quick order is taken to make up for a slow one. If your supplier delivers in sequence, the levels are too low: give the receipts in orders.`;
  return count ? [warning("overtaking", detail)] : [];
}

/**
 * The one way from tables to a plan's rows: it joins the sales, the items, the settings, the orders and the events. A row that
 * fails disturbs no other.
 */
export function* readPlan(request: PlanRequest, needs: Needs = "goal"): Task<PlanReading> {
  const tables = yield* readTables(request);
  const { settings, sales, stock, join, timeline } = tables;
  const columnNames = new Set([...sales.headings.keys(), ...(stock?.headings.keys() ?? [])]);
  const given = new Set([
    ...Object.entries(settings.values).flatMap(([name, value]) =>
      value || !/FillRate|Cost|Budget/.test(name) ? name : [],
    ),
    ...columnNames,
  ]);
  if (tables.orders.receipts?.showLeadTimes) given.add("leadTimeDays");
  checkCall(given, settings, [...sales.unused, ...(stock?.unused ?? [])], needs);

  const { stockBudget = 0, horizonDays } = settings.values;
  const reader = new RowReader(tables, needs, columnNames);
  const entries: PlanEntry[] = [];
  for (const [position, sold] of sales.rows.entries()) {
    const { item, location, kind } = sold;
    const findings =
      kind === "item"
        ? [...settings.doubts, ...sold.doubts.filter(reader.isDoubt)]
        : kind === "total"
          ? [TOTALS_ROW]
          : [];
    const read = kind === "item" ? attempt(() => reader.read(sold, findings)) : undefined;
    entries.push({
      item,
      location,
      description: sold.description || (partnerOf(tables, sold)?.description ?? ""),
      supplier: kind === "item" ? reader.supplierOf(sold) : "",
      ...(isProblem(read)
        ? { findings: [findingOf(read), ...findings] }
        : { row: read?.row, basis: read?.basis, findings }),
    });
    yield position / sales.rows.length;
  }
  if (hasClassTargets(settings)) giveClassTargets(entries, sales.bucketDays, settings, reader.needsGoal);
  for (const row of join?.unsold ?? []) entries.push(unsoldEntry(row, tables));
  const rows = entries.flatMap(({ row }) => row ?? []);
  if (needs !== "history") for (const doubt of overtakingDoubts(tables, rows)) tables.account.note(doubt);
  reportOnce(entries, callFindings(tables));
  const positions = new Map(sales.discounts?.length ? sales.rows.map((row, position) => [row, position]) : []);
  const account = accountOf(tables.account, tables);
  return {
    problem: {
      rows,
      bucketDays: sales.bucketDays,
      elapsed: timeline.elapsed,
      stockBudget,
    },
    entries,
    hasLocations: sales.hasLocations,
    timeline,
    horizonDays,
    given,
    settings: settings.texts,
    account: {
      ...account,
      findings: account.findings.filter((finding) => finding.severity === "info" || reader.isDoubt(finding)),
    },
    reconciliation: tables.account.reconciliation!,
    discounts: (sales.discounts ?? []).map(({ row, ...discount }) => ({ ...discount, position: positions.get(row)! })),
    openShipping: () => new ShippingReader(tables, (position) => entries[position].supplier),
    supplierRecords: () =>
      tables.orders.receipts?.records(sales.rows, (row) => {
        const days = inputsOf(tables, row as SalesRow).leadTimeDays ?? settings.values.leadTimeDays;
        return isProblem(days) ? undefined : days;
      }) ?? [],
  };
}
