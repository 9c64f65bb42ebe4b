import { InputError } from "../../common/errors";
import { fact, warning } from "../../common/findings";
import { counted, quoted } from "../../common/format";
import { sumOver } from "../../common/lists";
import type { Task } from "../../common/task";
import { dateText } from "../../demand/calendar";
import { type Grid, headingOf, isBlank } from "../../sheet/cells";
import type { Account } from "../account";
import { visibleCode } from "../cells/codes";
import { DATE_SERIALS, dateReadingsOf } from "../cells/dates";
import { isNumeric } from "../cells/numbers";
import { type ItemTable, onHandOf, type Sales } from "../plan-rows";
import { columnSetting, LINK_ROLES, ROLES, ROW_INDEX } from "../roles";
import { STALE_DAYS } from "../sales/timeline";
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
import { COUNTED_ON, settleParts, type StockRow } from "./stock-parts";
import { stockKindOf } from "./stock-words";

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

/** A stock table that bears a date may be older than the sales. */
function doubtAge(roles: ColumnRoles, today: number | undefined, account: Account): void {
  const column = roles.free.find(({ words }) => COUNTED_ON.test(words) || words === "date");
  if (!column || today === undefined) return;
  const last = column.values.reduce<number>(
    (latest, cell) => Math.max(latest, ...Object.values(dateReadingsOf(cell)).map((day) => day ?? 0)),
    0,
  );
  if (last >= DATE_SERIALS[0] && today - last > STALE_DAYS)
    account.note(
      warning(
        "stockNotKnown",
        `by ${quoted(column.name)} it is as of ${dateText(last)}, and today is ${dateText(today)}. Export it again before you order.`,
      ),
    );
}

/** Reads the second table, of stock and other inputs. `sales` helps to find the column that joins it. */
export function* readStockTable(
  source: TableSource,
  sales: Sales,
  today: number | undefined,
  account: Account,
): Task<ItemTable<StockRow>> {
  const grid = cellsOf(source);
  checkNotEdi(headingOf(grid[0]?.[0]));
  const setup = { grid, headerRow: headerRowOf(grid, account), firstRowNumber: source.firstRowNumber };
  const roles = yield* rolesOf("items", setup, account);
  chooseKeys(roles, sales);
  const { table, ...opened } = yield* openTable(setup, roles, account);
  if (opened.headings.size === 0 && ![...LINK_ROLES, "supplier"].some((role) => roles.get(role)))
    throw new InputError(
      `items has no header that names an input of the plan, such as "Price", "Lead time" or "On hand". Name the stock's column with ${columnSetting("onHand", "items")}.`,
      "items",
    );
  if (!opened.hasItems)
    throw new InputError(
      `items has no column headed "item" to join it by. Set ${columnSetting("item", "items")}.`,
      "items",
    );

  const all = opened.rows
    .map((row, position) => ({ ...row, position }))
    .filter(({ position }) => table.kindAt(position) === "item");
  // A report, or a merged cell, names an item only on its first lot.
  const lot = roles.free.find(({ words }) => /^(lot|batch|serial|bin)\b/.test(words));
  const further = all.filter(
    (row, index) =>
      index > 0 && !visibleCode(row.item) && !row.description && lot && !isBlank(cellAt(lot, row.position)),
  );
  const isFurther = new Set(further);
  all.forEach(
    (row, index) =>
      isFurther.has(row) &&
      Object.assign(row, { item: all[index - 1].item, location: row.location || all[index - 1].location }),
  );
  if (further.length)
    account.note(fact("filledIn", `${counted(further.length, "lot")} with the item of the row above.`));
  const rows = all.filter(({ item }) => visibleCode(item));
  const unnamed = sumOver(all, ({ item, inputs }) => (visibleCode(item) ? 0 : Number(inputs.onHand) || 0));
  if (unnamed)
    account.note(
      warning(
        "rowSkipped",
        `${counted(all.length - rows.length, "row")} of items with no item, and ${counted(unnamed, "unit")} on hand.`,
      ),
    );

  const isHidden = new Set(source.hiddenRows);
  const hidden = rows.filter(({ position }) => isHidden.has(setup.headerRow + 1 + position));
  if (onHandOf(hidden))
    account.say(
      warning(
        "columnAssumed",
        `hidden rows count too, with ${counted(onHandOf(hidden), "unit")} on hand. Delete any that should not.`,
      ),
    );
  doubtAge(roles, today, account);
  const settled = settleParts(
    rows,
    { roles, headings: opened.headings, byLocation: sales.hasLocations && opened.hasLocations, today },
    account,
  );
  sayRest(roles, opened.unused, account);
  return { ...opened, rows: settled };
}
