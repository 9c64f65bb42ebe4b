import { addressOf } from "../../sheet/address";
import { tokensOf } from "../../sheet/formula-text";
import { area, type Area, type Content } from "../../sheet/layout";
import { cellAt, type EarlierSheet } from "./earlier-sheet";
import type { Move } from "./format-moves";
import { type Home, movedFormula, type SheetMove } from "./moved-formulas";
import type { TablePlaces } from "./table-places";

/** The sheet's rows whose formulas fill a column: the new table's first row, and the rest. */
export interface Fill {
  first: number;
  rest: number;
}

/** The user's cells beside one table, as they read in their new places. */
export class TheirCells {
  /** As in Excel, a column with one formula all the way down gives it to new rows too. */
  readonly fills = new Map<number, Fill>();
  /** The new places of the formulas that refer to a cell which now holds something else. */
  readonly doubts: Area[] = [];

  constructor(
    private readonly sheet: EarlierSheet,
    private readonly places: TablePlaces,
    private readonly move: SheetMove,
  ) {
    for (const column of places.earlier.theirs) {
      const fill = this.fillOf(column);
      if (fill) this.fills.set(column, fill);
    }
  }

  /** A cell from under the table. */
  under({ from, to }: Move): Content {
    return this.placed(from, to);
  }

  /** What the sheet's `column` has on the new table's row `index`. */
  onRow(index: number, column: number): Content {
    const { move: table, sources } = this.places;
    const fill = this.fills.get(column);
    if (fill && fill.first !== fill.rest && sources.length === 1) return this.bothInOne(fill, column);
    const row = fill ? fill[index ? "rest" : "first"] : sources[index];
    if (row === undefined) return "";
    const newRow = table.newHeaderRow + 1 + index;
    return this.placed(area(row, column), area(newRow, table.columns.get(column)!), {
      table,
      row,
      newRow,
      isFilledDown: !!fill,
    });
  }

  /** One row has no room for the two formulas of a running total. So it gets one that is right on any row. */
  private bothInOne(fill: Fill, column: number): Content {
    const { move: table } = this.places;
    const to = area(table.newHeaderRow + 1, table.columns.get(column)!);
    const [first, rest] = [fill.first, fill.rest].map((row) => {
      const cell = this.placed(area(row, column), to, { table, row, newRow: to.row, isFilledDown: true });
      if (typeof cell === "object") return cell.formula.slice(1);
      return typeof cell === "string" && cell ? `"${cell.replaceAll('"', '""')}"` : String(cell || 0);
    });
    return {
      formula: `=IF(ROW()=ROW(${addressOf({ ...to, row: table.newHeaderRow }, "$")})+1,${first},${rest})`,
      areas: [],
    };
  }

  private placed(from: Area, to: Area, beside?: Home["beside"]): Content {
    const cell = cellAt(this.sheet, from.row, from.column);
    if (typeof cell !== "object") return cell;
    const { formula, isInDoubt } = movedFormula(cell.formula, { sheet: this.sheet.name, beside }, [this.move]);
    if (isInDoubt) this.doubts.push(to);
    return { ...cell, formula };
  }

  private fillOf(column: number): Fill | undefined {
    const [{ rows }, table] = [this.places.earlier, this.places.move];
    // Moved to the last row, formulas that were filled down read the same.
    const patternOf = (row: number): string | undefined => {
      const cell = cellAt(this.sheet, row, column);
      const beside = { table, row, newRow: table.lastRow, isFilledDown: true };
      return typeof cell === "object"
        ? movedFormula(cell.formula, { sheet: this.sheet.name, beside }, [this.move]).formula
        : undefined;
    };
    const pattern = patternOf(rows.at(-1)!) ?? "";
    // A sum such as =12*40 is about its own item alone.
    if (!/[A-Z]\$?\d|\[/i.test(pattern) || !rows.slice(1).every((row) => patternOf(row) === pattern)) return undefined;
    if (patternOf(rows[0]) === pattern) return { first: rows[0], rest: rows[0] };
    // A running total starts with a cell of its own, and each other row adds to the one above.
    const second = cellAt(this.sheet, rows[1], column);
    const isRunning =
      typeof second === "object" &&
      tokensOf(second.formula).some(
        ({ source }) => source.replace(/^\$/, "").toUpperCase() === addressOf(area(rows[0], column)),
      );
    return isRunning ? { first: rows[0], rest: rows[1] } : undefined;
  }
}
