import { InputError } from "../common/errors";
import { listed } from "../common/format";
import { type Description, MODELS } from "../models";
import type { COMPARISON_OUTPUTS } from "../models/common-outputs";
import type { Inputs, InputsOf, Model } from "../models/description";
import { costPolicy, isComparison, outputsOf, type Result, solveModel } from "../models/result";
import { argumentsOf, readInputs } from "../reading/cells/arguments";
import { readMethod, readModel } from "../reading/cells/choices";

export { InputError, NoSolutionError } from "../common/errors";
export { type AccuracyRow, type DemandForecast, demandForecast } from "./forecast";
export { OpenQuestions } from "../reading/questions";
export { plan, planAccount, planBacktest, planCurve, type PlanInput, type PlannedRow, type PlanSettings } from "./plan";
export { type PlanSchedule, planSchedule, supplierRecords } from "./schedule";
export { type Shipment, shipments } from "./shipments";
export { planSweep, type SweepRow, type SweepScenario } from "./sweep";
export { readCsv, readXlsx, type Table, type TableFile } from "./tables";

export type ModelName = Description["name"];

type Described<Name extends ModelName> = Extract<Description, { name: Name }>;
type Given<Name extends ModelName> = InputsOf<Described<Name>["inputs"]>;
type OptionalName<Name extends ModelName> = Extract<Described<Name>["inputs"][number], { blankMeans: string }>["name"];

/** A model's inputs, named as its worksheet function's arguments. */
export type ModelInputs<Name extends ModelName> = Omit<Given<Name>, OptionalName<Name>> & Partial<Given<Name>>;

type OwnOutput<Name extends ModelName> = Described<Name>["outputs"][number];

/** A model's outputs. A comparison is null where the buyer alone has no best policy. */
export type ModelOutputs<Name extends ModelName> = {
  [Item in OwnOutput<Name> as Item["name"]]: Item["unit"] extends "yesOrNo" ? boolean : number;
} & { warning: string } & (Described<Name> extends { counterpart: object }
    ? Record<(typeof COMPARISON_OUTPUTS)[number]["name"], number | null>
    : unknown);

export type Method = "optimal" | "published" | "heuristic" | "appendix";

/** "VMI_RQ", "RMI_RQ" and so on. */
export const MODEL_NAMES = MODELS.map(({ name }) => name) as readonly ModelName[];

function inputsOf(model: Model, given: Record<string, unknown>): Inputs {
  const names = model.inputs.map(({ name }) => name);
  const stranger = Object.keys(given).find((name) => !names.includes(name));
  if (stranger)
    throw new InputError(`${stranger} is not an input of ${model.name}. Use ${listed(names, "or")}.`, stranger);
  const missing = model.inputs.find((input) => given[input.name] === undefined && !("blankMeans" in input));
  if (missing) throw new InputError(`${missing.name} is missing.`, missing.name);
  return readInputs(
    model,
    argumentsOf(model).map((item) => (typeof item === "string" ? null : given[item.name])),
  );
}

function reportOf<Name extends ModelName>(result: Result): ModelOutputs<Name> {
  const entries = outputsOf(result.model).map((output) => {
    const value = result.getOrEmpty(output);
    return [output.name, isComparison(output) && value === "" ? null : value];
  });
  return Object.fromEntries(entries) as ModelOutputs<Name>;
}

/**
 * The best policy. Throws InputError for bad input, and NoSolutionError where there is none.
 * Every rate, holding cost and duration must use one period.
 *
 * @example
 * const item = { demand: 10000, buyerOrderCost: 45, vendorSetupCost: 150, buyerHoldingCost: 90, unitCost: 1000, decayRate: 0.005 };
 * const { orderQuantity, saving, warning } = solve("VMI_DECAY", item); // 202.6 units, which saves 5,409 a year
 * solve("VMI_DECAY", item, "published"); // by the paper's own procedure
 */
export function solve<Name extends ModelName>(
  name: Name,
  inputs: ModelInputs<Name>,
  method: Method = "optimal",
): ModelOutputs<Name> {
  const model = readModel(name);
  return reportOf(solveModel(model, inputsOf(model, inputs), readMethod(model, method)));
}

/**
 * The cost and service of a policy that you bring. `warning` says if it breaks a limit.
 *
 * @example
 * const item = { demand: 10000, buyerOrderCost: 45, vendorSetupCost: 150, buyerHoldingCost: 90, unitCost: 1000, decayRate: 0.005 };
 * cost("VMI_DECAY", item, { orderQuantity: 500 }).totalCost; // 27,649 a year
 */
export function cost<Name extends ModelName>(
  name: Name,
  inputs: ModelInputs<Name>,
  policy: Partial<Record<OwnOutput<Name>["name"], number>>,
): ModelOutputs<Name> {
  const model = readModel(name);
  return reportOf(costPolicy(model, inputsOf(model, inputs), policy));
}
