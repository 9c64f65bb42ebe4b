import type { PlanRequest } from "../../reading/plan-tables";
import type { RowForecasts } from "../../studies/plan/row-forecasts";
import { planInWorker } from "../worker/client";
import { UNWATCHED } from "./use-settled";

const forecastsByRequest = new WeakMap<PlanRequest, Promise<RowForecasts>>();

/** They are worked out when the first row is opened, and serve all rows of that plan. */
export function forecastsFor(request: PlanRequest): Promise<RowForecasts> {
  if (!forecastsByRequest.has(request))
    forecastsByRequest.set(request, planInWorker({ kind: "forecasts", request }, UNWATCHED));
  return forecastsByRequest.get(request)!;
}
