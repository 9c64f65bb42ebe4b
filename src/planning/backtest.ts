import { InputError } from "../common/errors";
import { type Finding, warning } from "../common/findings";
import { counted, exact, percent } from "../common/format";
import { sumOver } from "../common/lists";
import { type Task, within } from "../common/task";
import { DAYS_PER_YEAR, distinctInOrder } from "../demand/calendar";
import type { History } from "../demand/history";
import { type AbcClass, CLASSES, type Pattern, patternOf, PATTERNS } from "../demand/pattern";
import { estimatedDemands } from "../forecasting/events/event-model";
import { asPlanned } from "../forecasting/rolling-origin";
import { timeScaleOf } from "../forecasting/time-scale";
import { clamp } from "../numerics/minimise";
import { replayLate } from "../simulation/late-replay";
import { demandBetween, LevelReplay, openingPhase } from "../simulation/level-replay";
import { Assessor, inKeyOrder } from "./assessment";
import { decide, jointFillRate } from "./goals";
import { maxOf } from "./lots";
import { classesOf } from "./plan";
import { changedTerms, type Levels, type PlanProblem, type PlanRow, type Terms } from "./terms";
import { textbookPolicy } from "./textbook";
import { totalOf, type YearlyFigures, yearlyFiguresOf } from "./yearly-costs";

const USUAL_REVIEWS = 26;
/**
 * Stock that opens with nothing on order runs short at the end of each lead time and review. A test that scores fewer
 * of those than this would be ruled by where it ends, so it opens with orders on their way.
 */
const LEAST_CYCLES = 3;
/** Under this many, luck rules the result. */
const FEW_CYCLES = 0.5;
const LEAST_KNOWN_BUCKETS = 4;
const MOST_PLANS = 1000;
/** The textbook's formula needs a fill rate under 1. */
const HIGHEST_PROMISE = 0.9999;
const LEAST_TESTED_SHARE = 0.95;
/** Of the promised shortage. */
const SUSPECT_SHARE = 0.5;

export const POLICIES = ["plan", "textbook", "current"] as const;
type PolicyName = (typeof POLICIES)[number];

export interface BacktestLine {
  policy: PolicyName;
  group: "all" | Pattern | AbcClass;
  /** Undefined where nothing was promised, or the group had no demand. */
  promisedFillRate?: number;
  fillRate?: number;
  stockValue: number;
  orders: number;
  ordersPerYear: number;
}

/** The levels that one policy set for one row at each review, and the sales value that it promised and expected. */
interface Course {
  mins: number[];
  maxes: number[];
  promised: number;
  expected: number;
}

export interface TestedRow {
  row: PlanRow;
  /** Its history, with what the sold-out buckets lost. */
  demands: History;
  replay: LevelReplay;
  /** The forecast for a review, at the first one. */
  pace: number;
  courses: Record<PolicyName, Course>;
}

/** The bucket at which the test starts. Where rows differ in their reviews, the middle one counts. */
export function backtestStart(rows: readonly PlanRow[], reviews: number): number {
  const { length } = rows[0].history;
  const review = Float64Array.from(rows, ({ terms }) => terms.review).sort()[rows.length >> 1];
  const shortest = (of: (terms: Terms) => number): number =>
    rows.reduce((least, { terms }) => Math.min(least, of(terms)), Infinity);
  const needed = Math.max(
    LEAST_KNOWN_BUCKETS,
    shortest(({ lead, review }) => lead + review),
  );
  const most = Math.min(MOST_PLANS, Math.floor((length - needed) / review + 1e-9));
  const least = Math.floor(shortest(({ lead }) => lead) / review + 1e-9) + 1;
  if (most < least) throw new InputError("history is too short for a back-test with this lead time.", "history");
  // The first lead time is not scored, so a long one takes more reviews.
  const usual = Math.max(USUAL_REVIEWS, 2 * least - 1);
  const count = reviews || clamp(Math.min(usual, Math.floor(length / 2 / review)), least, most);
  if (Number.isInteger(count) && count >= least && count <= most) return Math.floor(length - count * review + 1e-9);
  throw new InputError(
    `reviews (${exact(count)}) must be a whole number from ${least} to ${most}, for this history and lead time.`,
    "reviews",
  );
}

/**
 * Plans at each past review from what was known then. Rows that had not sold by the first one are left out.
 * The plans are held against today's estimate of what the sold-out buckets lost.
 */
export function* replan(problem: PlanProblem, reviews: number): Task<TestedRow[]> {
  const start = backtestStart(problem.rows, reviews);
  const course = (): Course => ({ mins: [], maxes: [], promised: 0, expected: 0 });
  const all = inKeyOrder(problem.rows);
  const demands = yield* estimatedDemands(all, timeScaleOf(problem.bucketDays));
  const tested = all
    .filter(
      ({ history, terms }) =>
        terms.lead + terms.review <= start && history.some((units, bucket) => units > 0 && bucket < start),
    )
    .map((row) => ({
      row,
      demands: demands.get(row) ?? row.history,
      replay: new LevelReplay(demands.get(row) ?? row.history, start, row.terms, row.terms),
      pace: 0,
      courses: { plan: course(), textbook: course(), current: course() },
    }));
  if (tested.length === 0)
    throw new InputError("No row had sold before the first review. Go back fewer reviews.", "reviews");
  const knownAt = (time: number): number => Math.floor(time + 1e-9);
  const moments = distinctInOrder(tested.flatMap(({ replay }) => replay.times.map(knownAt)));

  // The planner's factor, the stock, the open orders and the date are about today, and say nothing of the past.
  const rows = tested.map(({ row: { key, item, history, terms, events, like } }) =>
    asPlanned({
      key,
      item,
      history,
      events,
      like,
      terms: changedTerms(terms, { demandFactor: 1, onHand: undefined, openOrders: undefined }),
    }),
  );
  const assessor = new Assessor({ ...problem, rows, elapsed: 0 });

  for (const [step, known] of moments.entries()) {
    const [from, to] = [step / moments.length, (step + 1) / moments.length];
    const assessment = yield* within(from, to, assessor.at(known));
    const decisions = yield* within(to, to, decide(assessment, problem.stockBudget));
    const joint = jointFillRate(assessment.rows, decisions);
    for (const [index, { replay, courses }] of tested.entries()) {
      const { terms } = rows[index];
      const { policy, fillRate } = decisions[index];
      const target = clamp(Math.max(terms.targetFillRate, terms.minFillRate) || joint, 0.01, HIGHEST_PROMISE);
      const value = terms.price * assessment.rows[index].forecast;
      const set = (course: Course, { min, max }: Levels, promise: number): void => {
        course.mins.push(min);
        course.maxes.push(max);
        course.promised += value * promise;
        course.expected += value;
      };
      while (knownAt(replay.times[courses.plan.mins.length]) === known) {
        if (courses.plan.mins.length === 0) tested[index].pace = assessment.rows[index].evaluation.demand.mean;
        const textbook = textbookPolicy(rows[index].history, terms, target, known);
        set(courses.plan, { min: policy.min, max: maxOf(policy, terms) }, fillRate);
        set(courses.textbook, { min: textbook.min, max: maxOf(textbook, terms) }, target);
        set(courses.current, terms.current ?? { min: 0, max: 0 }, NaN);
      }
      yield to;
    }
  }
  return tested;
}

export interface Backtest {
  lines: BacktestLine[];
  /** The value of each tested row's demand, and of the part that the plan would not have met. */
  byRow: Map<PlanRow, { demand: number; short: number }>;
  /** What the plan would have held, ordered and cost in the tested rows. Its fill rate is that of the first line. */
  yearly: YearlyFigures;
  findings: Finding[];
}

/** Current levels that only some rows have would flatter or wrong the comparison. */
function withoutCurrentLevels({ rows }: PlanProblem): Finding[] {
  const lacking = rows.filter(({ terms }) => !terms.current).length;
  return lacking > 0 && lacking < rows.length
    ? [warning("notStocked", `under the current policy, ${counted(lacking, "row")} with no currentMin or currentMax.`)]
    : [];
}

/** Rows that started late are not tested, so the test may speak for a small part of the business. */
function partTested({ rows }: PlanProblem, tested: readonly TestedRow[]): Finding[] {
  const start = tested[0].replay.times[0];
  const salesOf = ({ history, terms }: PlanRow): number => terms.price * demandBetween(history, start, history.length);
  const share = sumOver(tested, ({ row }) => salesOf(row)) / sumOver(rows, salesOf);
  if (!(share < LEAST_TESTED_SHARE)) return [];
  const left = counted(rows.length - tested.length, "row");
  return [
    warning(
      "partTested",
      `it covers ${percent(share)} of the demand in that time. ${left} had too little history at its first review.`,
    ),
  ];
}

function littleScored(tested: readonly TestedRow[]): Finding[] {
  if (tested.some(({ replay }) => replay.cycles >= FEW_CYCLES)) return [];
  const most = tested.reduce((count, { replay }) => Math.max(count, replay.scoredReviews), 0);
  return [
    warning("partTested", `it scores only ${counted(most, "review")} after the first lead time, so it is rough.`),
  ];
}

/** A plan that seems to lose far less than it promised has most likely been tested on sales that stock-outs cut short. */
function hiddenDemand({ promisedFillRate = 1, fillRate = 0 }: BacktestLine): Finding[] {
  if (1 - fillRate >= SUSPECT_SHARE * (1 - promisedFillRate) - 1e-9) return [];
  return [
    warning(
      "hiddenDemand",
      `the plan fills ${percent(fillRate)} of this history, for a promise of ${percent(promisedFillRate)}. If stock-outs cut these sales short, every fill rate here is too high.`,
    ),
  ];
}

/** What each policy would have given over the last `reviews` reviews; 0 for the usual number. */
export function* backtest(problem: PlanProblem, reviews: number): Task<Backtest> {
  const tested = yield* replan(problem, reviews);
  const all = inKeyOrder(problem.rows);
  const classes = new Map(classesOf(all, problem.bucketDays).map((abcClass, index) => [all[index], abcClass]));
  const groups = ["all", ...PATTERNS, ...CLASSES] as const;
  const { lines, byRow }: Pick<Backtest, "lines" | "byRow"> = { lines: [], byRow: new Map() };
  const figures: YearlyFigures[] = [];
  for (const policy of POLICIES) {
    if (policy === "current" && !tested.some(({ row }) => row.terms.current)) continue;
    const sums = groups.map((group) => ({
      group,
      demand: 0,
      short: 0,
      stockValue: 0,
      orders: 0,
      ordersPerYear: 0,
      promised: 0,
      expected: 0,
    }));
    for (const [rank, { row, demands, replay, pace, courses }] of tested.entries()) {
      const { mins, maxes, promised, expected } = courses[policy];
      const opening = { phase: openingPhase(rank), pace: replay.cycles < LEAST_CYCLES ? pace : 0 };
      const { demand, short, stockArea, time, orders } = row.terms.leadSd
        ? replayLate(demands, row.terms, { times: replay.times, mins, maxes }, opening, rank)
        : replay.run(mins, maxes, opening);
      const { price, unitCost, review } = row.terms;
      const years = (replay.times.length * review * problem.bucketDays) / DAYS_PER_YEAR;
      if (policy === "plan") {
        byRow.set(row, { demand: price * demand, short: price * short });
        const [stock, wanted, missed] = [stockArea, demand, short].map((sum) => time && sum / time);
        const flows = { stock, orders: orders / (replay.times.length * review), demand: wanted, short: missed };
        figures.push(yearlyFiguresOf(row.terms, flows, problem.bucketDays));
      }
      const own: string[] = ["all", patternOf(row.history), classes.get(row)!];
      for (const sum of sums.filter(({ group }) => own.includes(group))) {
        sum.demand += price * demand;
        sum.short += price * short;
        sum.stockValue += time && (unitCost * stockArea) / time;
        sum.orders += orders;
        sum.ordersPerYear += orders / years;
        sum.promised += promised;
        sum.expected += expected;
      }
      yield 1;
    }
    const ratio = (top: number, bottom: number): number | undefined =>
      Number.isFinite(top / bottom) ? top / bottom : undefined;
    for (const { group, demand, short, stockValue, orders, ordersPerYear, promised, expected } of sums)
      lines.push({
        policy,
        group,
        promisedFillRate: ratio(promised, expected),
        fillRate: ratio(demand - short, demand),
        stockValue,
        orders,
        ordersPerYear,
      });
  }
  const yearly = totalOf(figures);
  return {
    lines,
    byRow,
    yearly: { ...yearly, shortValue: yearly.demandValue * (1 - (lines[0].fillRate ?? 1)) },
    findings: [
      ...withoutCurrentLevels(problem),
      ...partTested(problem, tested),
      ...littleScored(tested),
      ...hiddenDemand(lines[0]),
    ],
  };
}
