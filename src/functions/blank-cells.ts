import { InputError } from "../common/errors";
import { warning } from "../common/findings";
import type { Value } from "../models/description";
import { asGrid, type Cell, type Grid, isBlank } from "../sheet/cells";
import type { Parameter } from "./definition";
import { SharedReads, type Signal } from "./shared-reads";

// Some builds of Excel pass a blank cell within a range as 0. Only the sheet can then tell the two apart.

export interface CellReader {
  /** The first `rows` and `columns` at an address. A blank is empty text. */
  values(address: string, rows: number, columns: number, signal: Signal): Promise<Grid | undefined>;
  /** Whether one cell of a range holds nothing, not even a formula's empty text. */
  isEmpty(address: string, down: number, across: number): Promise<boolean>;
}

/** What this Excel has been seen to pass for a blank. */
type Habit = "null" | "text" | "zero";

const NOT_CHECKED = {
  unread: warning(
    "blanks",
    "Excel may pass them as 0, and the cells could not be checked. Calculate it again to retry.",
  ),
  computed: warning(
    "blanks",
    "Excel may pass them as 0, and a computed range cannot be checked. If it has empty cells, refer to the cells themselves.",
  ),
};

const host: { reader?: CellReader; habit?: Habit; probed: Set<string> } = { probed: new Set() };
const reads = new SharedReads<Grid | undefined>();

/** Outside Excel there is no reader, and a 0 is a 0. */
export function setCellReader(reader: CellReader | undefined): void {
  Object.assign(host, { reader, habit: undefined, probed: new Set() });
}

/** The range with its blanks put back, or undefined if the sheet does not hold what was passed. */
function withBlanksOf(given: Grid, read: Grid | undefined): Grid | undefined {
  const agrees = (cell: Cell, onSheet: Cell): boolean =>
    typeof cell !== "number" || cell === onSheet || (cell === 0 && onSheet === "");
  if (!read || !given.every((row, down) => row.every((cell, across) => agrees(cell, read[down]?.[across]))))
    return undefined;
  return given.map((row, down) => row.map((cell, across) => (cell === 0 ? read[down][across] : cell)));
}

/** Empty text could be a formula's result, so one such cell of each range is looked at until the habit is known. */
async function learnFromText(reader: CellReader, given: Grid, address: string): Promise<void> {
  const down = host.habit || host.probed.has(address) ? -1 : given.findIndex((row) => row.includes(""));
  if (down < 0) return;
  host.probed.add(address);
  if (await reader.isEmpty(address, down, given[down].indexOf("")).catch(() => false)) host.habit ??= "text";
}

export interface Asked {
  parameters: readonly Parameter[];
  /** Undefined under metadata that Excel has cached from an earlier release. */
  addresses?: readonly (string | undefined)[];
  /** A cell is being edited, so no read would be answered. */
  isPreview: boolean;
  signal: Signal;
}

export interface Checked {
  values: Cell[];
  /** Says that a 0 among them may be a blank. */
  doubt?: string;
}

export async function withBlanks(
  values: Cell[],
  { parameters, addresses, isPreview, signal }: Asked,
): Promise<Checked> {
  const { reader } = host;
  const checked: Checked = { values: [...values] };
  const ranges = values.flatMap((value, position) =>
    reader && Array.isArray(value) ? { position, given: asGrid(value) } : [],
  );
  // Only a blank arrives as null.
  if (ranges.some(({ given }) => given.some((row) => row.includes(null)))) host.habit = "null";
  if (!reader || host.habit === "null") return checked;

  const unchecked: typeof ranges = [];
  for (const { position, given } of ranges) {
    const address = isPreview ? undefined : addresses?.[position];
    if (address) await learnFromText(reader, given, address);
    if (!given.some((row) => row.includes(0))) continue;
    const [rows, columns] = [given.length, given[0].length];
    const read = address
      ? await reads.join(`${address} ${rows} ${columns}`, signal, (ofAll) =>
          reader.values(address, rows, columns, ofAll),
        )
      : undefined;
    const restored = withBlanksOf(given, read);
    if (restored?.some((row, down) => row.some((cell, across) => cell !== given[down][across]))) host.habit = "zero";
    if (restored) checked.values[position] = restored;
    else unchecked.push({ position, given });
  }

  for (const { position, given } of unchecked) {
    const isComputed = addresses !== undefined && !addresses[position];
    // A constant such as {"lead time",0} has no address either, and no blanks.
    if (isComputed && !parameters[position].holdsRecords) continue;
    // A preview has no note to carry a doubt, so it does not take empty text for a sign that blanks are kept.
    const showsBlanks = !isPreview && host.habit !== "zero" && given.some((row) => row.some(isBlank));
    if (host.habit !== "text" && !showsBlanks)
      checked.doubt ??= NOT_CHECKED[isComputed ? "computed" : "unread"].message;
  }
  return checked;
}

/** How a function's result says that its blanks could not be checked. */
export type DoubtTeller = (result: Value[][], doubt: string) => Value[][];

function noted(row: Value[], column: number, doubt: string): Value[] {
  return row.map((cell, index) => (index === column ? `${doubt} ${cell}`.trim() : cell));
}

/** Says it once, in the first row of a result that has a note column. It adds that row if need be. */
export function inFirstNote(result: Value[][], doubt: string): Value[][] {
  const [header, first = header.map(() => ""), ...rest] = result;
  return header.at(-1) === "note" ? [header, noted(first, header.length - 1, doubt), ...rest] : result;
}

/** Says it in a last row with this label, which is added if need be. */
export function inLastRow(label: string, column: number): DoubtTeller {
  return (result, doubt) => {
    const last = result.at(-1)!;
    if (last[0] === label) return [...result.slice(0, -1), noted(last, column, doubt)];
    return [...result, noted([label, ...new Array<Value>(last.length - 1).fill("")], column, doubt)];
  };
}

/** A history has no place for a note. A blank that passed as 0 would show as an item or a location, so that is refused. */
export function refuseCodeZero(history: Value[][]): Value[][] {
  const labels = history[0].filter((heading) => typeof heading === "string").length;
  if (history.some((row) => row.slice(0, labels).some((code) => String(code) === "0")))
    throw new InputError(
      "An item or a location is 0, which may be an empty cell: the cells could not be checked. Leave out empty rows, or calculate it again.",
    );
  return history;
}
