import { clamp } from "../numerics/minimise";
import type { CodedColumn, CodedTable } from "../reading/cells/coded-table";

// A general CSV library makes a string of every field, which for a million lines takes longer than the whole plan.
// This works on the bytes, and makes one string for each distinct field of a column.

const QUOTE = 34;
const LINE_FEED = 10;
const RETURN = 13;
const SPACE = 32;
// The constants of the FNV-1a hash.
const HASH_START = 0x811c9dc5 | 0;
const HASH_FACTOR = 0x01000193;
/** A distinct field is stored as its start, its end and its hash. */
const STRIDE = 3;

/** The distinct fields of one column, as spans of the file. The empty field is the first. */
class Fields {
  private codes = new Uint32Array(0);
  private spans = new Int32Array(STRIDE * 64);
  private count = 1;
  /** A hash table of codes, with 0 for a free slot. */
  private slots = new Int32Array(128);

  constructor(private readonly bytes: Uint8Array) {}

  /** Makes room for a row, and for as many after it as the rest of the file seems to hold. */
  private makeRoom(row: number, at: number): void {
    const expected = Math.ceil((1.05 * (row + 1) * this.bytes.length) / (at + 1));
    const codes = new Uint32Array(row + 64 + clamp(expected - row, 0, 16 * row));
    codes.set(this.codes);
    this.codes = codes;
  }

  add(row: number, start: number, end: number, hash: number): void {
    if (start === end) return;
    if (row >= this.codes.length) this.makeRoom(row, end);
    const { bytes, spans, slots } = this;
    const mask = slots.length - 1;
    let slot = (hash ^ (hash >>> 15)) & mask;
    for (let code = slots[slot]; code !== 0; code = slots[(slot = (slot + 1) & mask)]) {
      const span = STRIDE * code;
      if (spans[span + 2] !== hash || spans[span + 1] - spans[span] !== end - start) continue;
      let at = start;
      for (let other = spans[span]; at < end && bytes[at] === bytes[other]; other++) at++;
      if (at < end) continue;
      this.codes[row] = code;
      return;
    }
    const span = STRIDE * this.count;
    spans[span] = start;
    spans[span + 1] = end;
    spans[span + 2] = hash;
    this.codes[row] = slots[slot] = this.count++;
    if (STRIDE * this.count === spans.length) this.grow();
  }

  private grow(): void {
    const spans = new Int32Array(2 * this.spans.length);
    spans.set(this.spans);
    const slots = new Int32Array(2 * this.slots.length);
    const mask = slots.length - 1;
    for (let code = 1; code < this.count; code++) {
      const hash = spans[STRIDE * code + 2];
      let slot = (hash ^ (hash >>> 15)) & mask;
      while (slots[slot] !== 0) slot = (slot + 1) & mask;
      slots[slot] = code;
    }
    [this.spans, this.slots] = [spans, slots];
  }

  column(height: number): CodedColumn {
    const { bytes, spans } = this;
    if (this.codes.length < height) this.makeRoom(height, bytes.length);
    const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
    const values = Array.from({ length: this.count }, (_, code) => {
      const [start, end] = [spans[STRIDE * code], spans[STRIDE * code + 1]];
      // Some systems leave NUL characters in a file.
      const text = decoder.decode(bytes.subarray(start, end)).replaceAll("\0", "");
      return bytes[start - 1] === QUOTE ? text.replaceAll('""', '"').replace(/\r\n?/g, "\n") : text;
    });
    return { values, codes: this.codes.subarray(0, height) };
  }
}

/** Reads the row that starts at `start` into the columns. Returns where the next one starts. */
function readRow(bytes: Uint8Array, start: number, separator: number, row: number, columns: Fields[]): number {
  const { length } = bytes;
  for (let at = start, column = 0; ; at++, column++) {
    if (column === columns.length) columns.push(new Fields(bytes));
    let hash = HASH_START;
    const first = at;
    if (at < length && bytes[at] === QUOTE) {
      let isClosed = false;
      for (at++; at < length; at++) {
        // Within quotation marks, two of them stand for one.
        isClosed = bytes[at] === QUOTE && (++at === length || bytes[at] !== QUOTE);
        if (isClosed) break;
        hash = Math.imul(hash ^ bytes[at], HASH_FACTOR);
      }
      columns[column].add(row, first + 1, at - 1, hash);
      while (at < length && bytes[at] === SPACE) at++;
      if (!isClosed || (at < length && bytes[at] !== separator && bytes[at] !== LINE_FEED && bytes[at] !== RETURN))
        throw new Error(`Row ${row + 1} has a quotation mark that is not closed properly.`);
    } else {
      for (; at < length; at++) {
        const byte = bytes[at];
        if (byte === separator || byte === LINE_FEED || byte === RETURN) break;
        hash = Math.imul(hash ^ byte, HASH_FACTOR);
      }
      columns[column].add(row, first, at, hash);
    }
    if (at >= length) return length + 1;
    if (bytes[at] !== separator) return at + (bytes[at] === RETURN && bytes[at + 1] === LINE_FEED ? 2 : 1);
  }
}

/** Splits UTF-8 into columns of text, as RFC 4180 describes. Short rows are filled with empty text. */
export function splitFields(bytes: Uint8Array, separator: number): CodedTable {
  const columns: Fields[] = [];
  let height = 0;
  for (let at = 0; at <= bytes.length; height++) at = readRow(bytes, at, separator, height, columns);
  return { height, columns: columns.map((fields) => fields.column(height)) };
}
