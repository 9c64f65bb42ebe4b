import { noSolution } from "../common/errors";

export interface Vendor {
  demand: number;
  productionRate: number;
  vendorHoldingCost: number;
}

/** D/P, the share of time that the vendor produces; 0 when supply is unlimited. */
export function utilisation({ demand, productionRate }: Vendor): number {
  return productionRate ? demand / productionRate : 0;
}

/** A production run of Q units costs the vendor this rate times Q/2 per period to hold. */
export function runHoldingRate(vendor: Vendor): number {
  return vendor.vendorHoldingCost * (1 - utilisation(vendor));
}

/**
 * The vendor's holding cost per period is this rate times Q/2, when a run is shipped in equal parts:
 * Sajadieh et al., eq. (5), and Braglia et al., eq. (2). It is linear in `shipments`.
 */
export function vendorHoldingRate(vendor: Vendor, shipments: number): number {
  const busy = utilisation(vendor);
  return vendor.vendorHoldingCost * ((shipments - 1) * (1 - busy) + busy);
}

/**
 * The cheapest production run, taken alone. With R = n·Q units in a run, the part of the chain's cost that depends
 * on R is D·runCost/R + runHoldingRate·R/2: an economic order quantity. The rest depends on the shipment Q only.
 */
export function bestRun(vendor: Vendor, runCost: number): { size: number; cost: number } {
  if (runCost === 0) return { size: 0, cost: 0 };
  if (vendor.vendorHoldingCost === 0) {
    throw noSolution("noBestRun", "with a vendorHoldingCost of 0, a longer run is always cheaper.");
  }
  const rate = runHoldingRate(vendor);
  const size = Math.sqrt((2 * vendor.demand * runCost) / rate);
  return { size, cost: rate * size };
}

/** The whole numbers of shipments on either side of `ideal`. */
export function wholeShipments(ideal: number): number[] {
  return ideal <= 1 ? [1] : [Math.floor(ideal), Math.floor(ideal) + 1];
}
