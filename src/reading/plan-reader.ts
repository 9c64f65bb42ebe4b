import { attempt, findingOf, InputError, isProblem } from "../common/errors";
import { fact, type Finding, warning } from "../common/findings";
import { counted } from "../common/format";
import { groupsOf } from "../common/lists";
import type { Task } from "../common/task";
import type { Value } from "../models/description";
import { zeros } from "../numerics/arrays";
import { inKeyOrder } from "../planning/assessment";
import type { GivenInputs, RowInputName } from "../planning/description";
import { isShippingInput } from "../planning/shipments/description";
import { GOALS, hasGoal, type PlanProblem, type PlanRow, termsOf } from "../planning/terms";
import { isOmittedRange } from "../sheet/cells";
import type { Reconciliation } from "./account";
import { hasLostDigits, keyInWords, keyOf, someKeys, visibleCode } from "./cells/codes";
import { giveClassTargets, hasClassTargets } from "./class-targets";
import { inherit, likeFinding, retire } from "./inherited-inputs";
import { KnownDemand } from "./known-demand";
import { type Discount, type ItemRow, type RowInputs, rowKey, type SalesRow } from "./plan-rows";
import type { PlanSettings } from "./plan-settings";
import { accountOf, type PlanRequest, type PlanTables, readTables, type TablesAccount } from "./plan-tables";
import { unitsStatement } from "./reconciliation";
import type { Timeline } from "./sales/timeline";
import { OpenOrders } from "./stock/open-orders";
import { ShippingReader } from "./stock/shipping-reader";
import { TOTALS_ROW } from "./tables/table";

/** What a call cannot do without: a forecast needs only the history, a curve a lead time too, and a plan also a goal. */
export type Needs = "history" | "leadTime" | "goal";

/** One row of the sales, or after those one of the items that has no sales. It is planned, or has the reason why not, or is no item. */
export interface PlanEntry {
  item: Value;
  location: Value;
  description: string;
  row?: PlanRow;
  /** What was assumed in reading it, or why it fails. */
  findings: Finding[];
  /** For a row of the items that has no sales: the units that it has on hand and on order. */
  unsoldUnits?: number;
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
}

function checkCall(given: Set<string>, settings: PlanSettings, unused: readonly Finding[], needs: Needs): void {
  const { values } = settings;
  if (needs === "history") return;
  const nearly = (input: string): string => unused.find(({ place }) => place?.input === input)?.message ?? "";
  if (!given.has("leadTimeDays"))
    throw new InputError(
      `leadTimeDays is missing. Give one for all rows, or a column of them. ${nearly("leadTimeDays")}`.trim(),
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

function noGoal({ backorderCost, lostSaleCost }: GivenInputs): InputError {
  const isUnweighted = backorderCost || lostSaleCost;
  const advice = isUnweighted
    ? "Shortages cost nothing with this backorderFraction, which says how many of them wait."
    : GOALS;
  return new InputError(`This row has no goal. ${advice}`, "targetFillRate");
}

/** Open orders that no row of the history asks for. */
function strayOrders(strays: string[]): Finding[] {
  if (strays.length === 0) return [];
  return [
    warning("noPartner", `orders has ${counted(strays.length, "item")} with no history: ${someKeys(strays.sort())}.`, {
      input: "orders",
    }),
  ];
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

function unsoldEntry({ item, location, description, inputs, doubts }: ItemRow): PlanEntry {
  const [onHand, onOrder] = [inputs.onHand, inputs.onOrder].map((units) => Number(units) || 0);
  const stock =
    onHand || onOrder
      ? `, with ${counted(onHand, "unit")} on hand${onOrder ? ` and ${counted(onOrder, "unit")} on order` : ""}`
      : "";
  const finding = warning(
    "notSold",
    `items has ${keyInWords(keyOf(location === "" ? [item] : [item, location]))}${stock}, and the history does not.`,
  );
  return {
    item,
    location,
    description,
    findings: [...doubts.filter(({ code }) => code === "linkLeftOut"), finding],
    unsoldUnits: Math.abs(onHand) + onOrder,
  };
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
  checkCall(given, settings, [...sales.unused, ...(stock?.unused ?? [])], needs);

  const { stockBudget = 0, horizonDays } = settings.values;
  const orders =
    needs === "history" || isOmittedRange(request.orders)
      ? undefined
      : new OpenOrders(request.orders, sales, timeline.today);
  const isLabelled = sales.hasItems || sales.hasLocations;
  const keyAt = (row: SalesRow): string =>
    sales.hasItems ? rowKey(row, sales.hasLocations) : visibleCode(row.location);
  const own = groupsOf(
    sales.rows.filter(({ kind }) => kind === "item"),
    keyAt,
  );
  // A column that another table gives clearly is no cause for doubt.
  const isDoubt = ({ code, place }: Finding): boolean =>
    code !== "columnNotUsed" || !columnNames.has(place?.input ?? "");
  const partnerOf = (row: SalesRow): ItemRow | undefined => {
    const partner = join?.partners.get(row);
    return isProblem(partner) ? undefined : partner;
  };
  /** A history's own columns come first. But order lines only repeat what the items once said, apart from the price. */
  function inputsOf(row: SalesRow): RowInputs {
    const theirs = Object.entries(partnerOf(row)?.inputs ?? {}).filter(([, value]) => value !== undefined);
    const isKept = ([name]: (typeof theirs)[number]): boolean =>
      row.inputs[name] === undefined || (sales.isLines && name !== "price");
    return { ...row.inputs, ...Object.fromEntries(theirs.filter(isKept)) };
  }

  const demands = new KnownDemand(tables);
  const needsGoal = needs === "goal" && !stockBudget;

  function planRowOf(row: SalesRow, findings: Finding[]): PlanRow {
    const key = keyAt(row);
    if (isLabelled && !visibleCode(sales.hasItems ? row.item : row.location))
      throw new InputError("item is empty.", "item");
    if (hasLostDigits(row.item))
      throw new InputError(
        `The code ${keyInWords(visibleCode(row.item))} has lost its last digits, as when a spreadsheet saves a barcode, and may stand for several items. Export the codes as text, or set itemColumn.`,
        "item",
      );
    if (isLabelled && own.get(key)!.length > 1)
      throw new InputError(`history has ${keyInWords(key)} more than once. Add its rows into one.`, "item");
    const partner = join?.partners.get(row);
    if (isProblem(partner)) throw partner;
    findings.push(...(partner?.doubts.filter(isDoubt) ?? []));
    const inputs: GivenInputs = { ...settings.values };
    for (const [name, value] of Object.entries(inputsOf(row))) {
      if (value === undefined || isShippingInput(name)) continue;
      if (isProblem(value)) throw value;
      inputs[name as RowInputName] = value;
    }

    const sold = demands.soldBy(row);
    const { history, events, like } = demands.of(row);
    if (history.every(Number.isNaN) && !like) throw new InputError("history is empty.", "history");
    const successor = tables.successors.get(row);
    const olds = successor ? [] : demands.replacedBy(row, true).map((old) => ({ row: old, inputs: inputsOf(old) }));
    const isNew = !sold.some((units) => units > 0) && !findings.some(({ code }) => code === "stockNotKnown");
    const inherited = olds.length > 0 ? inherit(inputs, olds, isNew, findings) : 0;
    if (successor) retire(inputs, successor, findings);
    else findings.push(...demands.doubtsOf(row, history));
    if (!successor && tables.likes.has(row)) findings.push(likeFinding(tables.likes.get(row)!, like));
    if (needs === "history") Object.assign(inputs, { leadTimeDays: 0, reviewDays: 0 });
    const plain = termsOf(inputs, sales.bucketDays, history.length);
    plain.inherited = inherited;
    const keys = successor ? [] : [key, ...olds.map((old) => keyAt(old.row))];
    const terms = orders?.applyTo(keys, plain, inputs.onOrder, findings) ?? plain;
    if (needsGoal && !successor && !hasClassTargets(settings) && !hasGoal(terms)) throw noGoal(inputs);
    if (
      needs !== "history" &&
      (columnNames.has("price") || columnNames.has("unitCost")) &&
      !inputs.price &&
      !inputs.unitCost
    )
      findings.push(warning("noPrice", "it counts as 1."));
    // Rows with no labels are told apart by what they hold, so that their order still changes nothing.
    const identity = isLabelled ? key : JSON.stringify([sold, terms]);
    const item = sales.hasItems ? visibleCode(row.item) : identity;
    // Its demand is now its successor's, and must not count twice.
    if (successor)
      return { key: identity, item, history: zeros(sold.length), terms, sold, replacedBy: visibleCode(successor.item) };
    return { key: identity, item, history, terms, events, like, sold };
  }

  const entries: PlanEntry[] = [];
  for (const [position, sold] of sales.rows.entries()) {
    const { item, location, kind } = sold;
    const findings =
      kind === "item" ? [...settings.doubts, ...sold.doubts.filter(isDoubt)] : kind === "total" ? [TOTALS_ROW] : [];
    const row = kind === "item" ? attempt(() => planRowOf(sold, findings)) : undefined;
    entries.push({
      item,
      location,
      description: sold.description || (partnerOf(sold)?.description ?? ""),
      ...(isProblem(row) ? { findings: [findingOf(row), ...findings] } : { row, findings }),
    });
    yield position / sales.rows.length;
  }
  if (hasClassTargets(settings))
    giveClassTargets(
      entries,
      sales.bucketDays,
      settings,
      needsGoal,
      (position) => !!inputsOf(sales.rows[position]).targetFillRate,
    );
  for (const row of join?.unsold ?? []) entries.push(unsoldEntry(row));
  reportOnce(entries, [
    ...callFindings(tables),
    ...strayOrders(orders?.openKeys.filter((key) => !own.has(key)) ?? []),
    ...(orders?.findings ?? []),
  ]);
  const positions = new Map(sales.discounts?.length ? sales.rows.map((row, position) => [row, position]) : []);
  const account = accountOf(tables.account, tables);
  return {
    problem: {
      rows: entries.flatMap(({ row }) => row ?? []),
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
      findings: account.findings.filter((finding) => finding.severity === "info" || isDoubt(finding)),
    },
    reconciliation: tables.account.reconciliation!,
    discounts: (sales.discounts ?? []).map(({ row, ...discount }) => ({ ...discount, position: positions.get(row)! })),
    openShipping: () => new ShippingReader(tables, (position) => inputsOf(sales.rows[position])),
  };
}
