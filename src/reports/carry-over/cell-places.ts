import { groupsOf, rangeOf } from "../../common/lists";
import {
  area,
  type Area,
  type Block,
  type Content,
  extentOfLayout,
  type Layout,
  shifted,
  valueOf,
} from "../../sheet/layout";
import { cellAt, type EarlierSheet } from "./earlier-sheet";
import { type CellPlace, placeKey, type SheetMove, type TableMove } from "./moved-formulas";

/** A row of one of the layout's blocks, at its place on the sheet. */
interface Line extends Area {
  text: string;
  block: Block;
}

const textOf = (cell: Content): string => String(valueOf(cell));

/** Such as the inputs, or the steps of a live sweep. */
const isListed = ({ block }: Line): boolean => !block.isProse && (block.style ?? "input") === "input";

function linesOf({ blocks }: Layout, corner: Area): Line[] {
  return blocks
    .filter(({ tableName }) => !tableName)
    .flatMap((block) =>
      block.cells.map(([first], down) => ({
        ...shifted(area(block.row + down, block.column), corner),
        text: textOf(first),
        block,
      })),
    )
    .sort((first, second) => first.row - second.row);
}

/**
 * Where each of our `cells` outside the tables stands in a new layout. A key figure is known by the label above it, and
 * any other cell by the first of its row, as a total or an input is. A sentence that has changed keeps its place.
 */
export function cellPlaces(
  sheet: EarlierSheet,
  cells: readonly Area[],
  layout: Layout,
  tables: readonly TableMove[],
): SheetMove["cells"] {
  const { result } = sheet;
  const textAt = (row: number, column: number): string => textOf(cellAt(sheet, row, column));
  const lines = linesOf(layout, result);
  const labels = new Map(lines.filter(({ block }) => block.style === "label").map((line) => [line.text, line]));
  const starts = lines.filter(({ column }) => column === result.column);
  const byText = groupsOf(starts, ({ text }) => text);
  const rows = new Set(cells.map(({ row }) => row));
  const rowsByText = groupsOf(rows, (row) => textAt(row, result.column));
  // With no table, a result's detail is in spills, which read as empty cells and have no headings to go by.
  const hasSpills = tables.length === 0;
  const hasOtherShape =
    hasSpills &&
    (extentOfLayout(layout).columns !== result.columns ||
      starts.some((line) => isListed(line) && byText.get(line.text)!.length !== rowsByText.get(line.text)?.length));

  function placeOf({ row, column }: Area): CellPlace | undefined {
    const [label, above] = [row, row - 1].map((each) => labels.get(textAt(each, column)));
    if (label) return area(label.row, label.column);
    if (above) return area(above.row + 1, above.column);
    const text = textAt(row, result.column);
    const line = byText.get(text)?.[rowsByText.get(text)!.indexOf(row)];
    if (line?.block.style === "total") return area(line.row, tables[0]?.columns.get(column) ?? column);
    if (line && line.block.style !== "label" && line.block.style !== "figure")
      return { row: line.row, column, isInDoubt: hasOtherShape && isListed(line) };
    const isSentence = column === result.column && typeof cellAt(sheet, row, column) === "string";
    return isSentence && starts.some((start) => start.row === row && start.block.isProse)
      ? area(row, column)
      : undefined;
  }
  const all = hasSpills
    ? [...rows].flatMap((row) => rangeOf(result.column, result.columns).map((column) => area(row, column)))
    : cells;
  return new Map(all.map((cell) => [placeKey(cell), placeOf(cell)]));
}
