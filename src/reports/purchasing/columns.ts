import type { PlanView, ViewRow } from "../../studies/plan/plan-view";
import { VENDOR } from "../../studies/shipments/shelves";
import type { Column } from "../style/sheet-builder";

export const hasSuppliers = ({ rows }: PlanView): boolean => rows.some(({ supplier }) => supplier);

/** What a sheet calls the supplier of rows that name none. */
export const supplierName = (view: PlanView, supplier: string): string =>
  supplier || (hasSuppliers(view) ? "No supplier" : VENDOR);

/** The columns that say which row a line is about, as far as the plan has them. */
export function rowColumns<Line extends { row: ViewRow }>(view: PlanView): Column<Line>[] {
  const rows = [...view.rows, ...view.unsold];
  return [
    { heading: "Item", isKey: true, of: ({ row }) => row.item },
    { heading: "Location", isKey: true, of: ({ row }) => row.location, isWanted: view.hasLocations },
    { heading: "Description", of: ({ row }) => row.description, isWanted: rows.some((row) => row.description) },
    { heading: "Supplier", of: ({ row }) => row.supplier, isWanted: hasSuppliers(view) },
  ];
}
