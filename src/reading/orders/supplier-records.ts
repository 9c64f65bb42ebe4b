import { sumOver } from "../../common/lists";
import type { SupplierLeadTimes } from "../../planning/lead-times";
import type { ItemRow } from "../plan-rows";
import { type Delivered, meanOver } from "./deliveries";

/** How one supplier has delivered, in days. It is plain data. */
export interface SupplierRecord {
  supplier: string;
  /** Its order lines that have come, wholly or in part. */
  receipts: number;
  /** Each is undefined where the lines lack the dates for it. */
  promised?: number;
  real?: number;
  deviation?: number;
  /** The mean share of a line that came by its due day. */
  onTime?: number;
}

/** Of those that are numbers. */
export function meanOf(values: readonly number[]): number | undefined {
  const known = values.filter(Number.isFinite);
  return known.length ? sumOver(known, Number) / known.length : undefined;
}

/** `leadOf` gives a row's lead time, if one was given. That is the promise of a line with no due day. */
export function recordOf(
  supplier: string,
  deliveries: readonly Delivered[],
  leadTimes: SupplierLeadTimes<Delivered> | undefined,
  leadOf: (row: ItemRow) => number | undefined,
): SupplierRecord {
  const dueOf = ({ parts, ordered, row }: Delivered): number => parts[0].due ?? ordered + leadOf(row)!;
  const onTimeOf = (each: Delivered): number =>
    dueOf(each) ? meanOver(each.parts, ({ received }) => Number(received! <= dueOf(each))) : NaN;
  return {
    supplier,
    receipts: deliveries.length,
    promised: meanOf(deliveries.map((each) => dueOf(each) - each.ordered)),
    real: meanOf(deliveries.map(({ days }) => days)),
    deviation: leadTimes && leadTimes.kept.length > 1 ? leadTimes.of(undefined, undefined).deviation : undefined,
    onTime: meanOf(deliveries.map(onTimeOf)),
  };
}
