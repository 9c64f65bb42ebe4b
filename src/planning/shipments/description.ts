import { output } from "../../models/common-outputs";
import { input } from "../input";

/** What only shipments use. They come from the same tables as the plan's other inputs. */
export const SHIPPING_INPUTS = [
  input(
    "vendorStock",
    "Vendor stock",
    "quantity",
    "What the vendor can ship of an item, to all locations together. 0 means none.",
    "no limit",
    { synonyms: ["vendor on hand", "vendor inventory", "supplier stock", "stock at vendor"] },
  ),
  input(
    "transshipCost",
    "Transfer cost",
    "costPerUnit",
    "The cost of moving a unit from another location. Giving it allows transfers.",
    "no transfers",
    { synonyms: ["transship cost", "transshipment cost", "transhipment cost"] },
  ),
  input("transferDays", "Transfer time", "span", "From one location's shelf to another's.", "0", {
    synonyms: ["transfer lead time"],
  }),
  input(
    "unitLoad",
    "Unit load",
    "load",
    'What one unit adds to a load, such as its weight. The setting "price" counts loads in money.',
    "1",
    { synonyms: ["load per unit"] },
  ),
  input("loadCapacity", "Load capacity", "load", "The most that one load to a location can carry.", "no limit", {
    synonyms: ["max load", "maximum load", "truck capacity", "vehicle capacity"],
  }),
  input("minLoad", "Min load", "load", "A lighter load is topped up, or held back.", "none", {
    synonyms: ["minimum load", "least load"],
  }),
  input(
    "minOrderValue",
    "Min order value",
    "money",
    "The least that an order to one supplier for one location may be worth. A smaller one is topped up, or held back.",
    "none",
    {
      synonyms: [
        "minimum order value",
        "min order amount",
        "minimum order amount",
        "supplier minimum",
        "vendor minimum",
        "MOV",
      ],
    },
  ),
] as const;

export type ShippingInputName = (typeof SHIPPING_INPUTS)[number]["name"];

export function isShippingInput(name: string): name is ShippingInputName {
  return SHIPPING_INPUTS.some((item) => item.name === name);
}

export const SHIPMENT_OUTPUTS = [
  output("from", "From", "text", "The row's supplier, or else Vendor; or the location that gives."),
  output("to", "To", "text", "The location that receives. Buyer, if the history has no locations."),
  output("item", "Item", "text", "As given.", { synonyms: ["code", "SKU"] }),
  output(
    "quantity",
    "Quantity",
    "quantity",
    "Whole packs from the vendor, or whole units between locations. 0 for an order that is not sent, and empty for a row with a problem.",
  ),
  output("value", "Value", "money", "The quantity times the unit cost."),
  output("load", "Load", "count", "Each supplier's loads to each location count from 1."),
] as const;
