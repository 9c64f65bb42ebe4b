import { exact } from "../common/format";
import { type NumberInput, UNITS } from "../models/description";
import {
  ACCURACY_OUTPUTS,
  DECIDED_BY,
  PLAN_OUTPUTS,
  ROW_INPUTS,
  SCHEDULE_OUTPUTS,
  SETTING_INPUTS,
  SWEEP_OUTPUTS,
} from "../planning/description";
import { SHIPMENT_OUTPUTS, SHIPPING_INPUTS } from "../planning/shipments/description";
import { GOALS } from "../planning/terms";
import { requestOfRanges } from "../reading/plan-tables";
import { MAX_PLAN_CELLS } from "../reading/tables/limits";
import { forecastTable } from "../studies/plan/forecast-table";
import { planSweepTable } from "../studies/plan/plan-sweep";
import { backtestTable, curveTable, planTable } from "../studies/plan/plan-tables";
import { MOST_SCENARIOS } from "../studies/plan/scenario-table";
import { scheduleTable } from "../studies/plan/schedule-table";
import { shipmentsTable } from "../studies/shipments/shipments-table";
import { inLastRow } from "./blank-cells";
import type { Definition, Parameter, Term } from "./definition";
import { slicedFunction, terms } from "./sliced-function";

const SOURCES: Parameter[] = [
  {
    name: "history",
    description:
      "Order lines with their header; or a header of dates or periods, then a row of units sold for each item, or each item and location.",
    matrix: true,
    holdsRecords: true,
  },
  {
    name: "items",
    description: "A table of inputs, such as price and onHand, joined by item and by location if it has one.",
    matrix: true,
    holdsRecords: true,
    optional: true,
  },
  {
    name: "settings",
    description:
      'Two columns of names and values for all rows, such as leadTimeDays 14 or "2 weeks", and targetFillRate 95%.',
    matrix: true,
    optional: true,
  },
];
const ORDERS: Parameter = {
  name: "orders",
  description:
    "Purchase order lines, with item, quantity and due; or an item ledger. The open lines take the place of onOrder, and the received ones show lead times and past stock-outs.",
  matrix: true,
  holdsRecords: true,
  optional: true,
};
const EVENTS: Parameter = {
  name: "events",
  description:
    "A row per stock-out, promotion or holiday, with event and from, and perhaps to, item, location, size, factor and quantity.",
  matrix: true,
  holdsRecords: true,
  optional: true,
};
const TEXT_INPUTS: Term[] = [
  {
    name: "supplier",
    unit: "text",
    help: "Who supplies the row. Its lead time leans on that supplier's receipts. If not given: the main one of its latest lines in orders.",
  },
  {
    name: "replaces",
    unit: "an item's code",
    help: "The row learns from that item's history too, and uses up its stock first. That item is no longer ordered. The row needs no history.",
  },
  {
    name: "sellsLike",
    unit: "an item's code",
    help: "Before its own first sale, the row has that item's history, scaled to its own size. The row needs no history.",
  },
  { name: DECIDED_BY.name, unit: "a setting", help: DECIDED_BY.help },
];
const SETTINGS = '{"lead time","2 weeks";"target fill rate",0.95}';

function inputTerms(inputs: readonly NumberInput[]): Term[] {
  return inputs.map(({ name, unit, help, blankMeans }) => ({
    name,
    unit: UNITS[unit].text,
    help: `${help} ${blankMeans ? `If not given: ${blankMeans}.` : "Required."}`,
  }));
}

const NOTE_ROW =
  "The inputs are those of VMI_PLAN. A last row, note, appears if some rows were left out or the result deserves doubt.";

export const PLAN_FUNCTIONS: Definition[] = [
  slicedFunction(
    {
      name: "VMI_PLAN",
      description: "Min and max levels and today's order for every item, learnt from its sales history.",
      parameters: [
        ...SOURCES,
        {
          name: "output",
          description: "Names of outputs. Omit it for all that the inputs give a meaning to.",
          matrix: true,
          optional: true,
        },
        ORDERS,
        EVENTS,
      ],
      example: `=VMI_PLAN(A1:BA200, , ${SETTINGS})`,
      remarks: [
        "It returns a header row, then a row for each row of history, or each item of the order lines, with a note last. Rows of items that have no sales come after those. An empty bucket is not known, 0 is no demand, and today is the day after the last bucket unless it is set.",
        "orders may also have the columns location, supplier, ordered, received, receivedQuantity, reference and a status. A line with no received date is open, and arrives on its due day, or one lead time after it was ordered. A header alone means that nothing is on order.",
        'In events, "out of stock" says that demand was at least what was sold. The effect of any other name is learnt from its past, and grows with size. A factor is your own multiplier, and a quantity is the demand over those days. An empty item or location is all of them.',
        'Each input comes from a column of history, else of items, else from settings. There is no period: durations are in days and holding costs per year, unless a heading or a value names another unit, as "Lead time (weeks)" does.',
        'settings also say how the tables are read: {"item column","Part"} names a column, {"location column","none"} switches one off, and {"treat Status: Held","skip"} answers a question.',
        `It needs a lead time and a goal. ${GOALS} The limit is ${exact(MAX_PLAN_CELLS)} cells of history.`,
      ],
      inputs: [...inputTerms([...ROW_INPUTS, ...SETTING_INPUTS]), ...TEXT_INPUTS],
      outputs: terms(PLAN_OUTPUTS),
    },
    ([history, items, settings, output, orders, events]) =>
      planTable({ history, items, settings, orders, events }, output),
  ),
  slicedFunction(
    {
      name: "PLAN_BACKTEST",
      tellDoubt: inLastRow("note", 1),
      description:
        "What VMI_PLAN would have achieved in the recent past, beside the textbook formula and your current levels.",
      parameters: [
        ...SOURCES,
        {
          name: "reviews",
          description: "How many reviews to go back. Omit it for 26 or two lead times, but at most half the history.",
          optional: true,
        },
        ORDERS,
        EVENTS,
      ],
      example: `=PLAN_BACKTEST(A1:BA200, , ${SETTINGS})`,
      remarks: [
        "It plans at each review from what was known then, and follows the stock. It returns a row for each policy and group, with the columns policy, group, promisedFillRate, fillRate, stockValue and orders.",
        "The policies are plan, textbook, and current if currentMin and currentMax are given. The groups are all, each pattern and each class. Rows that had not sold by the first review are not tested. It counts demand that a stock-out hid only where events mark it, and learns no effect from later weeks.",
        NOTE_ROW,
      ],
    },
    ([history, items, settings, reviews, orders, events]) =>
      backtestTable({ history, items, settings, orders, events }, reviews),
  ),
  slicedFunction(
    {
      name: "PLAN_CURVE",
      tellDoubt: inLastRow("note", 1),
      description: "The stock value that each fill rate needs: what each point of service costs.",
      parameters: [
        ...SOURCES,
        {
          name: "fillRates",
          description: "The targets to try. Omit it for eight from 80% to 99%.",
          matrix: true,
          optional: true,
        },
        ORDERS,
        EVENTS,
      ],
      example: '=PLAN_CURVE(A1:BA200, , {"lead time","2 weeks"})',
      remarks: [
        "It returns a row for each target, with targetFillRate and stockValue. All rows share that target, in place of their own goal.",
        NOTE_ROW,
      ],
    },
    ([history, items, settings, fillRates, orders, events]) =>
      curveTable({ history, items, settings, orders, events }, fillRates),
  ),
  slicedFunction(
    {
      name: "VMI_SHIPMENTS",
      description:
        "What one vendor ships to many buyers today: short stock shared out, loads packed, and transfers that pay.",
      parameters: [
        ...SOURCES,
        { name: "output", description: "Names of outputs. Omit it for all of them.", matrix: true, optional: true },
        ORDERS,
        EVENTS,
      ],
      example: '=VMI_SHIPMENTS(A1:BC200, BE1:BG40, {"lead time","2 weeks";"target fill rate",0.95;"min load",500})',
      remarks: [
        "It starts from each row's orderNow, so it needs the inputs of VMI_PLAN, with onHand. It returns a header row, then a row for each line, by receiver and load, with a note last.",
        "The note says why a line differs from the order. A row with a problem gets a line with no quantity, and the other lines stand.",
      ],
      inputs: inputTerms(SHIPPING_INPUTS),
      outputs: terms(SHIPMENT_OUTPUTS),
    },
    ([history, items, settings, output, orders, events]) =>
      shipmentsTable({ history, items, settings, orders, events }, output),
  ),
  slicedFunction(
    {
      name: "DEMAND_FORECAST",
      description:
        "Each item's demand in the coming weeks or months, as the plan forecasts it: the mean, a quantile, or its past accuracy.",
      parameters: [
        ...SOURCES,
        {
          name: "output",
          description: 'Omit it or use "forecast" for the mean; a chance such as 0.9 for that quantile; or "accuracy".',
          matrix: true,
          optional: true,
        },
        ORDERS,
        EVENTS,
      ],
      example: '=DEMAND_FORECAST(A1:BA200, , {"horizon","13 weeks"})',
      remarks: [
        "It returns a row for each row of history: item, location if there is one, a column for each coming bucket, and note. A column is headed by its first day, so format the header as dates. The first is the whole bucket that holds today.",
        "It needs no lead time and no goal. Of VMI_PLAN's inputs, only events, the stock-outs that orders and onHand show, replaces, sellsLike, demandFactor, bucketDays, blankIsZero, today and horizonDays change it. A quantile is of one bucket, so quantiles do not add up.",
        'With "accuracy", the outputs below take the place of the buckets. They cover the last 26 buckets (for days, 26 weeks), or half the history if that is less.',
      ],
      outputs: terms(ACCURACY_OUTPUTS),
    },
    ([history, items, settings, output, orders, events]) =>
      forecastTable({ history, items, settings, orders, events }, output),
  ),
  slicedFunction(
    {
      name: "PLAN_SCHEDULE",
      description:
        "Each item's orders, arrivals, stock, shortage or spend in the coming weeks or months, if the plan is followed.",
      parameters: [
        ...SOURCES,
        {
          name: "output",
          description: 'Omit it for "orders"; or "arrivals", "stock", "shortage", "spend" or "demand".',
          matrix: true,
          optional: true,
        },
        ORDERS,
        EVENTS,
      ],
      example: `=PLAN_SCHEDULE(A1:BB200, , ${SETTINGS}, "spend")`,
      remarks: [
        "It needs the inputs of VMI_PLAN, with onHand. It returns a row for each row of the plan: item, location if there is one, a column for each coming bucket, and note. A column is headed by its first day, so format the header as dates. The first counts from today.",
        "Demand is taken to come as forecast, and deliveries on time, so the shortage is only what is already certain to be short. Each review has the levels that its own forecast calls for. In every bucket, stock = last stock + arrivals − demand + what is lost.",
        "Each row is followed by itself, so minOrderValue, the vendor's stock and loads do not change it.",
      ],
      outputs: terms(SCHEDULE_OUTPUTS),
    },
    ([history, items, settings, output, orders, events]) =>
      scheduleTable({ history, items, settings, orders, events }, output),
  ),
  slicedFunction(
    {
      name: "PLAN_SWEEP",
      description:
        "The whole plan's stock, service and costs in each of several scenarios, such as a shorter lead time or a monthly order.",
      parameters: [
        ...SOURCES,
        {
          name: "scenarios",
          description:
            'A header of input names, then a row per scenario: a value for all rows, a change to each row\'s own such as "+20%" or "-1 week", or empty. Omit it to move each input in turn.',
          matrix: true,
          holdsRecords: true,
          optional: true,
        },
        ORDERS,
        EVENTS,
      ],
      example: `=PLAN_SWEEP(A1:BA200, , ${SETTINGS}, {"lead time";"";"-1 week";"+50%"})`,
      remarks: [
        "It returns a header row, then each scenario's cells with the outputs below, and a note last. An empty row is today's plan. A scenario that is invalid has its reason in its note, and disturbs no other.",
        'In a cell, Excel takes +20% for the number 0.2, and -1 week for a formula. Type "20% more" or "1 week less", or put an apostrophe first. A percentage is always a share of the row\'s own value: for a fill rate, write "+2 points" or 97%.',
        `A scenario can change decidedBy, and any input of VMI_PLAN that bears on the levels. A column headed "scenario" may name them. The limit is ${MOST_SCENARIOS} scenarios.`,
        "Yearly figures are at the pace of today's forecast.",
      ],
      outputs: terms(SWEEP_OUTPUTS),
    },
    ([history, items, settings, scenarios, orders, events]) =>
      planSweepTable(requestOfRanges({ history, items, settings, orders, events }), scenarios),
  ),
];
