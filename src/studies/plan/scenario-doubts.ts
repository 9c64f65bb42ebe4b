import { type Finding, warning } from "../../common/findings";
import { counted, percent, rounded } from "../../common/format";
import { groupsOf, sumOver } from "../../common/lists";
import type { Task } from "../../common/task";
import type { Assessed, Assessment } from "../../planning/assessment";
import type { Decision } from "../../planning/decider";
import { decide, jointFillRate, jointStockValue } from "../../planning/goals";
import { LEAD_TIME_INPUTS, type PlanScenario } from "../../planning/scenario-inputs";
import type { PlanProblem } from "../../planning/terms";

/** A smaller difference gets no note. Those of the pace and the stock are shares. */
const NOTICED = {
  paceOfYear: 0.2,
  paceOfScenario: 0.1,
  censoring: 0.03,
  stock: 0.02,
  stockTheWrongWay: 0.005,
  fillRate: 0.003,
};

export interface Decided {
  problem: PlanProblem;
  assessment: Assessment;
  decisions: Decision[];
}

const rowsAt = ({ assessment }: Decided, positions: readonly number[]): Assessed[] =>
  positions.map((position) => assessment.rows[position]);

const inWords = (ratio: number): string => `${percent(Math.abs(ratio - 1))} ${ratio > 1 ? "above" : "below"}`;

/** Every figure is of the weeks that today's order covers. They may be a season's, or a promotion's. */
export function paceOfYear(today: Decided, positions: readonly number[]): Finding[] {
  const { elapsed } = today.problem;
  const [rows, year] = [rowsAt(today, positions), today.assessment.timeScale.bucketsPerYear];
  const ratio =
    (year * sumOver(rows, ({ row, forecast }) => row.terms.price * forecast)) /
    sumOver(rows, ({ row, demand }) => row.terms.price * demand.coming.over(elapsed, elapsed + year).mean);
  if (!(Math.abs(ratio - 1) > NOTICED.paceOfYear)) return [];
  return [
    warning(
      "otherPace",
      `the demand that today's levels cover is ${inWords(ratio)} the coming year's mean. The stock and the yearly figures are those of such a time.`,
    ),
  ];
}

/** A longer lead time or review may reach into a season or an event that today's does not. */
function paceOfScenario(today: Decided, changed: Decided, positions: readonly number[]): Finding[] {
  const [before, after] = [rowsAt(today, positions), rowsAt(changed, positions)];
  const paceOf = (rows: Assessed[]): number =>
    rows.reduce(
      (sum, { row, forecast }, at) => sum + ((before[at].row.terms.price * forecast) / row.terms.demandFactor || 0),
      0,
    );
  const ratio = paceOf(after) / paceOf(before);
  if (!(Math.abs(ratio - 1) > NOTICED.paceOfScenario && ratio > 0 && ratio < Infinity)) return [];
  return [
    warning(
      "otherPace",
      `its levels cover other weeks than today's, whose demand is ${inWords(ratio)} today's. Part of the difference comes from that.`,
    ),
  ];
}

function goalFindings({ assessment, decisions }: Decided, positions: readonly number[]): Finding[] {
  const selling = positions.filter((position) => assessment.rows[position].forecast > 0);
  const underFloor = selling.filter((at) => decisions[at].fillRate < assessment.rows[at].row.terms.minFillRate).length;
  return [
    ...(selling.some((at) => decisions[at].isOutOfReach) ? [warning("outOfReach", "the target cannot be met.")] : []),
    ...(underFloor ? [warning("outOfReach", `minFillRate is not met in ${counted(underFloor, "row")}.`)] : []),
  ];
}

/** How far the plan suspects hidden sales depends on a replay, and so in part on luck. That is no worth of the change. */
function* otherSuspicion(today: Decided, changed: Decided, positions: readonly number[]): Task<Finding[]> {
  const { calibration, calibrationsByTarget } = today.assessment;
  const { rows, calibration: own } = changed.assessment;
  if (Math.abs(own.censoring - calibration.censoring) <= NOTICED.censoring) return [];
  const asToday = yield* decide({ rows, calibration, calibrationsByTarget }, 0);
  const [was, is, wouldBe] = [today.decisions, changed.decisions, asToday].map((decisions) =>
    jointStockValue(positions.map((position) => decisions[position])),
  );
  if (Math.abs(is - wouldBe) <= Math.max(NOTICED.stock * is, Math.abs(is - was) / 4)) return [];
  return [
    warning(
      "rough",
      `the plan allows ${is > wouldBe ? "more" : "less"} here than today for sales that stock-outs may have hidden. With today's allowance, the stock value is ${rounded(wouldBe)}.`,
    ),
  ];
}

/** Rows that share a target need not each fill it. Some that get one of their own start from what they do fill. */
function leftThePool(today: Decided, changed: Decided): Finding[] {
  const targetIn = ({ problem }: Decided, position: number): number => problem.rows[position].terms.targetFillRate;
  const selling = [...today.problem.rows.keys()].filter((at) => today.assessment.rows[at].forecast > 0);
  for (const [target, pool] of groupsOf(selling, (at) => targetIn(today, at))) {
    const moved = pool.filter((at) => targetIn(changed, at) !== target);
    if (!target || moved.length === 0 || moved.length === pool.length) continue;
    const fillRate = jointFillRate(
      rowsAt(today, moved),
      moved.map((at) => today.decisions[at]),
    );
    if (Math.abs(fillRate - target) <= NOTICED.fillRate) continue;
    const detail = `today these rows share their target of ${percent(target)} with others, and fill ${percent(fillRate)}. Here they no longer share it, so compare the fill rates, and not the targets.`;
    return [warning("ownTarget", detail)];
  }
  return [];
}

/** For the same fill rate, quicker or more punctual deliveries never need more stock. */
function wrongWay(today: Decided, changed: Decided, { changes, decidedBy }: PlanScenario): Finding[] {
  const isOfDeliveries = Object.entries(changes).every(([name, change]) => !change || LEAD_TIME_INPUTS.includes(name));
  const [before, after] = [today.problem.rows, changed.problem.rows];
  if (!isOfDeliveries || decidedBy || before.some(({ terms, replacedBy }) => !replacedBy && !terms.targetFillRate))
    return [];
  const ways = new Set(
    before.flatMap(({ terms }, at) =>
      [after[at].terms.lead - terms.lead, after[at].terms.leadSd - terms.leadSd].map(Math.sign),
    ),
  );
  const way = Number(ways.has(1)) - Number(ways.has(-1));
  const change = jointStockValue(changed.decisions) / jointStockValue(today.decisions) - 1;
  if (!(way * change < -NOTICED.stockTheWrongWay)) return [];
  return [
    warning(
      "rough",
      `${way > 0 ? "worse deliveries come out with less" : "better deliveries come out with more"} stock. That is the plan's own error, and no real ${way > 0 ? "saving" : "cost"}: one of the two fills more than it shows.`,
    ),
  ];
}

/** Why the difference between a scenario and today may mislead. `positions` are those of the rows that it is for. */
export function* scenarioDoubts(
  today: Decided,
  changed: Decided,
  scenario: PlanScenario,
  positions: readonly number[],
): Task<Finding[]> {
  if (changed === today) return goalFindings(today, positions);
  const pace = paceOfScenario(today, changed, positions);
  const suspicion = changed.problem.stockBudget ? [] : yield* otherSuspicion(today, changed, positions);
  const explained = [...leftThePool(today, changed), ...pace, ...suspicion];
  return [...goalFindings(changed, positions), ...(explained.length ? explained : wrongWay(today, changed, scenario))];
}
