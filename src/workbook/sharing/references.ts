import { addressOf, columnLetters, parseArea, sheetPrefix, splitAddress } from "../../sheet/address";
import { type Token, tokensOf } from "../../sheet/formula-text";
import type { Area } from "../../sheet/layout";
import { cellKey } from "./scan";

const MAX_FORMULA = 8192;
const MAX_ARGUMENTS = 255;

export function isSpillReference({ kind, source }: Token): boolean {
  return kind === "reference" && source.endsWith("#");
}

/** The key of a reference's first cell. `home` is the sheet of the formula that holds it. */
export function cornerKey({ source }: Token, home: string): string | undefined {
  const { sheet = home, local } = splitAddress(source.replace(/#$/, ""));
  const part = parseArea(local);
  return part && cellKey(sheet, part);
}

/** Turns A1# into A1:B9, with the same dollar signs. */
export function asRange({ source }: Token, spill: Area): string {
  const corner = source.slice(0, -1);
  if (spill.rows * spill.columns === 1) return corner;
  const [, columnMark, rowMark] = /(\$?)[A-Z]+(\$?)\d+$/i.exec(corner)!;
  return `${corner}:${columnMark}${columnLetters(spill.column + spill.columns - 1)}${rowMark}${spill.row + spill.rows}`;
}

/** Turns A1:B9 back into A1#. */
export function asSpill({ source }: Token): string {
  return `${source.replace(/:\$?[A-Z]+\$?\d+$|#$/i, "")}#`;
}

function isMention({ kind, source }: Token): boolean {
  return kind === "reference" || (kind === "name" && source.includes("!"));
}

/** A reference that is already broken, or to another workbook, needs no following. */
function isTracked(token: Token): boolean {
  return isMention(token) && !token.source.includes("#REF!") && !token.source.includes("[");
}

/** The colon of a range, with the dots by which A:.A asks Excel to trim empty cells. */
const TRIM_COLON = /\.?:\.?(?=[^!]*$)/;

/** A reference without its "#" or its trimming, so that any version of Excel can follow it. */
function plainRange(source: string): string {
  return source.replace(/#$/, "").replace(TRIM_COLON, ":");
}

function isTrimmed({ kind, source }: Token): boolean {
  return kind === "reference" && (TRIM_COLON.exec(source)?.[0] ?? ":") !== ":";
}

/**
 * A formula that only mentions a frozen range and its formula's references. Excel keeps it up to date as rows
 * are inserted and sheets renamed, and it needs no add-in. Undefined if it would be too long.
 */
export function trackingFormula(home: string, range: Area, formula: string): string | undefined {
  const references = tokensOf(formula)
    .filter(isTracked)
    .map(({ source }) => (splitAddress(source).sheet ? "" : sheetPrefix(home)) + plainRange(source));
  const tracking = `=IF(FALSE,COUNTA(${[sheetPrefix(home) + addressOf(range), ...references].join(",")}),0)`;
  return references.length < MAX_ARGUMENTS && tracking.length <= MAX_FORMULA ? tracking : undefined;
}

export interface Tracked {
  sheet: string;
  range: Area;
  /** Undefined if a cell that it refers to has been deleted. */
  formula?: string;
  /** The formula is as it was saved, because version 0.1 did not follow references such as A:.A. */
  isUnadjusted?: boolean;
}

/** Where a frozen range is now, and its formula as Excel would have adjusted it. Undefined if the range is gone. */
export function follow(tracking: string, formula: string): Tracked | undefined {
  const [own, ...current] = tokensOf(tracking).filter(isMention);
  const { sheet, local } = splitAddress(own?.source ?? "");
  const range = parseArea(local);
  if (!sheet || !range) return undefined;

  const tokens = tokensOf(formula);
  if (current.some(({ source }) => source.includes("#REF!"))) return { sheet, range };
  const tracked = tokens.filter(isTracked);
  const isSameCount = current.length === tracked.length;
  if (tracked.some((token, index) => isTrimmed(token) && !(isSameCount && current[index].source.includes(":"))))
    return { sheet, range, formula, isUnadjusted: true };
  if (!isSameCount) return { sheet, range };
  const adjusted = tokens.map((token) => {
    if (!isTracked(token)) return token.source;
    const { source } = current.shift()!;
    const [was, now] = [splitAddress(token.source), splitAddress(source)];
    const spill = isSpillReference(token) ? "#" : "";
    // The sheet is written as the user wrote it, unless it has changed.
    const prefix =
      now.sheet === (was.sheet ?? sheet)
        ? token.source.slice(0, -was.local.length)
        : source.slice(0, -now.local.length);
    return prefix + now.local.replace(":", TRIM_COLON.exec(was.local)?.[0] ?? ":") + spill;
  });
  return { sheet, range, formula: adjusted.join("") };
}
