import { fact } from "../../common/findings";
import { counted } from "../../common/format";
import { isBlank } from "../../sheet/cells";
import type { Account } from "../account";
import { cellAt, type ColumnRoles, type NamedColumn } from "../tables/named-columns";

/** With fewer such lines than this share, they only lack their number and date. */
const LEAST_FURTHER = 0.2;

/** Some reports give an order's number, dates, supplier and status only on its first line. This fills in the others. */
export function fillFurtherLines(roles: ColumnRoles, statuses: readonly NamedColumn[], account: Account): void {
  const [reference, item] = [roles.get("reference"), roles.get("item")!];
  const date = roles.get("ordered") ?? roles.get("due");
  if (!reference || !date) return;
  const isEmpty = (column: NamedColumn, line: number): boolean => isBlank(cellAt(column, line));
  const lines = [...item.codes.keys()];
  const further = lines.filter(
    (line) => line > 0 && isEmpty(reference, line) && isEmpty(date, line) && !isEmpty(item, line),
  );
  const isNested = /lines?\//i.test(item.name);
  const repeats = lines.some(
    (line) => !isEmpty(reference, line) && reference.codes[line] === reference.codes[line - 1],
  );
  if (further.length === 0 || (!isNested && (repeats || further.length < Math.max(2, LEAST_FURTHER * lines.length))))
    return;
  // Elsewhere an empty date of receipt is a line that has not come.
  const shared = ["reference", "ordered", "due", "supplier", "location", ...(isNested ? ["received"] : [])];
  for (const column of [...shared.flatMap((role) => roles.get(role) ?? []), ...statuses]) {
    if (!further.every((line) => isEmpty(column, line))) continue;
    column.codes = column.codes.slice();
    for (const line of further) column.codes[line] = column.codes[line - 1];
  }
  account.note(
    fact(
      "filledIn",
      `${counted(further.length, "line")} of orders with the dates and the status of their order's first line.`,
    ),
  );
}
