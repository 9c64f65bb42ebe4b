import { attempt, isProblem } from "../common/errors";
import { quoted } from "../common/format";
import { runNow } from "../common/task";
import type { Account } from "./account";
import { evidenceIn, markFor, soleMark } from "./cells/column-numbers";
import type { DecimalMark } from "./cells/number-text";
import { isNumeric } from "./cells/numbers";
import { type ColumnRoles, filledSample, mostlyHolds, type NamedColumn } from "./tables/named-columns";

const MARKS: Record<string, DecimalMark> = { point: ".", comma: "," };

/**
 * The decimal mark of a column with a cell such as "12,000" that its other cells do not settle. It is the one that the
 * rest of the table proves, or else it is asked for. Undefined if the column needs none.
 */
export function settleDecimalMark(column: NamedColumn, roles: ColumnRoles, account: Account): DecimalMark | undefined {
  const evidence = runNow(evidenceIn(column.values, (cell) => cell));
  const own = attempt(() => markFor(column.name, evidence));
  if (!evidence.ambiguous || (own && !isProblem(own))) return undefined;
  const others = roles.all.filter((other) => mostlyHolds(other, isNumeric)).flatMap(filledSample);
  const proven = soleMark(runNow(evidenceIn(others, (cell) => cell)));
  const [{ answer }] = account.ask({
    table: roles.table,
    topic: roles.table === "sales" ? "Decimal mark" : `${roles.table === "orders" ? "Order" : "Stock"} decimal mark`,
    text: `${quoted(column.name)} has ${quoted(evidence.ambiguous)}. What is its decimal mark?`,
    options: { point: "A point, as in 1,234.5", comma: "A comma, as in 1.234,5" },
    cases: [{ value: "", lines: 0, units: 0, answer: Object.keys(MARKS).find((name) => MARKS[name] === proven) }],
  });
  return MARKS[answer ?? "point"];
}
