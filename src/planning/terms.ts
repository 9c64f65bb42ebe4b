import { InputError } from "../common/errors";
import { exact, rounded } from "../common/format";
import { sumOver } from "../common/lists";
import { DAYS_PER_YEAR } from "../demand/calendar";
import type { History } from "../demand/history";
import type { AbcClass } from "../demand/pattern";
import type { KnownRow } from "../forecasting/events/event-model";
import type { Timing } from "../simulation/level-replay";
import type { OrderLimits } from "../simulation/ordering-rule";
import type { GivenInputs, RowInputName } from "./description";

export const USUAL_HOLDING_RATE = 0.25;
export const USUAL_MAX_COVER_DAYS = 365;
/** A higher yearly rate is a percentage without its sign. */
const MOST_HOLDING_RATE = 3;
const MOST_REVIEWS_PER_BUCKET = 100;

/** A row's inputs with their defaults filled in. Time is counted in buckets. */
export interface Terms extends Timing, OrderLimits {
  /** The deviation of the lead time. */
  leadSd: number;
  /** From 0 where orders keep their sequence, to 1 where they overtake each other freely. */
  overtaking: number;
  /** The days by which its supplier is usually late, and those of them that are in a lead time which was learnt. */
  delayDays: number;
  delayInLeadDays: number;
  /** It weights the sales. */
  price: number;
  /** It values the stock. */
  unitCost: number;
  /** The unit cost was given, and is not the price standing in. */
  hasCost: boolean;
  /** 0 where it is not given. */
  targetFillRate: number;
  minFillRate: number;
  /** Per unit short, whether it waits or is lost. */
  shortageCost: number;
  /** 0 where it is not given. */
  lostSaleCost: number;
  backorderFraction: number;
  /** Per unit and bucket. */
  holdingCost: number;
  /** Per order: what each side pays, and what of that sets the lot. */
  buyerOrderCost: number;
  vendorSetupCost: number;
  fixedCost: number;
  /** The buckets of demand that a lot should hold where orders have no cost. 0 where it is not given. */
  lotCover: number;
  maxCover: number;
  /** What is on hand and not allocated. */
  onHand?: number;
  allocated: number;
  /** The part of the stock on hand that is of an item which it replaces. */
  inherited: number;
  /** What counts towards today's order. */
  onOrder: number;
  /** Undefined without a table of orders. */
  openOrders?: OpenOrder[];
  demandFactor: number;
  current?: Levels;
}

export interface OpenOrder {
  quantity: number;
  /** In buckets from today. 0 for one that is overdue. */
  due: number;
  /** When it will come if its supplier is as late as usual. */
  likely?: number;
  /** As its line gives them. */
  dueDay?: number;
  reference?: string;
  supplier?: string;
  /** It is later than the spread of its lead time explains. */
  isOverdue?: boolean;
  /** It was ordered today. */
  isNew?: boolean;
}

/** Both are 0 for a row not to stock. */
export interface Levels {
  min: number;
  max: number;
}

/** An item at a location, with all that the plan needs to know of it. */
export interface PlanRow extends KnownRow {
  /** Tells it from every other row. */
  key: string;
  item: string;
  terms: Terms;
  /** Its own sales. The history has the planner's corrections, and the sales of the items that it replaces. */
  sold?: History;
  /** The item that takes its place. Its history is then empty. */
  replacedBy?: string;
  /** Where its target depends on it. */
  abcClass?: AbcClass;
}

/** What a row's terms were made from, so that a scenario can change them. */
export interface RowBasis {
  /** With what its receipts, its class and the items that it replaces have given it. */
  inputs: GivenInputs;
  /** A column gives its target, so that of its class does not count. */
  hasOwnTarget: boolean;
  /** What leadTimeSdDays becomes if the lead time is given, and no longer learnt. */
  deviationIfGiven?: number;
}

/** The rows' histories are equally long. */
export interface PlanProblem {
  rows: readonly PlanRow[];
  bucketDays: number;
  /** The buckets from the end of the history to today. */
  elapsed: number;
  /** 0 where it is not given. */
  stockBudget: number;
}

export const GOALS =
  "Give a targetFillRate, such as 95%; a stockBudget; a lostSaleCost or backorderCost; or a minFillRate.";

export function hasGoal({ targetFillRate, minFillRate, shortageCost }: Terms): boolean {
  return targetFillRate > 0 || minFillRate > 0 || shortageCost > 0;
}

/** Without an order cost or a wish to order less often, each review replaces what has sold. */
export function ordersInLots({ fixedCost, lotCover, review }: Terms): boolean {
  return fixedCost > 0 || lotCover > review;
}

function refusal(name: RowInputName, value: number, problem: string): InputError {
  return new InputError(`${name} (${exact(value)}) ${problem}`, name);
}

/** A month typed as 30 or 31 days is meant as one bucket of a monthly history. */
export function inBuckets(days: number, bucketDays: number): number {
  const buckets = days / bucketDays;
  const isWhole = Math.abs(buckets / Math.round(buckets) - 1) < (bucketDays > 28 ? 0.02 : 1e-9);
  return isWhole ? Math.round(buckets) : buckets;
}

function currentLevels({ currentMin, currentMax }: GivenInputs): Levels | undefined {
  if (currentMin === undefined || currentMax === undefined) return undefined;
  if (currentMax < currentMin)
    throw refusal("currentMax", currentMax, `must be at least currentMin (${exact(currentMin)}).`);
  return { min: currentMin, max: currentMax };
}

/** Checks what the range of a single input does not. `buckets` is the length of the history. */
export function termsOf(given: GivenInputs, bucketDays: number, buckets: number): Terms {
  const { leadTimeDays, backorderFraction = 0, backorderCost = 0, lostSaleCost = 0 } = given;
  if (leadTimeDays === undefined)
    throw new InputError("leadTimeDays is empty. Give it for this row, or for all.", "leadTimeDays");
  const lead = inBuckets(leadTimeDays, bucketDays);
  const review = inBuckets(given.reviewDays || bucketDays, bucketDays);
  if (review * MOST_REVIEWS_PER_BUCKET < 1)
    throw refusal("reviewDays", review * bucketDays, "is too short for this history. It is in days.");
  if (lead + review > buckets) {
    const span = `${rounded((lead + review) * bucketDays)} days`;
    throw new InputError(
      `history is too short: it has ${rounded(buckets * bucketDays)} days, and leadTimeDays plus reviewDays is ${span}.`,
      "leadTimeDays",
    );
  }
  const packSize = given.packSize || 1;
  if (!Number.isInteger(packSize)) throw refusal("packSize", packSize, "must be a whole number.");
  const holdingRate = given.holdingRate || USUAL_HOLDING_RATE;
  if (holdingRate > MOST_HOLDING_RATE)
    throw refusal("holdingRate", holdingRate, "is a share per year, such as 0.25 or 25%.");
  const price = given.price || given.unitCost || 1;
  const unitCost = given.unitCost || price;
  const { onHand, allocated = 0, buyerOrderCost = 0, vendorSetupCost = 0 } = given;
  return {
    lead,
    review,
    leadSd: (given.leadTimeSdDays ?? 0) / bucketDays,
    overtaking: 1,
    delayDays: 0,
    delayInLeadDays: 0,
    packSize,
    minOrderQuantity: given.minOrderQuantity ?? 0,
    price,
    unitCost,
    hasCost: !!given.unitCost,
    targetFillRate: given.targetFillRate ?? 0,
    minFillRate: given.minFillRate ?? 0,
    shortageCost: backorderFraction * backorderCost + (1 - backorderFraction) * lostSaleCost,
    lostSaleCost,
    backorderFraction,
    holdingCost: ((given.buyerHoldingCost || holdingRate * unitCost) * bucketDays) / DAYS_PER_YEAR,
    buyerOrderCost,
    vendorSetupCost,
    fixedCost: buyerOrderCost + (given.decidedBy === "buyer" ? 0 : vendorSetupCost),
    lotCover: inBuckets(given.lotCoverDays ?? 0, bucketDays),
    capacity: Math.floor(given.capacity || Infinity),
    maxCover: (given.maxCoverDays || USUAL_MAX_COVER_DAYS) / bucketDays,
    onHand: onHand === undefined ? undefined : onHand - allocated,
    allocated,
    inherited: 0,
    onOrder: given.onOrder ?? 0,
    openOrders: undefined,
    demandFactor: given.demandFactor ?? 1,
    current: currentLevels(given),
  };
}

/** Not a spread, whose copies each get a shape of their own in V8. That makes every use of them several times slower. */
export function changedTerms(terms: Terms, changes: Partial<Terms>): Terms {
  return Object.assign({}, terms, changes);
}

/** The open orders take the place of onOrder. One that comes after the lead time and a review does not count. */
export function withOpenOrders(terms: Terms, openOrders: OpenOrder[]): Terms {
  const onOrder = sumOver(openOrders, ({ quantity, due }) => (due > terms.lead + terms.review ? 0 : quantity));
  return changedTerms(terms, { openOrders, onOrder });
}

/** A history shows only what happens from one bucket to the next, so the past is replayed on whole buckets. */
export function inWholeBuckets(terms: Terms): Terms {
  if (Number.isInteger(terms.lead) && Number.isInteger(terms.review)) return terms;
  const review = Math.max(1, Math.round(terms.review));
  return changedTerms(terms, { review, lead: Math.max(0, Math.round(terms.lead + terms.review) - review) });
}
