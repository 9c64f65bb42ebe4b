import type { CostStep, Unit } from "./description";

export function step(name: string, label: string, formula: string, unit: Unit = "costPerPeriod"): CostStep {
  return { name, label, unit, formula };
}

export const UTILISATION = step(
  "utilisation",
  "Share of the time that the vendor produces",
  "IF(productionRate>0,demand/productionRate,0)",
  "fraction",
);

export const WHOLE_SHIPMENTS = "shipments>=1,shipments=INT(shipments)";

/** When a production run is shipped in equal parts. */
export const VENDOR_STOCK = step(
  "vendorStock",
  "Vendor's average stock",
  "orderQuantity/2*((shipments-1)*(1-utilisation)+utilisation)",
  "quantity",
);
