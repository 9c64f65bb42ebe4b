import { InputError } from "../../common/errors";
import { warning } from "../../common/findings";
import { listed, quoted } from "../../common/format";
import { shown } from "../../sheet/cells";
import type { Account } from "../account";
import { isNumeric } from "../cells/numbers";
import { columnSetting } from "../roles";
import { kindsOf } from "../tables/column-contents";
import { ITEM_HEADINGS, rankOf } from "../tables/identity-headings";
import { cellAt, type ColumnRoles, filledSample, mostlyHolds, sampleRows } from "../tables/named-columns";
import { LAST_WEEK_NUMBER } from "./line-buckets";
import * as headings from "./line-headings";

const NAMED_COLUMNS = 8;
const VARIANT =
  /^(variant|variation|size|colou?r|price point|option\d?|grosse|farbe|taille|couleur|talla)( name| title| value)?$/;

/** Order lines need an item, a date and a quantity. */
export function checkFound(roles: ColumnRoles): void {
  const missing = ["item", "date", "quantity"].filter((role) => !roles.get(role));
  if (missing.length === 0) return;
  const free = roles.free.map(({ name }) => quoted(name));
  const left = free.length
    ? ` The columns left are ${free.slice(0, NAMED_COLUMNS).join(", ")}${free.length > NAMED_COLUMNS ? "…" : "."}`
    : "";
  const worded =
    missing.includes("quantity") &&
    roles.free.find(
      (column) => headings.quantityRank(column.name) && !mostlyHolds(column, isNumeric) && filledSample(column).length,
    );
  if (worded)
    throw new InputError(
      `${quoted(worded.name)} holds no plain numbers, but such as ${shown(filledSample(worded)[0])}. Give the units a column of their own, or set quantityColumn.`,
      "quantityColumn",
    );
  const settings = missing.map((role) => columnSetting(role));
  throw new InputError(
    `No column of the order lines was recognised as the ${listed(missing, "or")}. Set ${listed(settings, "and")}.${left}`,
    settings[0],
  );
}

/** Other columns can show that the date, the quantity or the item is only a part of the whole. */
export function doubtChoices(roles: ColumnRoles, account: Account): void {
  const [item, date, quantity] = ["item", "date", "quantity"].map((role) => roles.get(role)!);
  const year = roles.free.find(({ words }) => /^(year|jahr|annee|ano)$/.test(words));
  if (year && mostlyHolds(date, (cell) => typeof cell === "number" && cell <= LAST_WEEK_NUMBER))
    throw new InputError(
      `The date is split over ${quoted(year.name)}, ${quoted(date.name)} and perhaps more. Join them in one column, as with DATE().`,
      "dateColumn",
    );
  const rows = sampleRows(item.codes.length);
  const cases = roles.free.find(
    (column) =>
      headings.quantityRank(column.name) === headings.CLEAR_QUANTITY &&
      rows.some((row) => Number(cellAt(column, row)) > Math.abs(Number(cellAt(quantity, row)))),
  );
  const extra =
    cases ??
    roles.free.find(
      (column) =>
        /\b(free|bonus|foc|sample)\b/.test(column.words) &&
        headings.quantityRank(column.name) &&
        filledSample(column).some(Number),
    );
  if (extra && !roles.isSettled("quantity"))
    account.note(
      warning(
        "columnAssumed",
        `${quoted(extra.name)} is not part of ${quoted(quantity.name)}, and is not counted. Give one column of all units.`,
      ),
    );
  const variant = roles.free.find((column) => VARIANT.test(column.words) && kindsOf(item, column) > kindsOf(item));
  if (variant && !roles.isSettled("item") && rankOf(item.name, ITEM_HEADINGS) < 95)
    account.note(
      warning(
        "columnAssumed",
        `an item of ${quoted(item.name)} has several of ${quoted(variant.name)}, and they are planned as one. If each has its own stock, give each a code.`,
      ),
    );
}
