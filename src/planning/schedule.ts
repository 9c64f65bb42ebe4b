// Follows the plan forward on its own forecast. Times are in buckets from today.
import { rangeOf } from "../common/lists";
import { type Task, within } from "../common/task";
import { INSTANT, StockWalk } from "../simulation/stock-walk";
import type { Assessed } from "./assessment";
import { LaterLevels } from "./later-levels";
import { leadTimeLossOf, orderNow } from "./order-now";
import { makePlan, type Plan } from "./plan";
import { changedTerms, type Levels, type OpenOrder, type PlanProblem, type PlanRow, type Terms } from "./terms";

/** Each has a figure for every period. The stock is that at its end, and negative for backorders. */
export type RowSchedule = Record<"orders" | "arrivals" | "stock" | "shortage" | "demand", number[]>;

/** What takes the place of the plan's own levels, and of its order today. */
export interface OwnChoice {
  levels?: Levels;
  order?: number;
}

/** Units on order without dates come as if an equal part had been ordered at each earlier review. */
function undatedArrivals({ onOrder, lead, review }: Terms): OpenOrder[] {
  const count = Math.floor(lead / review + INSTANT);
  if (count === 0) return [{ quantity: onOrder, due: lead / 2 }];
  const until = (part: number): number => (part === count ? onOrder : Math.floor((onOrder * part) / count));
  return rangeOf(0, count).map((part) => ({
    quantity: until(part + 1) - until(part),
    due: Math.max(0, lead - (count - part) * review),
  }));
}

/** The order of a later review, by the same rule as today's. */
function orderAt(walk: StockWalk, levels: Levels, { row: { terms }, demand }: Assessed, elapsed: number): number {
  const { time, net, awaited } = walk;
  const onOrder = walk.dueBy(time + terms.lead + terms.review);
  if (net + onOrder > levels.min + INSTANT) return 0;
  const openOrders = terms.openOrders && awaited.map(({ quantity, due }) => ({ quantity, due: due - time }));
  const then = changedTerms(terms, { onHand: net, onOrder, openOrders });
  return orderNow(levels, then, openOrders && leadTimeLossOf(demand.seenAfter(time).coming, then, elapsed + time))!;
}

function follow(
  assessed: Assessed,
  today: number,
  levelsAt: (time: number) => Levels,
  ends: readonly number[],
  elapsed: number,
): RowSchedule {
  const { row, demand } = assessed;
  const { terms } = row;
  const walk = new StockWalk(
    0,
    terms.onHand!,
    terms.backorderFraction,
    (from, to) => demand.coming.over(elapsed + from, elapsed + to).mean,
  );
  for (const { quantity, due } of terms.openOrders ?? undatedArrivals(terms)) if (quantity) walk.expect(quantity, due);
  const schedule: RowSchedule = { orders: [], arrivals: [], stock: [], shortage: [], demand: [] };
  let reviews = 0;
  for (const end of ends) {
    let ordered = 0;
    for (; reviews * terms.review < end - INSTANT; reviews++) {
      const time = reviews * terms.review;
      walk.advanceTo(time);
      const order = reviews === 0 ? today : orderAt(walk, levelsAt(time), assessed, elapsed);
      if (order > 0) walk.expect(order, time + terms.lead);
      ordered += order;
    }
    walk.advanceTo(end);
    schedule.orders.push(ordered);
    schedule.arrivals.push(walk.arrived);
    schedule.stock.push(Math.abs(walk.net) < INSTANT ? 0 : walk.net);
    schedule.shortage.push(walk.short < INSTANT ? 0 : walk.short);
    schedule.demand.push(walk.demand);
    walk.arrived = walk.short = walk.demand = 0;
  }
  return schedule;
}

/** `ends` has the end of each period, of which the first starts today. A row without onHand gets no schedule. */
export function* makeSchedule(
  problem: PlanProblem,
  ends: readonly number[],
  choices: ReadonlyMap<PlanRow, OwnChoice> = new Map(),
): Task<Plan & { schedules: Map<PlanRow, RowSchedule> }> {
  const horizon = ends.at(-1)!;
  const plan = yield* within(0, 0.5, makePlan(problem, horizon));
  const { assessment, decisions, plans } = plan;
  const later = new LaterLevels(problem, assessment, decisions, horizon);
  yield* within(0.6, 0.6, later.learn());
  const schedules = new Map<PlanRow, RowSchedule>();
  for (const [position, assessed] of assessment.rows.entries()) {
    const { row } = assessed;
    const { levels, order = plans.get(row)!.orderNow } = choices.get(row) ?? {};
    if (order !== undefined)
      schedules.set(row, follow(assessed, order, levels ? () => levels : later.of(position), ends, problem.elapsed));
    yield 0.6 + (0.4 * position) / assessment.rows.length;
  }
  return { ...plan, schedules };
}
