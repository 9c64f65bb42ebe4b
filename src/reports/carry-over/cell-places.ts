import { groupsOf } from "../../common/lists";
import { area, type Area, type Layout, shifted, valueOf } from "../../sheet/layout";
import { cellAt, type EarlierSheet } from "./earlier-sheet";
import { placeKey, type SheetMove, type TableMove } from "./moved-formulas";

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
  const textAt = (row: number, column: number): string => String(valueOf(cellAt(sheet, row, column)));
  const lines = layout.blocks
    .filter(({ tableName }) => !tableName)
    .flatMap((block) =>
      block.cells.map(([first], down) => ({
        ...shifted(area(block.row + down, block.column), result),
        text: String(valueOf(first)),
        block,
      })),
    );
  const labels = new Map(lines.filter(({ block }) => block.style === "label").map((line) => [line.text, line]));
  const starts = lines.filter(({ column }) => column === result.column).sort((first, second) => first.row - second.row);
  const byText = groupsOf(starts, ({ text }) => text);
  const rowsByText = groupsOf(new Set(cells.map(({ row }) => row)), (row) => textAt(row, result.column));

  function placeOf({ row, column }: Area): Area | undefined {
    const [label, above] = [row, row - 1].map((each) => labels.get(textAt(each, column)));
    if (label) return area(label.row, label.column);
    if (above) return area(above.row + 1, above.column);
    const text = textAt(row, result.column);
    const line = byText.get(text)?.[rowsByText.get(text)!.indexOf(row)];
    if (line?.block.style === "total") return area(line.row, tables[0]?.columns.get(column) ?? column);
    if (line && line.block.style !== "label" && line.block.style !== "figure") return area(line.row, column);
    const isSentence = column === result.column && typeof cellAt(sheet, row, column) === "string";
    return isSentence && starts.some((start) => start.row === row && start.block.isProse)
      ? area(row, column)
      : undefined;
  }
  return new Map(cells.map((cell) => [placeKey(cell), placeOf(cell)]));
}
