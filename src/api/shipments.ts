import { noteOf } from "../common/findings";
import { runNow } from "../common/task";
import { salesAtRisk, type ShipmentLine } from "../studies/shipments/lines";
import { planAndShip } from "../studies/shipments/shipments-table";
import { type PlanInput, read } from "./plan";

/** A line that only tells of a problem has no quantity. */
export type Shipment = ShipmentLine & { note: string };

/**
 * Today's lines from the vendor and between locations, as VMI_SHIPMENTS gives them. `salesAtRisk` is the value of the
 * sales that the vendor's shortage is expected to lose.
 *
 * @example
 * const history = [
 *   ["item", "location", "onHand", "Jan-26", "Feb-26", "Mar-26", "Apr-26", "May-26", "Jun-26", "Jul-26", "Aug-26"],
 *   ["Bolt", "North", 22, 10, 10, 10, 10, 10, 10, 10, 10],
 *   ["Bolt", "South", 30, 10, 10, 10, 10, 10, 10, 10, 10],
 * ];
 * const { lines } = shipments({ history, settings: { leadTimeDays: "2 months", targetFillRate: 0.99, vendorStock: 5 } });
 * lines[0].quantity; // 5 to North, cut from 8
 */
export function shipments(input: PlanInput): { lines: Shipment[]; salesAtRisk: number } {
  const shipped = runNow(planAndShip(read(input, "goal")));
  const lines = shipped.lines.map((line) => ({ ...line, note: noteOf(line.findings) }));
  return { lines, salesAtRisk: salesAtRisk(shipped) };
}
