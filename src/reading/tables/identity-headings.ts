import type { Cell } from "../../sheet/cells";
import { plainWords } from "./heading-words";

/** Patterns for whole headings, the best first, each with how sure it is, up to 100. They have no spaces or accents. */
export type Ranking = readonly (readonly [rank: number, pattern: RegExp])[];

export function ranking(...entries: [rank: number, pattern: string][]): Ranking {
  return entries.map(([rank, pattern]) => [rank, new RegExp(`^(?:${pattern})$`)]);
}

const LONGEST_HEADING = 80;
const LINE_PREFIX = /^(?:(?:order|invoice|sales?|move) )?line(?:s| ?items?)? /;

/** 0 if no pattern fits. "Lineitem sku" and "SKU (variant)" count as "SKU". */
export function rankOf(cell: Cell, patterns: Ranking): number {
  if (typeof cell !== "string" || cell.length > LONGEST_HEADING) return 0;
  const [whole, outside] = [cell, cell.replace(/[([].*/, "")].map(plainWords);
  const forms = [whole, outside, outside.replace(LINE_PREFIX, "")].map((words) => words.replaceAll(" ", ""));
  return patterns.find(([, pattern]) => forms.some((form) => pattern.test(form)))?.[0] ?? 0;
}

const THING =
  "(?:inventory|stock)?item|product(?:variant)?|variant|part|article|artikel|material|produkt|produit|producto|articulo";
export const NUMBER = "(?:code|id|no|nr|num|number|nummer|ref|reference)";
const NUMBER_OF = "(?:code|codigo|cod|ref|reference|referencia|numero|no|n|id)(?:de|du|d|del|del?l)?";
const WORDING =
  "name|description|descr?|title|text|kurztext|bezeichnung|beschreibung|designation|libelle|descripcion|nombre";
const PLACE = "location|store|shop|site|branch|warehouse|whse|depot|outlet|plant|dc";
const PLACE_ABROAD = "lager|filiale|standort|werk|magasin|entrepot|boutique|almacen|tienda|sucursal|bodega|centro";

/** From here up, a heading names a code. Under it, it names words that may stand in for one. */
export const CODE_RANK = 70;

export const ITEM_HEADINGS = ranking(
  [100, `(?:variant|seller|merchant|product|item|m)?skus?${NUMBER}?`],
  [95, `(?:${THING}|stock)s?${NUMBER}|${NUMBER_OF}(?:${THING})|(?:product)?internalreference|defaultcode|matnr|artnr`],

  [80, `(?:${THING})s?|productservice(?:fullname)?`],
  [75, `code|codigo|referencia|models?${NUMBER}?`],
  [CODE_RANK, "ean(?:13)?|upc|gtin|barcode|asin|isbn|rowlabels"],
  [
    60,
    `(?:${THING}|sku|stock|model)(?:${WORDING})|(?:nom|${WORDING})(?:de|du|del)?(?:${THING})|displayname|lineitem(?:${WORDING})`,
  ],
  [55, "no|nr|ref|reference"],
  [50, "description|descr?|bezeichnung|beschreibung|designation|libelle|descripcion|memodescription|title"],
  [40, "memo"],
  [30, "name|nom|nombre"],
);

export const LOCATION_HEADINGS = ranking(
  [90, `(?:${PLACE}|${PLACE_ABROAD})(?:${NUMBER}|name)?|${NUMBER_OF}(?:${PLACE_ABROAD})|lagerortcode`],
  [70, "(?:storage|stock|inventory)location|lagerort|emplacement|ubicacion"],
  [40, `buyer(?:${NUMBER}|name)?`],
  [10, `(?:customer|kunden?|client|cliente)(?:${NUMBER}|name)?`],
);

const BARE_NUMBER = ranking([1, "id|ref|reference"]);
const NAME = ranking([1, `(?:${THING}|sku|stock|model|lineitem)?(?:${WORDING})|memodescription|displayname`]);

/** Such as "SKU" or "Item no." */
export const isCodeHeading = (cell: Cell): boolean =>
  rankOf(cell, ITEM_HEADINGS) >= CODE_RANK || rankOf(cell, BARE_NUMBER) > 0;
export const isNameHeading = (cell: Cell): boolean => rankOf(cell, NAME) > 0;
export const isLocationHeading = (cell: Cell): boolean => rankOf(cell, LOCATION_HEADINGS) > 0;

export function isIdentityHeading(cell: Cell): boolean {
  return isCodeHeading(cell) || isNameHeading(cell) || isLocationHeading(cell);
}
