import { attempt, InputError } from "../../common/errors";
import { fact, type Finding, warning } from "../../common/findings";
import { exact, lowered, quoted } from "../../common/format";
import { isShare } from "../../models/description";
import { type Cell, type Grid, isBlank } from "../../sheet/cells";
import type { Column } from "./header";
import { saysPercent, timeNamedIn } from "./heading-words";
import type { Quantity } from "./headings";
import type { DecimalMark } from "../cells/number-text";
import { readArgument, readNumber } from "../cells/numbers";
import { splitTimeUnit, takesTimeUnit, timeFactor } from "../cells/time-units";

/** Reads the numbers of one column, by what the whole column has shown. */
export class ColumnReader {
  /** Its numbers are percentages without the sign. */
  private inPercent = false;
  private readonly factor: number;
  private readonly isHeadedPercent: boolean;

  constructor(
    readonly column: Column,
    private readonly mark: DecimalMark | undefined,
  ) {
    this.factor = column.factor ?? timeFactor(column.quantity.unit, timeNamedIn(column.heading));
    this.isHeadedPercent = column.factor === undefined && saysPercent(column.heading);
  }

  /** Under a heading with "%", 95 means 95%. But cells formatted as percentages arrive as fractions, all 1 or less. */
  judgePercentages(items: Grid): void {
    this.inPercent = this.isHeadedPercent && items.some((row) => this.unsigned(row) > 1);
  }

  /** A cell's number as it stands, if it has no percent sign of its own. Otherwise NaN. */
  private unsigned(row: readonly Cell[]): number {
    const cell = row[this.column.index];
    if (isBlank(cell) || (typeof cell === "string" && cell.includes("%"))) return NaN;
    return Number(attempt(() => readNumber(cell, "", this.mark)));
  }

  /** Undefined for an empty cell. */
  read(row: readonly Cell[]): number | undefined {
    const cell = row[this.column.index];
    if (typeof cell === "number" && !this.inPercent) return cell * this.factor;
    if (isBlank(cell)) return undefined;
    const { name, unit } = this.column.quantity;
    if (unit === "span" && typeof cell === "string" && cell.includes("%"))
      throw new InputError(`${name} (${quoted(cell)}) must be a time, such as 14 or "2 weeks".`, name);
    const { amount, time } = takesTimeUnit(unit) ? splitTimeUnit(cell) : { amount: cell };
    if (time) return readArgument(amount, name) * timeFactor(unit, time);
    const value = readNumber(cell, name, this.mark);
    if (!this.inPercent || Number.isNaN(this.unsigned(row))) return value * this.factor;
    if (value > 0 && value <= 1 && isShare(unit))
      throw new InputError(
        `${name} (${value}) is ambiguous: the other rows are whole percentages. Add a % sign.`,
        name,
      );
    return (value / 100) * this.factor;
  }

  get canDoubt(): boolean {
    return this.isHeadedPercent || this.column.qualifier !== undefined;
  }

  /** What was assumed about this row's cell. */
  doubtsIn(row: readonly Cell[]): Finding[] {
    const { index, heading, quantity } = this.column;
    if (isBlank(row[index])) return [];
    const value = this.isHeadedPercent ? this.unsigned(row) : NaN;
    return [...qualifierDoubt(this.column), ...percentDoubt(heading, quantity, value, this.inPercent)];
  }

  /** The account's line for this column. `unit` is what its numbers are taken to be. */
  finding(unit: string): Finding {
    const { index, heading, quantity } = this.column;
    const factor = this.column.factor ?? (this.factor === 1 ? undefined : Number(this.factor.toPrecision(6)));
    const taken = `${factor === undefined ? "" : `, times ${exact(factor)}`}${this.inPercent ? ", as whole percentages" : ""}`;
    return fact("columnUsed", `${quoted(heading)} gives ${lowered(quantity.label)} (${unit})${taken}.`, {
      column: index,
      input: quantity.name,
    });
  }
}

export function qualifierDoubt({
  heading,
  quantity,
  qualifier,
}: Pick<Column, "heading" | "quantity" | "qualifier">): Finding[] {
  if (!qualifier) return [];
  return [
    warning("columnAssumed", `${quoted(heading)} is taken as ${quantity.name}, and ${quoted(qualifier)} is ignored.`, {
      input: quantity.name,
    }),
  ];
}

/** For a rate such as decay, both 0.5% and 50% are believable. For a share such as a fill rate, only one is. */
export function percentDoubt(heading: string, { name, unit }: Quantity, value: number, inPercent: boolean): Finding[] {
  if (!(value > 0 && value <= 1) || isShare(unit)) return [];
  const reading = inPercent ? `${exact(value)}%, since other rows are over 1` : `${exact(100 * value)}%`;
  return [
    warning("percentAssumed", `${exact(value)} under ${quoted(heading)} is read as ${reading}.`, { input: name }),
  ];
}
