import type { Finding } from "../common/findings";
import type { Named } from "../common/names";
import type { StockSystem } from "./stock-system";

/** How each unit reads, and whether its numbers change with the length of the period. */
export const UNITS = {
  quantity: { text: "units", timed: false, isMoney: false },
  rate: { text: "units per period", timed: true, isMoney: false },
  duration: { text: "periods", timed: true, isMoney: false },
  frequency: { text: "per period", timed: true, isMoney: false },
  days: { text: "days", timed: false, isMoney: false },
  /** A duration of the plan, which has no period. A heading or a value may name another unit. */
  span: { text: "days", timed: true, isMoney: false },
  yearlyShare: { text: "share per year", timed: true, isMoney: false },
  costPerUnitYear: { text: "money per unit per year", timed: true, isMoney: true },
  money: { text: "money", timed: false, isMoney: true },
  costPerYear: { text: "money per year", timed: true, isMoney: true },
  perYear: { text: "per year", timed: true, isMoney: false },
  load: { text: "weight, space or money", timed: false, isMoney: true },
  perBucket: { text: "units per bucket", timed: false, isMoney: false },
  factor: { text: "a multiplier", timed: false, isMoney: false },
  count: { text: "whole number", timed: false, isMoney: false },
  fraction: { text: "fraction, 0 to 1", timed: false, isMoney: false },
  deviations: { text: "standard deviations", timed: false, isMoney: false },
  costPerOrder: { text: "money per order", timed: false, isMoney: true },
  costPerSetup: { text: "money per setup", timed: false, isMoney: true },
  costPerShipment: { text: "money per shipment", timed: false, isMoney: true },
  costPerDay: { text: "money per day saved", timed: false, isMoney: true },
  costPerUnit: { text: "money per unit", timed: false, isMoney: true },
  costPerUnitPeriod: { text: "money per unit per period", timed: true, isMoney: true },
  costPerPeriod: { text: "money per period", timed: true, isMoney: true },
  date: { text: "date", timed: false, isMoney: false },
  yesOrNo: { text: "TRUE or FALSE", timed: false, isMoney: false },
  text: { text: "text", timed: false, isMoney: false },
} as const;

export type Unit = keyof typeof UNITS;

export function isShare(unit: Unit): boolean {
  return unit === "fraction" || unit === "yearlyShare";
}

export interface NumberInput extends Named {
  readonly unit: Unit;
  readonly help: string;
  readonly range: "positive" | "nonNegative" | "fraction" | "fractionBelowOne" | "signed";
  /** Makes the input optional, and says what blank or 0 means. */
  readonly blankMeans?: string;
  /** Lifts the limit on how large or how small the number may be. */
  readonly allowExtreme?: "large" | "small";
  /** With a period k times as long, it is k to this power times as large. Needed only where its unit misleads. */
  readonly periodPower?: number;
  readonly example: number;
}

/** A range with a row per item. Outside a formula, its cells are named by column and row: `normalDays1`. */
export interface TableInput extends Named {
  readonly help: string;
  readonly rowLabel: string;
  readonly columns: readonly NumberInput[];
  readonly example: readonly (readonly number[])[];
}

export type Input = NumberInput | TableInput;
export type Rows = readonly (readonly number[])[];
export type Inputs = Record<string, number | Rows>;

/** The values that a list of inputs stands for. An optional input that was not given is 0. */
export type InputsOf<List extends readonly Input[]> = {
  [Item in List[number] as Item["name"]]: Item extends TableInput ? Rows : number;
};

export type Value = number | string | boolean;

export interface Output<Solution = Costs> extends Named {
  readonly unit: Unit;
  readonly help: string;
  /** Shows a duration in the unit that its label names, and not in periods. */
  readonly scale?: number;
  /** Needed only where the solution has no field of this name: work that is put off until asked for. */
  compute?(solution: Solution): Value;
}

export interface Costs {
  totalCost: number;
  buyerCost: number;
  vendorCost: number;
  orderingCost: number;
  holdingCost: number;
  shortageCost: number;
}

export interface Method {
  readonly name: string;
  readonly help: string;
}

/** A policy that the user brings, by output name. */
export type Policy = Partial<Record<string, number>>;

/** One line of a cost, as an ordinary Excel formula that names inputs, decisions and earlier steps. */
export interface CostStep {
  name: string;
  label: string;
  unit: Unit;
  formula: string;
}

/** A model's cost as Excel formulas. They use only what Excel 2016 has, and must agree with the model's `cost`. */
export interface CostFormulas {
  /** The outputs that make up the policy. */
  decisions: string[];
  /** A condition that a policy must meet to have a cost. */
  isPossible: string;
  steps: CostStep[];
  /** The names of the steps that add up to each side's cost. */
  buyer: string[];
  vendor: string[];
}

/** An invented but believable item, with yearly rates. */
export interface Sample {
  readonly story: string;
  /** An optional input may be left out. */
  readonly inputs: Inputs;
}

export interface Family {
  /** What a planner would say that they have. */
  readonly situation: string;
  readonly paper: string;
  /** The period of the paper's example. */
  readonly period: "day" | "week" | "month" | "year";
  readonly sample: Sample;
}

export interface Model<Given = Inputs, Solution extends Costs = Costs> {
  readonly name: string;
  readonly family: Family;
  /** Tells it from the rest of its family. */
  readonly variant: string;
  readonly summary: string;
  readonly inputs: readonly Input[];
  /** Where `output` and `method` stand among the arguments, if later inputs follow them. */
  readonly outputPosition?: number;
  /** The first is the default. A model with only one takes no `method` argument. */
  readonly methods: readonly Method[];
  readonly outputs: readonly Output<Solution>[];
  /** The outputs that make up the policy: a table's default columns. */
  readonly policy: readonly string[];
  /** What `cost` needs: one name from each group, the first by preference. */
  readonly decisions: readonly (readonly string[])[];
  /** What `cost` also reads when it is given. */
  readonly optionalDecisions?: readonly string[];
  /** Whose cost is minimised. */
  readonly objective: "totalCost" | "buyerCost";
  /** The same chain with the buyer deciding alone. */
  readonly counterpart?: Model<Given, Solution>;

  /** Checks what involves several inputs. Each one's own range is checked before. */
  check?(inputs: Given, method: string): void;
  solve(inputs: Given, method: string): Solution;
  cost(inputs: Given, policy: Policy): Solution;
  /** The same cost as Excel formulas. Absent where it has no closed form. */
  costFormulas?(inputs: Given): CostFormulas;
  /** The policy as rules and prices that a simulation can follow. Absent where nothing is random. */
  system?(solution: Solution): StockSystem;
  warnings(solution: Solution): Finding[];
}

export function isTable(input: Input): input is TableInput {
  return "columns" in input;
}

/** An output must be a field of the solution, or say how it is computed. */
type CheckedOutput<Solution> = Output<Solution> & ({ readonly name: keyof Solution } | { compute: unknown });

/** Checks a description, and keeps its literal names for the types that derive from it. */
export function describe<Given, Solution extends Costs>() {
  return <const Description extends Model<Given, Solution> & { outputs: readonly CheckedOutput<Solution>[] }>(
    model: Description,
  ): Description => model;
}
