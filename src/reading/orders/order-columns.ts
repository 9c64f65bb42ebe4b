import { InputError } from "../../common/errors";
import { fact, warning } from "../../common/findings";
import { listed, lowered, quoted } from "../../common/format";
import type { Task } from "../../common/task";
import { type Cell, type Grid, headingOf, isOmitted } from "../../sheet/cells";
import type { Account } from "../account";
import { kindText } from "../cells/codes";
import { DATE_SERIALS, dateReadingsOf } from "../cells/dates";
import { isNumeric } from "../cells/numbers";
import { folded } from "../reading-choices";
import { columnSetting, ORDER_ROLES, type OrderRole, ROLE_LABELS } from "../roles";
import { isYesOrNo } from "../sales/kind-words";
import { matchCodes } from "../stock/matching-codes";
import { saysMoney } from "../tables/heading-words";
import { rankOf } from "../tables/identity-headings";
import { MAX_TITLE_ROWS } from "../tables/limits";
import { ColumnRoles, columnsUnder, filledSample, type NamedColumn, usedCodes } from "../tables/named-columns";
import { cellsOf, codedOf, type TableSource } from "../tables/source";
import { fillFurtherLines } from "./further-lines";
import { COUNT, DATE_ROLES, HEADINGS, ORDER_DATE, QUANTITY_ROLES } from "./order-headings";
import { ledgerKindOf, tellsStanding } from "./order-words";

/** A column that is not used, and yet may say that a line is not open, or is due on another day. */
const MAY_MATTER = /receiv|deliver|outstanding|remain|due|date|promis|confirm|need|expect|arriv|receipt|\beta\b/;
const CANNOT_MATTER = /bill|invoic|pay|amount|amt|value|address|creat|modif|updat|deadline|terms/;

export interface OrderColumns {
  roles: ColumnRoles;
  headerRow: number;
  /** The columns that say how a line stands. */
  statuses: NamedColumn[];
  /** For an item ledger: the column of its kinds of line, or "sign" where it has none. */
  ledger?: NamedColumn | "sign";
}

const refusal = (message: string): InputError => new InputError(`orders ${message}`, "orders");

function headerRowOf(top: Grid, account: Account): number {
  const names = (cells: readonly Cell[], role: OrderRole): boolean =>
    cells.some(
      (cell) =>
        rankOf(cell, HEADINGS[role]) > 0 || folded(headingOf(cell)) === account.choices.headingFor("orders", role),
    );
  const scores = top.map((cells) => ORDER_ROLES.filter((role) => names(cells, role)).length);
  if (Math.max(0, ...scores) > 0) return scores.indexOf(Math.max(...scores));
  throw refusal('needs a header with "item", "quantity" and "due".');
}

function isDate(cell: Cell): boolean {
  return Object.values(dateReadingsOf(cell)).some((day) => day >= DATE_SERIALS[0] && day <= DATE_SERIALS[1]);
}

/** "Received" and "Ordered" may head dates, quantities or marks. Only their cells tell. */
function fits(role: OrderRole, column: NamedColumn): boolean {
  const cells = filledSample(column).filter((cell) => cell !== 0 || !QUANTITY_ROLES.some((other) => other === role));
  const most = (test: (cell: Cell) => boolean): boolean => 2 * cells.filter(test).length > cells.length;
  if (DATE_ROLES.some((other) => other === role))
    return (
      /date|datum|fecha/.test(column.words) ||
      cells.some(isDate) ||
      cells.every(isOmitted) ||
      !most((cell) => isNumeric(cell) || isYesOrNo(kindText(cell)))
    );
  if (!QUANTITY_ROLES.some((other) => other === role)) return true;
  const isSure = new RegExp(COUNT).test(column.words);
  return (isSure || (!most(isDate) && !most((cell) => !isNumeric(cell)))) && (isSure || !saysMoney(column.name));
}

function findColumns(roles: ColumnRoles, items: ReadonlySet<string>): void {
  const rankFor = (role: OrderRole, column: NamedColumn): number => {
    const rank = rankOf(column.name, HEADINGS[role]);
    if (!rank || !fits(role, column)) return 0;
    // Of two dates, one that few lines have is the worse.
    return role === "due" && 2 * filledSample(column).length < Math.min(column.codes.length, 500) ? rank / 10 : rank;
  };
  // A bare "No." or "Reference" may be the order's own number, and "Item" its line's.
  roles.find("item", (column) => {
    const rank = rankFor("item", column);
    const codes = rank ? new Set(usedCodes(column).map((code) => kindText(column.values[code]))) : undefined;
    return codes ? rank + 1000 * matchCodes(items, codes).size : 0;
  });
  for (const role of [...DATE_ROLES, ...ORDER_ROLES])
    if (!roles.get(role)) roles.find(role, (column) => rankFor(role, column));
}

/** A ledger has sales beside its receipts. */
function ledgerOf(roles: ColumnRoles): OrderColumns["ledger"] {
  const typed = roles.free.find((column) => {
    if (!/typ|kind|art$|movement|mvt|bwart|transaction|vorgang|nature|tipo/.test(column.words)) return false;
    const kinds = usedCodes(column).map((code) => kindText(column.values[code]));
    const [sells, receives] = (["sale", "receipt"] as const).map((kind) =>
      kinds.filter((value) => ledgerKindOf(value, column.words) === kind),
    );
    return receives.length > 0
      ? sells.length > 0
      : sells.some((value) => /^(sales?|verkauf|vente|venta|601)\b/i.test(value));
  });
  const quantities = roles.get("quantity") && !roles.get("due") ? filledSample(roles.get("quantity")!) : [];
  const negatives = quantities.filter((cell) => /^\s*-/.test(String(cell))).length;
  return typed ?? (negatives > 1 && 2 * negatives > quantities.length ? "sign" : undefined);
}

/** On an order, "Posting date" is a date of the books. On a posted receipt, it is the day on which the goods came. */
function settlePostingDate(roles: ColumnRoles, statuses: readonly NamedColumn[], account: Account): void {
  const column = roles.get("received");
  if (!column || roles.isSettled("received") || !/^(posting|buchung)/.test(column.words)) return;
  const isOfOrders =
    roles.get("receivedQuantity") ?? roles.get("openQuantity") ?? statuses.find(({ words }) => /stat/.test(words));
  const [{ answer }] = account.ask({
    table: "orders",
    topic: `Order ${column.name}`,
    text: `Is ${quoted(column.name)} the day on which a line was received?`,
    options: { yes: "Yes: these are receipts", no: "No: these are orders" },
    cases: [{ value: "", lines: 0, units: 0, answer: isOfOrders && "no" }],
  });
  if (answer !== "yes") roles.takeBack("received");
}

function tell({ roles, statuses, ledger }: OrderColumns, account: Account): void {
  const used = ORDER_ROLES.filter((role) => roles.get(role));
  const readings = used.map((role) => `${quoted(roles.get(role)!.name)} as ${lowered(ROLE_LABELS[role])}`);
  account.say(fact("columnUsed", `it reads ${listed(readings, "and")}.`));
  const [due, received] = [roles.get("due"), roles.get("received")];
  if (ledger || roles.all[0].codes.length === 0) return;
  // A rival for a role is named in the account. It is no reason for doubt.
  const isRival = ({ name }: NamedColumn): boolean => used.some((role) => rankOf(name, HEADINGS[role]) > 0);
  const unused = roles.free.filter(
    (column) => MAY_MATTER.test(column.words) && !CANNOT_MATTER.test(column.words) && usedCodes(column).length > 0,
  );
  const namesOf = (some: NamedColumn[]): string =>
    listed(
      some.map(({ name }) => quoted(name)),
      "and",
    );
  const isUnclear = (column: NamedColumn): boolean =>
    !isRival(column) || (!received && /^(delivery|arrival) date$/.test(column.words));
  if (!unused.every(isUnclear))
    account.say(fact("columnNotUsed", `${namesOf(unused.filter((column) => !isUnclear(column)))} in orders.`));
  const when = due ? `as ${quoted(due.name)} says` : "one lead time after it was ordered";
  if (unused.some(isUnclear))
    account.note(
      warning("columnNotUsed", `${namesOf(unused.filter(isUnclear))} in orders. An open line is due ${when}.`),
    );
  if (statuses.length)
    account.say(
      fact("columnUsed", `${namesOf(statuses)} ${statuses.length > 1 ? "say" : "says"} which lines are open.`),
    );
}

/** Finds the header of a table of purchase orders or of an item ledger, and gives its columns their roles. */
export function* orderColumnsOf(source: TableSource, items: ReadonlySet<string>, account: Account): Task<OrderColumns> {
  const headerRow = headerRowOf(cellsOf(source, MAX_TITLE_ROWS), account);
  const roles = new ColumnRoles(columnsUnder((yield* codedOf(source)).columns, headerRow), "orders", "orders", account);
  findColumns(roles, items);
  const hasQuantity = QUANTITY_ROLES.slice(0, 3).some((role) => roles.get(role));
  if (!roles.get("item") || !hasQuantity)
    throw refusal(
      `needs a header with "item", "quantity" and "due". Head its columns so, or set ${columnSetting(hasQuantity ? "item" : "quantity", "orders")}.`,
    );
  const ledger = ledgerOf(roles);
  if (roles.get("revised") && !roles.get("due")) {
    roles.give("due", roles.get("revised"));
    roles.takeBack("revised");
  }
  // In a ledger or a list of receipts, the one date is the day on which the goods came.
  const date = roles.get("ordered");
  const isOfReceipts = !!ledger || (!roles.get("quantity") && !roles.get("openQuantity"));
  if (isOfReceipts && date && !roles.isSettled("ordered") && rankOf(date.name, HEADINGS.ordered) < ORDER_DATE) {
    roles.takeBack("ordered");
    if (!roles.get("received")) roles.give("received", date);
  }
  const statuses = ledger
    ? []
    : roles.free.filter(({ name, words }) => tellsStanding(words) || account.choices.hasAnswersTo(`Order ${name}`));
  for (const column of typeof ledger === "object" ? [ledger] : statuses) roles.spend(column);
  if (!isOfReceipts) settlePostingDate(roles, statuses, account);
  const columns = { roles, headerRow, statuses, ledger };
  if (!ledger) fillFurtherLines(roles, statuses, account);
  tell(columns, account);
  return columns;
}
