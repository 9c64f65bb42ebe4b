import type { Value } from "../../models/description";
import { area, type Area, type Formula } from "../../sheet/layout";
import type { Digest } from "./digest";

/** A formula here is the sheet's own text, with no areas. */
export type SheetCell = Value | Required<Formula>;

export interface SheetComment {
  id: string;
  cell: Area;
  text: string;
}

/** What stands on a sheet where a result is about to be written again. All is counted from the sheet's own corner. */
export interface EarlierSheet {
  name: string;
  /** Where the result was written. */
  result: Area;
  /** Its surroundings, and their cells. */
  region: Area;
  cells: SheetCell[][];
  /** The Excel tables that touch the region. */
  tables: Area[];
  comments?: SheetComment[];
  /** A result that an earlier release wrote has only a fingerprint of all its cells. */
  digest?: Digest;
  fingerprint?: string;
  editableColumns?: number[];
}

export function cellAt({ region, cells }: EarlierSheet, row: number, column: number): SheetCell {
  return cells[row - region.row]?.[column - region.column] ?? "";
}

/** The filled cells of the region, row by row, but for those that `isTaken` claims. */
export function filledCells(
  { region, cells }: EarlierSheet,
  isTaken: (row: number, column: number) => boolean,
): Area[] {
  const found: Area[] = [];
  cells.forEach((line, down) =>
    line.forEach((cell, across) => {
      const [row, column] = [region.row + down, region.column + across];
      if (cell !== "" && !isTaken(row, column)) found.push(area(row, column));
    }),
  );
  return found;
}
