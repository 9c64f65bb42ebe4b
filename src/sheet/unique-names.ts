import type { Value } from "../models/description";
import { parseArea } from "./address";

const MAX_SHEET_NAME = 31;

function unique(taken: readonly string[], candidate: (count: number) => string): string {
  const lower = new Set(taken.map((name) => name.toLowerCase()));
  let count = 1;
  while (lower.has(candidate(count).toLowerCase())) count++;
  return candidate(count);
}

export function sheetName(wish: string, taken: readonly string[]): string {
  const clean = wish.replace(/[:\\/?*[\]\p{Cc}]/gu, " ").replace(/\s+/g, " ");
  // Cutting may split an emoji, or leave an apostrophe at the end.
  const cut = (length: number): string =>
    clean
      .replace(/^[' ]+/, "")
      .slice(0, length)
      .replace(/[' \uD800-\uDBFF]+$/, "") || "Lotwise";
  return unique([...taken, "History"], (count) =>
    count === 1 ? cut(MAX_SHEET_NAME) : `${cut(MAX_SHEET_NAME - ` (${count})`.length)} (${count})`,
  );
}

/** A name, without its extension, that every file system takes. */
export function fileName(wish: string, taken: readonly string[]): string {
  const clean = [...wish.normalize("NFC").replace(/[<>:"/\\|?*\p{Cc}]/gu, "-")].slice(0, 60).join("");
  return unique(taken, (count) => (count === 1 ? clean : `${clean} (${count})`));
}

export function tableName(wish: string, taken: readonly string[]): string {
  const clean = wish.replace(/\W/g, "_").slice(0, 200);
  const valid = /^[a-z_]/i.test(clean) && !parseArea(clean) && !/^(R\d*)?(C\d*)?$/i.test(clean) ? clean : `_${clean}`;
  return unique(taken, (count) => (count === 1 ? valid : `${valid}_${count}`));
}

/** A table's headings as Excel makes them: text, with a number for each that is empty or repeated. */
export function tableHeadings(values: readonly Value[]): string[] {
  const headings: string[] = [];
  for (const [index, value] of values.entries()) {
    const heading = String(value).slice(0, 255) || `Column${index + 1}`;
    headings.push(unique(headings, (count) => (count === 1 ? heading : `${heading}${index + count - 1}`)));
  }
  return headings;
}
