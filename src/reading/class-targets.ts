import { findingOf, InputError } from "../common/errors";
import type { Finding } from "../common/findings";
import { classesOf } from "../planning/plan";
import { changedTerms, hasGoal, type PlanRow, type RowBasis } from "../planning/terms";
import type { PlanSettings } from "./plan-settings";

export const CLASS_TARGETS = ["targetFillRateA", "targetFillRateB", "targetFillRateC"] as const;

export const hasClassTargets = ({ values }: PlanSettings): boolean => CLASS_TARGETS.some((name) => values[name]);

/** Gives each row its class, and that class's target unless a column gave it one. With `needsGoal`, a row that is left with no goal fails. */
export function giveClassTargets(
  entries: readonly { row?: PlanRow; basis?: RowBasis; findings: Finding[] }[],
  bucketDays: number,
  { values }: PlanSettings,
  needsGoal: boolean,
): void {
  const rows = entries.flatMap(({ row }) => row ?? []);
  classesOf(rows, bucketDays).forEach((abcClass, position) => (rows[position].abcClass = abcClass));
  for (const entry of entries) {
    const { row, basis } = entry;
    if (!row || !basis) continue;
    const name = `targetFillRate${row.abcClass!}` as const;
    if (values[name] && !basis.hasOwnTarget) {
      basis.inputs.targetFillRate = values[name];
      row.terms = changedTerms(row.terms, { targetFillRate: values[name] });
    }
    if (!needsGoal || row.replacedBy || hasGoal(row.terms)) continue;
    const message = `This row is of class ${row.abcClass}, which has no goal. Give ${name} or targetFillRate.`;
    entry.findings.unshift(findingOf(new InputError(message, name)));
    entry.row = undefined;
  }
}
