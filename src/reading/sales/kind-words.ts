import { plainWords } from "../tables/heading-words";

/** What a status or a type says of its lines. */
export type Meaning =
  /** A sale. An order, a delivery and an invoice may be three records of the same one. */
  | "sale"
  | "order"
  | "delivery"
  | "invoice"
  /** A sale that never took place, or was undone. */
  | "void"
  | "return"
  /** No sale at all, such as a purchase or a transfer. */
  | "other";

const anyOf = (words: string): RegExp => new RegExp(`(?:^| )(?:${words})(?: |$)`);
const allOf = (words: string): RegExp => new RegExp(`^(?:(?:${words})(?: |$))+$`);

const VOID = anyOf(
  "cancel\\w*|void\\w*|deleted|drafts?|quotes?|quotations?|estimates?|pro ?forma|rejected|declined|failed|expired|returned|refunded|reversed|" +
    "storniert|entwurf|angebote?|abgelehnt|geloscht|annulee?s?|brouillon|devis|refusee?|remboursee?|anulad[oa]|borrador|presupuesto|cotizacion|rechazad[oa]|reembolsad[oa]",
);
const RETURN = anyOf(
  "credit (?:notes?|memos?)|credit ?memo|creditnote|returns?|refunds?|gutschrift|verkaufsgutschrift|retoure|storno|rucksendung|avoir|retours?|remboursement|abono|devolucion|nota de credito|rectificativa|reembolso",
);
const OTHER = anyOf(
  "purchases?|bills?|vendor|supplier|transfers?|adjust\\w*|adjmt|reconciliation|output|(?:item|goods|material|stock) (?:receipt|received)|stock ?take|stock count|opening|scrap\\w*|write off|" +
    "^in (?:invoice|refund)|build assembly|expense|g l account|resource|comment|charge|service|non inventory|einkauf\\w*|wareneingang|umlagerung|umbuchung|inventur|zugang|achats?|transfert|ajustement|compras?|traspaso|transferencia|ajuste",
);
const ORDER = allOf("sales?|customer|orders?|standard|auftrag|kundenauftrag|commande|bon de|pedido|de venta");
const DELIVERY = allOf(
  "sales|item|goods|delivery|note|shipment|fulfill?ment|issue|lieferung|lieferschein|verkaufslieferung|warenausgang|bon de|livraison|albaran|entrega",
);
const INVOICE = allOf(
  "sales?|tax|pos|customer|out|invoices?|inv|cash|sales receipt|rechnung|verkaufsrechnung|facture|factura|ticket",
);
const SALE = allOf(
  "sales?|sold|item|inventory|goods|product|physical|good|custom amount|regular|normal|standard|payment|consumption|usage|assembly|ok|valid|active|success\\w*|new|open|opened|closed|locked|released|posted|booked|" +
    "(?:un|not )?(?:paid|shipped|fulfilled|invoiced|billed|delivered|sent)|complete|completed|done|finished|confirmed|approved|authori[sz]ed|accepted|submitted|processing|processed|pending|awaiting|overdue|" +
    "dispatched|shipping|picked|packed|ready|back ?order(?:ed)?|partial|partially|partly|part|fully|full|in|progress|process|transit|to|and|for|be|ship|deliver|bill|invoice|billing|fulfill?ment|shipment|order|" +
    "online|web|phone|counter|retail|wholesale|trade|store|pickup|b2b|b2c|export|domestic|rush|express|discontinued|inactive|obsolete|" +
    "nothing|buyer|up|settled|(?:un)?deposited|(?:un)?applied|captured|issued|discounted|verkauf|verbrauch|artikel|offen|geliefert|versendet|versandt|bezahlt|gebucht|abgeschlossen|erledigt|fakturiert|freigegeben|bestatigt|teilweise|" +
    "ventes?|livree?|expediee?|payee?|facturee?|validee?|confirmee?|terminee?|en cours|ventas?|entregad[oa]|enviad[oa]|pagad[oa]|facturad[oa]|confirmad[oa]|completad[oa]|pendiente",
);
/** Sales whose words would pass for something else. */
const STILL_SOLD =
  /^part(ial|ially|ly)? (refunded|returned)$|^to (deliver and )?bill$|^(return|credit note) issued$|^not cancell?ed$/;

/** SAP's movement types, and its types of sales and billing documents. */
const SAP_MOVEMENTS: [Meaning, RegExp][] = [
  ["sale", /^(201|221|231|241|251|261|281|291|601)$/],
  ["return", /^(202|222|232|242|252|262|282|292|602|651|653|655|657)$/],
  ["other", /^(1\d\d|3\d\d|4[01]\d|45\d|5[0-356]\d|7[01]\d)$/],
];
const SAP_DOCUMENTS: Record<string, Meaning> = {
  or: "order",
  ta: "order",
  f1: "invoice",
  f2: "invoice",
  qt: "void",
  ag: "void",
};

const YES = /^(y|yes|true|1|x|t|j|ja|wahr|oui|vrai|si|verdadero)$/;
const NO = /^(n|no|false|0|f|nein|falsch|non|faux|falso)$/;

export const isYes = (value: string): boolean => YES.test(plainWords(value));
export const isYesOrNo = (value: string): boolean => [YES, NO].some((pattern) => pattern.test(plainWords(value)));

/** A heading such as "Cancelled at" or "Is return": any cell but an empty one or a no says this of its line. */
export function markOf(heading: string): Meaning | undefined {
  if (/amount|qty|quantity|menge|fee|policy|able\b|against/.test(heading)) return undefined;
  if (/cancel|void|delet|reject|storn|annul|anulad|absage|^(is )?test( order)?$/.test(heading)) return "void";
  return /^(is )?(a )?(return|credit note|credit memo|refund|retoure|gutschrift|avoir)( flag| reason)?$/.test(heading)
    ? "return"
    : undefined;
}

/** Undefined for a value that is not well known. `heading` is in plain words. */
export function meaningOf(value: string, heading: string): Meaning | undefined {
  const words = plainWords(value);
  const mark = markOf(heading);
  if (mark && (isYesOrNo(value) || !/status|state|type/.test(heading)))
    return words === "" || NO.test(words) || /^not? /.test(words) ? "sale" : mark;
  if (words === "" || STILL_SOLD.test(words)) return "sale";
  if (/movement|mvt|bwart|bwa\b|bewegung/.test(heading) && /^\d{3}\b/.test(words))
    return SAP_MOVEMENTS.find(([, pattern]) => pattern.test(words.slice(0, 3)))?.[0];
  if (/(doc|document|billing|order) type|auart|fkart/.test(heading) && Object.hasOwn(SAP_DOCUMENTS, words))
    return SAP_DOCUMENTS[words];
  if (/^doc ?status$/.test(heading) && /^[012]$/.test(words)) return words === "1" ? "sale" : "void";
  if (/^(in|out|to|up|part|full)$/.test(words)) return undefined;
  const isStatus = /stat|estado|etat/.test(heading);
  // A wish, a part or a denial changes what the other words mean.
  if (!/\b(not|nicht|non|no|partial\w*|partly|request\w*|pending|authori[sz]ation)\b/.test(words)) {
    if (OTHER.test(words)) return isStatus ? undefined : "other";
    if (RETURN.test(words)) return "return";
    // As a status, "Returned" is said of the sale's own line. As a type, it is a line of its own.
    if (VOID.test(words)) return /re(turn|fund)ed/.test(words) && !isStatus ? "return" : "void";
  }
  if (!isStatus && !/^(sales?|item|goods|standard)$/.test(words))
    for (const [meaning, pattern] of [
      ["order", ORDER],
      ["delivery", DELIVERY],
      ["invoice", INVOICE],
    ] as const)
      if (pattern.test(words)) return meaning;
  return [SALE, ORDER, INVOICE].some((pattern) => pattern.test(words)) ? "sale" : undefined;
}

const SORTS =
  /^document$|status|statut|estado|etat|stage|phase|\btype|typ\b|\bkind|tipo|(beleg|bewegungs|auftrags|posten|buchungs|vorgangs|^)art\b|vorgang|nature|movement|mouvement|movimiento|mvt|bwart|auart|fkart|transaction$|disposition|outcome|result|action|operation|flag|indicator|kennzeichen|direction|^in out$|^d c$|^dr cr$|^s h$|debit|^rev$|revision|^version$|^(order|line|document) state$|^(document|doc|order|line|transaction) (class|category)$|^reason( code)?$/;
const PROGRESS = /(payment|financial|fulfil\w*|ship\w*|delivery|billing|invoice) status/;
const CANNOT_MATTER = anyOf(
  "(?:po|sa)?(?:country|city|region|postal|address\\w*)|land|pays|pais|town|state|province|county|territory|zone|area|zip|postcode|tracking|street|phone|email|contact\\w*|language|" +
    "customer\\w*|client\\w*|kunde\\w*|buyer|party|company|account\\w*|name|user|owner|sales ?person|salesman|rep|agent|seller|employee|cashier|staff|clerk|manager|team|verkaufer|vertreter|vendeur|commercial|vendedor|by|" +
    "sync|sms|listing|subscription|warranty|visit\\w*|deposit|origin|from|\\w+able|channel|kanal|canal|source|marketplace|platform|device|register|till|terminal|campaign|segment|gender|age|member\\w*|loyalty|marketing|risk|priority|tags?|notes?|comments?|memo|reference|ref|" +
    "payment|paid|tender|card|terms|currency|wahrung|devise|moneda|tax\\w*|vat|mwst|tva|iva|discount\\w*|promo\\w*|coupon|price|pricing|cost\\w*|gift|" +
    "ship|shipping|shipped|delivery|delivered|carrier|courier|freight|fulfill?ment|dining|service|method|mode|billing name|invoiced|sent|printed|emailed|exported|posted|open|business|prime|online|" +
    "category|kategorie|categorie|categoria|group|\\w*gruppe|family|famille|familia|class|department|dept|division|brand|marke|marque|marca|colou?r|farbe|couleur|size|grosse|taille|talla|style|variant|modifiers?|option\\w*|" +
    "product|vendor|supplier|lieferant|fournisseur|proveedor|manufacturer|organi[sz]ation|org|office|project|lot|batch|bin|serial|uom|unit|" +
    "year|quarter|month|week|day|weekday|weekend|holiday|season|time|shift|period|jahr|monat|woche",
);

const OF_THE_SALE = allOf(
  "(?:auftrags|beleg|bewegungs|posten|buchungs|vorgangs|bestell|rechnungs|positions|liefer|zahlungs|doc)?(?:status|art|typ)|statut|estado|etat|state|stage|type|kind|tipo|nature|vorgang|movement|mouvement|movimiento|mvt|bwart|auart|fkart|" +
    "sales?|move|order|lines?|lineitem|item|itemization|document|doc|invoice|entry|transaction|trans|txn|event|record|voucher|financial|payment|fulfil\\w*|ship\\w*|delivery|billing|code|name|text|" +
    "de|du|la|del|commande|facture|piece|pedido|factura|documento|section|headings",
);

/** "Cancelled" under "Order status" is said of the sale. Under "Contract status" it may not be. */
export const isOfTheSale = (heading: string): boolean =>
  OF_THE_SALE.test(heading) || (!!markOf(heading) && !/^cancel (date|by|after|on)/.test(heading));

/** Whether a heading, in plain words, says that its column sorts lines into kinds, or that it cannot matter. */
export function sortingOf(heading: string): "sorts" | "harmless" | undefined {
  if (markOf(heading) || PROGRESS.test(heading) || /^(billing|delivery) type$|drop ?ship/.test(heading)) return "sorts";
  return CANNOT_MATTER.test(heading) ? "harmless" : SORTS.test(heading) ? "sorts" : undefined;
}

/** Free text, and where a sale came from. Only a few plain words in them tell of a line's kind. */
export const isRemark = (heading: string): boolean =>
  /source|channel|notes?$|comment|remark|memo|description|bemerkung|tags?$/.test(heading);

export function remarkIn(text: string): string | undefined {
  return /^\W*(cancell?ed|void(?:ed)?|storniert|annul[eé]e?|anulad[oa]|(?:stock|internal|inventory|branch) transfer)(?:\W*$|\s*[-–:,(]| by )/iu
    .exec(text)?.[1]
    .toLowerCase();
}

/** These letters may also be a branch's. */
export const mayBeBranch = (prefix: string): boolean => /^(cm|gs|av)$/i.test(prefix);

/** The usual numbers of credit notes, such as CN-0012. */
export const isCreditNumber = (number: string): boolean => /^(cn|crn|scn|rma|cm|gs|av)[-/ _]?\d/i.test(number);

const CHARGES = anyOf(
  "freight|shipping|postage|carriage|delivery|handling|fees?|charges?|surcharge|discount|rounding|tips?|tax|deposit|labou?r|custom amount|versand\\w*|fracht\\w*|porto|rabatt|port|livraison|remise|portes|envio|descuento",
);

/** A line's description says that it is no goods. */
export const isCharge = (description: string): boolean => CHARGES.test(plainWords(description));
