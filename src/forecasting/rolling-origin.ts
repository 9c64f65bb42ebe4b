import type { Task } from "../common/task";
import { type DemandEvent, isInUnits, overlapOf } from "../demand/events";
import { clamp } from "../numerics/minimise";
import { type Catalogue, CatalogueModel } from "./catalogue-model";
import type { KnownRow } from "./events/event-model";

/**
 * A catalogue up to this many cells is fitted again at every origin. A larger one changes little from one origin to
 * the next, so it is fitted less often, which saves time.
 */
const CELLS_FOR_EVERY_ORIGIN = 10000;
const MOST_ORIGINS_PER_FIT = 9;

/**
 * A row with the events that could have been known beforehand. A quantity may be a correction made in hindsight, so it
 * is in the history and never in a forecast.
 */
export function asPlanned<Row extends KnownRow>(row: Row): Row {
  if (!row.events?.some(isInUnits)) return row;
  const corrected = row.events.filter(({ kind }) => kind === "quantity");
  const stands = (event: DemandEvent): boolean =>
    event.kind === "soldOut" ? !corrected.some(({ from, to }) => overlapOf(event, from, to) > 0) : !isInUnits(event);
  return { ...row, events: row.events.filter(stands) };
}

/** The model as it stood at one past moment after another, for back-tests and accuracy. No moment sees a later bucket. */
export class RollingOrigin {
  private model?: CatalogueModel;
  private originsPerFit?: number;
  private originsLeft = 0;
  private fittedOn = 0;

  /** Forecasts are wanted up to the bucket `end`. */
  constructor(
    private readonly catalogue: Catalogue,
    private readonly end: number,
  ) {}

  /** The model that knows the first `known` buckets. Each call must know more than the last. */
  *at(known: number): Task<CatalogueModel> {
    const { catalogue } = this;
    this.originsPerFit ??= clamp(
      Math.ceil((catalogue.rows.length * known) / CELLS_FOR_EVERY_ORIGIN),
      1,
      MOST_ORIGINS_PER_FIT,
    );
    // Seasons show once there is a year.
    const year = Math.round(catalogue.timeScale.year);
    if (this.model && this.originsLeft > 0 && known >= year === this.fittedOn >= year) {
      yield* this.model.extendTo(known);
    } else {
      this.model = yield* CatalogueModel.fit(catalogue, known, this.end - known);
      [this.fittedOn, this.originsLeft] = [known, this.originsPerFit];
    }
    this.originsLeft--;
    return this.model;
  }
}
