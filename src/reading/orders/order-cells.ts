import { attempt, InputError, isProblem } from "../../common/errors";
import { exact, quoted } from "../../common/format";
import type { Task } from "../../common/task";
import { LARGEST } from "../../models/checks";
import { type Cell, headingOf, isBlank, isOmitted, shown } from "../../sheet/cells";
import type { Account } from "../account";
import { evidenceIn, markFor, soleMark } from "../cells/column-numbers";
import { dateOrderOf, halfConverted } from "../cells/date-column";
import { DATE_SERIALS, type DateOrder, dateReadingsOf } from "../cells/dates";
import type { DecimalMark } from "../cells/number-text";
import { isDash, readNumber, saysUnknown } from "../cells/numbers";
import { settleDecimalMark } from "../decimal-mark";
import { MOST_DAYS_AWAY } from "../sales/timeline";
import { supplierIn } from "../stock/supplier-column";
import { codeReaderOf, datesIn, readerOf } from "../tables/line-readers";
import type { ColumnRoles } from "../tables/named-columns";
import { DATE_ROLES, QUANTITY_ROLES } from "./order-headings";

export const refusal = (message: string): InputError => new InputError(message, "orders");

/** How ERPs write a date that has not been set. */
const NO_DATE = /^(0+[-/.]0+[-/.]0+|0?1[-/.]0?1[-/.](0001|1753|1900)|(0001|1753|1900)-01-01.*|no|false|tb[acd])$/i;

function dateOrderIn(roles: ColumnRoles, firstNumber: number, account: Account): DateOrder {
  const dated = datesIn(roles, DATE_ROLES, firstNumber).filter(({ cell }) => !NO_DATE.test(headingOf(cell)));
  const order = attempt(() => dateOrderOf(dated));
  if (!isProblem(order)) return order;
  const readings = dated.map(({ cell }) => dateReadingsOf(cell));
  if (halfConverted(dated) || readings.some(({ dayFirst, monthFirst }) => !dayFirst || !monthFirst))
    throw refusal(`In orders, ${order.message}`);
  const { cell } = dated[readings.findIndex(({ dayFirst, monthFirst }) => dayFirst !== monthFirst)];
  const [{ answer }] = account.ask({
    table: "orders",
    topic: "Order dates",
    text: `The orders have the date ${quoted(headingOf(cell))}. Which comes first in it?`,
    options: { day: "The day", month: "The month" },
    cases: [{ value: "", lines: 0, units: 0 }],
  });
  return answer === "month" ? "monthFirst" : "dayFirst";
}

function dayOf(cell: Cell, role: string, order: DateOrder, today: number): number | undefined {
  if (isOmitted(cell) || cell === false || isDash(cell) || saysUnknown(cell) || NO_DATE.test(headingOf(cell)))
    return undefined;
  const day = dateReadingsOf(cell)[order] ?? NaN;
  if (day >= DATE_SERIALS[0] && day <= today + MOST_DAYS_AWAY) return day;
  throw refusal(`${role} (${shown(cell)}) must be a date within ten years of today.`);
}

function numberOf(cell: Cell, role: string, mark: DecimalMark | undefined): number | undefined {
  if (isBlank(cell) || isDash(cell)) return undefined;
  const value = readNumber(cell, role, mark);
  if (Math.abs(value) <= LARGEST) return value;
  throw refusal(`${role} (${exact(value)}) is too large.`);
}

type Readers<Role extends string, Value> = Record<Role, (line: number) => Value>;
const CODE_ROLES = ["item", "location", "reference", "line", "unit"] as const;
const NUMBER_ROLES = [...QUANTITY_ROLES, "conversion"] as const;

/** Each gives a role's value on any line, and throws if it cannot be read. An empty cell is "" or undefined. */
export type OrderCells = Readers<(typeof CODE_ROLES)[number] | "supplier", string> &
  Readers<(typeof DATE_ROLES)[number] | (typeof NUMBER_ROLES)[number], number | undefined>;

export function* orderCellsOf(
  roles: ColumnRoles,
  firstNumber: number,
  today: number,
  account: Account,
): Task<OrderCells> {
  const order = dateOrderIn(roles, firstNumber, account);
  const main = QUANTITY_ROLES.map((role) => roles.get(role)).find(Boolean)!;
  const evidence = yield* evidenceIn(
    QUANTITY_ROLES.flatMap((role) => roles.get(role)?.values ?? []),
    (cell) => cell,
  );
  const proven = soleMark(evidence) ?? attempt(() => markFor(main.name, evidence));
  const mark = proven && !isProblem(proven) ? proven : settleDecimalMark(main, roles, account);
  return Object.fromEntries([
    ...CODE_ROLES.map((role) => [role, codeReaderOf(roles, role)]),
    ["supplier", readerOf(roles, "supplier", supplierIn)],
    ...DATE_ROLES.map((role) => [role, readerOf(roles, role, (cell) => dayOf(cell, role, order, today))]),
    ...NUMBER_ROLES.map((role) => [role, readerOf(roles, role, (cell) => numberOf(cell, role, mark))]),
  ]) as OrderCells;
}
