import { quoted } from "../common/format";
import { groupsOf } from "../common/lists";
import { visibleCode } from "./cells/codes";
import type { Sales, SalesRow } from "./plan-rows";
import { matchCodes } from "./stock/matching-codes";

type Address = { item: string; location: string };

/** The code of `known` that each of `written` stands for. Leading zeros and case may differ, as in the stock table. */
export function codesFor(written: Iterable<string>, known: Iterable<string>): Map<string, string> {
  const others = new Set(known);
  const codes = new Map<string, string>();
  let left = new Set<string>();
  for (const code of written) void (others.has(code) ? codes.set(code, code) : left.add(code));
  left.delete("");
  // Each pass pairs one way of writing a code, and a table that people type may have several.
  for (let size = Infinity; left.size > 0 && left.size < size;) {
    size = left.size;
    for (const [code, other] of matchCodes(left, others)) codes.set(code, other);
    left = new Set([...left].filter((code) => !codes.has(code)));
  }
  return codes;
}

/** Finds the rows of the sales that a line of the events or the orders is for. */
export class RowIndex {
  readonly all: SalesRow[];
  private readonly byItem: Map<string, SalesRow[]>;
  private readonly byLocation: Map<string, SalesRow[]>;
  private readonly byItemAndLocation = new Map<string, Map<string, SalesRow[]>>();
  private readonly items: Map<string, string>;
  private readonly locations: Map<string, string>;

  constructor(
    private readonly sales: Sales,
    tables: readonly (readonly Address[])[],
  ) {
    this.all = sales.rows.filter(({ kind }) => kind === "item");
    this.byItem = groupsOf(this.all, ({ item }) => visibleCode(item));
    this.byLocation = groupsOf(this.all, ({ location }) => visibleCode(location));
    const [items, locations] = [new Set<string>(), new Set<string>()];
    for (const lines of tables)
      for (const { item, location } of lines) {
        items.add(item);
        if (location) locations.add(location);
      }
    this.items = codesFor(items, this.byItem.keys());
    this.locations = codesFor(locations, this.byLocation.keys());
  }

  /** The rows, or why there are none. */
  rowsFor({ item, location }: Address): SalesRow[] | string {
    if (!item && !location) return this.all;
    const code = this.items.get(item);
    const place = location && this.locations.get(location);
    if (item && !code) return `the history has no item ${quoted(item)}.`;
    if (location && !place)
      return `the history has no location${this.sales.hasLocations ? ` ${quoted(location)}` : "s. Leave it empty"}.`;
    if (!place) return this.byItem.get(code!)!;
    if (!code) return this.byLocation.get(place)!;
    if (!this.byItemAndLocation.has(code))
      this.byItemAndLocation.set(
        code,
        groupsOf(this.byItem.get(code)!, (row) => visibleCode(row.location)),
      );
    return this.byItemAndLocation.get(code)!.get(place) ?? `the history has no ${quoted(item)} at ${quoted(location)}.`;
  }
}
