import { NameIndex } from "../common/names";
import type { NumberInput } from "../models/description";
import { ROW_INPUTS } from "../planning/description";
import { SHIPPING_INPUTS } from "../planning/shipments/description";

/** The tables whose columns can be chosen. The pane calls the second one the stock table. */
export type TableName = "sales" | "items" | "orders" | "events";

/** The plan's inputs that a column can give. */
export const ROW_INDEX = new NameIndex<NumberInput>([...ROW_INPUTS, ...SHIPPING_INPUTS]);

/** What else a column can be, with its label. */
const OTHER_ROLES = {
  item: "Item",
  date: "Date",
  quantity: "Quantity",
  location: "Location",
  description: "Description",
  amount: "Line total",
  returned: "Returned quantity",
  unit: "Unit of measure",
  conversion: "Conversion factor",
  baseQuantity: "Base quantity",
  document: "Document number",
  line: "Line number",
  available: "Available",
  supplier: "Supplier",
};

/** A column of these holds the code of another item. */
export const LINK_ROLES = ["replaces", "sellsLike"] as const;
export type LinkRole = (typeof LINK_ROLES)[number];

/** The columns that only the events have. */
const EVENT_LABELS = {
  event: "Event",
  from: "From",
  to: "To",
  size: "Size",
  factor: "Factor",
  extra: "Extra units",
  note: "Note",
};
export const EVENT_ROLES = [
  "event",
  "item",
  "location",
  "from",
  "to",
  "size",
  "factor",
  "quantity",
  "extra",
  ...LINK_ROLES,
  "note",
] as const;
export type EventRole = (typeof EVENT_ROLES)[number];

/** The columns that only the orders have. */
const ORDER_LABELS = {
  due: "Due date",
  revised: "Revised due date",
  ordered: "Order date",
  received: "Date received",
  receivedQuantity: "Received quantity",
  openQuantity: "Open quantity",
  cancelledQuantity: "Cancelled quantity",
  reference: "Order number",
};
export const ORDER_ROLES = [
  "item",
  "quantity",
  "due",
  "ordered",
  "received",
  "location",
  "supplier",
  "revised",
  "receivedQuantity",
  "openQuantity",
  "cancelledQuantity",
  "reference",
  "line",
  "unit",
  "conversion",
] as const;
export type OrderRole = (typeof ORDER_ROLES)[number];

/** What a column is read as: one of the above, or the name of an input. */
export type Role = string;

export const ROLE_LABELS: Record<Role, string> = {
  ...OTHER_ROLES,
  ...EVENT_LABELS,
  ...ORDER_LABELS,
  replaces: "Replaces",
  sellsLike: "Sells like",
  ...Object.fromEntries(ROW_INDEX.items.map(({ name, label }) => [name, label])),
};

const INPUT_ROLES = [...ROW_INDEX.items.map(({ name }) => name), ...LINK_ROLES, "supplier"];
const STOCK_ROLES = ["onHand", "onOrder", "allocated", "available", "unitCost", "price"];

/** The roles that each kind of table can have, the usual ones first. */
export const ROLES = {
  lines: [
    ...new Set(["item", "date", "quantity", "location", "price", ...Object.keys(OTHER_ROLES), ...INPUT_ROLES]),
  ].filter((role) => role !== "available"),
  rows: [...new Set(["item", "location", ...STOCK_ROLES, "description", "unit", ...INPUT_ROLES])],
  orders: [...ORDER_ROLES] as Role[],
  events: [...EVENT_ROLES] as Role[],
};

/** Order lines, a row per item, purchase order lines, or a row per event. */
export type TableLayout = keyof typeof ROLES;

/** It tells of the item and not of a sale, so either table may have it. */
export function isInputRole(role: Role): boolean {
  return role === "available" || INPUT_ROLES.includes(role);
}

/**
 * The setting that names a role's column.
 *
 * @example
 * columnSetting("onHand"); // "onHandColumn", in whichever table has that heading
 * columnSetting("item", "items"); // "itemsItemColumn"
 */
export function columnSetting(role: Role, table?: TableName): string {
  const isPlain = !table || (table === "sales" && (!isInputRole(role) || role === "price"));
  return isPlain ? `${role}Column` : `${table}${role[0].toUpperCase()}${role.slice(1)}Column`;
}

export const COLUMN_SETTINGS = Object.entries(ROLE_LABELS).flatMap(([role, label]) => {
  const tables: (TableName | undefined)[] =
    role in EVENT_LABELS || role in ORDER_LABELS ? [] : [undefined, "sales", "items"];
  if (ROLES.events.includes(role)) tables.push("events");
  if (ROLES.orders.includes(role)) tables.push("orders");
  const names = new Set(tables.map((table) => columnSetting(role, table)));
  return [...names].map((name) => ({ name, label: `${label} column`, role }));
});
