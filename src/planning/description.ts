import type { AbcClass } from "../demand/pattern";
import { COMMON_INPUTS } from "../models/common-inputs";
import { output } from "../models/common-outputs";
import type { NumberInput } from "../models/description";
import { input } from "./input";
import { SHIPPING_INPUTS } from "./shipments/description";

const { lostSaleCost, backorderCost, backorderFraction, buyerHoldingCost, buyerOrderCost, vendorSetupCost } =
  COMMON_INPUTS;

/** What each row can have: from a column of the history, else of the items, else from the settings. */
export const ROW_INPUTS = [
  input(
    "leadTimeDays",
    "Lead time",
    "span",
    "From order to shelf. It need not be whole buckets.",
    "from the receipts in orders, or else required",
    {
      synonyms: ["LT", "shipping time", "delivery time", "supplier lead time"],
    },
  ),
  input("reviewDays", "Review interval", "span", "The time between two chances to order.", "one bucket", {
    synonyms: ["review", "review time", "review cycle", "order interval", "order cycle", "order every"],
  }),
  input("price", "Price", "costPerUnit", "A unit's value, which weights the fill rate.", "unitCost, or else 1", {
    synonyms: [
      "unit price",
      "unit value",
      "selling price",
      "sales price",
      "median price",
      "average price",
      "avg price",
      "list price",
      "sales unit price",
    ],
  }),
  input(
    "targetFillRate",
    "Target fill rate",
    "fraction",
    "Rows that share a target meet it together, by value, with the least stock value.",
    "another goal",
    {
      range: "fractionBelowOne",
      synonyms: ["fill rate target", "required fill rate"],
    },
  ),
  input(
    "lostSaleCost",
    lostSaleCost.label,
    "costPerUnit",
    "The cost of a lost sale. With no target and no budget, the plan minimises cost.",
    "0",
    {
      synonyms: lostSaleCost.synonyms,
    },
  ),
  input("backorderCost", backorderCost.label, "costPerUnit", backorderCost.help, "0", {
    synonyms: backorderCost.synonyms,
  }),
  input(
    "minFillRate",
    "Min fill rate",
    "fraction",
    "A floor on each row's own fill rate, alone or beside another goal.",
    "none",
    {
      range: "fractionBelowOne",
      synonyms: ["minimum fill rate"],
    },
  ),
  input("backorderFraction", backorderFraction.label, "fraction", backorderFraction.help, "0", {
    range: "fraction",
    synonyms: ["backorder share", "backorder ratio", "fraction backordered"],
  }),
  input("holdingRate", "Holding rate", "yearlyShare", "The cost of keeping stock, as a share of its value.", "25%", {
    synonyms: ["carrying rate", "holding cost rate"],
  }),
  input(
    "buyerHoldingCost",
    buyerHoldingCost.label,
    "costPerUnitYear",
    "The same in money. It takes the place of holdingRate.",
    "from holdingRate",
    {
      synonyms: buyerHoldingCost.synonyms,
    },
  ),
  input("buyerOrderCost", buyerOrderCost.label, "costPerOrder", "With vendorSetupCost, it sets the joint lot.", "0", {
    synonyms: buyerOrderCost.synonyms,
  }),
  input("vendorSetupCost", vendorSetupCost.label, "costPerOrder", "The vendor's fixed cost of an order.", "0", {
    synonyms: vendorSetupCost.synonyms,
  }),
  input("packSize", "Pack size", "quantity", "Orders are a multiple of this whole number.", "1", {
    synonyms: [
      "pack",
      "case size",
      "case pack",
      "case qty",
      "pack qty",
      "pack quantity",
      "order multiple",
      "units per case",
      "size multiple",
    ],
  }),
  input("minOrderQuantity", "Min order quantity", "quantity", "The least that an order may be.", "none", {
    synonyms: [
      "MOQ",
      "min order",
      "minimum order",
      "min order qty",
      "minimum order quantity",
      "minimum order qty",
      "size minimum",
    ],
  }),
  input(
    "capacity",
    "Capacity",
    "quantity",
    "The most units that fit on the shelf. Stock on hand plus on order stays within it. An open order that is due after the lead time and a review may use the room that sales will have made by then.",
    "no limit",
    {
      synonyms: ["storage capacity", "storage limit", "shelf capacity"],
    },
  ),
  input("maxCoverDays", "Max cover", "span", "The most days of demand in one lot.", "365", {
    synonyms: ["maximum cover"],
  }),
  input("onHand", "On hand", "quantity", "The stock now. Negative stock is backorders.", "no orderNow", {
    range: "signed",
    synonyms: [
      "stock on hand",
      "qty on hand",
      "on hand qty",
      "quantity on hand",
      "SOH",
      "QOH",
      "current stock",
      "in stock",
    ],
    looseSynonyms: ["stock", "inventory", "stock qty", "stock level"],
  }),
  input("onOrder", "On order", "quantity", "What has been ordered and has not arrived.", "0", {
    synonyms: ["qty on order", "on order qty", "quantity on order", "stock on order"],
    looseSynonyms: ["in transit", "incoming", "open PO"],
  }),
  input(
    "demandFactor",
    "Demand factor",
    "factor",
    "A multiplier on all coming demand, such as 1.5. For one with dates, use events.",
    "1",
    {
      synonyms: ["demand multiplier"],
    },
  ),
  input("currentMin", "Current min", "quantity", "The reorder point in use, for PLAN_BACKTEST.", "none", {
    synonyms: ["min", "min level", "min stock", "reorder point", "reorder level", "ROP"],
  }),
  input("currentMax", "Current max", "quantity", "The order-up-to level in use, for PLAN_BACKTEST.", "none", {
    synonyms: ["max", "max level", "max stock", "order up to level"],
  }),
  input("allocated", "Allocated", "quantity", "Units on hand that are promised to customers already.", "0"),
  input(
    "unitCost",
    "Unit cost",
    "costPerUnit",
    "What a unit costs. It values the stock, the orders and the budget.",
    "price",
    {
      synonyms: [
        "cost price",
        "standard cost",
        "purchase price",
        "average cost",
        "avg cost",
        "purchase cost",
        "valuation rate",
        "default unit cost",
        "location average cost",
        "purchases unit price",
      ],
      looseSynonyms: ["cost"],
    },
  ),
  input(
    "lotCoverDays",
    "Order about every",
    "span",
    "If you know no order cost: each order holds the demand of about this long.",
    "every review",
    { synonyms: ["lot cover"] },
  ),
  input(
    "leadTimeSdDays",
    "Lead time deviation",
    "span",
    "How far deliveries stray from the lead time, as a standard deviation.",
    "from the receipts, or else 0",
    {
      synonyms: [
        "lead time SD",
        "lead time standard deviation",
        "lead time std dev",
        "lead time stdev",
        "lead time variability",
        "SD of lead time",
        "LT SD",
      ],
    },
  ),
] as const;

function classTarget<const Class extends AbcClass>(abcClass: Class): NumberInput & { name: `targetFillRate${Class}` } {
  return input(
    `targetFillRate${abcClass}`,
    `Target for class ${abcClass}`,
    "fraction",
    `The target of the rows of class ${abcClass} that have none of their own.`,
    "targetFillRate",
    {
      range: "fractionBelowOne",
      synonyms: [`class ${abcClass} target`, `target ${abcClass}`, `fill rate ${abcClass}`],
    },
  );
}

/** What only the settings can give. */
export const SETTING_INPUTS = [
  input(
    "stockBudget",
    "Stock budget",
    "money",
    "The mean stock value to spend on the highest fill rate.",
    "another goal",
    { synonyms: ["budget"] },
  ),
  input(
    "bucketDays",
    "Bucket length",
    "span",
    "How long a bucket is, for order lines or a header without dates.",
    "from the header, or a week",
    {
      synonyms: ["bucket"],
    },
  ),
  input(
    "blankIsZero",
    "Blank is zero",
    "yesOrNo",
    "Whether an empty bucket means no sales, as in a PivotTable.",
    "FALSE, but TRUE for a PivotTable",
  ),
  input(
    "today",
    "Today",
    "date",
    "A bucket that is not over by this day is not history.",
    "the day after the last bucket",
    {
      synonyms: ["today's date", "as of", "as of date"],
    },
  ),
  input("horizonDays", "Horizon", "span", "How far DEMAND_FORECAST and PLAN_SCHEDULE go.", "182", {
    synonyms: ["forecast horizon"],
  }),
  classTarget("A"),
  classTarget("B"),
  classTarget("C"),
] as const;

/** A setting that is a word. */
export const DECIDED_BY = {
  name: "decidedBy",
  label: "Decided by",
  unit: "text",
  help: '"buyer" leaves vendorSetupCost out of the decision, as RMI_RQ does. It still counts as a cost. If not given: "together".',
} as const;
export const DECIDERS = ["together", "buyer"] as const;
export type DecidedBy = (typeof DECIDERS)[number];

export type RowInputName = (typeof ROW_INPUTS)[number]["name"];

/** A row's inputs as they were given. */
export type GivenInputs = Partial<Record<RowInputName, number>> & { decidedBy?: DecidedBy };

export const PLAN_OUTPUTS = [
  output("item", "Item", "text", "As given.", { synonyms: ["code", "SKU"] }),
  output("location", "Location", "text", "As given."),
  output("reorderPoint", "Min", "quantity", "At a review, order if stock on hand plus on order is at or under this.", {
    symbols: ["r", "ROP"],
  }),
  output(
    "orderUpToLevel",
    "Max",
    "quantity",
    "Order up to this, rounded up to the pack and the least order. Both levels are 0 for a row not to stock.",
  ),
  output(
    "orderNow",
    "Order now",
    "quantity",
    "That rule applied to onHand less allocated, plus onOrder, within capacity. With orders, less what will be lost before the delivery.",
  ),
  output("forecast", "Forecast", "perBucket", "Mean demand until the next order after this one arrives."),
  output(
    "expectedFillRate",
    "Expected fill rate",
    "fraction",
    "The share of this row's demand that the levels should meet from stock.",
  ),
  output("expectedStockValue", "Expected stock value", "money", "The value of the stock on hand, averaged over time."),
  output(
    "daysOfCover",
    "Days of cover",
    "days",
    "How long onHand, less allocated, lasts by the forecast, with its seasons.",
  ),
  output("pattern", "Pattern", "text", "smooth, erratic, intermittent or lumpy."),
  output(
    "abcClass",
    "ABC class",
    "text",
    "A for the rows that make 80% of the last year's sales value, B for the next 15%, and C.",
  ),
  output(
    "safetyStock",
    "Safety stock",
    "quantity",
    "The min less the forecast over the lead time and a review. Only if asked for.",
  ),
  output(
    "supplier",
    "Supplier",
    "text",
    "As given, or else the main one of its latest order lines. Only if asked for.",
  ),
  output(
    "runOutDate",
    "Runs out",
    "date",
    "The first day on which the expected stock is 0, given the open orders and not today's. Only if asked for.",
  ),
  output(
    "excessUnits",
    "Excess",
    "quantity",
    "The stock on hand and on order beyond the max and one lot. All of it, for an item with no sales. Only if asked for.",
  ),
  output("leadTimeDays", "Lead time", "days", "The one that the plan uses, as given or learnt. Only if asked for."),
  output("leadTimeSdDays", "Lead time deviation", "days", "The same for its deviation. Only if asked for."),
] as const;

export const ACCURACY_OUTPUTS = [
  output("error", "Error", "perBucket", "The mean absolute error of the recent forecasts, each made one bucket ahead."),
  output("bias", "Bias", "perBucket", "Their mean error. Above 0, they were too high."),
  output(
    "naiveError",
    "Naive error",
    "perBucket",
    "The same for repeating the last bucket, or for days the last such weekday.",
  ),
  output("naiveBias", "Naive bias", "perBucket", "Its mean error."),
] as const;

export const PLAN_INPUTS = [...ROW_INPUTS, ...SETTING_INPUTS, ...SHIPPING_INPUTS];

export const SCHEDULE_OUTPUTS = [
  output("orders", "Orders", "quantity", "What is ordered in each bucket. The first order is orderNow."),
  output(
    "arrivals",
    "Arrivals",
    "quantity",
    "What is delivered in it: the open orders, and then those of the schedule.",
  ),
  output("stock", "Stock", "quantity", "What is on hand and not allocated at its end. Negative stock is backorders."),
  output("shortage", "Shortage", "quantity", "The demand in it that finds no stock, whether it is lost or waits."),
  output("spend", "Spend", "money", "Its orders times the unit cost."),
  output("demand", "Demand", "quantity", "Its forecast. For the first bucket, that from today on."),
] as const;

export const SWEEP_OUTPUTS = [
  output("stockValue", "Stock value", "money", "The sum of VMI_PLAN's expectedStockValue."),
  output("fillRate", "Fill rate", "fraction", "The expected fill rate of all rows together, by value."),
  output("ordersPerYear", "Orders per year", "perYear", "Each row's orders count by themselves, as order lines do."),
  output("buyerCost", "Buyer cost", "costPerYear", "Its orders, its stock, and its shortages where they have a cost."),
  output("vendorCost", "Vendor cost", "costPerYear", "The orders times vendorSetupCost."),
  output(
    "fillRateIfUnchanged",
    "Fill rate at today's levels",
    "fraction",
    "What the min and max of the plan without any scenario would fill in this one.",
  ),
] as const;
