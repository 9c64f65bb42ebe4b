import { stretchesOf } from "../../common/lists";
import { area, type Area } from "../../sheet/layout";

/** Cells of the user's on the sheet, and where they go. */
export interface Move {
  from: Area;
  to: Area;
}

/** A row's or a column's old place and its new one. */
export type Shift = readonly [from: number, to: number];

function runsOf(shifts: readonly Shift[]): { from: number; to: number; count: number }[] {
  return stretchesOf(shifts, ([from, to], before) => from === before[0] + 1 && to === before[1] + 1).map(
    ({ first, count }) => ({ from: shifts[first][0], to: shifts[first][1], count }),
  );
}

/** The cells where these rows and columns cross. Each move is a call to Excel, so neighbours that stay so move as one. */
export function movesOf(rows: readonly Shift[], columns: readonly Shift[]): Move[] {
  const rowRuns = runsOf(rows);
  return runsOf(columns).flatMap((across) =>
    rowRuns.map((down) => ({
      from: area(down.from, across.from, down.count, across.count),
      to: area(down.to, across.to, down.count, across.count),
    })),
  );
}
