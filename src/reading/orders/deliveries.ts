import { groupsOf, sumOver } from "../../common/lists";
import type { Receipt } from "../../planning/lead-times";
import { visibleCode } from "../cells/codes";
import type { ItemRow } from "../plan-rows";
import type { OrderLine } from "./order-line";

/** A row's supplier is the one with the most units on this many of its latest lines. */
const LATEST_LINES = 6;

/** What came of one order line, in one part or several. `days` is NaN without the day on which it was ordered. */
export interface Delivered extends Receipt {
  row: ItemRow;
  supplier: string;
  parts: OrderLine[];
}

/** Each part counts by its units. */
export function meanOver(parts: readonly OrderLine[], of: (part: OrderLine) => number): number {
  return parts.length === 1
    ? of(parts[0])
    : sumOver(parts, (part) => part.arrived * of(part)) / sumOver(parts, ({ arrived }) => arrived);
}

/** `usual` is the supplier of the lines that name none. */
export function deliveriesOf(row: ItemRow, lines: readonly OrderLine[], usual: string): Delivered[] {
  const received = lines.filter((line) => line.received !== undefined && line.arrived > 0);
  const item = visibleCode(row.item);
  const orders = groupsOf(received, ({ reference, ordered, due, supplier, index }) =>
    (ordered ?? due) ? `${ordered} ${due} ${reference} ${supplier}` : index,
  );
  return [...orders.values()].map((parts) => {
    const { ordered = NaN, supplier } = parts[0];
    return {
      item,
      row,
      ordered,
      days: meanOver(parts, (part) => part.received! - ordered),
      supplier: supplier || usual,
      parts,
    };
  });
}

/** The suppliers that a row's lines name: the one that it mostly buys from now, and that of its last line. One emergency buy changes nothing. */
export function suppliersIn(lines: readonly OrderLine[] = []): { main: string; last: string } {
  const named = lines.filter(({ supplier }) => supplier);
  const only = named.at(0)?.supplier ?? "";
  if (named.every(({ supplier }) => supplier === only)) return { main: only, last: only };
  const dayOf = ({ ordered, received, due }: OrderLine): number => ordered ?? received ?? due ?? 0;
  const latest = named
    .sort((first, second) => dayOf(second) - dayOf(first) || Number(first.supplier > second.supplier) - 0.5)
    .slice(0, LATEST_LINES);
  const [[main]] = [...groupsOf(latest, ({ supplier }) => supplier)]
    .map(([supplier, own]) => [supplier, sumOver(own, ({ quantity, arrived }) => quantity || arrived)] as const)
    .sort(([, first], [, second]) => second - first);
  return { main, last: latest[0].supplier };
}
