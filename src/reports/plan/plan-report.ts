import type { BacktestView, PlanView, ViewRow } from "../../studies/plan/plan-view";
import type { Shipments } from "../../studies/shipments/lines";
import type { PlacedLine } from "../purchasing/placed-sheet";
import type { Letterhead } from "./letterhead";

export type ViewShipments = Shipments<ViewRow>;

/** All that a plan's sheets are written from. */
export interface PlanReport {
  view: PlanView;
  letterhead: Letterhead;
  /** Only for a plan that calls for them. */
  shipments?: ViewShipments;
  /** The lines that have been marked as ordered, in this plan and in the workbook's others. */
  placed?: readonly PlacedLine[];
  placedElsewhere?: readonly PlacedLine[];
  tested?: BacktestView;
  /** Why there is no back-test. */
  untested?: string;
  /** What an update changed. Without it, this is a plan that the pane cannot update. */
  changes?: readonly string[];
}
