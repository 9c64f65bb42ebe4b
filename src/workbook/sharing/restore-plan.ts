import { addressOf, parseArea, splitAddress } from "../../sheet/address";
import { fingerprintNow } from "../../sheet/fingerprint";
import { skeletonOf, type Token, tokensOf } from "../../sheet/formula-text";
import { area, type Area } from "../../sheet/layout";
import { type FrozenEntry, type FrozenRecord, trackingSheetName } from "../storage/frozen";
import { asSpill, cornerKey, follow, isSpillReference } from "./references";
import { cellKey, type SheetScan } from "./scan";

export interface ToEnter {
  sheet: SheetScan;
  /** Cleared first. The formula goes in its corner. */
  range: Area;
  formula: string;
  /** The cells that it needs to spill again. */
  needs: string[];
}

/** Enter the formula; keep the cells, for a reason; or nothing, as the formula is already there. */
export type Verdict = { enter: ToEnter } | { where: string; keep: string } | { done: true };

const EMPTY = fingerprintNow([]);

function sameFormula(first: string, second: string): boolean {
  return skeletonOf(first) === skeletonOf(second);
}

/** A formula that stayed gets its "#" back. Excel has kept its references up to date itself. */
function withSpillsBack(current: string, spills: number[]): string {
  let position = 0;
  return tokensOf(current)
    .map((token: Token) => (token.kind === "reference" && spills.includes(position++) ? asSpill(token) : token.source))
    .join("");
}

function areaKey(sheetName: string, part: Area): string {
  return `${sheetName.toLowerCase()}!${addressOf(part)}`;
}

/** Where each range of one freeze is now. */
function frozenRanges(tracker: SheetScan | undefined): Set<string> {
  const tracked = Array.from(tracker?.formulas() ?? [], ({ formula }) => follow(formula, ""));
  return new Set(tracked.flatMap((item) => (item ? areaKey(item.sheet, item.range) : [])));
}

/** Freeze wrote each spill reference as the whole frozen range. One that covers other cells has been edited. */
function hasEditedSpill(current: string, spills: number[], home: string, frozen: Set<string>): boolean {
  const references = tokensOf(current).filter(({ kind }) => kind === "reference");
  return spills.some((position) => {
    if (isSpillReference(references[position])) return false;
    const { sheet = home, local } = splitAddress(references[position].source);
    const part = parseArea(local);
    return !part || !frozen.has(areaKey(sheet, part));
  });
}

function judge(record: FrozenRecord, entry: FrozenEntry, byName: Map<string, SheetScan>, frozen: Set<string>): Verdict {
  const tracking = byName.get(trackingSheetName(record.id))?.formulaAt(area(entry.row, 0));
  if (!tracking) {
    // A freeze that failed before its tracking sheet was complete has changed no cell.
    const { sheet: name, local } = splitAddress(entry.address);
    const cell = parseArea(local);
    if (cell && byName.get(name ?? "")?.formulaAt(cell) === entry.formula) return { done: true };
    return {
      where: entry.address,
      keep: "The hidden sheet that follows it has been removed, so its place is not sure.",
    };
  }
  const tracked = follow(tracking, entry.spills ? "" : entry.formula);
  const sheet = byName.get(tracked?.sheet ?? "");
  if (!tracked || !sheet) return { where: entry.address, keep: "Its cells have been deleted." };

  const { range } = tracked;
  const keep = (reason: string): Verdict => ({ where: sheet.addressOf(range), keep: reason });
  const current = sheet.formulaAt(range);
  const isEdited =
    current &&
    (!sameFormula(current, entry.formula) || hasEditedSpill(current, entry.spills ?? [], sheet.name, frozen));
  if (isEdited) return keep("It has been changed since it was frozen.");
  const formula = entry.spills ? current && withSpillsBack(current, entry.spills) : tracked.formula;
  if (current && (!entry.spills || formula === current)) return { done: true };

  const fingerprint = fingerprintNow(sheet.contentsIn(range));
  const accepted =
    record.state === "changing" ? [EMPTY, ...entry.fingerprints] : [entry.fingerprints.at(-1), entry.resaved];
  if (entry.spills ? !current : !accepted.includes(fingerprint))
    return keep("It has been changed since it was frozen.");
  if (formula === undefined) return keep("A cell that its formula used has been deleted.");
  if (tracked.isUnadjusted && sheet.addressOf(area(range.row, range.column)) !== entry.address)
    return keep("Cells have moved, and the Lotwise that froze it did not follow references such as A:.A.");
  if (sheet.isProtected) return keep("Its sheet is protected.");
  const needs = tokensOf(formula)
    .filter(isSpillReference)
    .flatMap((token) => cornerKey(token, sheet.name) ?? []);
  return { enter: { sheet, range, formula, needs } };
}

/** Decides what to do with each saved formula. `records` are newest first. */
export function planRestore(records: FrozenRecord[], sheets: SheetScan[]): Map<FrozenEntry, Verdict> {
  const byName = new Map(sheets.map((sheet) => [sheet.name, sheet]));
  const verdicts = new Map<FrozenEntry, Verdict>();
  const live = new Set(
    sheets.flatMap((sheet) => Array.from(sheet.formulas(), ({ cell }) => cellKey(sheet.name, cell))),
  );
  const claimed = new Set<string>();
  for (const record of records) {
    const frozen = frozenRanges(byName.get(trackingSheetName(record.id)));
    for (const entry of record.entries) {
      let verdict = judge(record, entry, byName, frozen);
      if ("enter" in verdict && !entry.spills) {
        // A cell that was frozen twice gets its later formula.
        const key = cellKey(verdict.enter.sheet.name, verdict.enter.range);
        if (claimed.has(key)) verdict = { done: true };
        claimed.add(key);
      }
      verdicts.set(entry, verdict);
    }
  }

  // A1# is #REF! while A1 is a value, so what refers to a kept range is kept too, and so on.
  for (let changed = true; changed;) {
    changed = false;
    for (const [entry, verdict] of verdicts) {
      if (!("enter" in verdict) || verdict.enter.needs.every((key) => live.has(key) || claimed.has(key))) continue;
      const { sheet, range } = verdict.enter;
      verdicts.set(entry, {
        where: sheet.addressOf(range),
        keep: "It refers to the spill of a range that stays frozen.",
      });
      claimed.delete(cellKey(sheet.name, range));
      changed = true;
    }
  }
  return verdicts;
}
