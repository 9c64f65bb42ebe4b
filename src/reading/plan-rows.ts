import type { Problem } from "../common/errors";
import type { Finding } from "../common/findings";
import { sumOver } from "../common/lists";
import type { Calendar } from "../demand/calendar";
import type { History } from "../demand/history";
import type { Value } from "../models/description";
import { keyOf } from "./cells/codes";

/** A row's inputs by name. One that cannot be read is its problem, which fails only what needs it. */
export type RowInputs = Partial<Record<string, number | Problem>>;

/** An item, or an item at a location, as one table tells of it. */
export interface ItemRow {
  item: Value;
  location: Value;
  description: string;
  /** Its unit of measure, where a column gives one. */
  unit: string;
  inputs: RowInputs;
  supplier?: string;
  /** The codes of the items that it replaces, and that it sells like. */
  replaces?: string;
  sellsLike?: string;
  /** What was assumed in reading it. */
  doubts: Finding[];
}

/** A table's rows, with what its columns give. */
export interface ItemTable<Row extends ItemRow = ItemRow> {
  rows: Row[];
  hasItems: boolean;
  hasLocations: boolean;
  /** The heading of each input that a column gives, by the input's name. */
  headings: Map<string, string>;
  /** Why some columns that come close to an input are not used. */
  unused: Finding[];
}

export interface SalesRow extends ItemRow {
  /** A table with a row per item keeps its empty rows and totals, since a formula's result lines up with it. */
  kind: "item" | "empty" | "total";
  demand: History | Problem;
  /** What order lines have sold after the last whole bucket. */
  laterUnits?: number;
}

/** Days in which a row was sold under its usual price, by the share `size`. */
export interface Discount {
  row: SalesRow;
  from: number;
  to: number;
  size: number;
}

/** The sales of a plan, from order lines or from a row per item. */
export interface Sales extends ItemTable<SalesRow> {
  /** What the table is, such as "84 order lines". */
  shape: string;
  isLines: boolean;
  buckets: number;
  bucketDays: number;
  /** Undefined for a header without dates. */
  calendar?: Calendar;
  /** The day of the last order line. Undefined where each figure is a bucket's total. */
  lastDay?: number;
  /** What a blank bucket is taken for. Undefined if there is none. */
  blankIsZero?: boolean;
  /** Where order lines show them: the weekdays without sales, as a day's serial number modulo 7. */
  closedWeekdays?: number[];
  /** Only from order lines with prices, and on request. */
  discounts?: Discount[];
}

export function rowKey({ item, location }: ItemRow, withLocation: boolean): string {
  return keyOf(withLocation ? [item, location] : [item]);
}

export const onHandOf = (rows: readonly ItemRow[]): number => sumOver(rows, ({ inputs }) => Number(inputs.onHand) || 0);
