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

/** The analysis may have been made with inputs that were never written to the plan, so the user chooses. */
async function agreedSource(own: PlanSource, plan: PlanSource, { confirm }: Tools): Promise<PlanSource> {
  const differing = INPUTS.filter(({ name }) => own.settings[name] !== plan.settings[name]);
  const list = differing.map(
    ({ name, label }) =>
      `${lowered(label)} (${plan.settings[name] ?? "none"}, against ${own.settings[name] ?? "none"})`,
  );
  const question = `The plan's inputs differ from those that this analysis was made with: ${firstFew(list)}.`;
  if (differing.length === 0 || (await confirm(question, "Use the plan's", "Keep its own"))) return plan;
  const settings = { ...plan.settings };
  for (const { name } of differing) {
    if (name in own.settings) settings[name] = own.settings[name];
    else delete settings[name];
  }
  return { ...plan, settings };
}

/** An analysis follows its plan to next week's tables. One whose plan is not in the workbook has its own. */
export async function planOfSweep(
  { plan: own }: OfPlan,
  places: TablePlaces,
  tools: Tools,
): Promise<{ source: PlanSource; form: PlanForm }> {
  const newest = (await findPlan(own.planId))?.newest;
  const source = newest ? await agreedSource(own, parse(PLAN_SOURCE, newest.specification), tools) : own;
  const form = await openSource(source, newest ?? places, tools);
  checkNoneDeleted(source, form, newest ? "update the plan" : "make the analysis again");
  return { source, form: await withOwnTables(form, own.planId, tools) };
}
