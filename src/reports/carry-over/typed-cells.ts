import { rangeOf } from "../../common/lists";
import type { Task } from "../../common/task";
import { fingerprintNow } from "../../sheet/fingerprint";
import { area, type Area, overlaps } from "../../sheet/layout";
import { CELL_MARK_LENGTH, cellMarkOf, hashOf, markOf, marksIn, marksOf } from "./digest";
import { cellAt, type EarlierSheet } from "./earlier-sheet";
import type { EarlierTable } from "./earlier-tables";

/** For a result of an earlier release: whether its cells are as they were written, but for those that `isTheirs` claims. */
export function matchesFingerprint(
  sheet: EarlierSheet,
  isTheirs: (row: number, column: number) => boolean = () => false,
): boolean {
  const { result, editableColumns = [] } = sheet;
  const rows = rangeOf(result.row, result.rows).map((row) =>
    rangeOf(result.column, result.columns)
      .filter((column) => !isTheirs(row, column))
      .map((column, index) => {
        const cell = editableColumns.includes(index) ? "" : cellAt(sheet, row, column);
        return typeof cell === "object" ? cell.formula : cell;
      }),
  );
  return fingerprintNow(rows) === sheet.fingerprint;
}

/** The cells that the user has typed over ours. Undefined if some were, and the table is too long to tell which. */
export function* typedInTable(
  sheet: EarlierSheet,
  { shape, headerRow, rows, ours }: EarlierTable,
): Task<Area[] | undefined> {
  const places = shape.headings.map((heading) => ours.get(heading) ?? -1);
  const now = yield* marksOf(
    shape,
    rows.map((row) => places.map((column) => cellAt(sheet, row, column))),
  );
  const isChanged = (column: number, index: number): boolean =>
    column >= 0 && now.columns[index] !== shape.columns![index];
  const inputs = shape.inputs.map((heading) => ours.get(heading));
  const changed = places.filter(isChanged).filter((column) => !inputs.includes(column));
  if (shape.rows === undefined && changed.length) return undefined;
  const written = new Set(marksIn(shape.rows ?? ""));
  const renamed = [...ours].flatMap(([heading, column]) =>
    cellAt(sheet, headerRow, column) === heading ? [] : area(headerRow, column),
  );
  // The plan reads what is typed where it is meant to be, but may have needed a column that has gone.
  const unread =
    renamed.length || places.includes(-1) ? places.filter(isChanged).filter((column) => inputs.includes(column)) : [];
  const marked = marksIn(shape.cells ?? "", CELL_MARK_LENGTH * places.length).map((line) =>
    marksIn(line, CELL_MARK_LENGTH),
  );
  function typedIn(row: number): number[] {
    const marks = places.map((column) => cellMarkOf(cellAt(sheet, row, column)));
    const isItsOwn = (line: string[]): boolean =>
      shape.keys.every((key) => line[shape.headings.indexOf(key)] === marks[shape.headings.indexOf(key)]);
    const [fewest] = marked
      .filter(isItsOwn)
      .map((line) => changed.filter((column) => line[places.indexOf(column)] !== marks[places.indexOf(column)]))
      .sort((first, second) => first.length - second.length);
    // The row may be one that the user has added, and then all of it is theirs.
    return fewest ?? places.filter(isChanged);
  }
  const typed = rows.flatMap((row, index) =>
    [...new Set([...unread, ...(written.has(now.rows[index]) ? [] : typedIn(row))])].map((column) => area(row, column)),
  );
  return [...renamed, ...typed].filter(({ row, column }) => cellAt(sheet, row, column) !== "");
}

/** Excel sorts a table without the columns outside it. It takes in one that is typed against its right side. */
export function* leftOutOfSort(
  sheet: EarlierSheet,
  { shape, headerRow, rows, ours, theirs, excelTable }: EarlierTable,
): Task<Area[]> {
  if (!excelTable || !shape.rows) return [];
  let end = excelTable.column + excelTable.columns;
  while (theirs.includes(end)) end++;
  const outside = theirs.filter(
    (column) => (column < excelTable.column || column > end) && rows.some((row) => cellAt(sheet, row, column) !== ""),
  );
  if (outside.length === 0) return [];
  const now = yield* marksOf(
    shape,
    rows.map((row) => shape.headings.map((heading) => cellAt(sheet, row, ours.get(heading) ?? -1))),
  );
  const ranks = new Map(marksIn(shape.rows).map((mark, rank) => [mark, rank]));
  const order = now.rows.flatMap((mark) => ranks.get(mark) ?? []);
  return order.some((rank, index) => rank < order[index - 1]) ? outside.map((column) => area(headerRow, column)) : [];
}

/** Of the filled cells outside the tables, those that we did not write. Without a digest, all within the result are ours. */
export function typedElsewhere(sheet: EarlierSheet, cells: readonly Area[]): Area[] {
  if (!sheet.digest) return cells.filter((cell) => !overlaps(cell, sheet.result));
  const within = cells.filter((cell) => overlaps(cell, sheet.result));
  const written = marksIn(sheet.digest.others);
  const marks = within.map(({ row, column }) => markOf(hashOf(cellAt(sheet, row, column))));
  const ours = new Set<Area>();
  let next = 0;
  within.forEach((cell, index) => {
    // Ours come in the order in which they were written. A jump ahead means that some were deleted, unless the cell
    // after it goes on from where we were: then the user has typed a value that we wrote further down.
    const found = written.indexOf(marks[index], next);
    const isStray =
      found > next &&
      marks[index + 1] !== written[found + 1] &&
      written.slice(next, found + 1).includes(marks[index + 1]);
    if (found < 0 || isStray) return;
    ours.add(cell);
    next = found + 1;
  });
  return cells.filter((cell) => !ours.has(cell));
}
