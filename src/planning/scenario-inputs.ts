import { type Change, changed } from "../common/changes";
import { InputError } from "../common/errors";
import { type Finding, fact, warning } from "../common/findings";
import { counted, exact } from "../common/format";
import { type AbcClass, CLASSES } from "../demand/pattern";
import { checkNumber } from "../models/checks";
import type { NumberInput } from "../models/description";
import { type DecidedBy, type GivenInputs, ROW_INPUTS, type RowInputName, SETTING_INPUTS } from "./description";
import { type RowBasis, USUAL_HOLDING_RATE, USUAL_MAX_COVER_DAYS } from "./terms";

/** These change today's order, or nothing but a comparison. */
const NOT_OF_LEVELS = ["onHand", "onOrder", "allocated", "currentMin", "currentMax"];
export const LEAD_TIME_INPUTS = ["leadTimeDays", "leadTimeSdDays"];
/** A change that would take these under 0 stops there. For the others, 0 would mean something else. */
const STOP_AT_ZERO = [
  ...LEAD_TIME_INPUTS,
  "minOrderQuantity",
  "backorderCost",
  "backorderFraction",
  "lostSaleCost",
  "buyerOrderCost",
  "vendorSetupCost",
];
export const CLASS_TARGET_INPUTS: readonly string[] = CLASSES.map((letter) => `targetFillRate${letter}`);
const TARGET_INPUTS = ["targetFillRate", ...CLASS_TARGET_INPUTS];
/** A row that has none of these has no limit or no such goal, and nothing to add to. */
export const NONE_IF_ZERO = [...TARGET_INPUTS, "capacity", "minFillRate", "stockBudget"];

/** What a scenario can change, beside decidedBy. The targets of the classes come after the target that they overrule. */
export const SCENARIO_INPUTS: readonly NumberInput[] = [
  ...ROW_INPUTS.filter(({ name }) => !NOT_OF_LEVELS.includes(name)),
  ...SETTING_INPUTS.filter(({ name }) => name === "stockBudget" || CLASS_TARGET_INPUTS.includes(name)),
];

export interface PlanScenario {
  /** By the names of the inputs. */
  changes: Partial<Record<string, Change>>;
  decidedBy?: DecidedBy;
}

/** A row as a scenario sees it. */
export interface ScenarioRow extends RowBasis {
  abcClass: AbcClass;
}

/** What a row has for an input, with the default filled in. 0 is none. */
export function ownValue(inputs: GivenInputs, name: RowInputName, bucketDays: number): number {
  const own = inputs[name];
  if (own) return own;
  switch (name) {
    case "reviewDays":
      return bucketDays;
    case "price":
    case "unitCost":
      return inputs.price || inputs.unitCost || 1;
    case "holdingRate":
      return USUAL_HOLDING_RATE;
    case "buyerHoldingCost":
      return ownValue(inputs, "holdingRate", bucketDays) * ownValue(inputs, "unitCost", bucketDays);
    case "packSize":
      return 1;
    case "maxCoverDays":
      return USUAL_MAX_COVER_DAYS;
    case "demandFactor":
      return own ?? 1;
    default:
      return 0;
  }
}

/** A value after a change. `isHeld` says that it has stopped at the end of its range. */
function changedValue(input: NumberInput, own: number, change: Change): { value: number; isHeld: boolean } {
  const { name, range } = input;
  if (change.kind === "value") return { value: change.amount, isHeld: false };
  if (own === 0 && NONE_IF_ZERO.includes(name)) return { value: 0, isHeld: false };
  const value = changed(own, change);
  if (value < 0 && STOP_AT_ZERO.includes(name)) return { value: 0, isHeld: true };
  if (value > 1 && range === "fraction") return { value: 1, isHeld: true };
  if (name === "packSize") return { value: Math.max(1, Math.round(value)), isHeld: value < 0.5 };
  if (value <= 0 && own > 0 && !STOP_AT_ZERO.includes(name) && name !== "demandFactor")
    throw new InputError(`${name} would be ${exact(value)}, and must stay above 0.`, name);
  return { value, isHeld: false };
}

/** Another input that makes this one needless. */
function overruling(name: string, inputs: GivenInputs): string | undefined {
  const { buyerHoldingCost, buyerOrderCost, vendorSetupCost, decidedBy, backorderFraction = 0 } = inputs;
  if (name === "holdingRate" && buyerHoldingCost) return "buyerHoldingCost takes its place";
  if (name === "lotCoverDays" && (buyerOrderCost || (vendorSetupCost && decidedBy !== "buyer")))
    return "the cost of an order sets the lot";
  if (name === "backorderCost" && backorderFraction === 0) return "backorderFraction is 0";
  if (name === "lostSaleCost" && backorderFraction === 1) return "backorderFraction is 1";
}

/** Makes one change in `inputs`, which are copies of the rows' own. */
function applyChange(
  input: NumberInput,
  change: Change,
  rows: readonly ScenarioRow[],
  inputs: readonly GivenInputs[],
  bucketDays: number,
): Finding[] {
  const abcClass = CLASSES.find((letter) => input.name === `targetFillRate${letter}`);
  const name = abcClass ? "targetFillRate" : (input.name as RowInputName);
  if (change.kind === "value") checkNumber(input, change.amount);
  let [reached, moved, held, lowest] = [0, 0, 0, Infinity];
  rows.forEach((row, position) => {
    if (abcClass && (row.abcClass !== abcClass || row.hasOwnTarget)) return;
    const own = ownValue(row.inputs, name, bucketDays);
    const { value, isHeld } = changedValue(input, own, change);
    checkNumber(input, value);
    if (value !== own || change.kind === "value") inputs[position][name] = value;
    if (name === "leadTimeDays" && change.kind === "value" && row.deviationIfGiven !== undefined)
      inputs[position].leadTimeSdDays = row.deviationIfGiven;
    if (own || value) reached++;
    if (value !== own) moved++;
    if (isHeld) [held, lowest] = [held + 1, value];
  });
  if (held > 0 && held === reached)
    throw new InputError(`${name} would be out of its range in every row: it cannot pass ${exact(lowest)}.`, name);
  if (held > 0) return [warning("scenario", `${name} stops at ${exact(lowest)} in ${counted(held, "row")}.`)];
  if (moved > 0 || change.amount === 0) return [];
  if (reached === 0) return [warning("noEffect", `no row has a ${input.name} to change.`)];
  return change.kind === "value" ? [] : [warning("noEffect", `${name} stays as it is, in whole units.`)];
}

export interface ChangedInputs {
  /** For each row. */
  inputs: GivenInputs[];
  stockBudget: number;
  findings: Finding[];
}

/** The inputs of `rows` in a scenario. It throws if one leaves its range. */
export function inputsIn(
  { changes, decidedBy }: PlanScenario,
  rows: readonly ScenarioRow[],
  today: { stockBudget: number; bucketDays: number },
): ChangedInputs {
  // Not a spread: see changedTerms.
  const inputs = rows.map((row): GivenInputs => Object.assign({}, row.inputs, decidedBy && { decidedBy }));
  const findings: Finding[] = [];
  let { stockBudget } = today;
  const given = SCENARIO_INPUTS.filter(({ name }) => changes[name]);
  for (const input of given) {
    const change = changes[input.name]!;
    if (input.name !== "stockBudget") findings.push(...applyChange(input, change, rows, inputs, today.bucketDays));
    else if (stockBudget || change.kind === "value")
      checkNumber(input, (stockBudget = changedValue(input, stockBudget, change).value));
    else findings.push(warning("noEffect", "the plan has no stockBudget to change."));
  }
  for (const { name } of given) {
    const reasons = new Set(inputs.map((own) => overruling(name, own)));
    if (!reasons.has(undefined))
      findings.push(warning("noEffect", `${name} does not count, since ${[...reasons][0]}.`));
  }
  if (decidedBy && !inputs.some(({ vendorSetupCost }) => vendorSetupCost))
    findings.push(warning("noEffect", "without a vendorSetupCost, it does not matter who decides."));

  if (stockBudget && inputs.some(({ targetFillRate }) => targetFillRate)) {
    const setsTarget = given.some(({ name }) => TARGET_INPUTS.includes(name) && changes[name]!.amount);
    if (setsTarget && changes.stockBudget)
      throw new InputError("Give a targetFillRate or a stockBudget, not both.", "stockBudget");
    if (setsTarget) stockBudget = 0;
    else for (const own of inputs) own.targetFillRate = 0;
    const [first, second] = setsTarget ? ["target", "budget"] : ["budget", "target"];
    findings.push(fact("scenario", `the ${first} takes the place of the ${second}.`));
  }
  return { inputs, stockBudget, findings };
}
