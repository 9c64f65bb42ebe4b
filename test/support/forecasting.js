import { runNow } from "../../src/common/task";
import { CatalogueModel } from "../../src/forecasting/catalogue-model";
import { timeScaleOf } from "../../src/forecasting/time-scale";
import { series } from "./demand";

export const WEEKS = timeScaleOf(7);

export const catalogueOf = (histories, bucketDays = 7, itemOf = String) => ({
  rows: histories.map((history, row) => ({ item: itemOf(row), history })),
  timeScale: timeScaleOf(bucketDays),
});

/** Each row's forecaster, at the end of its history. */
export function forecastersOf(histories, bucketDays, itemOf) {
  const [{ length }] = histories;
  const model = runNow(CatalogueModel.fit(catalogueOf(histories, bucketDays, itemOf), length, 60));
  return model.learners.map((learner) => model.forecasterFor(learner).advanceTo(learner.series.demand, length));
}

/** The mean of each of the next `count` buckets. */
export const meansOf = (forecaster, count) =>
  series(count, (ahead) => forecaster.forecast().over(ahead, ahead + 1).mean);
