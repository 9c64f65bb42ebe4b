import { parse } from "valibot";
import { firstFew, lowered } from "../../common/format";
import { DECIDED_BY, PLAN_INPUTS } from "../../planning/description";
import type { PlanRequest } from "../../reading/plan-tables";
import { type OfPlan, PLAN_SOURCE, type PlanSource } from "../../studies/specification";
import type { TablePlaces } from "../../workbook/storage/analyses";
import type { Tools } from "../activity";
import { type PlanForm, requestOf, settingsOf } from "../plan/form";
import { checkNoneDeleted, openSource } from "../plan/plan-source";
import { findPlan } from "../plan/saved-plan";
import { typedForecasts, withOwnTables } from "../plan/steps";

/** The others say how the tables are read. */
const INPUTS = [...PLAN_INPUTS.filter(({ name }) => name !== "bucketDays" && name !== "blankIsZero"), DECIDED_BY];

/** The plan's request, with the forecasts that are typed on its sheets. */
export async function requestFor(form: PlanForm, planId: string, tools: Tools): Promise<PlanRequest> {
  return { ...requestOf(form, settingsOf(form)), ownForecasts: await typedForecasts(await findPlan(planId), tools) };
}

const differingInputs = (own: PlanSource, plan: PlanSource): typeof INPUTS =>
  INPUTS.filter(({ name }) => own.settings[name] !== plan.settings[name]);

/** Undefined if they are the same. */
export function differenceInWords(own: PlanSource, plan: PlanSource): string | undefined {
  const list = differingInputs(own, plan).map(
    ({ name, label }) =>
      `${lowered(label)} (${plan.settings[name] ?? "none"}, against ${own.settings[name] ?? "none"})`,
  );
  return list.length
    ? `The plan's inputs differ from those that this analysis was made with: ${firstFew(list)}.`
    : undefined;
}

/** The analysis may have been made with inputs that were never written to the plan, so the user chooses. */
async function agreedSource(own: PlanSource, plan: PlanSource, { confirm }: Tools): Promise<PlanSource> {
  const question = differenceInWords(own, plan);
  if (!question || (await confirm(question, "Use the plan's", "Keep its own"))) return plan;
  const settings = { ...plan.settings };
  for (const { name } of differingInputs(own, plan)) {
    if (name in own.settings) settings[name] = own.settings[name];
    else delete settings[name];
  }
  return { ...plan, settings };
}

/**
 * An analysis follows its plan to next week's tables. One whose plan is not in the workbook has its own. To be opened,
 * it takes the plan's inputs too: they go to the Plan tab, whose next Update would save any others.
 */
export async function planOfSweep(
  { plan: own }: OfPlan,
  places: TablePlaces,
  purpose: "open" | "runAgain",
  tools: Tools,
): Promise<{ source: PlanSource; form: PlanForm; hasPlan: boolean }> {
  const newest = (await findPlan(own.planId))?.newest;
  const plan = newest && parse(PLAN_SOURCE, newest.specification);
  const source = plan && purpose === "runAgain" ? await agreedSource(own, plan, tools) : (plan ?? own);
  const form = await openSource(source, newest ?? places, tools);
  checkNoneDeleted(source, form, newest ? "update the plan" : "make the analysis again");
  return { source, form: await withOwnTables(form, own.planId, tools), hasPlan: plan !== undefined };
}
