import type { Layout } from "../../sheet/layout";
import type { PlanView } from "../../studies/plan/plan-view";
import type { FURTHER_SHEETS } from "../../studies/specification";
import type { PlanReport } from "../plan/plan-report";
import { hasSuppliers } from "./columns";
import { deliveriesLayout, orderAdviceOf, runOutsOf } from "./deliveries-sheet";
import { excessLayout, excessLinesOf } from "./excess-sheet";
import { type Months, monthsLayout } from "./months-sheet";
import { latenessBySupplier, suppliersLayout } from "./suppliers-sheet";

export type FurtherSheet = (typeof FURTHER_SHEETS)[number];

interface Description {
  label: string;
  /** Whether the plan's data give it a meaning. */
  isOffered(view: PlanView): boolean;
  /** Only that of the months uses `months`. */
  layoutOf(report: PlanReport, months: Months): Layout;
}

/** The sheets that are written only on request. */
export const FURTHER: Record<FurtherSheet, Description> = {
  suppliers: {
    label: "Suppliers",
    isOffered: (view) => hasSuppliers(view) || latenessBySupplier(view).length > 0,
    layoutOf: suppliersLayout,
  },
  deliveries: {
    label: "Deliveries",
    isOffered: (view) =>
      view.rows.some(({ planned }) => planned?.needs.length) ||
      orderAdviceOf(view).length > 0 ||
      runOutsOf(view).length > 0,
    layoutOf: deliveriesLayout,
  },
  excess: { label: "Excess stock", isOffered: (view) => excessLinesOf(view).length > 0, layoutOf: excessLayout },
  months: {
    label: "Months ahead",
    isOffered: ({ hasStock, calendar }) => hasStock && !!calendar,
    layoutOf: monthsLayout,
  },
};
