import type { Task } from "../../common/task";
import { addressOf } from "../../sheet/address";
import {
  area,
  type Area,
  areaOf,
  type Block,
  boundsAround,
  type Layout,
  overlaps,
  shifted,
  tablesOf,
  valueOf,
  withAreas,
} from "../../sheet/layout";
import { fittedWidths } from "../style/fitting";
import { shapeOf } from "./digest";
import { cellAt, type EarlierSheet, type SheetComment } from "./earlier-sheet";
import { type EarlierTable, findTables, isWithin, keyAt } from "./earlier-tables";
import type { Move } from "./format-moves";
import type { KeptCell } from "./kept-cells";
import { type MergedTable, mergedTable } from "./merged-table";
import { placeKey, type SheetMove } from "./moved-formulas";
import { hasLineMoved, sheetPlaces } from "./sheet-move";
import { leftOutOfSort, matchesFingerprint, typedInTable } from "./typed-cells";

/** How to write a result again, and lose nothing that the user has typed in it or beside it. Areas are the sheet's. */
export interface CarriedOver {
  /** With the user's columns in it. It is still counted from the result's corner, so some may be negative. */
  layout: Layout;
  /** All that the write may change. */
  box: Area;
  /** The user's cells within the box that stay where they are. */
  staying: Area[];
  /** For the formulas that refer to the result. */
  move: SheetMove;
  /** The new places of the carried formulas that refer to a cell which now holds something else. */
  doubts: Area[];
  /** The headings of the user's columns that stand outside a table which has been sorted. */
  unsorted: Area[];
  /** The user's cells that follow their item. Their formats go with them. */
  moves: Move[];
  ownColumns: MergedTable["ownColumns"];
  kept: KeptCell[];
  /** The comments on the cells that are cleared, which the user must agree to lose. Their texts are kept. */
  comments: SheetComment[];
  /** Excel tables within the box that are not ours. */
  otherTables: Area[];
  /** The user's cells that ours replace, which they must agree to. They are among those that are kept. */
  replaced: Area[];
  /** Some cells have been edited, and nothing tells which. */
  hasUnknownEdits: boolean;
  /** The user's cells on a table's rows that stand too far off to count as its own, where those rows change. */
  apart: Area[];
  /** By table, the cells of the user's on whose row its header lands. They must not be taken for headings next time. */
  bystanders: Record<string, string[]>;
}

/** In points. */
const OWN_COLUMN_WIDTH = 80;

/** A table of an earlier release is sought by the headings that it has now, and those that it had. */
function shapesOf(layout: Layout, { digest }: EarlierSheet): EarlierTable["shape"][] {
  const withFormer = (table: Block): EarlierTable["shape"] => ({
    ...shapeOf(table),
    headings: [...shapeOf(table).headings, ...Object.keys(table.renamed ?? {})],
  });
  return digest?.tables ?? tablesOf(layout).map(withFormer);
}

/** The layout with a table in its merged form. Whatever points at that table's columns follows them. */
function withMerged(layout: Layout, index: number, { blocks: [merged, ...beside], columns }: MergedTable): Layout {
  const table = areaOf(layout.blocks[index]);
  if (merged.ownColumns!.length + beside.length === 0 && columns.every((place, column) => place === column))
    return layout;
  function across(part: Area, corner: number = 0): Area {
    const places = columns.slice(part.column, part.column + part.columns);
    return { ...part, column: Math.min(...places) - corner, columns: Math.max(...places) - Math.min(...places) + 1 };
  }
  const inPlaces = <Item>(items: readonly Item[], empty: Item): Item[] =>
    Array.from({ length: Math.max(...columns) + 1 }, (_, place) => items[columns.indexOf(place)] ?? empty);
  const blocks = layout.blocks.map((block, position): Block => {
    if (position === index) {
      const { marked, colourScale } = merged;
      return {
        ...merged,
        marked: marked?.map((part) => across(part, merged.column)),
        colourScale: colourScale && across(colourScale, merged.column),
      };
    }
    if (block.style !== "total") return block;
    return {
      ...block,
      cells: [inPlaces(block.cells[0], "")],
      columnFormats: inPlaces(block.columnFormats!, "General"),
    };
  });
  const isAlone = tablesOf(layout).length === 1 && layout.charts.length === 0;
  const widths = isAlone ? inPlaces(layout.widths, OWN_COLUMN_WIDTH) : layout.widths;
  return withAreas({ ...layout, blocks: [...blocks, ...beside], widths }, (part) =>
    overlaps(part, table) ? across(part) : part,
  );
}

function keptCell(sheet: EarlierSheet, tables: readonly EarlierTable[], cell: Area, reason: string): KeptCell {
  const { row, column } = cell;
  const content = cellAt(sheet, row, column);
  const table = tables.find((each) => row > each.headerRow && isWithin([each])(row, column));
  return {
    item: table ? keyAt(sheet, table, table.shape.keys, row).split("\n").filter(Boolean).join(", ") : "",
    column: String(table ? valueOf(cellAt(sheet, table.headerRow, column)) : "") || addressOf(cell),
    content: valueOf(content),
    formula: typeof content === "object" ? content.formula : undefined,
    reason,
    cell,
  };
}

const cellsAt = (rows: readonly number[], columns: readonly number[]): Area[] =>
  rows.flatMap((row) => columns.map((column) => area(row, column)));

export function* carryOver(fresh: Layout, sheet: EarlierSheet): Task<CarriedOver> {
  const { result, digest } = sheet;
  const isUntouched = !digest && matchesFingerprint(sheet);
  const tables = findTables(sheet, shapesOf(fresh, sheet), isUntouched);
  const isFilled = ({ row, column }: Area): boolean => cellAt(sheet, row, column) !== "";
  const { places, elsewhere, move } = sheetPlaces(sheet, tables, fresh);

  let layout = fresh;
  let moves: Move[] = [];
  let left: Area[] = [];
  const ownColumns: Move[] = [];
  const [formulas, stirred, doubts]: Area[][] = [[], [], []];
  for (const [index, table] of tables.entries()) {
    const { headerRow, rows, footerRows, ours, theirs, shape } = table;
    const merged = places[index] && mergedTable(sheet, places[index], move);
    if (merged) layout = withMerged(layout, fresh.blocks.indexOf(places[index]!.table), merged);
    moves = moves.concat(merged?.moves ?? []);
    for (const cell of merged?.doubts ?? []) doubts.push(cell);
    ownColumns.push(...(merged?.ownColumns ?? []));
    left = left.concat((merged?.left ?? cellsAt([headerRow, ...rows, ...footerRows], theirs)).filter(isFilled));
    // What is typed where it is meant to be is read by the plan, but a formula's text would be lost.
    const inputs = cellsAt(
      rows,
      shape.inputs.flatMap((heading) => ours.get(heading) ?? []),
    );
    formulas.push(...inputs.filter(({ row, column }) => typeof cellAt(sheet, row, column) === "object"));
    if (!merged?.keepsRows) stirred.push({ ...sheet.region, row: headerRow + 1, rows: rows.length });
  }

  const typed: (Area[] | undefined)[] = [];
  for (const table of digest ? tables : []) typed.push(yield* typedInTable(sheet, table));
  const unsorted: Area[] = [];
  for (const table of tables) unsorted.push(...(yield* leftOutOfSort(sheet, table)));
  const written = layout.blocks.map((block) => shifted(areaOf(block), result));
  // What is left of a table that cannot be found must not stay, to be taken for today's figures.
  const isAdrift = (cell: Area): boolean => tables.length < (digest?.tables.length ?? 0) && overlaps(cell, result);
  const isCovered = (cell: Area): boolean => isAdrift(cell) || written.some((part) => overlaps(part, cell));
  const replaced = [...typed.flatMap((cells) => cells ?? []), ...elsewhere.filter(isCovered)];
  const spans = tables.map(({ headerRow, rows, ours, theirs }) =>
    boundsAround([...ours.values(), ...theirs].map((column) => area(headerRow, column, rows.length + 1))),
  );
  const box = boundsAround([result, ...written, ...spans, ...moves.map(({ from }) => from), ...left]);
  for (const cell of elsewhere.filter(isCovered)) move.cells.set(placeKey(cell), undefined);
  const staying = elsewhere.filter((cell) => !isCovered(cell));
  const comments = (sheet.comments ?? []).filter(
    ({ cell }) => overlaps(cell, box) && !staying.some((other) => overlaps(other, cell)),
  );
  const textsIn = (row: number): string[] =>
    staying.filter((cell) => cell.row === row).map(({ column }) => String(valueOf(cellAt(sheet, row, column))));
  const isTheirs = (row: number, column: number): boolean =>
    tables.some((table) => table.theirs.includes(column) && isWithin([table])(row, column));
  return {
    layout: { ...layout, widths: fittedWidths(layout) },
    box,
    staying: staying.filter((cell) => overlaps(cell, box)),
    move,
    doubts,
    moves,
    unsorted,
    ownColumns,
    comments,
    kept: [
      ...left.map((cell) => keptCell(sheet, tables, cell, "Its row has left the table")),
      ...formulas.map((cell) => keptCell(sheet, tables, cell, "Its result was used, as a value")),
      ...replaced.map((cell) => keptCell(sheet, tables, cell, "It was replaced")),
      ...comments.map(({ cell, text }) => ({
        ...keptCell(sheet, tables, cell, "It was a comment"),
        content: text,
        formula: undefined,
      })),
    ],
    replaced,
    otherTables: sheet.tables.filter(
      (part) =>
        overlaps(part, box) &&
        !(digest ? tables.some(({ excelTable }) => excelTable === part) : overlaps(part, result)),
    ),
    hasUnknownEdits: digest ? typed.includes(undefined) : !isUntouched && !matchesFingerprint(sheet, isTheirs),
    apart: staying.filter(
      (cell) => stirred.some((rows) => overlaps(rows, cell)) || hasLineMoved(sheet, move, cell.row),
    ),
    bystanders: Object.fromEntries(
      places.flatMap((each) => (each ? [[each.table.tableName!, textsIn(each.move.newHeaderRow)]] : [])),
    ),
  };
}
