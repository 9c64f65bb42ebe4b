import { type Finding, warning } from "../../common/findings";
import { listed, quoted } from "../../common/format";
import { type Cell, shown } from "../../sheet/cells";

const KEYS_NAMED = 3;
const PLAIN = /^[!-~]+$/;

/** What identifies an item or a location. Differences that nobody can see, such as odd spaces, do not count. */
export function visibleCode(cell: Cell): string {
  const text =
    typeof cell === "string" ? cell : typeof cell === "number" || typeof cell === "boolean" ? String(cell) : "";
  if (PLAIN.test(text)) return text;
  return text
    .normalize("NFC")
    .replace(/\s/g, " ")
    .replace(/[\p{Cf}\p{Cc}\uFE0F]/gu, "")
    .replace(/[‐‑]/g, "-")
    .replace(/ +/g, " ")
    .trim();
}

/** A status or a mark as its question shows it. */
export const kindText = (cell: Cell): string => (typeof cell === "boolean" ? shown(cell) : visibleCode(cell));

/** The key of an item at a location. */
export function keyOf(cells: readonly Cell[]): string {
  return cells.length === 1 ? visibleCode(cells[0]) : cells.map(visibleCode).join("\n");
}

export function keyInWords(key: string): string {
  return key.split("\n").map(quoted).join(" at ");
}

/** The first few, for a message. */
export function someKeys(keys: readonly string[]): string {
  return keys.slice(0, KEYS_NAMED).map(keyInWords).join(", ") + (keys.length > KEYS_NAMED ? "…" : "");
}

/** The positions of keys that differ only in upper and lower case, in groups. An empty key is in none. */
export function caseTwins(keys: readonly string[]): number[][] {
  const groups = new Map<string, number[]>();
  keys.forEach((key, position) => {
    const folded = key.toLowerCase();
    if (key.trim() && !groups.get(folded)?.push(position)) groups.set(folded, [position]);
  });
  return [...groups.values()].filter((group) => group.some((position) => keys[position] !== keys[group[0]]));
}

export function similarCodes(keys: readonly string[], row?: number): Finding {
  const names = listed([...new Set(keys)].slice(0, 4).map(keyInWords), "and");
  return warning("similarCode", `${names} differ only in case, and count as separate items.`, { row });
}

/** A spreadsheet saves a long number as 5.01235E+12, and opens that as 5012350000000. */
export function hasLostDigits(code: Cell): boolean {
  return /^(\d[.,]\d+E\+1\d|(?!\d0000)\d{6}0{6,8})$/i.test(visibleCode(code));
}

/** A code as it was written, without what cannot be seen at its ends. */
export function tidyCode(cell: Cell): string | number {
  if (typeof cell === "number") return cell;
  const characters = [...(typeof cell === "string" ? cell : visibleCode(cell))];
  const isVisible = characters.map((character) => !/[\s\p{Cf}]/u.test(character));
  return characters.slice(isVisible.indexOf(true), isVisible.lastIndexOf(true) + 1).join("");
}
