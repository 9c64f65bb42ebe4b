import type { OrderRole } from "../roles";
import { CONVERSION_HEADINGS, LINE_HEADINGS, UNIT_HEADINGS } from "../sales/line-headings";
import { SUPPLIER_HEADINGS } from "../stock/supplier-column";
import { ITEM_HEADINGS, LOCATION_HEADINGS, NUMBER, type Ranking, ranking } from "../tables/identity-headings";

export const COUNT = "(?:qty|quantity|units|menge|quantite|qte|cantidad)";
const counting = (words: string): string => `(?:${words})${COUNT}?|${COUNT}(?:${words})`;
const dating = (words: string): string => `(?:date)?(?:${words})(?:date|on|at|day)?`;
const ARRIVAL = "(?:delivery|deliv|receipt|arrival)";
const ORDER = "(?:po|purchaseorder|purchasingdocument|order|document|doc|bestell(?:ung)?|beleg|commande|pedido)";
/** Under this rank, a date may be that of any document, and not of an order. */
export const ORDER_DATE = 3;

export const HEADINGS: Record<OrderRole, Ranking> = {
  item: ITEM_HEADINGS,
  quantity: ranking(
    [3, `${counting("ordered|commandee|pedida")}|(?:order|po|bestell)?${COUNT}`],
    [2, `${COUNT}inunitofentry|(?:scheduled|purchased?|product|line|item)${COUNT}|anzahl`],
    [1, `${COUNT}?onorder|${COUNT}in|in${COUNT}`],
  ),
  due: ranking(
    [5, dating(`eta|(?:expected|estimated)${ARRIVAL}?`)],
    [4, dating(`due|promised?${ARRIVAL}?`)],
    [
      3,
      `${dating(`(?:planned|scheduled)${ARRIVAL}?`)}|liefertermin|dateprevue|datedelivraison(?:prevue)?|fechaprevista`,
    ],
    [
      2,
      `${ARRIVAL.replace("|receipt", "")}date|lieferdatum|fechadeentrega|${dating(`(?:required|requested|reqd)${ARRIVAL}?(?:by)?`)}`,
    ],
  ),
  revised: ranking([1, dating(`(?:confirmed|revised|updated|new|latest|rescheduled)(?:${ARRIVAL}|eta|due)|revised`)]),
  ordered: ranking(
    [
      ORDER_DATE,
      `${dating("ordered|placed")}|(?:order|po|purchaseorder|purchase)date|dateof(?:order|purchase)|bestelldatum|bestelltam|datedecommande|fechade(?:l)?pedido`,
    ],
    [2, `${dating("issued|created")}|(?:confirmation|issue|document|doc|transaction|creation)date|belegdatum`],
    [1, "date|datum|fecha"],
  ),
  received: ranking(
    [
      3,
      `${dating(`(?:last|goods)?received|rcvd|delivered|arrived|actual${ARRIVAL}`)}|(?:grn?|effective)date|(?:last|goods)?receiptdate|dateofreceipt|wareneingang(?:sdatum)?|datedereception|fechaderecepcion`,
    ],
    [2, "arrival|postingdate|buchungsdatum"],
  ),
  location: LOCATION_HEADINGS.filter(([rank]) => rank > 40),
  // On a purchase, the other party is the supplier.
  supplier: SUPPLIER_HEADINGS.concat(ranking([0.5, "name|contact(?:name)?|party|partner|source(?:name|no)"])),
  receivedQuantity: ranking([
    1,
    counting("(?:fulfilled)?received|rcvd|recd|delivered|geliefert|gelieferte|recue|livree|recibida"),
  ]),
  openQuantity: ranking(
    [
      2,
      counting(
        "outstanding|open|remaining|pending|backordered|stilltobedelivered|tobedelivered|offen|offene|restante|pendiente",
      ),
    ],
    [1, `${counting("toreceive|balance")}|${COUNT}due`],
  ),
  cancelledQuantity: ranking([1, `cancell?ed${COUNT}|${COUNT}cancell?ed|stornomenge`]),
  reference: ranking([2, `${ORDER}${NUMBER}?`], [1, "ref|reference|num|number|id"]),
  line: LINE_HEADINGS,
  unit: ranking([2, "(?:order|purchase)(?:unit|uom)|oun"]).concat(UNIT_HEADINGS.slice(0, 1)),
  conversion: CONVERSION_HEADINGS,
};

export const DATE_ROLES = ["due", "revised", "ordered", "received"] as const;
export const QUANTITY_ROLES = ["quantity", "receivedQuantity", "openQuantity", "cancelledQuantity"] as const;
