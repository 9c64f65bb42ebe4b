import { InputError } from "../../common/errors";
import { fact, warning } from "../../common/findings";
import { counted, quoted } from "../../common/format";
import { groupsOf, sumOver } from "../../common/lists";
import type { Task } from "../../common/task";
import { type Grid, headingOf, isBlank } from "../../sheet/cells";
import type { Account } from "../account";
import { visibleCode } from "../cells/codes";
import { isNumeric } from "../cells/numbers";
import { type ItemRow, type ItemTable, rowKey, type Sales } from "../plan-rows";
import { columnSetting, ROLES, ROW_INDEX } from "../roles";
import { checkNotEdi } from "../tables/edi";
import { plainWords } from "../tables/heading-words";
import { matchHeading } from "../tables/headings";
import {
  isCodeHeading,
  isIdentityHeading,
  ITEM_HEADINGS,
  LOCATION_HEADINGS,
  rankOf,
} from "../tables/identity-headings";
import { MAX_TITLE_ROWS } from "../tables/limits";
import { cellAt, type ColumnRoles, type NamedColumn, usedCodes } from "../tables/named-columns";
import { cellsOf, type TableSource } from "../tables/source";
import { folded } from "../reading-choices";
import { inputNamedBy } from "./input-columns";
import { openTable, rolesOf, sayRest } from "./item-table";
import { matchCodes } from "./matching-codes";
import { isUsable, stockKindOf } from "./stock-words";

/** Columns that tell the parts of one item's stock apart. */
const PARTS =
  /\b(lot|batch|charge|serial|bin|pallet|package|storage|location|warehouse|zone|aisle|shelf|expiry|expiration|lager\w*|emplacement|lote|ubicacion)|chargen/;
const STATUS = /status|state|condition|disposition|(stock|inventory) type|bestandsart|statut|estado/;

export interface StockRow extends ItemRow {
  /** Its lot, bin and the like. Rows of one item add up only if these differ. */
  part: string;
}

/** The row that names the most inputs and keys, and of equals the one with the most words. */
function headerRowOf(grid: Grid, account: Account): number {
  const named = ROLES.rows.flatMap((role) => [
    account.choices.headingFor("items", role),
    account.choices.headingFor(undefined, role),
  ]);
  const scores = grid.slice(0, MAX_TITLE_ROWS).map((row) => {
    const words = row
      .filter((cell) => typeof cell === "string" && /\p{L}/u.test(cell) && !isNumeric(cell))
      .map(headingOf);
    const isKnown = (heading: string): boolean =>
      !!(matchHeading(heading, ROW_INDEX) ?? inputNamedBy(heading)) ||
      isIdentityHeading(heading) ||
      named.includes(folded(heading)) ||
      (stockKindOf(plainWords(heading)) ?? "other") !== "other";
    const filled = row.filter((cell) => !isBlank(cell)).length;
    // A title stands alone, and a row of stock has numbers.
    return (
      (words.filter(isKnown).length + words.length / (words.length + 1)) /
      (words.length < filled || (filled < 2 && !isBlank(row[0])) ? 2 : 1)
    );
  });
  return Math.max(0, scores.indexOf(Math.max(...scores)));
}

const codesIn = (column: NamedColumn): Set<string> =>
  new Set(usedCodes(column).map((code) => visibleCode(column.values[code])));

/** Of the columns that may be the item or the location, takes the one that has the most of the sales' own. */
function chooseKeys(roles: ColumnRoles, sales: Sales): void {
  const matches = (role: "item" | "location"): ((column: NamedColumn) => number) => {
    const own = new Set(sales.rows.map((row) => visibleCode(row[role])));
    return (column) => 1000 * matchCodes(own, codesIn(column)).size;
  };
  const [items, locations] = [matches("item"), matches("location")];
  roles.find("location", (column) => {
    const rank = rankOf(column.name, LOCATION_HEADINGS);
    return rank && usedCodes(column).length ? rank + locations(column) : 0;
  });
  const first = roles.free.at(0);
  roles.find("item", (column) => {
    const isInput =
      !!matchHeading(column.name, ROW_INDEX) ||
      (!isIdentityHeading(column.name) && !!stockKindOf(column.words) && stockKindOf(column.words) !== "other");
    const rank = isCodeHeading(column.name) ? 100 : rankOf(column.name, ITEM_HEADINGS) || Number(column === first);
    // Numbers under another heading can match codes by chance.
    const isText = column.values.some((cell) => !isNumeric(cell) && !isBlank(cell));
    return isInput || (!rank && !isText) ? 0 : rank + items(column);
  });
}

/** Lots whose status says that they cannot be sold count as no stock. */
function leaveOutUnusable(
  rows: readonly (StockRow & { position: number })[],
  column: NamedColumn,
  account: Account,
): void {
  const groups = [...groupsOf(rows, ({ position }) => visibleCode(cellAt(column, position)))];
  const cases = account.ask({
    table: "items",
    topic: `Stock ${column.name}`,
    text: `Which stock can be sold, by ${quoted(column.name)}?`,
    options: { count: "Stock that can be sold", skip: "Leave out" },
    isNoted: true,
    cases: groups.map(([value, own]) => {
      const [units, usable] = [sumOver(own, ({ inputs }) => Number(inputs.onHand) || 0), isUsable(value)];
      return {
        value: value || "(empty)",
        lines: own.length,
        units,
        answer: usable === false ? "skip" : usable || units === 0 ? "count" : undefined,
      };
    }),
  });
  cases.forEach(({ value, units, answer }, position) => {
    if (answer !== "skip") return;
    for (const { inputs } of groups[position][1]) Object.assign(inputs, { onHand: 0, allocated: undefined });
    account.note(
      fact(
        "kindOfLine",
        `${counted(units, "unit")} on hand are left out, where ${quoted(column.name)} is ${quoted(value)}.`,
      ),
    );
  });
}

/** Reads the second table, of stock and other inputs. `sales` helps to find the column that joins it. */
export function* readStockTable(source: TableSource, sales: Sales, account: Account): Task<ItemTable<StockRow>> {
  const grid = cellsOf(source);
  checkNotEdi(headingOf(grid[0]?.[0]));
  const setup = { grid, headerRow: headerRowOf(grid, account), firstRowNumber: source.firstRowNumber };
  const roles = yield* rolesOf("items", setup, account);
  chooseKeys(roles, sales);
  const { table, ...opened } = yield* openTable(setup, roles, account);
  if (opened.headings.size === 0)
    throw new InputError(
      `items has no header that names an input of the plan, such as "Price", "Lead time" or "On hand". Name the stock's column with ${columnSetting("onHand", "items")}.`,
      "items",
    );
  if (!opened.hasItems)
    throw new InputError(
      `items has no column headed "item" to join it by. Set ${columnSetting("item", "items")}.`,
      "items",
    );

  const parts = roles.all.filter(
    (column) =>
      column !== roles.get("item") &&
      !table.setup.columns.some(({ index }) => index === column.index) &&
      (PARTS.test(column.words) || STATUS.test(column.words) || rankOf(column.name, LOCATION_HEADINGS) > 10),
  );
  const all = opened.rows
    .map((row, position) => ({ ...row, position, part: parts.map((column) => column.codes[position]).join() }))
    .filter(({ position }) => table.kindAt(position) === "item");
  const rows = all.filter(({ item }) => visibleCode(item));
  const unnamed = sumOver(all, ({ item, inputs }) => (visibleCode(item) ? 0 : Number(inputs.onHand) || 0));
  if (unnamed)
    account.note(
      warning(
        "rowSkipped",
        `${counted(all.length - rows.length, "row")} of items with no item, and ${counted(unnamed, "unit")} on hand.`,
      ),
    );

  const groups = [...groupsOf(rows, (row) => rowKey(row, opened.hasLocations)).values()];
  for (const column of opened.headings.has("onHand") ? roles.free.filter(({ words }) => STATUS.test(words)) : []) {
    // A status that is the same on all of an item's rows is the item's, and not its stock's.
    if (
      !groups.some((group) => group.some(({ position }) => column.codes[position] !== column.codes[group[0].position]))
    )
      continue;
    roles.spend(column);
    leaveOutUnusable(rows, column, account);
  }
  if (groups.some(({ length }) => length > 1)) for (const column of parts) roles.spend(column);
  sayRest(roles, opened.unused, account);
  return { ...opened, rows };
}
