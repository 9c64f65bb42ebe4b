import { fact } from "../../common/findings";
import { groupsOf } from "../../common/lists";
import type { Account } from "../account";
import type { Lines } from "./lines";

/** How many days back a return looks for a sale of its own size; and for any larger one, if its bucket cannot take it. */
const REACH = { equal: 31, any: 92 };

/**
 * An order that is reversed in a later bucket would leave a peak in its own, and a hole that counts as no sales.
 * So a return takes the day of the sale that it undoes. `rows` gives each line's row.
 */
export function dateBackReturns(
  lines: Lines,
  rows: Int32Array,
  bucketOf: (day: number) => number,
  account: Account,
): void {
  const { units, days } = lines;
  const affected = new Set(lines.negative.map((line) => rows[line]));
  if (affected.size === 0) return;
  const moved: number[] = [];
  for (const own of groupsOf(
    lines.where((line) => affected.has(rows[line])),
    (line) => rows[line],
  ).values()) {
    // The order of the file must change nothing. On one day, the sales come before the returns.
    own.sort((first, second) => days[first] - days[second] || units[second] - units[first]);
    const left = own.map((line) => units[line]);
    const byBucket = groupsOf(own.keys(), (position) => bucketOf(days[own[position]]));
    own.forEach((line, position) => {
      const size = -units[line];
      if (size <= 0) return;
      const beside = byBucket.get(bucketOf(days[line]))!;
      function earlier(reach: number, fits: (units: number) => boolean): number | undefined {
        for (
          let other = position - 1;
          other >= 0 && days[line] - days[own[other]] <= reach + (left[other] > 0 ? 0 : Infinity);
          other--
        )
          if (fits(left[other])) return other;
        return undefined;
      }
      const isEqual = (sold: number): boolean => sold === size;
      const isHole = (): boolean => beside.reduce((sum, other) => sum + left[other], 0) < 0;
      const sale =
        beside.find((other) => isEqual(left[other])) ??
        earlier(REACH.equal, isEqual) ??
        (isHole() ? (earlier(REACH.any, isEqual) ?? earlier(REACH.any, (sold) => sold > size)) : undefined);
      if (sale === undefined) return;
      left[sale] -= size;
      left[position] = 0;
      if (beside.includes(sale)) return;
      days[line] = days[own[sale]];
      moved.push(line);
    });
  }
  if (moved.length)
    account.say(
      fact(
        "kindOfLine",
        `the returns on ${lines.inWords(moved.sort((first, second) => first - second))} are taken off the earlier sales that they undo.`,
      ),
    );
}
