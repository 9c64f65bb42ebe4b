import {
  array,
  boolean,
  finite,
  type InferOutput,
  integer,
  literal,
  minValue,
  number,
  object,
  optional,
  picklist,
  pipe,
  record,
  string,
  variant,
} from "valibot";
import { PERIODS } from "../models/periods";
import { SCOPE_KINDS } from "./plan/scope";

// These are stored in workbooks. A change must leave every earlier version readable: see docs/stored-format.md.

const amount = pipe(number(), finite());
export const position = pipe(number(), integer(), minValue(0));
const period = picklist(PERIODS);

/** The values of one input. `unit` is what a duration was typed in, where that is not the period. */
const steps = variant("mode", [
  object({ input: string(), mode: literal("percent"), changes: array(amount) }),
  object({
    input: string(),
    mode: literal("range"),
    from: amount,
    to: amount,
    count: position,
    unit: optional(period),
  }),
  object({ input: string(), mode: literal("list"), values: array(amount), unit: optional(period) }),
  object({ input: string(), mode: literal("shift"), values: array(amount), unit: optional(period) }),
]);

const change = object({ kind: picklist(["value", "percent", "shift"]), amount });
/** How far one input may be off, in the unit that it is shown in. */
const bounds = object({ input: string(), low: optional(change), likely: optional(change), high: optional(change) });

/** A column of the source table. The heading finds it again if it has moved. */
const column = object({ index: position, heading: string() });

const common = {
  title: string(),
  model: string(),
  method: string(),
  period,
  values: record(string(), amount),
  units: optional(record(string(), period)),
};

export const PLAN_SHEETS = ["summary", "orders", "shipments", "levels", "notes"] as const;
/** These are written on request, and the last kinds once for each buyer or supplier. */
export const FURTHER_SHEETS = ["suppliers", "deliveries", "excess", "months"] as const;
export const PAGE_SHEETS = ["statement", "purchaseOrder", "orderForecast"] as const;

export const EARLIER_LINE_ROLES = ["item", "date", "quantity", "location", "price", "description"] as const;

/** What a plan is made from, beside the cells that its markers point at. */
export const PLAN_SOURCE = object({
  /** A plan is saved as one analysis for each of its sheets. They share this id. */
  planId: string(),
  letterhead: optional(object({ company: string(), currency: string() })),
  /** From version 3, the choices about reading are among the settings. Before, they had the next three fields. */
  hasReadingSettings: optional(boolean()),
  lines: optional(object({ headerRow: position, columns: record(picklist(EARLIER_LINE_ROLES), column) })),
  bucket: optional(object({ unit: picklist(["day", "month"]), count: position })),
  blankIsZero: optional(boolean()),
  /** As VMI_PLAN's settings, such as "2 weeks" and "95%". */
  settings: record(string(), string()),
  hasItems: boolean(),
  /** False if the user has left the events out. Without it, the plan takes an Events sheet that no other has. */
  hasEvents: optional(boolean()),
  hasOrders: optional(boolean()),
  hasPlaced: optional(boolean()),
  fixedRows: optional(boolean()),
  fixedItemRows: optional(boolean()),
  fixedOrderRows: optional(boolean()),
  /** How many buckets of sales it was made from. */
  buckets: position,
});

// A sweep is of one item or of a plan. Its own settings are the same for both.
const ofItem = object({ ...common, keepsPolicy: optional(boolean()) });
const ofPlan = object({
  title: string(),
  plan: PLAN_SOURCE,
  scope: optional(object({ by: picklist(SCOPE_KINDS), name: string() })),
});
const oneAtATime = object({
  kind: literal("oneAtATime"),
  sweeps: array(steps),
  outputs: array(string()),
  charted: string(),
  live: boolean(),
});
const grid = object({ kind: literal("grid"), down: steps, across: steps, outputs: array(string()) });
const tornado = object({ kind: literal("tornado"), output: string(), swing: amount, bounds: optional(array(bounds)) });
const breakEven = object({
  kind: literal("breakEven"),
  input: string(),
  output: string(),
  target: amount,
  from: optional(amount),
  to: optional(amount),
});

export const SPECIFICATION = variant("kind", [
  object({ ...ofItem.entries, ...oneAtATime.entries }),
  object({ ...ofItem.entries, ...grid.entries }),
  object({ ...ofItem.entries, ...tornado.entries }),
  object({ ...ofItem.entries, ...breakEven.entries }),
  object({ ...ofPlan.entries, ...oneAtATime.entries }),
  object({ ...ofPlan.entries, ...grid.entries }),
  object({ ...ofPlan.entries, ...tornado.entries }),
  object({ ...ofPlan.entries, ...breakEven.entries }),
  object({ ...common, kind: literal("estimates"), bounds: array(bounds), draws: position, seed: position }),
  object({
    ...common,
    kind: literal("catalogue"),
    headerRow: position,
    columns: record(string(), object({ ...column.entries, factor: optional(amount) })),
    kept: array(column),
    history: optional(
      object({
        first: column,
        last: column,
        bucketsPerPeriod: amount,
        /** Buckets that are added after the last one are taken in. */
        toEnd: optional(boolean()),
        blankIsZero: optional(boolean()),
      }),
    ),
    replay: boolean(),
    /** The user chose only some of a table's rows, so rows under them are not taken in. */
    fixedRows: optional(boolean()),
    mergeCase: optional(boolean()),
    keepTotals: optional(boolean()),
    decimalMark: optional(picklist([".", ","])),
  }),
  object({
    kind: literal("plan"),
    title: string(),
    ...PLAN_SOURCE.entries,
    sheet: picklist([...PLAN_SHEETS, "forecast", ...FURTHER_SHEETS, ...PAGE_SHEETS]),
    /** What a Forecast sheet's columns are. */
    period: optional(picklist(["week", "month"])),
    /** Whom a statement is for. */
    buyer: optional(string()),
    /** Whom a purchase order or a forecast of orders is for. */
    supplier: optional(string()),
  }),
]);

export type Steps = InferOutput<typeof steps>;
export type Bounds = InferOutput<typeof bounds>;
export type PlanSource = InferOutput<typeof PLAN_SOURCE>;
export type ColumnChoice = InferOutput<typeof column>;

/** All that is needed to run an analysis again. */
export type Specification = InferOutput<typeof SPECIFICATION>;
export type SpecificationOf<Kind extends Specification["kind"]> = Extract<Specification, { kind: Kind }>;
export type SweepSpecification = Exclude<Specification, { kind: "catalogue" | "plan" }>;

export type OfItem = InferOutput<typeof ofItem>;
export type OfPlan = InferOutput<typeof ofPlan>;
/** A sweep's own settings, whatever it is of. */
export type Sweep = InferOutput<typeof oneAtATime | typeof grid | typeof tornado | typeof breakEven>;
export type SweepOf<Kind extends Sweep["kind"]> = Extract<Sweep, { kind: Kind }>;
