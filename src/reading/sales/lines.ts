import type { Finding } from "../../common/findings";
import { counted, listed } from "../../common/format";
import type { Cell } from "../../sheet/cells";
import type { Reconciliation } from "../account";
import type { CodedColumn } from "../cells/coded-table";

const LINES_NAMED = 3;

/** The order lines under a header, as they are being read. A line is a position in these lists. */
export class Lines {
  readonly count: number;
  /** How many have not been left out. */
  inUse: number;
  /** What each line adds to demand. It starts as its quantity. */
  readonly units: Float64Array;
  /** 0 for a line that is still in use, else 1 more than the position of its reason. */
  readonly reasons: Uint16Array;
  /** What a row should be told of its own lines, by the first line that shows it. */
  readonly doubts = new Map<number, Finding[]>();
  private readonly leftOut: Reconciliation["leftOut"] = [];

  /** A quantity that is missing or cannot be read is NaN, and such a day is 0. */
  constructor(
    readonly quantities: Float64Array,
    readonly days: Int32Array,
    private readonly firstNumber: number,
  ) {
    this.inUse = this.count = quantities.length;
    this.units = quantities.slice();
    this.reasons = new Uint16Array(this.count);
  }

  /** The lines in use that pass a test. */
  where(test: (line: number) => boolean): number[] {
    const found: number[] = [];
    for (let line = 0; line < this.count; line++) if (this.reasons[line] === 0 && test(line)) found.push(line);
    return found;
  }

  /** The lines in use from one day up to, and not including, another. */
  between(from: number, until: number): number[] {
    const { days, reasons } = this;
    const found: number[] = [];
    for (let line = 0; line < days.length; line++)
      if (days[line] >= from && days[line] < until && reasons[line] === 0) found.push(line);
    return found;
  }

  /** The lines in use whose units are under 0. */
  get negative(): number[] {
    const { units, reasons } = this;
    const found: number[] = [];
    for (let line = 0; line < units.length; line++) if (units[line] < 0 && reasons[line] === 0) found.push(line);
    return found;
  }

  get undated(): number[] {
    return this.between(0, 1);
  }

  /** The lines in use whose cell in a column passes a test. */
  having({ values, codes }: CodedColumn, test: (cell: Cell, code: number) => boolean): number[] {
    const passes = values.map(test);
    return passes.includes(true) ? this.where((line) => passes[codes[line]]) : [];
  }

  /** The quantities of some lines, without their signs. */
  sizeOf(lines: readonly number[]): number {
    return lines.reduce((sum, line) => sum + Math.abs(this.quantities[line] || 0), 0);
  }

  /** The same for all that are in use. */
  get size(): number {
    let size = 0;
    for (let line = 0; line < this.count; line++)
      if (this.reasons[line] === 0) size += Math.abs(this.quantities[line] || 0);
    return size;
  }

  /** `reason` follows a number of units, as in "30 with no date". */
  leaveOut(lines: readonly number[], reason: string): void {
    if (lines.length === 0) return;
    let position = this.leftOut.findIndex((each) => each.reason === reason);
    if (position < 0) position = this.leftOut.push({ reason, units: 0 }) - 1;
    const group = this.leftOut[position];
    this.inUse -= lines.length;
    for (const line of lines) {
      this.reasons[line] = position + 1;
      group.units += this.quantities[line] || 0;
    }
  }

  doubt(line: number, finding: Finding): void {
    this.doubts.set(line, [...(this.doubts.get(line) ?? []), finding]);
  }

  /** Such as "line 15", or "40 lines, such as 3, 8 and 13". The numbers are the sheet's. */
  inWords(lines: readonly number[]): string {
    const numbers = listed(
      lines.slice(0, LINES_NAMED).map((line) => String(line + this.firstNumber)),
      "and",
    );
    if (lines.length > LINES_NAMED) return `${counted(lines.length, "line")}, such as ${numbers},`;
    return `${lines.length > 1 ? "lines" : "line"} ${numbers}`;
  }

  /** `sold` is what the history holds. */
  reconcile(sold: number): Reconciliation {
    let [total, used] = [0, 0];
    for (let line = 0; line < this.count; line++) {
      total += this.quantities[line] || 0;
      if (this.reasons[line] === 0) used += this.quantities[line];
    }
    const leftOut = this.leftOut.filter(({ units }) => units !== 0);
    return { total, used, leftOut, sold };
  }
}
