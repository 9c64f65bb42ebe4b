import { plainWords } from "../tables/heading-words";

/** The plan's inputs that count an item's stock at one place. */
export const STOCK_INPUTS = ["onHand", "onOrder", "allocated"];

/** What a column of quantities in a stock table counts. */
export type StockKind =
  | "onHand"
  /** On hand, without what is held. */
  | "unrestricted"
  /** On hand, less all that cannot be sold. */
  | "available"
  | "onOrder"
  /** Promised to customers. */
  | "allocated"
  /** Promised besides that: backorders, and what production has reserved. */
  | "owed"
  /** Damaged, blocked or being inspected. */
  | "held"
  /** A bare "Quantity". */
  | "bare"
  /** It counts something, and the heading does not say what. */
  | "unknown"
  /** It is no part of today's stock. */
  | "other";

const HELD =
  "unavailable|not available|damaged|blocked|quarantin\\w*|quality|qc|inspection|restricted|on hold|unsellable|defective|expired|gesperrt|sperr\\w*|qualitat\\w*|bloquee?|bloquead[oa]|cuarentena";

/** The first that fits counts. Each is sought as whole words. */
const KINDS = (
  [
    [
      "other",
      "value|price|cost|amount|rate|wert|preis|valeur|prix|valor|precio|margin|tax|vat|percent|weight|gewicht|volume|length|width|height|size|days?|weeks?|months?|years?|ytd|mtd|date|age|last|previous|avg|average|per|" +
        "min|max|minimum|maximum|reorder|preferred|safety|target|par|eoq|mindest\\w*|melde\\w*|sicherheits\\w*|projected|forecast\\w*|virtual|planned|requested|indented|shortage|suggested|previsionnel|previsto|" +
        "sold(?! not)|usage|sales(?! orders?)|opening|^in qty|^out qty|new|counted|difference|adjust|id|no|nr|number|code|sku|ean|upc|gtin|barcode|(?:lot|batch|bin)(?! qty| quantity)|aisle|shelf|rank|class|pack|case|factor|account|alert|rating|score|priority|to order|allow\\w*|enabled?|online|track\\w*|" +
        "^reserved stock$|afn (?:warehouse|total|researching)|future supply",
    ],
    ["held", HELD],
    ["onOrder", "(?:supplier|vendor) back ?order\\w*"],
    [
      "owed",
      "back ?order\\w*|reserved .*(?:production|contract\\w*|pos)|components?|comp|(?:service|job) orders?|ruckstand",
    ],
    [
      "allocated",
      "alloc|allocated|to ship|not shipped|unshipped|customers?|committed|reserved|sales? orders?|so|outgoing|promised|customer orders?|reserviert\\w*|\\w*auftrag\\w*|reservee?s?$|commandes? clients?|reservad[oa]s?|comprometid[oa]s?|asignad[oa]s?|pedidos? (?:de )?(?:venta|cliente)s?",
    ],
    [
      "onOrder",
      "on order|purch\\w*|pos?|incoming|inbound|ordered|in transit|due in|bestellt\\w*|bestellbestand|bestellung|zulauf|en commande|commandee?s?|commandes? fournisseurs?|a recevoir|en pedido|pedidos? (?:de )?(?:compra|proveedor)|en transito|por recibir",
    ],
    ["unrestricted", "unrestricted|frei verwendbar\\w*|utilisation libre|libre utilizacion|fulfillable"],
    ["available", "available|avail|free|sellable|verfugbar\\w*|disponibles?"],
    [
      "onHand",
      "on ?hand|in stock|^current quantity \\w+|^variant inventory qty|actual|physical|balance|bal|closing|^(?:total |current )?(?:stock|inventory)(?: qty| quantity| level)?$|(?:lager|ist|gesamt)?bestand|auf lager|en stock|physique|stock reel|existencias?|^inventario$|a mano",
    ],
    ["bare", "^(?:total |current )?(?:qty|quantity|units|menge|quantite|qte|cantidad|unidades)$"],
    [
      "unknown",
      "qty|quantity|units|stock|inventory|\\w*menge|\\w*bestand|quantite|qte|cantidad|orders?|transfer|consign\\w*|picked|pending|awaiting|expected|unterwegs",
    ],
  ] as [StockKind, string][]
).map(([kind, words]) => ({ kind, pattern: new RegExp(`\\b(?:${words})\\b`) }));

/** `heading` is in plain words. Undefined if it says nothing of stock. */
export function stockKindOf(heading: string): StockKind | undefined {
  return KINDS.find(({ pattern }) => pattern.test(heading))?.kind;
}

/** Beside sales, only these words surely mean the stock. "Balance" and "Actual" may be money, or sales. */
export const saysOnHand = (heading: string): boolean =>
  stockKindOf(heading) === "onHand" && /hand|stock$|bestand|existenc/.test(heading) && heading !== "stock";

const USABLE =
  /^(|available|unrestricted( use)?|on hand|in stock|ok|new|good|active|released|sellable|normal|free|frei|verfugbar|disponible|libre)$/;
const UNUSABLE = new RegExp(
  `\\b(?:${HELD}|scrap\\w*|rejected|hold|virtual locations|partners?(?: locations)? (?:customers|vendors))\\b`,
);

/** Whether the stock of a lot with this status can be sold. Undefined if that is not well known. */
export function isUsable(status: string): boolean | undefined {
  const words = plainWords(status);
  return USABLE.test(words) ? true : UNUSABLE.test(words) ? false : undefined;
}
