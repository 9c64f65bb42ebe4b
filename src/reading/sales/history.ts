import { InputError } from "../../common/errors";
import { type Finding, warning } from "../../common/findings";
import { exact } from "../../common/format";
import type { Task } from "../../common/task";
import type { History } from "../../demand/history";
import { LARGEST } from "../../models/checks";
import { type Cell, type Grid, isBlank } from "../../sheet/cells";
import { type Evidence, noEvidence, weigh } from "../cells/column-numbers";
import type { DecimalMark } from "../cells/number-text";
import { isDash, readNumber, saysUnknown } from "../cells/numbers";

/** A dash is no demand, and "n/a" is not known. So is a blank, unless `blankIsZero`. */
export function readHistory(
  row: readonly Cell[],
  columns: readonly number[],
  mark?: DecimalMark,
  blankIsZero?: boolean,
): History {
  return columns.map((column, bucket) => {
    const cell = row[column];
    if (typeof cell === "number" && Math.abs(cell) <= LARGEST) return cell;
    if (isBlank(cell)) return blankIsZero ? 0 : NaN;
    if (isDash(cell)) return 0;
    if (saysUnknown(cell)) return NaN;
    const name = `history bucket ${bucket + 1}`;
    const value = readNumber(cell, name, mark);
    if (Math.abs(value) <= LARGEST) return value;
    throw new InputError(`${name} (${exact(value)}) is too large: the limit is 1e15.`, "history");
  });
}

/** What the buckets of a whole table hold. */
export interface BucketSurvey {
  evidence: Evidence;
  blanks: number;
  zeros: number;
}

export function* surveyBuckets(rows: Grid, columns: readonly number[]): Task<BucketSurvey> {
  const survey = { evidence: noEvidence(), blanks: 0, zeros: 0 };
  for (const row of rows) {
    let blanks = 0;
    for (const column of columns) {
      const cell = row[column];
      weigh(survey.evidence, cell);
      if (cell === 0) survey.zeros++;
      else if (typeof cell === "number") continue;
      else if (isBlank(cell)) blanks++;
      else if (cell === "0" || isDash(cell)) survey.zeros++;
    }
    if (blanks < columns.length) survey.blanks += blanks;
    yield 0;
  }
  return survey;
}

/** The note on a row whose blanks were left out. */
export function blanksIn(row: readonly Cell[], columns: readonly number[]): Finding[] {
  let blanks = 0;
  for (const column of columns) if (isBlank(row[column])) blanks++;
  if (blanks === 0 || blanks === columns.length) return [];
  return [
    warning("blanks", `${exact(blanks)} of ${exact(columns.length)} were blank and left out. Use 0 for no sales.`),
  ];
}

export function checkBucketsPerPeriod(count: number): void {
  if (count >= 1e-6 && count <= 1e6) return;
  throw new InputError(
    `bucketsPerPeriod (${exact(count)}) must be between 0.000001 and 1,000,000, such as 52 for weeks in a year.`,
    "bucketsPerPeriod",
  );
}
