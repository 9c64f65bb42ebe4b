import { attempt } from "../../common/errors";
import type { Task } from "../../common/task";
import { LARGEST } from "../../models/checks";
import { type Cell, isBlank } from "../../sheet/cells";
import type { CodedColumn } from "./coded-table";
import { evidenceIn, markFor, soleMark } from "./column-numbers";
import type { DecimalMark } from "./number-text";
import { isDash, readNumber } from "./numbers";

/** A coded column's number on each row, with NaN for a cell that is empty or no number. A dash is 0. */
export function* numbersOf(
  { values, codes }: CodedColumn,
  heading: string,
  tableMark?: DecimalMark,
): Task<{ numbers: Float64Array; mark?: DecimalMark }> {
  const evidence = yield* evidenceIn(values, (cell) => cell);
  const mark = soleMark(evidence) ?? tableMark ?? markFor(heading, evidence);
  const numberOf = (cell: Cell): number => {
    if (typeof cell === "number") return cell;
    return isBlank(cell) ? NaN : isDash(cell) ? 0 : Number(attempt(() => readNumber(cell, heading, mark)));
  };
  const known = Float64Array.from(values, numberOf).map((number) => (Math.abs(number) <= LARGEST ? number : NaN));
  const numbers = new Float64Array(codes.length);
  for (let row = 0; row < codes.length; row++) numbers[row] = known[codes[row]];
  return { numbers, mark };
}
