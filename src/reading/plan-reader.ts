import { attempt, findingOf, InputError, isProblem } from "../common/errors";
import { type Finding, warning } from "../common/findings";
import { counted } from "../common/format";
import { groupsOf } from "../common/lists";
import type { Task } from "../common/task";
import { checkNumber } from "../models/checks";
import type { NumberInput, Value } from "../models/description";
import { inKeyOrder } from "../planning/assessment";
import type { GivenInputs, RowInputName } from "../planning/description";
import { isShippingInput } from "../planning/shipments/description";
import { GOALS, hasGoal, type PlanProblem, type PlanRow, termsOf } from "../planning/terms";
import { asValue, type Cell, headingOf, isOmittedRange } from "../sheet/cells";
import { keyInWords } from "./cells/codes";
import { OpenOrders } from "./stock/open-orders";
import { type PlanSettings, readPlanSettings } from "./plan-settings";
import { itemPositions, keyAt, type KeyedTable, openPlanHistory, openPlanItems } from "./plan-tables";
import { ShippingReader } from "./stock/shipping-reader";
import { type Table, TOTALS_ROW } from "./tables/table";
import { type Timeline, timelineOf } from "./sales/timeline";

const NAMED_STRAYS = 3;

/** The tables that a plan is read from, as cells. */
export interface PlanRanges {
  history: Cell;
  items?: Cell;
  settings?: Cell;
  orders?: Cell;
}

/** What a call cannot do without: a forecast needs only the history, a curve a lead time too, and a plan also a goal. */
export type Needs = "history" | "leadTime" | "goal";

/** One row under the history's header. It is planned, or has the reason why not, or is no item. */
export interface PlanEntry {
  item: Value;
  location: Value;
  description: string;
  row?: PlanRow;
  /** What was assumed in reading it, or why it fails. */
  findings: Finding[];
}

export interface PlanReading {
  problem: PlanProblem;
  entries: PlanEntry[];
  hasLocations: boolean;
  timeline: Timeline;
  horizonDays?: number;
  /** The inputs that a column or a setting gives. */
  given: Set<string>;
  /** It takes the position of an entry. */
  openShipping(): ShippingReader;
}

/** The positions of a table's items, by key. */
function indexOf(keyed: KeyedTable): Map<string, number[]> {
  return groupsOf(itemPositions(keyed), (position) => keyAt(keyed, position));
}

/** Puts a row's own values over those that `inputs` already has. */
function readInto(inputs: GivenInputs, table: Table, position: number): void {
  for (const reader of table.readers) {
    const { quantity } = reader.column;
    const value = isShippingInput(quantity.name) ? undefined : reader.read(table.rows[position]);
    if (value === undefined) continue;
    checkNumber(quantity as NumberInput, value);
    inputs[quantity.name as RowInputName] = value;
  }
}

function checkCall(given: Set<string>, { values }: PlanSettings, unused: readonly Finding[], needs: Needs): void {
  if (needs === "history") return;
  const nearly = (input: string): string => unused.find(({ place }) => place?.input === input)?.message ?? "";
  if (!given.has("leadTimeDays"))
    throw new InputError(
      `leadTimeDays is missing. Give one for all rows, or a column of them. ${nearly("leadTimeDays")}`.trim(),
      "leadTimeDays",
    );
  if (needs === "leadTime") return;
  if (values.stockBudget && given.has("targetFillRate") && values.targetFillRate !== 0)
    throw new InputError("Give a targetFillRate or a stockBudget, not both.", "settings");
  if (["targetFillRate", "stockBudget", "lostSaleCost", "backorderCost", "minFillRate"].some((name) => given.has(name)))
    return;
  throw new InputError(`The plan has no goal. ${GOALS} ${nearly("targetFillRate")}`.trim(), "settings");
}

function noGoal({ backorderCost, lostSaleCost }: GivenInputs): InputError {
  const isUnweighted = backorderCost || lostSaleCost;
  const advice = isUnweighted
    ? "Shortages cost nothing with this backorderFraction, which says how many of them wait."
    : GOALS;
  return new InputError(`This row has no goal. ${advice}`, "targetFillRate");
}

/** Rows of another table that no row of the history asks for. */
function strayFindings(name: "items" | "orders", strays: string[]): Finding[] {
  if (strays.length === 0) return [];
  const names =
    strays.sort().slice(0, NAMED_STRAYS).map(keyInWords).join(", ") + (strays.length > NAMED_STRAYS ? "…" : "");
  const count = counted(strays.length, name === "items" ? "row" : "item");
  return [warning("noPartner", `${name} has ${count} with no history: ${names}.`, { input: name })];
}

/** What concerns the whole call is told once, on the same row whatever the order of the rows. */
function reportOnce(entries: PlanEntry[], findings: Finding[]): void {
  const [first] = inKeyOrder(entries.flatMap((entry) => (entry.row ? { key: entry.row.key, entry } : [])));
  first?.entry.findings.push(
    ...findings.map((finding) => ({ ...finding, place: { ...finding.place, isOfCall: true } })),
  );
}

/** Joins a history, its items, the settings and the orders into the rows of a plan. A row that fails disturbs no other. */
export function* readPlan(ranges: PlanRanges, needs: Needs = "goal"): Task<PlanReading> {
  const settings = readPlanSettings(ranges.settings);
  const history = yield* openPlanHistory(ranges.history, settings);
  const items = isOmittedRange(ranges.items) ? undefined : yield* openPlanItems(ranges.items);
  const { table, bucketDays } = history;
  const tables = items ? [table, items.table] : [table];
  const columnNames = tables.flatMap(({ setup }) => setup.columns.map(({ quantity }) => quantity.name));
  const given = new Set([
    ...Object.entries(settings.values).flatMap(([name, value]) =>
      value || !/FillRate|Cost|Budget/.test(name) ? name : [],
    ),
    ...columnNames,
  ]);
  checkCall(
    given,
    settings,
    tables.flatMap(({ setup }) => setup.findings ?? []),
    needs,
  );
  if (items && history.item === undefined)
    throw new InputError('history has no column headed "item" to join items by.', "history");
  if (items?.location !== undefined && history.location === undefined)
    throw new InputError("items has locations, and history has none.", "items");

  const { stockBudget = 0, today, horizonDays } = settings.values;
  const timeline = timelineOf(history, today);
  const orders =
    needs === "history" || isOmittedRange(ranges.orders)
      ? undefined
      : new OpenOrders(ranges.orders, history, timeline.today);
  const own = indexOf(history);
  const partners = items && indexOf(items);
  const strays = new Set(partners?.keys());
  const partnersAt = (position: number): number[] =>
    partners?.get(keyAt(history, position, items?.location !== undefined)) ?? [];
  const isLabelled = table.setup.keys!.length > 0;
  const mayBePivot = settings.blankIsZero === undefined && table.survey!.blanks > 0 && table.survey!.zeros === 0;
  // A column that another table gives clearly is no cause for doubt.
  const isDoubt = ({ code, place }: Finding): boolean =>
    code !== "columnNotUsed" || !columnNames.includes(place?.input ?? "");

  function rowAt(position: number, findings: Finding[]): PlanRow {
    const key = keyAt(history, position);
    const partnerKey = keyAt(history, position, items?.location !== undefined);
    strays.delete(partnerKey);
    if (isLabelled && !keyAt(history, position, history.item === undefined))
      throw new InputError("item is empty.", "item");
    if (isLabelled && own.get(key)!.length > 1)
      throw new InputError(`history has ${keyInWords(key)} more than once. Add its rows into one.`, "item");
    const inputs: GivenInputs = { ...settings.values };
    const [partner, twin] = partnersAt(position);
    if (twin !== undefined) throw new InputError(`items has ${keyInWords(partnerKey)} more than once.`, "item");
    if (partner !== undefined) {
      findings.push(...items!.table.doubtsAt(partner).filter(isDoubt));
      readInto(inputs, items!.table, partner);
    } else if (items) {
      findings.push(warning("noPartner", `items has no row for ${keyInWords(partnerKey)}.`));
    }
    readInto(inputs, table, position);

    const demand = table.historyAt(position).slice(0, timeline.known);
    if (demand.every(Number.isNaN)) throw new InputError("history is empty.", "history");
    if (needs === "history") Object.assign(inputs, { leadTimeDays: 0, reviewDays: 0 });
    const plain = termsOf(inputs, bucketDays, demand.length);
    const terms = orders?.applyTo(key, plain, inputs.onOrder, findings) ?? plain;
    if (needs === "goal" && !stockBudget && !hasGoal(terms)) throw noGoal(inputs);
    if (needs !== "history" && columnNames.includes("price") && !inputs.price)
      findings.push(warning("noPrice", "it counts as 1."));
    if (mayBePivot && demand.slice(demand.findIndex((units) => units > 0)).some(Number.isNaN))
      findings.push(warning("blanks", "they count as not known. If they mean no sales, set blankIsZero to TRUE."));
    // Rows with no labels are told apart by what they hold, so that their order still changes nothing.
    const identity = isLabelled ? key : JSON.stringify([demand, terms]);
    return {
      key: identity,
      item: history.item === undefined ? identity : keyAt(history, position, false),
      history: demand,
      terms,
    };
  }

  function descriptionAt(position: number): string {
    const [partner] = partnersAt(position);
    return (
      headingOf(table.rows[position][history.description ?? -1]) ||
      headingOf(items?.table.rows[partner]?.[items.description ?? -1])
    );
  }

  const entries: PlanEntry[] = [];
  for (const [position, cells] of table.rows.entries()) {
    const [item, location] = [history.item, history.location].map((column) =>
      column === undefined ? "" : asValue(cells[column]),
    );
    const kind = table.kindAt(position);
    const findings =
      kind === "item"
        ? [...settings.doubts, ...table.doubtsAt(position).filter(isDoubt)]
        : kind === "total"
          ? [TOTALS_ROW]
          : [];
    const row = kind === "item" ? attempt(() => rowAt(position, findings)) : undefined;
    entries.push({
      item,
      location,
      description: descriptionAt(position),
      ...(isProblem(row) ? { findings: [findingOf(row), ...findings] } : { row, findings }),
    });
    yield position / table.rows.length;
  }
  reportOnce(entries, [
    ...timeline.findings,
    ...strayFindings("items", [...strays]),
    ...strayFindings("orders", orders?.openKeys.filter((key) => !own.has(key)) ?? []),
    ...(orders?.findings ?? []),
  ]);
  const rows = entries.flatMap(({ row }) => row ?? []);
  return {
    problem: { rows, bucketDays, elapsed: timeline.elapsed, stockBudget },
    entries,
    hasLocations: history.location !== undefined,
    timeline,
    horizonDays,
    given,
    openShipping: () => new ShippingReader(history, items, settings, partnersAt),
  };
}
