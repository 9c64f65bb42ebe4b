import { attempt, isProblem } from "../../common/errors";
import { fact, type Finding, warning } from "../../common/findings";
import { listed, quoted } from "../../common/format";
import type { Task } from "../../common/task";
import { type NumberInput, UNITS } from "../../models/description";
import { asValue, type Cell, type Grid, headingOf } from "../../sheet/cells";
import type { Account } from "../account";
import { codedTableOf } from "../cells/coded-table";
import { isAmbiguous, readingsOf } from "../cells/number-text";
import { isNumeric } from "../cells/numbers";
import { settleDecimalMark } from "../decimal-mark";
import type { ItemRow, ItemTable, RowInputs } from "../plan-rows";
import { ROW_INDEX, type TableName } from "../roles";
import { UNIT_HEADINGS } from "../sales/line-headings";
import { type Column, columnsIn } from "../tables/header";
import { checkScale } from "../tables/headings";
import { isNameHeading, rankOf } from "../tables/identity-headings";
import { checkRowCount, MAX_TITLE_ROWS } from "../tables/limits";
import { columnNames, ColumnRoles, mostlyHolds, namedColumn } from "../tables/named-columns";
import { Table, type TableSetup } from "../tables/table";
import { durationColumn, inputNamedBy, readInput, twinsError, unusedInputColumns } from "./input-columns";
import { readLinks, takeLinkColumns } from "./link-columns";
import { stockColumns } from "./stock-columns";
import { STOCK_INPUTS } from "./stock-words";
import { supplierIn, takeSupplierColumn } from "./supplier-column";

/** A table with a row per item, whose columns give inputs of the plan. Its rows line up with those of `table`. */
export interface OpenTable extends ItemTable {
  table: Table;
  roles: ColumnRoles;
}

/** The columns that are no buckets, ready for their roles. */
export function* rolesOf(
  name: TableName,
  { grid, headerRow, buckets = [] }: Omit<TableSetup, "columns">,
  account: Account,
): Task<ColumnRoles> {
  checkRowCount(name === "sales" ? "history" : name, grid.length - headerRow - 1);
  const isBucket = new Set(buckets);
  const header = grid[headerRow] ?? (grid[0] ?? []).map(() => "");
  const indices = [...header.keys()].filter((index) => !isBucket.has(index));
  const names = columnNames(header.map((cell, index) => (isBucket.has(index) ? "" : cell)));
  const { columns } = yield* codedTableOf(grid.slice(headerRow + 1).map((row) => indices.map((index) => row[index])));
  const empty = { values: [], codes: new Uint32Array(0) };
  const roles = new ColumnRoles(
    indices.map((index, position) => namedColumn(columns[position] ?? empty, index, names[index])),
    name,
    "rows",
    account,
  );
  takeLinkColumns(roles);
  return roles;
}

/** The columns of all inputs but the quantities of stock. */
function inputColumns(roles: ColumnRoles, below: Grid, account: Account): Column[] {
  const headings: Cell[] = [];
  for (const { index, name } of roles.free) headings[index] = name;
  const found = columnsIn([headings, ...below], 0, ROW_INDEX);
  return ROW_INDEX.items.flatMap((quantity) => {
    const { name } = quantity;
    if (STOCK_INPUTS.includes(name)) return [];
    const [best, twin] = roles.isSettled(name) ? [] : found.filter((column) => column.quantity === quantity);
    // An item master has several costs, which differ little.
    if (twin && name !== "unitCost") throw twinsError(roles.table, name, best.heading, twin.heading);
    const column = roles.find(name, (each) =>
      Number(best ? each.index === best.index : inputNamedBy(each.name) === quantity),
    );
    if (!column) return [];
    checkScale(column.name, quantity);
    return durationColumn(
      { index: column.index, heading: column.name, quantity, qualifier: best?.qualifier },
      column,
      roles.table,
      account,
    );
  });
}

/** Several columns of one input add up. What is on hand and not available counts as allocated. */
function inputsOf(table: Table, cells: readonly Cell[]): RowInputs {
  const inputs: RowInputs = {};
  for (const reader of table.readers) {
    const { name } = reader.column.quantity;
    const isNotStocked =
      /^not stocked$/i.test(headingOf(cells[reader.column.index])) && [...STOCK_INPUTS, "available"].includes(name);
    const [before, value] = [inputs[name], isNotStocked ? 0 : attempt(() => readInput(reader, cells))];
    if (value !== undefined && !isProblem(before)) inputs[name] = isProblem(value) ? value : (before ?? 0) + value;
  }
  return inputs;
}

/** Some systems count what is on order as available. Then it stands above the stock on hand in some row. */
function takeAvailable(rows: readonly ItemRow[], heading: string, account: Account): void {
  const known = rows.flatMap(({ inputs }) => {
    const { onHand, available, onOrder = 0, allocated = 0 } = inputs;
    delete inputs.available;
    const figures = { onHand, available, onOrder, allocated };
    return Object.values(figures).every((figure) => typeof figure === "number")
      ? { inputs, ...(figures as Record<keyof typeof figures, number>) }
      : [];
  });
  const exceeds = (more: 0 | 1): boolean =>
    known.some(({ available, onHand, onOrder }) => available > Math.max(0, onHand + more * onOrder) + 1e-9);
  const more = exceeds(0) ? 1 : 0;
  if (exceeds(more))
    return account.note(
      warning(
        "columnNotUsed",
        `${quoted(heading)} is above the stock on hand and on order, so it is not known what it counts.`,
      ),
    );
  for (const { inputs, onHand, available, onOrder, allocated } of known)
    inputs.allocated = Math.max(allocated, onHand + more * onOrder - available);
  account.say(
    fact("columnUsed", `what is on hand${more ? " or on order" : ""} and not ${quoted(heading)} counts as allocated.`),
  );
}

/** Reads the rows of a table whose item and location have their columns already. */
export function* openTable(setup: Omit<TableSetup, "columns">, roles: ColumnRoles, account: Account): Task<OpenTable> {
  const { grid, headerRow } = setup;
  const supplier = takeSupplierColumn(roles);
  const inputs = inputColumns(roles, grid.slice(headerRow + 1, headerRow + MAX_TITLE_ROWS), account);
  const description = roles.find("description", ({ name }) => Number(isNameHeading(name)));
  const unit = roles.find("unit", (column) =>
    mostlyHolds(column, (cell) => !isNumeric(cell)) && rankOf(column.name, UNIT_HEADINGS)
      ? 3 - rankOf(column.name, UNIT_HEADINGS)
      : 0,
  );
  // The stock comes first, since a totals row is told by the first quantity.
  const columns = [...stockColumns(roles, account), ...inputs];
  const onHand = roles.table === "items" ? roles.get("onHand") : undefined;
  const decimalMark =
    onHand && mostlyHolds(onHand, (cell) => typeof cell === "string" && isAmbiguous(readingsOf(cell)))
      ? settleDecimalMark(onHand, roles, account)
      : undefined;
  const headings = new Map(
    ROW_INDEX.items.flatMap(({ name }) =>
      columns
        .filter(({ quantity }) => quantity.name === name)
        .slice(0, 1)
        .map(({ heading }) => [name, heading] as const),
    ),
  );
  const unused = unusedInputColumns(roles, headings);
  const [item, location] = [roles.get("item"), roles.get("location")];
  const keys = [item, location].flatMap((column) => column?.index ?? []);
  const table = yield* Table.open({
    ...setup,
    columns,
    keys,
    decimalMark,
    findings: [...(setup.findings ?? []), ...unused],
  });

  const rows: ItemRow[] = [];
  for (const [position, cells] of table.rows.entries()) {
    const isItem = table.kindAt(position) === "item";
    rows.push({
      item: item ? asValue(cells[item.index]) : "",
      location: location ? asValue(cells[location.index]) : "",
      description: headingOf(cells[description?.index ?? -1]),
      unit: headingOf(cells[unit?.index ?? -1]),
      supplier: supplierIn(cells[supplier?.index ?? -1]),
      inputs: isItem ? inputsOf(table, cells) : {},
      doubts: isItem ? [...table.doubtsAt(position)] : [],
    });
    if (isItem) readLinks(rows[position], roles, position);
    if (position % 100 === 0) yield position / table.rows.length;
  }
  for (const role of ["item", "location", "supplier"])
    if (roles.get(role)) account.say(fact("columnUsed", `${quoted(roles.get(role)!.name)} is the ${role}.`));
  account.say(...table.account((quantity) => UNITS[(quantity as NumberInput).unit].text));
  const available = roles.get("available");
  if (available) takeAvailable(rows, available.name, account);
  if (available) headings.set("allocated", headings.get("allocated") ?? available.name);
  return { table, roles, rows, hasItems: !!item, hasLocations: !!location, headings, unused };
}

/** Names the columns that nothing has taken, so that each is accounted for. */
export function sayRest(roles: ColumnRoles, unused: readonly Finding[], account: Account): void {
  const rest = roles.free.filter(
    ({ index, name }) => !unused.some(({ place }) => place?.column === index) && !/^Column \d+$/.test(name),
  );
  if (rest.length)
    account.say(
      fact(
        "columnNotUsed",
        `${listed(
          rest.map(({ name }) => quoted(name)),
          "and",
        )}.`,
      ),
    );
}
