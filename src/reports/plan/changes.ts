import { counted, exact, listed } from "../../common/format";
import { bucketName } from "../../demand/calendar";
import type { WrittenLevels } from "./levels-sheet";
import { isPlanned, nameOf, type PlanView } from "../../studies/plan/plan-view";

const MOST_CHANGES = 5;

/** What an update took in, and whose max it moved most, by value. */
export function changeSentences(view: PlanView, earlier: readonly WrittenLevels[], earlierBuckets: number): string[] {
  const before = new Map(earlier.map(({ key, plannedMax }) => [key, plannedMax]));
  const keys = new Set([...view.rows, ...view.unsold].map(({ key }) => key));
  const added = earlier.length ? view.rows.filter(({ key }) => !before.has(key)).length : 0;
  const gone = earlier.filter(({ key }) => !keys.has(key)).length;
  const moves = view.rows
    .filter(isPlanned)
    .map((row) => ({ row, from: before.get(row.key) ?? NaN, to: row.planned.orderUpToLevel }))
    .map((move) => ({ ...move, value: Math.abs(move.to - move.from) * move.row.planned.terms.unitCost }))
    .filter(({ value }) => value > 0)
    .sort((first, second) => second.value - first.value)
    .slice(0, MOST_CHANGES)
    .map(({ row, from, to }) => `${nameOf(row)} (${exact(from)} to ${exact(to)})`);
  return [
    view.buckets > earlierBuckets &&
      `It took in ${counted(view.buckets - earlierBuckets, `new ${bucketName(view.bucketDays)}`)}.`,
    // Such a row may be new, or one that the planner has deleted.
    added > 0 && `It added ${counted(added, "row")} to the min and max table.`,
    gone > 0 && `The sales no longer have ${counted(gone, "row")}.`,
    earlier.length > 0 && (moves.length ? `The max changed most for ${listed(moves, "and")}.` : "No max changed."),
  ].filter((sentence) => typeof sentence === "string");
}
