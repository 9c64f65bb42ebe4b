import type { Value } from "../../models/description";
import type { CellStyle } from "../../sheet/styles";

// An add-in cannot ask Excel how wide a text will be. These are Arial's widths, a little on the wide side.

export const FONT = { font: "Arial", size: 10 };
/** In points: the room at both ends of a cell, and that of an indent. */
const PADDING = 10;
const INDENT = 8;
/** In points: Excel's usual row, and its limit. */
export const LOWEST_ROW = 16;
const HIGHEST_ROW = 409;

/** As a share of the font's size. */
function letterWidth(letter: string): number {
  if (/[ \u00a0ijltfI.,:;'!|/()]/.test(letter)) return 0.3;
  if (/[r"-]/.test(letter)) return 0.37;
  if (/[mwMW%@]/.test(letter)) return 0.9;
  if (letter >= "\u2e80") return 1.05;
  return letter === letter.toLowerCase() ? 0.57 : 0.72;
}

const ASCII_WIDTHS = Array.from({ length: 128 }, (_, code) => letterWidth(String.fromCharCode(code)));

/** In points. */
function textWidth(text: string, { size = FONT.size, bold }: CellStyle): number {
  let width = 0;
  for (let index = 0; index < text.length; index++)
    width += ASCII_WIDTHS[text.charCodeAt(index)] ?? letterWidth(text[index]);
  return width * size * (bold ? 1.08 : 1);
}

const marginOf = ({ isIndented }: CellStyle): number => PADDING + (isIndented ? INDENT : 0);

/** A text as long as the one that a format makes of a number. */
function standIn(value: number, format: string = "General"): string {
  if (format === "General") return String(Number(value.toPrecision(10)));
  const [digits] = format.replace(/"[^"]*"/g, "").split(";");
  if (/[dy]/.test(digits)) return "30 Sep 2026";
  const size = Math.abs(digits.includes("%") ? 100 * value : value).toFixed(0).length;
  const whole = "0".repeat(size) + (digits.includes(",") ? ",".repeat((size - 1) / 3) : "");
  return `${/"([^"]*)"/.exec(format)?.[1] ?? ""}-${whole}${/\.0+/.exec(digits)?.[0] ?? ""}${digits.includes("%") ? "%" : ""}`;
}

/** How wide a column must be to show a value on one line. */
export function widthFor(value: Value, style: CellStyle = {}): number {
  const text = typeof value === "number" ? standIn(value, style.format) : String(value);
  return text ? Math.ceil(textWidth(text, style) + marginOf(style)) : 0;
}

/** Breaks a text between its words, into lines that fit `width` points. A word that is longer is cut. */
export function linesOf(text: string, width: number, style: CellStyle = {}): string[] {
  const room = width - marginOf(style);
  const longest = Math.max(1, Math.floor(room / (0.5 * (style.size ?? FONT.size))));
  const lines: string[] = [];
  let used = Infinity;
  for (const word of text.match(new RegExp(String.raw`[^ \t\n]{1,${longest}}[ \t]*|\n`, "gu")) ?? []) {
    if (word === "\n") {
      used = Infinity;
      continue;
    }
    if (used + textWidth(word.trimEnd(), style) > room) {
      lines.push("");
      used = 0;
    }
    lines[lines.length - 1] += word;
    used += textWidth(word, style);
  }
  return lines.map((line) => line.trimEnd());
}

/** In points. */
export function heightFor(value: Value, width: number, style: CellStyle): number {
  const isWrapped =
    style.wraps && typeof value === "string" && (value.includes("\n") || widthFor(value, style) > width);
  const lines = isWrapped ? linesOf(value, width, style).length : 1;
  return Math.min(HIGHEST_ROW, Math.max(LOWEST_ROW, Math.ceil(lines * 1.25 * (style.size ?? FONT.size) + 3)));
}
