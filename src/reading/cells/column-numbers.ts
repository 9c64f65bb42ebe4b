import { InputError } from "../../common/errors";
import { quoted } from "../../common/format";
import type { Task } from "../../common/task";
import { type Cell, isBlank, shown } from "../../sheet/cells";
import { type DecimalMark, isAmbiguous, provenMark, readingsOf } from "./number-text";

const CELLS_PER_STEP = 2000;

/** What the cells of a column say about how its numbers are written. */
export interface Evidence {
  marks: Set<DecimalMark>;
  /** A cell such as "1,234", if there is one. */
  ambiguous?: string;
  /** Some cell is a number that is not ambiguous. */
  hasOthers: boolean;
  hasWholeNumber: boolean;
  /** An ambiguous cell that ends in 0, such as "1,300". */
  padded?: string;
}

export function noEvidence(): Evidence {
  return { marks: new Set(), hasOthers: false, hasWholeNumber: false };
}

export function weigh(evidence: Evidence, cell: Cell): void {
  if (typeof cell === "number") {
    evidence.hasOthers = true;
    evidence.hasWholeNumber ||= cell !== 0 && Number.isInteger(cell);
    return;
  }
  if (isBlank(cell)) return;
  const text = typeof cell === "string" ? cell : "";
  const readings = readingsOf(text);
  const mark = provenMark(readings);
  if (mark) evidence.marks.add(mark);
  if (isAmbiguous(readings)) {
    evidence.ambiguous ??= text;
    if (/0\D*$/.test(text)) evidence.padded ??= text;
  } else if (readings["."] !== undefined || mark) {
    evidence.hasOthers = true;
    evidence.hasWholeNumber ||= !mark && readings["."] !== 0;
  }
}

export function* evidenceIn<Row>(rows: readonly Row[], cellOf: (row: Row) => Cell): Task<Evidence> {
  const evidence = noEvidence();
  for (let index = 0; index < rows.length; index++) {
    weigh(evidence, cellOf(rows[index]));
    if (index % CELLS_PER_STEP === 0) yield 0;
  }
  return evidence;
}

export function soleMark({ marks }: Pick<Evidence, "marks">): DecimalMark | undefined {
  return marks.size === 1 ? [...marks][0] : undefined;
}

/**
 * The decimal mark of a column: the one that its own cells prove, else the rest of the table's.
 * Without a mark an ambiguous cell fails its row. A column of nothing but "1,234" fails at once.
 */
export function markFor(heading: string, evidence: Evidence, tableMark?: DecimalMark): DecimalMark | undefined {
  const { ambiguous, marks, hasOthers, hasWholeNumber, padded } = evidence;
  if (marks.size > 0 || !ambiguous) return soleMark(evidence);
  if (tableMark && (hasOthers || (tableMark === "." && ambiguous.includes(".")))) return tableMark;
  // Beside "800", "1,300" has a thousands separator: no number format pads one decimal and not another.
  if (hasWholeNumber && padded) return padded.includes(",") ? "." : ",";
  if (hasOthers) return undefined;
  const readings = readingsOf(ambiguous);
  throw new InputError(
    `The column ${quoted(heading)} is ambiguous: ${shown(ambiguous)} could be ${readings["."]} or ${readings[","]}, and no cell settles which. Store it as numbers.`,
  );
}
