import { type Task, within } from "../common/task";
import { type PlanReading, readPlan } from "../reading/plan-reader";
import type { PlanRequest } from "../reading/plan-tables";
import type { Source } from "../reading/tables/source";
import type { Layout } from "../sheet/layout";
import { catalogue } from "./models/catalogue";
import { backtestView, planView } from "../studies/plan/plan-view";
import { bucketOutlook, monthlyOutlook, type OwnChoices } from "../studies/plan/outlook";
import { type ForecastPeriod, type PeriodForecasts, periodForecasts } from "../studies/plan/period-forecasts";
import { rowForecasts } from "../studies/plan/row-forecasts";
import { emptyShelves, type RowDays } from "../studies/plan/suggested-events";
import { type SimulationJob, simulationLayout } from "./models/simulation-layout";
import type { OfItem, SpecificationOf, Sweep } from "../studies/specification";
import { planProposal, type ProposalJob } from "./plan/plan-proposal";
import { estimatesLayout } from "./sweeps/estimates";
import { itemSweep, planSweep, type PlanSweepJob } from "./sweeps/sweeps";

/** Work for the pane's worker. It is plain data. */
export type Job =
  | (Sweep & OfItem)
  | PlanSweepJob
  | SpecificationOf<"estimates">
  | ProposalJob
  | (SpecificationOf<"catalogue"> & { source: Source })
  | SimulationJob;

function afterReading<Outcome>(work: (reading: PlanReading) => Task<Outcome>): (request: PlanRequest) => Task<Outcome> {
  return function* (request) {
    return yield* within(0.1, 1, work(yield* within(0, 0.1, readPlan(request))));
  };
}

/** The plan's own forecast, without what was typed over it. Its weeks start as those of the typed figures do. */
function byPeriod(period: ForecastPeriod): (request: PlanRequest) => Task<PeriodForecasts> {
  return ({ ownForecasts, ...request }) =>
    afterReading((reading) => periodForecasts(reading, period, ownForecasts?.[0]?.from))(request);
}

/** A schedule, which follows what the planner has chosen. */
function following<Outcome>(
  work: (reading: PlanReading, choices: OwnChoices) => Task<Outcome>,
): (request: PlanRequest, choices: OwnChoices) => Task<Outcome> {
  return (request, choices) => afterReading((reading) => work(reading, choices))(request);
}

/** Work whose result is no layout, by name. */
export const PLAN_JOBS = {
  plan: afterReading(planView),
  backtest: afterReading(backtestView),
  forecasts: afterReading(rowForecasts),
  week: byPeriod("week"),
  month: byPeriod("month"),
  months: following(monthlyOutlook),
  stock: following(bucketOutlook),
  *emptyShelves(request: PlanRequest): Task<RowDays[]> {
    return emptyShelves(yield* readPlan(request));
  },
};
export type PlanJobName = keyof typeof PLAN_JOBS;

export interface PlanJob<Name extends PlanJobName = PlanJobName> {
  kind: Name;
  request: PlanRequest;
  /** For a schedule. */
  choices?: OwnChoices;
}

export function startJob(job: Job): Task<Layout> {
  if (job.kind === "catalogue") return catalogue(job, job.source);
  if (job.kind === "simulation") return simulationLayout(job);
  if (job.kind === "estimates") return estimatesLayout(job);
  if (job.kind === "proposal") return planProposal(job);
  return "plan" in job ? planSweep(job) : itemSweep(job);
}

export function isPlanJob(job: Job | PlanJob): job is PlanJob {
  return job.kind in PLAN_JOBS;
}
