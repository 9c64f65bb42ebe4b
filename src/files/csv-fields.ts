import type { CodedColumn, CodedTable } from "../reading/cells/coded-table";

// A general CSV library makes a string of every field, which for a million lines takes longer than the whole plan.
// This works on the bytes, and makes one string for each distinct field of a column.

const [QUOTE, LINE_FEED, RETURN, SPACE] = [34, 10, 13, 32];
// The constants of the FNV-1a hash.
const [HASH_START, HASH_FACTOR] = [0x811c9dc5 | 0, 0x01000193];
/** A distinct field is stored as its start, its end and its hash. */
const STRIDE = 3;

/** The distinct fields of one column, as spans of the file. The empty field is the first. */
class Fields {
  readonly codes: Uint32Array;
  private spans = new Int32Array(STRIDE * 64);
  private count = 1;
  /** A hash table of codes, with 0 for a free slot. */
  private slots = new Int32Array(128);

  constructor(
    private readonly bytes: Uint8Array,
    mostRows: number,
  ) {
    this.codes = new Uint32Array(mostRows);
  }

  add(row: number, start: number, end: number, hash: number): void {
    if (start === end) return;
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
    const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
    const values = Array.from({ length: this.count }, (_, code) => {
      const [start, end] = [spans[STRIDE * code], spans[STRIDE * code + 1]];
      const text = decoder.decode(bytes.subarray(start, end));
      return bytes[start - 1] === QUOTE ? text.replaceAll('""', '"').replace(/\r\n?/g, "\n") : text;
    });
    return { values, codes: this.codes.subarray(0, height) };
  }
}

function countOf(bytes: Uint8Array, byte: number, isCounted: (at: number) => boolean): number {
  let count = 0;
  for (let at = bytes.indexOf(byte); at >= 0; at = bytes.indexOf(byte, at + 1)) if (isCounted(at)) count++;
  return count;
}

/** Splits UTF-8 into columns of text, as RFC 4180 describes. Short rows are filled with empty text. */
export function splitFields(bytes: Uint8Array, separator: number): CodedTable {
  const { length } = bytes;
  const mostRows =
    1 + countOf(bytes, LINE_FEED, () => true) + countOf(bytes, RETURN, (at) => bytes[at + 1] !== LINE_FEED);
  const columns: Fields[] = [];
  const endsField = (at: number): boolean =>
    at >= length || bytes[at] === separator || bytes[at] === LINE_FEED || bytes[at] === RETURN;
  let row = 0;
  for (let at = 0, column = 0; at <= length; at++) {
    let hash = HASH_START;
    let start = at;
    let end: number;
    if (at < length && bytes[at] === QUOTE) {
      let isClosed = false;
      for (start = ++at; at < length; at++) {
        // Within quotation marks, two of them stand for one.
        isClosed = bytes[at] === QUOTE && bytes[++at] !== QUOTE;
        if (isClosed) break;
        hash = Math.imul(hash ^ bytes[at], HASH_FACTOR);
      }
      end = at - 1;
      while (at < length && bytes[at] === SPACE) at++;
      if (!isClosed || !endsField(at))
        throw new Error(`Row ${row + 1} has a quotation mark that is not closed properly.`);
    } else {
      for (; at < length; at++) {
        const byte = bytes[at];
        if (byte === separator || byte === LINE_FEED || byte === RETURN) break;
        hash = Math.imul(hash ^ byte, HASH_FACTOR);
      }
      end = at;
    }
    (columns[column] ??= new Fields(bytes, mostRows)).add(row, start, end, hash);
    if (at < length && bytes[at] === separator) {
      column++;
    } else {
      if (at + 1 < length && bytes[at] === RETURN && bytes[at + 1] === LINE_FEED) at++;
      row++;
      column = 0;
    }
  }
  return { height: row, columns: columns.map((fields) => fields.column(row)) };
}
