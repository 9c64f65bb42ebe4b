import type { Estimate } from "../../numerics/empirical-bayes";
import { EVENTS } from "../constants";
import type { Evidence, Part, Term } from "./evidence";

/** A step down is cut at this share of the sales, since its logarithm would be endless. */
const DEEPEST_STEP = -0.9;

/** A step of Fisher scoring is a share of the sales, so its logarithm is what reaches them. */
const towards = (from: number, to: number): number => from + Math.log1p(Math.max(DEEPEST_STEP, to - from));

/** The variance between the rows' true values (DerSimonian and Laird, 1986), less what luck would give. */
function spreadOf(estimates: readonly Estimate[]): number {
  let [count, weight, squaredWeights, total] = [0, 0, 0, 0];
  for (const { value, precision } of estimates) {
    if (precision > 0) count++;
    weight += precision;
    squaredWeights += precision ** 2;
    total += precision * value;
  }
  if (count < 2) return 0;
  let scatter = 0;
  for (const { value, precision } of estimates) scatter += precision * (value - total / weight) ** 2;
  const byLuck = count - 1 + EVENTS.spreadMargin * Math.sqrt(2 * (count - 1));
  return Math.max(0, (scatter - byLuck) / (weight - squaredWeights / weight)) || 0;
}

/**
 * One coefficient of an event's effect: across rows, and then for each, by empirical Bayes. A row leaves the common
 * value as far as its own sales are sure, and as rows have been seen to differ.
 */
export class Coefficient {
  /** For a row that has not had the event. */
  value = 0;
  variance = 0;
  /** Some row's sales could be held against those of other times. */
  isLearnt = false;
  readonly terms = new Map<Evidence, Term>();

  add(row: Evidence, part: Part, dose: number): void {
    let term = this.terms.get(row);
    if (!term) this.terms.set(row, (term = { row, parts: [], doses: [], value: 0, variance: 0 }));
    term.parts.push(part);
    term.doses.push(dose);
  }

  /** Fits it once more, with all other coefficients held. Returns how far it moved: the mean over its rows. */
  improve(occasions: number): number {
    const terms = [...this.terms.values()];
    const estimates = terms.map((term) => term.row.estimateOf(term));
    const spread = spreadOf(estimates);
    let [weight, total, evidence] = [0, 0, 0];
    for (const { value, precision } of estimates) {
      evidence += precision;
      const own = precision / (1 + precision * spread);
      weight += own;
      total += own * value;
    }
    this.isLearnt = weight > 0;
    if (!this.isLearnt) return 0;
    // It fades to nothing as it nears the margin of its standard error.
    const mean = total / weight;
    const common = mean * Math.max(0, 1 - (EVENTS.margin(occasions) ** 2 / (evidence * mean ** 2)) ** 2) || 0;
    this.value = towards(this.value, common);
    this.variance = spread + (common && 1 / weight);
    let moved = 0;
    terms.forEach((term, position) => {
      const { value, precision } = estimates[position];
      const own = (precision * spread) / (1 + precision * spread);
      const next = towards(term.value, own * value + (1 - own) * common);
      moved += Math.abs(next - term.value) / terms.length;
      term.row.setValue(term, next);
      term.variance = (1 - own) * spread + (1 - own) ** 2 * (common && 1 / weight);
    });
    return moved;
  }

  /** For one row. */
  of(row: Evidence | undefined): { value: number; variance: number } {
    return (row && this.terms.get(row)) ?? this;
  }
}
