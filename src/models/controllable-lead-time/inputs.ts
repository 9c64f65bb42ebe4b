import { common } from "../common-inputs";
import type { InputsOf } from "../description";

const days = { unit: "days", range: "nonNegative", example: 0 } as const;

export const INPUTS = [
  common("demand", 797, "D"),
  common("demandSd", 31.88, "σ"),
  common("productionRate", 2278, "P"),
  {
    ...common("buyerOrderCost", 107, "A", "A_B"),
    help: "The buyer's fixed cost of an order, which covers a whole production run.",
  },
  common("vendorSetupCost", 204, "S", "A_V"),
  {
    name: "shipmentCost",
    label: "Shipment cost",
    symbols: ["K"],
    synonyms: ["shipping cost", "transport cost", "freight cost", "delivery cost", "cost per shipment"],
    unit: "costPerShipment",
    range: "nonNegative",
    help: "The buyer's fixed cost of each delivery.",
    example: 18,
  },
  common("buyerHoldingCost", 28, "h_B"),
  common("vendorHoldingCost", 10, "h_V"),
  common("backorderCost", 28, "π_1"),
  common("lostSaleCost", 176),
  common("backorderFraction", 0.13),
  {
    name: "leadTimeComponents",
    label: "Lead time components",
    help: "A row per part of the lead time, in any order.",
    rowLabel: "component",
    columns: [
      { ...days, name: "normalDays", label: "Normal days", help: "How long the component takes at no extra cost." },
      {
        ...days,
        name: "minimumDays",
        label: "Minimum days",
        synonyms: ["min days"],
        help: "The shortest that it can be made.",
      },
      {
        ...days,
        name: "crashCost",
        label: "Crash cost",
        synonyms: ["crashing cost", "cost per day saved"],
        unit: "costPerDay",
        help: "What each day saved adds to every shipment.",
      },
    ],
    example: [
      [12, 7, 0.3],
      [12, 7, 2.1],
      [10, 8, 5.3],
    ],
  },
  {
    name: "daysPerPeriod",
    label: "Days per period",
    synonyms: ["days per year", "days per month", "days per week"],
    periodPower: 1,
    unit: "days",
    range: "positive",
    help: "The length of the period: 365 if the rates are yearly.",
    example: 365,
  },
  {
    name: "stockoutsPerPeriod",
    label: "Stockouts per period",
    symbols: ["k"],
    synonyms: ["stockouts", "max stockouts", "allowed stockouts"],
    unit: "frequency",
    range: "nonNegative",
    blankMeans: "no limit",
    help: "How many stockouts are acceptable.",
    example: 0.1,
  },
] as const;

export type CrashInputs = InputsOf<typeof INPUTS>;
