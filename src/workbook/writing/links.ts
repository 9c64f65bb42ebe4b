import { counted, firstFew } from "../../common/format";
import type { Control } from "../../common/task";
import { movedFormula, placeKey, type SheetMove } from "../../reports/carry-over/moved-formulas";
import { addressOf, sheetPrefix } from "../../sheet/address";
import { area, type Area, type Layout, overlaps, shifted } from "../../sheet/layout";
import { BOUNDS, boundsOf, Chunks, type Context, insistently, rangeAt } from "../excel";
import { isMarker } from "../storage/analyses";
import { readCells } from "./earlier";
import type { Target } from "./target";

// Excel moves a reference when cells are moved, but not when a result is written again with its parts in other places.

/** A formula of the user's, in a cell or a name, that refers to a result. */
export interface Link {
  /** Its address, or its name. */
  label: string;
  place?: { sheetId: string; cell: Area };
  /** Undefined if it needs no change, or cannot be changed. */
  moved?: string;
  isInDoubt: boolean;
}

const movesOf = (targets: readonly Target[]): SheetMove[] => targets.flatMap(({ move }) => move ?? []);

function linkOf(formula: string, sheet: string, moves: readonly SheetMove[], isLocked: boolean): Omit<Link, "label">[] {
  const { formula: moved, isInDoubt } = movedFormula(formula, { sheet }, moves);
  if (moved === formula) return isInDoubt ? [{ isInDoubt }] : [];
  return [isLocked ? { isInDoubt: true } : { moved, isInDoubt }];
}

/** Tells whether a cell is written again, so that its formula is carried over or is ours. */
function isRewritten(targets: readonly Target[], sheetId: string): (cell: Area) => boolean {
  const { place, staying = [] } = targets.find((target) => target.place?.sheetId === sheetId) ?? {};
  const spared = new Set(staying.map(placeKey));
  return (cell) => !!place && overlaps(cell, place.area) && !spared.has(placeKey(cell));
}

/** Call it before anything is written. */
export async function findLinks(context: Context, targets: readonly Target[], control: Control): Promise<Link[]> {
  const moves = movesOf(targets);
  if (moves.length === 0) return [];
  const sheets = context.workbook.worksheets.load("items/id,items/name,items/protection/protected");
  const names = context.workbook.names.load("items/name,items/formula,items/visible");
  await context.sync();
  const surveys = sheets.items.map((sheet) => ({
    sheet,
    used: sheet.getUsedRangeOrNullObject(true).load(BOUNDS),
    // This spares a long export from being read again. Excel does not search a protected sheet.
    formulas: sheet.protection.protected
      ? undefined
      : sheet.getRange().getSpecialCellsOrNullObject("Formulas").load("areaCount"),
  }));
  await context.sync();

  const links = names.items
    .filter(({ name, visible }) => visible && !isMarker(name))
    .flatMap(({ name, formula }) =>
      linkOf(String(formula), "", moves, false).map((link): Link => ({ ...link, label: name })),
    );
  for (const { sheet, used, formulas } of surveys) {
    if (used.isNullObject || formulas?.isNullObject) continue;
    const [part, isSkipped] = [boundsOf(used), isRewritten(targets, sheet.id)];
    (await readCells(context, sheet, part, control)).forEach((line, down) =>
      line.forEach((content, across) => {
        if (typeof content !== "object") return;
        const cell = area(part.row + down, part.column + across);
        if (isSkipped(cell)) return;
        for (const link of linkOf(content.formula, sheet.name, moves, sheet.protection.protected))
          links.push({ ...link, label: sheetPrefix(sheet.name) + addressOf(cell), place: { sheetId: sheet.id, cell } });
      }),
    );
  }
  return links;
}

/** The target's layout, in which the formulas of the user's columns follow the other targets too, and those in doubt. */
export function withLinksMoved(target: Target, targets: readonly Target[]): { layout: Layout; links: Link[] } {
  const { layout, origin, move } = target;
  if (!move) return { layout, links: [] };
  const others = movesOf(targets.filter((other) => other !== target));
  const doubts = [...(target.doubts ?? [])];
  const blocks = layout.blocks.map((block) => {
    const { ownColumns = [] } = block;
    if (ownColumns.length === 0) return block;
    const cells = block.cells.map((line, down) =>
      line.map((cell, across) => {
        if (typeof cell !== "object" || !ownColumns.includes(across)) return cell;
        const { formula, isInDoubt } = movedFormula(cell.formula, { sheet: move.sheet }, others);
        if (isInDoubt) doubts.push(shifted(area(block.row + down, block.column + across), origin));
        return { ...cell, formula };
      }),
    );
    return { ...block, cells };
  });
  const links = doubts.map((cell) => ({ label: sheetPrefix(move.sheet) + addressOf(cell), isInDoubt: true }));
  return { layout: { ...layout, blocks }, links };
}

async function queueLinks(context: Context, links: readonly Link[]): Promise<void> {
  const chunks = new Chunks(context);
  for (const { label, place, moved } of links) {
    await chunks.reserve(moved!.length, 3);
    // One cell at a time, since Excel can misplace values across hidden rows.
    if (place) rangeAt(context.workbook.worksheets.getItem(place.sheetId), place.cell).formulas = [[moved]];
    else context.workbook.names.getItem(label).formula = moved;
  }
  await chunks.flush();
}

/** Call it once the results stand. Returns what the user should know, each sentence after a space. */
export async function moveLinks(links: readonly Link[]): Promise<string> {
  const moving = links.filter(({ moved }) => moved);
  const hasMoved =
    moving.length > 0 &&
    (await insistently((context) => queueLinks(context, moving)).then(
      () => true,
      () => false,
    ));
  const doubtful = links.filter(({ moved, isInDoubt }) => isInDoubt || (moved && !hasMoved)).map(({ label }) => label);
  return [
    hasMoved && ` The references in ${counted(moving.length, "formula")} of yours have followed the cells that moved.`,
    doubtful.length > 0 &&
      ` Check ${firstFew(doubtful)}: the cells that ${doubtful.length > 1 ? "they refer" : "it refers"} to now hold something else. To follow one item, look it up by its code.`,
  ]
    .filter(Boolean)
    .join("");
}
