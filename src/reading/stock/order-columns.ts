import { InputError } from "../../common/errors";
import { type Finding, warning } from "../../common/findings";
import { listed, quoted } from "../../common/format";
import { normalise } from "../../common/names";
import { type Grid, headingOf } from "../../sheet/cells";
import { isCodeHeading, isLocationHeading, isNameHeading } from "../tables/identity-headings";
import { MAX_TITLE_ROWS } from "../tables/limits";

const matching =
  (pattern: string) =>
  (heading: string): boolean =>
    new RegExp(`^(?:${pattern})$`).test(normalise(heading));
const QUANTITY = "(?:qty|quantity|units)";

/** The headings of each column of `orders`. */
const ROLES = {
  // A bare "ID" or "Reference" is the order's own number.
  item: (heading: string) => isCodeHeading(heading) && !matching("id|ref|reference")(heading),
  name: isNameHeading,
  location: (heading: string) => isLocationHeading(heading) && !matching("buyer.*")(heading),
  quantity: matching(`(?:order|ordered|po)?${QUANTITY}(?:ordered|onorder|units)?|onorder`),
  due: matching(
    "(?:date)?due(?:date|on)?|eta|(?:expected|promised?)(?:delivery|receipt|arrival)?(?:date)?|(?:delivery|arrival)date",
  ),
  ordered: matching("(?:date)?ordered(?:date|on)?|(?:order|po)date"),
  received: matching("(?:date)?received(?:date|on)?|receiptdate"),
  receivedQuantity: matching(`received${QUANTITY}|${QUANTITY}received`),
};

export type OrderRole = keyof typeof ROLES;

/** A column that is not used, and yet may say that a line is not open, not in units, or due on another day. */
const MAY_MATTER =
  /status|state|cancel|clos|receiv|deliver|open|outstanding|remain|balance|uom|measure|^unit$|due|date|promis|confirm|need|expect|arriv|receipt/;

export interface OrderColumns {
  headerRow: number;
  columns: Partial<Record<OrderRole, number>>;
  findings: Finding[];
}

function refusal(message: string): InputError {
  return new InputError(`orders ${message}`, "orders");
}

/** Finds the header of a table of purchase orders. Titles may stand above it. */
export function orderColumnsOf(grid: Grid): OrderColumns {
  const rows = grid.slice(0, MAX_TITLE_ROWS).map((row) => row.map(headingOf));
  const headerRow = rows.findIndex((row) => row.some(ROLES.quantity) && (row.some(ROLES.item) || row.some(ROLES.name)));
  if (headerRow < 0) throw refusal('needs a header with "item", "quantity" and "due".');
  const headings = rows[headerRow];
  const columns: OrderColumns["columns"] = {};
  for (const [role, names] of Object.entries(ROLES)) {
    const found = headings.filter((heading) => names(heading));
    if (found.length > 1 && role !== "name")
      throw refusal(
        `has more than one column for ${role}: ${listed(found.map(quoted), "and")}. Rename or remove all but one.`,
      );
    if (found.length > 0) columns[role as OrderRole] = headings.indexOf(found[0]);
  }
  columns.item ??= columns.name;
  const used = Object.values(columns);
  const unused = headings.filter((heading, column) => !used.includes(column) && MAY_MATTER.test(normalise(heading)));
  const findings = unused.length
    ? [
        warning(
          "columnNotUsed",
          `${listed(unused.map(quoted), "and")} in orders. Every line with no received date counts as open, in units, and due ${columns.due === undefined ? "one lead time after it was ordered" : `as ${quoted(headings[columns.due])} says`}.`,
        ),
      ]
    : [];
  return { headerRow, columns, findings };
}
