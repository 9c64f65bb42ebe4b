import { InputError } from "../../common/errors";
import { type Finding, type FindingCode, noteOf, warning } from "../../common/findings";
import { counted, exact } from "../../common/format";
import { NameIndex } from "../../common/names";
import type { Task } from "../../common/task";
import type { Value } from "../../models/description";
import { assess } from "../../planning/assessment";
import { backtest } from "../../planning/backtest";
import { PLAN_OUTPUTS } from "../../planning/description";
import { makePlan, type RowPlan, stockCurve, USUAL_FILL_RATES } from "../../planning/plan";
import { keyOf, someKeys } from "../../reading/cells/codes";
import { choose } from "../../reading/cells/choices";
import { readArgument } from "../../reading/cells/numbers";
import { type PlanEntry, type PlanReading, readPlan } from "../../reading/plan-reader";
import { type PlanRanges, requestOfRanges } from "../../reading/plan-tables";
import { asGrid, type Cell, isOmitted, shown } from "../../sheet/cells";
import { namesIn } from "../result-rows";

type PlanOutput = (typeof PLAN_OUTPUTS)[number];

const OUTPUT_INDEX = new NameIndex<PlanOutput>(PLAN_OUTPUTS);
/** The later ones appear only if they are asked for. */
const USUAL_OUTPUTS = PLAN_OUTPUTS.findIndex(({ name }) => name === "safetyStock");
const MOST_FILL_RATES = 200;

/** The policy, and whatever else the inputs give a meaning to. */
function usualOutputs({ hasLocations, given }: PlanReading): PlanOutput[] {
  const needsStock = (name: string): boolean => name === "orderNow" || name === "daysOfCover";
  return PLAN_OUTPUTS.slice(0, USUAL_OUTPUTS).filter(({ name }) =>
    name === "location" ? hasLocations : !needsStock(name) || given.has("onHand"),
  );
}

/** `runOutDate` is Excel's serial number. */
export type PlannedEntry = Pick<PlanEntry, "item" | "location" | "supplier" | "findings"> &
  Partial<RowPlan> & { runOutDate?: number };

/** Each entry with its plan. A row that is not planned has only its labels and findings, and any stock that never sold. */
export function* planEntries({ problem, entries, timeline: { today } }: PlanReading): Task<PlannedEntry[]> {
  const { plans } = yield* makePlan(problem);
  return entries.map(({ item, location, supplier, row, findings, unsold }) => {
    const plan = row && plans.get(row);
    if (!plan) return { item, location, supplier, ...(unsold && { excessUnits: unsold.excess }), findings };
    const runOutDate = today! + plan.daysToRunOut! || undefined;
    return { item, location, supplier, ...plan, runOutDate, findings: [...findings, ...plan.findings] };
  });
}

/** The worksheet function VMI_PLAN. */
export function* planTable(ranges: PlanRanges, output: Cell): Task<Value[][]> {
  const asked = namesIn(output).map((name) => choose("output", name, OUTPUT_INDEX));
  const reading = yield* readPlan(requestOfRanges(ranges));
  const names = (asked.length ? asked : usualOutputs(reading)).map(({ name }) => name);
  if (names.includes("runOutDate") && reading.timeline.today === undefined)
    throw new InputError("history has no dates, so runOutDate needs the setting today.", "today");
  const rows = (yield* planEntries(reading)).map((entry) => [
    ...names.map((name) => entry[name] ?? ""),
    noteOf(entry.findings),
  ]);
  return [[...names, "note"], ...rows];
}

export function hasFailed({ findings }: PlanEntry): boolean {
  return findings[0]?.severity === "error";
}

/** Fails with the first row's reason if no row can be planned. */
export function checkSomePlanned({ problem, entries }: PlanReading): void {
  if (problem.rows.length > 0) return;
  throw new InputError(
    entries.find(hasFailed)?.findings[0].message ?? "history has no rows under its header.",
    "history",
  );
}

/** For a result that cannot list the items with no sales as rows of their own. */
export function unsoldFindings(entries: readonly PlanEntry[]): Finding[] {
  const unsold = entries.filter(({ unsold: stock }) => stock);
  const keys = unsold.map(({ item, location }) => keyOf(location === "" ? [item] : [item, location]));
  return keys.length
    ? [warning("notSold", `items has ${counted(keys.length, "row")} with no history: ${someKeys(keys.sort())}.`)]
    : [];
}

/** A result for all rows together has no row to fail. So it says what it left out, or fails if that is everything. */
export function leftOut(reading: PlanReading): Finding[] {
  checkSomePlanned(reading);
  const { entries } = reading;
  const failed = entries.filter(hasFailed);
  // Whether two similar codes are one item or two hardly moves a total, and a new item that follows another is no doubt.
  const harmless: FindingCode[] = ["similarCode", "successor", "replaced", "sellsLike"];
  const doubted = entries
    .map((entry) => ({ ...entry, findings: entry.findings.filter(({ code }) => !harmless.includes(code)) }))
    .filter(({ row, findings }) => row && findings.length > 0);
  const first = ([{ item, findings }]: PlanEntry[]): string => `The first is ${shown(item)}. ${findings[0].message}`;
  return [
    ...(failed.length
      ? [warning("rowsLeftOut", `${counted(failed.length, "row")} cannot be planned. ${first(failed)}`)]
      : []),
    ...(doubted.length
      ? [warning("rowsInDoubt", `${counted(doubted.length, "row")} rest on an assumption. ${first(doubted)}`)]
      : []),
    ...unsoldFindings(entries),
  ];
}

function noteRow(findings: readonly Finding[], width: number): Value[][] {
  return findings.length ? [["note", noteOf(findings), ...new Array<Value>(width - 2).fill("")]] : [];
}

/** The worksheet function PLAN_BACKTEST. */
export function* backtestTable(ranges: PlanRanges, reviews: Cell): Task<Value[][]> {
  const count = readArgument(reviews, "reviews");
  const reading = yield* readPlan(requestOfRanges(ranges));
  const unread = leftOut(reading);
  const names = ["policy", "group", "promisedFillRate", "fillRate", "stockValue", "orders"] as const;
  const { lines, findings } = yield* backtest(reading.problem, count);
  return [
    [...names],
    ...lines.map((line) => names.map((name) => line[name] ?? "")),
    ...noteRow([...unread, ...findings], names.length),
  ];
}

export function readFillRates(range: Cell): readonly number[] {
  const rates = asGrid(range)
    .flat()
    .filter((cell) => !isOmitted(cell))
    .map((cell) => readArgument(cell, "fillRates"));
  if (rates.length > MOST_FILL_RATES)
    throw new InputError(`fillRates has ${exact(rates.length)} values. The limit is ${MOST_FILL_RATES}.`, "fillRates");
  const wrong = rates.find((rate) => !(rate > 0 && rate < 1));
  if (wrong !== undefined)
    throw new InputError(`fillRates (${exact(wrong)}) must be above 0 and below 1, such as 0.95 or 95%.`, "fillRates");
  return rates.length ? rates : USUAL_FILL_RATES;
}

/** The worksheet function PLAN_CURVE. */
export function* curveTable(ranges: PlanRanges, fillRates: Cell): Task<Value[][]> {
  const rates = readFillRates(fillRates);
  const reading = yield* readPlan(requestOfRanges(ranges), "leadTime");
  const findings = leftOut(reading);
  const points = yield* stockCurve(yield* assess(reading.problem), rates);
  if (points.some(({ stockValue }) => stockValue === undefined))
    findings.push(warning("outOfReach", "a target with no stockValue cannot be met."));
  const rows = points.map(({ targetFillRate, stockValue }) => [targetFillRate, stockValue ?? ""]);
  return [["targetFillRate", "stockValue"], ...rows, ...noteRow(findings, 2)];
}
