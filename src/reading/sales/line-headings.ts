import { type Cell, type Grid, headingOf, isBlank } from "../../sheet/cells";
import { isDateOrPeriod } from "../cells/date-column";
import { isNumeric } from "../cells/numbers";
import { folded, type ReadingChoices } from "../reading-choices";
import { ROW_INDEX, type TableLayout } from "../roles";
import { plainWords, saysMoney } from "../tables/heading-words";
import { matchHeading } from "../tables/headings";
import { ITEM_HEADINGS, LOCATION_HEADINGS, NUMBER, ranking, rankOf } from "../tables/identity-headings";
import { MAX_TITLE_ROWS } from "../tables/limits";
import { findBucketHeader, LEAST_BUCKETS, runsDown } from "./history-shape";

const COUNT =
  "(?:qty|quantity|quantities|units|pieces|pcs|menge|anzahl|stuck|stuckzahl|quantite|qte|cantidad|cant|unidades|uds)";
const DONE =
  "(?:order(?:ed)?|sales?|sold|ship(?:ped)?|invoiced?|billed|billing|delivered|delivery|issued?|purchased|net|total|item|product|line|transaction|auftrags|bestell|liefer|verkaufs|verkaufte|fakturierte|rechnungs|absatz|vendue?s?|commandee?s?|livree?s?|facturee?s?|vendidas?|pedidas?|entregadas?|facturadas?)";
const MEASURE = "(?:uom|unit|unitofmeasure|units)";

/** From here up, a heading can only be a quantity. */
export const CLEAR_QUANTITY = 50;
/** The ranks of a bare "Quantity", and of one in the unit of stock. */
export const [PLAIN_QUANTITY, BASE_QUANTITY] = [95, 65];

const QUANTITY_HEADINGS = ranking(
  [PLAIN_QUANTITY, "(?:qty|quantity|menge|quantite|qte|cantidad)(?:inunitofentry|inune)?"],
  [90, `${DONE}{0,2}${COUNT}${DONE}?|(?:net)?(?:items|number|no)sold|sold|demand|absatz|${COUNT}out|out${COUNT}`],
  [70, "ordered|shipped|delivered|invoiced|fulfilled"],
  [CLEAR_QUANTITY, `(?:cases|cartons|packs|boxes)${DONE}?`],
  [30, "sales|volume|usage|ventes|ventas|verbrauch"],
);
const NOT_SOLD =
  /^(qty|quantity) in$|^in qty|receiv|return|refund|cancel|remain|open|outstanding|pending|\bto\b|back ?order|reserv|hand|\bper\b|\bmin|\bmax|avail|balance|after|retour|rest|offen|storn|devuel/;

export const BASE_QUANTITY_HEADINGS = ranking([
  1,
  `(?:stock|base|basis)${COUNT}|${COUNT}(?:in|asper)?(?:base|stock)${MEASURE}?|mengebasis`,
]);
export const RETURNED_HEADINGS = ranking(
  [2, `(?:return(?:ed|s)?|refunded|retouren?)${COUNT}|${COUNT}(?:return(?:ed)?|refunded|retournee?|devuelta)`],
  [1, `cancell?ed${COUNT}|${COUNT}cancell?ed|stornomenge`],
);
export const UNIT_HEADINGS = ranking(
  [
    2,
    `(?:sales|order|selling)?(?:uom|um|uofm|units?(?:ofmeasure|ofentry)?)(?:code|name)?|einheit|mengeneinheit|me|eun|unite|unitedemesure|udm|unidad|unidaddemedida`,
  ],
  [1, `(?:base|stock|default)${MEASURE}(?:code)?|bun|basiseinheit`],
);
export const CONVERSION_HEADINGS = ranking([
  1,
  `(?:uom)?conversion(?:factor)?|${COUNT}per${MEASURE}|umrechnungsfaktor|mengeproeinheit|facteurdeconversion|factordeconversion`,
]);
/** Prices that the plan's own headings do not cover. */
export const PRICE_HEADINGS = ranking([
  1,
  "price|(?:item|net|unit|unitnet)price|unitprice(?:excl|incl)(?:vat|tax)|priceeach|unitamount|(?:item)?rate|(?:einzel|verkaufs|stuck|vk|netto)?preis|prix(?:unitaire|devente)?(?:ht|ttc)?|puht|precio(?:unitario|deventa)?|pvp",
]);
const DOCUMENT =
  "invoice|(?:sales|amazon)?order|(?:sales|billing|material)?doc(?:ument)?|transaction|receipt|voucher|beleg|rechnungs?|auftrags?|facture|commande|factura|pedido";
export const DOCUMENT_HEADINGS = ranking(
  [2, `(?:${DOCUMENT})${NUMBER}?|(?:n|no|numero)(?:de)?(?:${DOCUMENT})`],
  [1, "num|number|id"],
);
/** Rank 2 tells a line from every other in the file, and rank 1 only within its document. */
export const LINE_HEADINGS = ranking(
  [2, "entry(?:no|number|id)|(?:order|invoice|transaction)?(?:line|lineitem)id|orderitemid|lfdnr"],
  [
    1,
    `(?:order|invoice|document)?(?:line|pos|position|row|ligne|linea)${NUMBER}?|positionsnummer|(?:salesdocument|materialdoc)item|idx`,
  ],
);

/** Such as "Net qty", or WooCommerce's "Quantity (- Refund)". */
export const isNet = (heading: string): boolean => /\bnet\b|- ?refund/i.test(heading);

export function quantityRank(heading: string): number {
  const words = plainWords(heading);
  if (saysMoney(heading) || (NOT_SOLD.test(words) && !isNet(heading))) return 0;
  // "Quantity (Base)" gives way to a plain quantity beside it.
  if (rankOf(heading, BASE_QUANTITY_HEADINGS)) return BASE_QUANTITY;
  if (matchHeading(heading, ROW_INDEX)) return 0;
  return (
    Math.min(rankOf(heading, QUANTITY_HEADINGS), isNet(heading) ? 90 : 100) ||
    (/qty|quantit|menge|cantidad/.test(words) ? 60 : 0)
  );
}

/** From here up, a date may be the day of the sale. */
export const SALE_DATE = 50;

/** Demand arises on the day of the order. It ships later, and is paid or changed later still. */
export function dateRank(heading: string): number {
  const words = plainWords(heading);
  if (matchHeading(heading, ROW_INDEX)) return 0;
  if (!/date|datum|fecha|created|timestamp|. (at|on|am|le)$/.test(words))
    return /day|week|month|period|quarter|time|\btag\b|woche|monat|jour|semaine|mois|\bdia\b|semana|\bmes\b/.test(words)
      ? 45
      : 0;
  if (
    /due|paid|pay|updated|modif|cancel|expir|valid|birth|launch|planned|export|print|refund|fallig|echeance|vencim/.test(
      words,
    )
  )
    return 20;
  if (
    /ship|deliver|fulfil|dispatch|request|promis|expect|liefer|versand|livraison|expedition|entrega|envio/.test(words)
  )
    return 60;
  return /entry|entered|erfass|created/.test(words) ? 80 : 90;
}

const isWord = (cell: Cell): boolean => typeof cell === "string" && /\p{L}/u.test(cell);
const isWrittenDate = (cell: Cell): boolean =>
  typeof cell === "string" && /\d\D+\d/.test(cell) && !isNumeric(cell) && isDateOrPeriod(cell);

/** A column of dates under a heading that does not say so. Numbers could be anything. */
export function holdsWrittenDates(cells: readonly Cell[]): boolean {
  return 2 * cells.filter(isWrittenDate).length > cells.length;
}

/** The row that heads the most of what order lines have, and of equals the one with the most words. */
export function linesHeaderRow(top: Grid, choices: ReadingChoices): number {
  const named = ["item", "date", "quantity"].flatMap((role) => choices.headingFor("sales", role) ?? []);
  const ranks = [
    dateRank,
    quantityRank,
    ...[ITEM_HEADINGS, LOCATION_HEADINGS, PRICE_HEADINGS].map(
      (patterns) => (heading: string) => rankOf(heading, patterns),
    ),
  ];
  const scores = top.slice(0, MAX_TITLE_ROWS).map((row) => {
    const headings = row.filter((cell) => isWord(cell) && !isWrittenDate(cell)).map(headingOf);
    if (headings.length < 2 || row.some(isWrittenDate)) return 0;
    const known = ranks.filter((rank) => headings.some((heading) => rank(heading) > 0)).length;
    return (
      known +
      headings.filter((heading) => named.includes(folded(heading))).length +
      headings.length / (headings.length + 1)
    );
  });
  return Math.max(0, scores.indexOf(Math.max(...scores)));
}

/** Tells order lines from a row per item, by the first rows of a table. */
export function layoutOf(top: Grid, choices: ReadingChoices, hasBucketDays: boolean): TableLayout {
  if (choices.layout) return choices.layout;
  if (choices.headingFor("sales", "date") ?? choices.headingFor("sales", "quantity")) return "lines";
  const headerRow = linesHeaderRow(top, choices);
  const across = findBucketHeader(top);
  const headings = (top[headerRow] ?? []).map(headingOf);
  const buckets = across?.header.columns ?? [];
  // An order line with many dates looks like a header of buckets, but its dates have headings over them.
  const isLine =
    !!across &&
    across.row > headerRow &&
    2 * buckets.filter((column) => dateRank(headings[column] ?? "")).length > buckets.length;
  if (buckets.length >= LEAST_BUCKETS && !isLine) return "rows";
  const under = (column: number): Cell[] =>
    top.slice(headerRow + 1).flatMap((row) => (isBlank(row[column]) ? [] : [row[column]]));
  const hasDates = headings.some((heading, column) => {
    const [cells, rank] = [under(column), dateRank(heading)];
    return (
      holdsWrittenDates(cells) ||
      rank >= SALE_DATE ||
      (rank > 0 && 2 * cells.filter(isDateOrPeriod).length > cells.length)
    );
  });
  const hasItem = headings.some((heading) => rankOf(heading, ITEM_HEADINGS) > 0);
  const hasQuantity = headings.some((heading) => quantityRank(heading) > 0);
  if (hasBucketDays ? !hasDates || !hasQuantity : !hasDates && (across || !hasItem || !hasQuantity)) return "rows";
  if (hasItem && hasQuantity) return "lines";
  // Dates that run down the side, each once, head a column for each item.
  const first = under(0);
  return (runsDown(top) && new Set(first).size === first.length) || (across && across.row <= headerRow)
    ? "rows"
    : "lines";
}
