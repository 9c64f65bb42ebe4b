import { InputError } from "../../common/errors";
import { exact } from "../../common/format";
import type { Model } from "../../models/description";
import { type Period, toPeriods, unitText } from "../../models/periods";
import { type Field, fieldNamed } from "../../reading/tables/fields";
import { type Scenario, shownValue, unitOf } from "../scenario";
import type { Steps, SweepSpecification } from "../specification";

export const MAX_POINTS = 250000;
const MAX_GRID_COLUMNS = 16000;

export interface Axis {
  field: Field;
  /** The unit of time that `shown` is in. */
  unit: Period;
  /** The label with the unit that `shown` is in. */
  title: string;
  /** The label, with the unit only where that is not the base input's. */
  label: string;
  points: { value: number; shown: number; change: number | ""; isBase: boolean }[];
}

/** Drops the binary noise of a product, so that 0.8 raised by 25% is exactly 1. */
export function tidy(value: number): number {
  return Number(value.toPrecision(15));
}

function countOf(steps: Steps): number {
  return steps.mode === "range" ? steps.count : (steps.mode === "list" ? steps.values : steps.changes).length;
}

/** Refuses a run that is too large, before any work is done. */
export function checkSize(specification: SweepSpecification): void {
  let count = 0;
  if (specification.kind === "oneAtATime") count = specification.sweeps.reduce((sum, steps) => sum + countOf(steps), 0);
  if (specification.kind === "grid") count = countOf(specification.down) * countOf(specification.across);
  if (count > MAX_POINTS) {
    throw new InputError(
      `This run has ${exact(count)} points. The limit is ${exact(MAX_POINTS)}, because a larger result makes a workbook too slow to use. Take fewer steps.`,
    );
  }
  if (specification.kind === "grid" && countOf(specification.across) > MAX_GRID_COLUMNS) {
    throw new InputError(
      `A sheet has room for ${exact(MAX_GRID_COLUMNS)} values across. Swap the two inputs, or take fewer steps.`,
    );
  }
}

/** The values of one input in rising order, with the base among them unless the base is blank. */
export function axisOf(model: Model, scenario: Scenario, steps: Steps): Axis {
  const field = fieldNamed(model, steps.input);
  const base = scenario.values[field.name] ?? 0;
  const unit = steps.mode === "percent" ? unitOf(scenario, field) : (steps.unit ?? scenario.period);
  const shownBase =
    unit === unitOf(scenario, field) ? tidy(shownValue(scenario, field)) : tidy(toPeriods(base, scenario.period, unit));
  let typed: number[];
  if (steps.mode === "percent") {
    if (base === 0)
      throw new InputError(
        `${field.label} is blank or 0, so percentage steps do not change it. Use a range or a list.`,
      );
    typed = steps.changes.map((change) => tidy(shownBase * (1 + change)));
  } else if (steps.mode === "range") {
    typed = Array.from({ length: steps.count }, (_, index) =>
      tidy(steps.from + ((steps.to - steps.from) * index) / Math.max(1, steps.count - 1)),
    );
  } else {
    typed = steps.values;
  }

  const isBase = (shown: number): boolean => Math.abs(shown - shownBase) <= 1e-13 * shownBase;
  const all = new Set(typed.some(isBase) || (base === 0 && field.blankMeans) ? typed : [...typed, shownBase]);
  const points = Array.from(Float64Array.from(all).sort(), (shown) => ({
    shown,
    value: isBase(shown) ? base : toPeriods(shown, unit, scenario.period),
    change: base ? Math.round((shown / shownBase - 1) * 1e12) / 1e12 + 0 : ("" as const),
    isBase: isBase(shown),
  }));
  const title = `${field.label} (${unitText(field.unit, unit)})`;
  return { field, unit, title, label: unit === scenario.period ? field.label : title, points };
}
