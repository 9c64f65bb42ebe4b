import { isProblem } from "../common/errors";
import type { ItemRow, RowInputs, Sales, SalesRow } from "./plan-rows";
import type { Join } from "./stock/join";

/** The sales, and the second table where there is one. */
export interface Joined {
  sales: Sales;
  join?: Join;
}

export function partnerOf({ join }: Joined, row: SalesRow): ItemRow | undefined {
  const partner = join?.partners.get(row);
  return isProblem(partner) ? undefined : partner;
}

/** A history's own columns come first. But order lines only repeat what the items once said, apart from the price. */
export function inputsOf(tables: Joined, row: SalesRow): RowInputs {
  const theirs = Object.entries(partnerOf(tables, row)?.inputs ?? {}).filter(([, value]) => value !== undefined);
  const isKept = ([name]: (typeof theirs)[number]): boolean =>
    row.inputs[name] === undefined || (tables.sales.isLines && name !== "price");
  return { ...row.inputs, ...Object.fromEntries(theirs.filter(isKept)) };
}

/** The supplier that a column gives, in the same order. Empty if none does. */
export function givenSupplier(tables: Joined, row: SalesRow): string {
  const [own = "", theirs = ""] = [row.supplier, partnerOf(tables, row)?.supplier];
  return tables.sales.isLines ? theirs || own : own || theirs;
}
