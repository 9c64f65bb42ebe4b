import type { Cell } from "./cells";
import { skeletonOf } from "./formula-text";

/**
 * A short digest of cells, which tells later whether someone has edited them. Empty cells and a formula's
 * references do not count, so inserted rows change nothing. It is stored: see docs/stored-format.md.
 */
export class Fingerprint {
  private first = 0x811c9dc5;
  private second = 0x9e3779b9;

  addText(text: string): this {
    for (let index = 0; index <= text.length; index++) {
      const code = index < text.length ? text.charCodeAt(index) : 0x10000;
      this.first = Math.imul(this.first ^ code, 0x01000193);
      this.second = Math.imul((this.second ^ code) + (this.second >>> 15), 0x85ebca6b);
    }
    return this;
  }

  /** Takes a row of constants and formulas, as `Range.formulas` gives it. */
  addRow(cells: readonly unknown[]): this {
    let isEmpty = true;
    for (const cell of cells) {
      if (cell === "") continue;
      isEmpty = false;
      // Excel keeps 15 digits, and may or may not give back the apostrophe that marks text.
      const text = typeof cell === "string" ? cell.replace(/^'+/, "") : undefined;
      if (text !== undefined) this.addText(`t${text.startsWith("=") ? skeletonOf(text) : text}`);
      else this.addText(typeof cell === "number" ? cell.toPrecision(15) : JSON.stringify(cell));
    }
    if (!isEmpty) this.addText("");
    return this;
  }

  /** Half of it, as a number. */
  get hash(): number {
    return this.second >>> 0;
  }

  toString(): string {
    return [this.first, this.second].map((half) => (half >>> 0).toString(16).padStart(8, "0")).join("");
  }
}

export function fingerprintNow(rows: readonly (readonly unknown[])[]): string {
  return rows.reduce<Fingerprint>((fingerprint, row) => fingerprint.addRow(row), new Fingerprint()).toString();
}

/**
 * The fingerprint that rows have once LibreOffice has saved them. It keeps 15 digits too, but always rounds a last
 * 16th digit of 5 upward, which toPrecision does only half the time.
 */
export function resavedFingerprint(rows: readonly (readonly Cell[])[]): string {
  const roundedUp = (cell: Cell): Cell =>
    typeof cell === "number" ? Number(cell.toExponential().replace(/(\.\d{14})5e/, "$19e")) : cell;
  return fingerprintNow(rows.map((row) => row.map(roundedUp)));
}
