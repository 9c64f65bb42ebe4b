import { type Cell, isOmitted } from "../../sheet/cells";
import { visibleCode } from "../cells/codes";
import { isDash, saysUnknown } from "../cells/numbers";
import { NUMBER, ranking, rankOf } from "../tables/identity-headings";
import { type ColumnRoles, type NamedColumn, usedCodes } from "../tables/named-columns";

const SUPPLIER =
  "(?:default|preferred|primary|main|buyfrom|haupt)?(?:suppliers?|vendors?|lieferant(?:en)?|fournisseur|proveedor)";

/** A name comes before a number, since it is what a buyer reads. */
export const SUPPLIER_HEADINGS = ranking(
  [3, `${SUPPLIER}name|nameof${SUPPLIER}`],
  [2, `${SUPPLIER}|${SUPPLIER}supplyingplant`],
  [1, `${SUPPLIER}${NUMBER}`],
);

export function takeSupplierColumn(roles: ColumnRoles): NamedColumn | undefined {
  return roles.find("supplier", (column) => {
    const rank = rankOf(column.name, SUPPLIER_HEADINGS);
    return rank && usedCodes(column).length > 0 ? rank : 0;
  });
}

/** Empty if the cell names none. */
export const supplierIn = (cell: Cell): string =>
  isOmitted(cell) || isDash(cell) || saysUnknown(cell) ? "" : visibleCode(cell);

/** The same for names that differ only in case. */
export const supplierKey = (name: string): string => name.toLowerCase();
