import { InputError } from "../../common/errors";
import { noteOf, warning } from "../../common/findings";
import { normalise } from "../../common/names";
import type { Task } from "../../common/task";
import type { Errors } from "../../forecasting/accuracy";
import type { Value } from "../../models/description";
import { ACCURACY_OUTPUTS } from "../../planning/description";
import { accuraciesOf, forecastsOf, quantilesOf, spansOf } from "../../planning/forecasts";
import { isNumeric, readArgument } from "../../reading/cells/numbers";
import { type PlanReading, readPlan } from "../../reading/plan-reader";
import { type PlanRanges, requestOfRanges } from "../../reading/plan-tables";
import { asGrid, type Cell, headingOf, isOmitted, shown } from "../../sheet/cells";
import { bucketTable, comingColumns, type Labelled } from "./coming-columns";

export interface Forecasts {
  /** The first day of each coming bucket. Undefined for a history without dates. */
  days?: number[];
  count: number;
  /** One for each row of the history. One that fails has no units. */
  rows: (Labelled & { units?: number[] })[];
}

/** "forecast", "accuracy", or the chance of a quantile. */
export function readForecastOutput(output: Cell): "forecast" | "accuracy" | number {
  const cells = asGrid(output).flat();
  const [cell = "forecast", other] = cells.filter((each) => !isOmitted(each) || (each === 0 && cells.length === 1));
  const name = normalise(headingOf(cell));
  if (other === undefined && (name === "forecast" || name === "accuracy")) return name;
  const chance = other === undefined && isNumeric(cell) ? readArgument(cell, "output") : NaN;
  if (chance > 0 && chance < 1) return chance;
  const given = other === undefined ? shown(cell) : "a list";
  throw new InputError(
    `output (${given}) must be "forecast", "accuracy", or one chance above 0 and below 1, such as 0.9.`,
    "output",
  );
}

export function* forecastEntries(reading: PlanReading, chance?: number): Task<Forecasts> {
  const { problem, entries } = reading;
  const { buckets, days } = comingColumns(reading);
  const forecasts = yield* forecastsOf(problem, spansOf(buckets), (moments, { history }) =>
    chance ? quantilesOf(moments, history, chance) : moments.map(({ mean }) => mean),
  );
  return {
    days,
    count: buckets.length,
    rows: entries.map(({ item, location, row, findings }) => {
      const forecast = row && forecasts.get(row);
      return { item, location, units: forecast?.units, findings: [...findings, ...(forecast?.findings ?? [])] };
    }),
  };
}

export function* accuracyEntries({ problem, entries }: PlanReading): Task<(Labelled & Partial<Errors>)[]> {
  const accuracies = yield* accuraciesOf(problem);
  const untested = warning("nothingTested", "it has no sales to forecast after its first one.");
  return entries.map(({ item, location, row, findings }) => {
    const accuracy = row && accuracies.get(row);
    const errors = accuracy && Object.fromEntries(ACCURACY_OUTPUTS.map(({ name }) => [name, accuracy[name]]));
    return { item, location, ...errors, findings: row && !accuracy ? [...findings, untested] : findings };
  });
}

/** The worksheet function DEMAND_FORECAST. */
export function* forecastTable(ranges: PlanRanges, output: Cell): Task<Value[][]> {
  const asked = readForecastOutput(output);
  const reading = yield* readPlan(requestOfRanges(ranges), "history");
  const noted = <Row extends Labelled>(row: Row): Row & { note: string } => ({ ...row, note: noteOf(row.findings) });
  if (asked === "accuracy") {
    const names = ACCURACY_OUTPUTS.map(({ name }) => name);
    const rows = (yield* accuracyEntries(reading)).map((entry) => ({
      ...noted(entry),
      units: names.map((name) => entry[name] ?? ""),
    }));
    return bucketTable(reading, { days: names, count: names.length }, rows);
  }
  const { rows, ...columns } = yield* forecastEntries(reading, asked === "forecast" ? undefined : asked);
  return bucketTable(reading, columns, rows.map(noted));
}
