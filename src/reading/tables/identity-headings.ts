import { normalise } from "../../common/names";
import type { Cell } from "../../sheet/cells";

const whole = (pattern: string): RegExp => new RegExp(`^(?:${pattern})$`);

const THING = "item|sku|product|part|article|artikel|material|stock|model";
const SUFFIX = "code|id|no|nr|num|number|nummer|ref";
const CODE = whole(`(?!stock$)(?:${THING})s?(?:${SUFFIX})?|code|id|ref|reference|ean|upc|gtin|barcode|rowlabels`);
const NAME = whole(`(?:${THING})?(?:name|description|descr?)`);
const LOCATION = whole(
  `(?:location|store|shop|site|branch|warehouse|depot|outlet|plant|dc|buyer|customer)(?:${SUFFIX}|name)?`,
);

const says =
  (pattern: RegExp) =>
  (cell: Cell): boolean =>
    typeof cell === "string" && pattern.test(normalise(cell));

/** Such as "SKU" or "Item no." */
export const isCodeHeading = says(CODE);
export const isNameHeading = says(NAME);
export const isLocationHeading = says(LOCATION);

export function isIdentityHeading(cell: Cell): boolean {
  return isCodeHeading(cell) || isNameHeading(cell) || isLocationHeading(cell);
}
