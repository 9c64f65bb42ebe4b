import { type Cell, headingOf, isBlank } from "../../sheet/cells";
import type { Account } from "../account";
import type { CodedColumn } from "../cells/coded-table";
import { folded } from "../reading-choices";
import { type Role, ROLES, type TableLayout, type TableName } from "../roles";
import { plainWords } from "./heading-words";

/** How many cells of a column are looked at to tell what it holds. */
const SAMPLE_CELLS = 500;

/** A column under its header. `values` may also hold cells that stand only above it. */
export interface NamedColumn extends CodedColumn {
  /** Its place in the table, from 0. */
  index: number;
  /** Its heading, made unique. */
  name: string;
  /** That heading in plain words. */
  words: string;
}

/** Headings by which each column can be named: an empty one is "Column 3", and a second "Qty" is "Qty (2)". */
export function columnNames(headings: readonly Cell[]): string[] {
  const counts = new Map<string, number>();
  return headings.map((cell, index) => {
    const name = headingOf(cell) || `Column ${index + 1}`;
    const count = (counts.get(folded(name)) ?? 0) + 1;
    counts.set(folded(name), count);
    return count > 1 ? `${name} (${count})` : name;
  });
}

export function namedColumn({ values, codes }: CodedColumn, index: number, name: string): NamedColumn {
  return { values, codes, index, name, words: plainWords(name) };
}

export const cellAt = ({ values, codes }: CodedColumn, row: number): Cell => values[codes[row]];

/** The cells under a header row, by column. They are not copied. */
export function columnsUnder(columns: readonly CodedColumn[], headerRow: number): NamedColumn[] {
  const names = columnNames(columns.map((column) => cellAt(column, headerRow)));
  return columns.map(({ values, codes }, index) =>
    namedColumn({ values, codes: codes.subarray(headerRow + 1) }, index, names[index]),
  );
}

/** Rows from all over a table. The steps are uneven, so that a pattern in the rows does not bias them. */
export function sampleRows(count: number): number[] {
  if (count <= SAMPLE_CELLS) return Array.from({ length: count }, (_, row) => row);
  const goldenRatio = (Math.sqrt(5) - 1) / 2;
  return Array.from({ length: SAMPLE_CELLS }, (_, step) =>
    Math.floor(((step + ((step * goldenRatio) % 1)) * count) / SAMPLE_CELLS),
  );
}

export function filledSample(column: CodedColumn): Cell[] {
  return sampleRows(column.codes.length)
    .map((row) => cellAt(column, row))
    .filter((cell) => !isBlank(cell));
}

/** Whether more than half of the filled cells pass. False for an empty column. */
export function mostlyHolds(column: CodedColumn, test: (cell: Cell) => boolean): boolean {
  const cells = filledSample(column);
  return 2 * cells.filter(test).length > cells.length;
}

/** The codes of the distinct filled cells that stand under the header, in the order of their first rows. */
export function usedCodes({ values, codes }: CodedColumn): number[] {
  const isSeen = new Uint8Array(values.length);
  const used: number[] = [];
  for (let row = 0; row < codes.length; row++) {
    const code = codes[row];
    if (isSeen[code]) continue;
    isSeen[code] = 1;
    if (!isBlank(values[code])) used.push(code);
  }
  return used;
}

/** Hands out a table's columns to their roles: first those that the user named, and then those that are found. */
export class ColumnRoles {
  private readonly given = new Map<Role, NamedColumn>();
  private readonly settled = new Set<Role>();
  private readonly spent = new Set<NamedColumn>();
  private readonly record: Record<Role, string> = {};

  constructor(
    readonly all: readonly NamedColumn[],
    readonly table: TableName,
    layout: TableLayout,
    account: Account,
  ) {
    const names = all.map(({ name }) => name);
    account.columns[table] = { layout, names, roles: this.record };
    for (const column of all) if (account.choices.ignored.has(folded(column.name))) this.spend(column);
    for (const role of ROLES[layout]) {
      const position = account.choices.columnFor(table, role, names, account.context.hasItems);
      if (position === undefined) continue;
      this.settled.add(role);
      if (position !== null) this.give(role, all[position]);
    }
  }

  get(role: Role): NamedColumn | undefined {
    return this.given.get(role);
  }

  /** The user has named its column, or switched it off. */
  isSettled(role: Role): boolean {
    return this.settled.has(role);
  }

  /** The columns that nothing has taken. */
  get free(): NamedColumn[] {
    return this.all.filter((column) => !this.spent.has(column));
  }

  /** Does nothing without a column. */
  give(role: Role, column: NamedColumn | undefined): void {
    if (!column) return;
    this.given.set(role, column);
    this.record[role] = column.name;
    this.spend(column);
  }

  /** Leaves a role without its column, which no other then finds. */
  takeBack(role: Role): void {
    this.given.delete(role);
    delete this.record[role];
  }

  /** Marks a column as accounted for. */
  spend(column: NamedColumn): void {
    this.spent.add(column);
  }

  /** The free columns whose rank is above 0, the best first. None for a role that is settled. */
  candidates(role: Role, rankOf: (column: NamedColumn) => number): { column: NamedColumn; rank: number }[] {
    return (this.isSettled(role) ? [] : this.free)
      .map((column) => ({ column, rank: rankOf(column) }))
      .filter(({ rank }) => rank > 0)
      .sort((first, second) => second.rank - first.rank);
  }

  /** Gives a role the best candidate. Returns its column, which may be one that the user named. */
  find(role: Role, rankOf: (column: NamedColumn) => number): NamedColumn | undefined {
    this.give(role, this.candidates(role, rankOf).at(0)?.column);
    return this.get(role);
  }
}
