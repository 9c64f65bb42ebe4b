import { InputError } from "../common/errors";
import { exact } from "../common/format";
import {
  type Input,
  type Inputs,
  isTable,
  type NumberInput,
  type Policy,
  type Rows,
  type TableInput,
} from "./description";
import type { Buyer } from "./uncertain-demand/buyer-cost";

// Products of numbers within these limits stay far inside double precision.
export const LARGEST = 1e15;
const SMALLEST = 1e-15;
export const MAX_TABLE_ROWS = 100;

function rangeProblem({ range, allowExtreme, blankMeans }: NumberInput, value: number): string {
  if (!Number.isFinite(value)) return "must be a finite number.";
  if (range === "fraction" && (value < 0 || value > 1)) return "must be between 0 and 1 (0% and 100%).";
  if (range === "fractionBelowOne" && (value < 0 || value >= 1))
    return "must be at least 0 and below 1, such as 0.95 or 95%.";
  if (range === "positive" && value <= 0) return "must be greater than 0.";
  if (range === "signed") value = Math.abs(value);
  if (value < 0) return `must be 0 or more.${blankMeans ? ` Leave it blank for ${blankMeans}.` : ""}`;
  if (value > LARGEST && allowExtreme !== "large") return "is too large: the limit is 1e15. Use a larger unit.";
  if (value > 0 && value < SMALLEST && allowExtreme !== "small")
    return "is too small: the limit is 1e-15. Use a smaller unit.";
  return "";
}

export function checkNumber(input: NumberInput, value: number): void {
  if (value >= SMALLEST && value < 1) return;
  const problem = rangeProblem(input, value);
  if (problem) throw new InputError(`${input.name} (${exact(value)}) ${problem}`, input.name);
}

function checkTable(input: TableInput, rows: Rows): void {
  if (rows.length === 0 || rows.length > MAX_TABLE_ROWS) {
    throw new InputError(`${input.name} has ${exact(rows.length)} rows, and needs 1 to ${MAX_TABLE_ROWS}.`, input.name);
  }
  rows.forEach((row, index) =>
    input.columns.forEach((column, position) => {
      const problem = rangeProblem(column, row[position]);
      if (!problem) return;
      const name = `${column.name}${index + 1}`;
      throw new InputError(`${input.name}: ${name} (${exact(row[position])}) ${problem}`, name);
    }),
  );
}

export function checkRanges(list: readonly Input[], inputs: Inputs): void {
  for (const input of list) {
    if (isTable(input)) checkTable(input, inputs[input.name] as Rows);
    else checkNumber(input, inputs[input.name] as number);
  }
}

export function checkProduction({ demand, productionRate }: { demand: number; productionRate: number }): void {
  if (productionRate === 0 || productionRate > demand) return;
  throw new InputError(
    `productionRate (${exact(productionRate)}) must be greater than demand (${exact(demand)}). Leave it blank if supply is unlimited.`,
    "productionRate",
  );
}

/** `fixedCost` is what each order costs whoever decides. */
export function checkFixedCost(fixedCost: number): void {
  if (fixedCost > 0) return;
  throw new InputError("buyerOrderCost (0) must be greater than 0: free orders have no best size.", "buyerOrderCost");
}

/** `alternative` is another way out that the model offers. */
export function checkShortageCost({ shortageCost, backorderFraction }: Buyer, alternative: string = ""): void {
  if (shortageCost !== 0) return;
  const name = backorderFraction > 0 ? "backorderCost" : "lostSaleCost";
  throw new InputError(
    `Shortages cost nothing with this backorderCost, lostSaleCost and backorderFraction. Set ${name} above 0${alternative}.`,
    name,
  );
}

export function checkPolicy(decisions: readonly (readonly string[])[], policy: Policy): void {
  const [missing] = decisions.find((group) => group.every((name) => policy[name] === undefined)) ?? [];
  if (missing) throw new InputError(`The policy's ${missing} is empty.`, missing);
  for (const [name, value = 0] of Object.entries(policy)) {
    if (!(Math.abs(value) <= LARGEST))
      throw new InputError(`${name} (${exact(value)}) is too large: the limit is 1e15.`, name);
  }
}

/** Reads a decision that must be above 0 from a user's policy. */
export function positiveDecision(policy: Policy, name: string): number {
  const value = policy[name] ?? 0;
  if (value >= SMALLEST) return value;
  throw new InputError(`${name} (${exact(value)}) must be greater than 0.`, name);
}

export function wholeDecision(policy: Policy, name: string): number {
  const value = positiveDecision(policy, name);
  if (Number.isInteger(value)) return value;
  throw new InputError(`${name} (${exact(value)}) must be a whole number.`, name);
}
