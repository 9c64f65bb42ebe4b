import { attempt, isProblem } from "../../common/errors";
import { fact, warning } from "../../common/findings";
import { counted, listed, quoted } from "../../common/format";
import { groupsOf, sumOver } from "../../common/lists";
import type { Cell } from "../../sheet/cells";
import { type Account, EMPTY_VALUE } from "../account";
import { kindText, visibleCode } from "../cells/codes";
import { dateOrderOf } from "../cells/date-column";
import { dateReadingsOf } from "../cells/dates";
import { isNumeric } from "../cells/numbers";
import { type ItemRow, type ItemTable, onHandOf, rowKey } from "../plan-rows";
import { isYes, isYesOrNo } from "../sales/kind-words";
import { LOCATION_HEADINGS, rankOf } from "../tables/identity-headings";
import { cellAt, type ColumnRoles, mostlyHolds, type NamedColumn } from "../tables/named-columns";
import { isSameAmount } from "../tables/total-rows";
import { isUsable, STOCK_INPUTS, stockKindOf } from "./stock-words";

// An item's stock may stand on several rows: one for each lot, bin, status or warehouse.

const PARTS =
  /\b(lot|batch|charge|serial|bin|pallet|package|storage|location|warehouse|zone|aisle|shelf|lager\w*|emplacement|lote|ubicacion)|chargen/;
const STATUS = /status|state|condition|disposition|quality|(stock|inventory) type|bestandsart|statut|estado/;
export const COUNTED_ON = /as of|snapshot|stichtag|^(stock|inventory|report) date$/;
const EXPIRY = /expir|best before|use by|\bbbd\b|\bmhd\b|verfall|peremption|caducidad/;

export interface StockRow extends ItemRow {
  /** Its place under the header. */
  position: number;
  /** Its lot, bin and the like. Rows of one item add up only if these differ. */
  part: string;
}

/** What a column says of each row's stock: a value, and whether such stock can be sold. Undefined if it says nothing. */
function judgeOf(
  column: NamedColumn,
  isChosen: boolean,
  today: number | undefined,
): ((cell: Cell) => [value: string, isUsable?: boolean]) | undefined {
  const { words } = column;
  if (EXPIRY.test(words) && today !== undefined && !mostlyHolds(column, (cell) => isYesOrNo(kindText(cell))))
    return (cell) => {
      const days = Object.values(dateReadingsOf(cell)).filter((day) => day !== undefined);
      return days.length > 0 && days.every((day) => day < today) ? ["past", false] : ["to come", true];
    };
  if (stockKindOf(words) === "held" && mostlyHolds(column, (cell) => isYesOrNo(kindText(cell)))) {
    // "Quality: yes" may as well mean that it has passed.
    const isClear = !/qual|qc|inspect/.test(words);
    return (cell) => [kindText(cell), isClear ? !isYes(kindText(cell)) : undefined];
  }
  if (STATUS.test(words)) return (cell) => [kindText(cell), isUsable(kindText(cell))];
  const isTelling = column.values.some((cell) => !isNumeric(cell) && isUsable(kindText(cell)) === false);
  // "Expired" is said of the stock in a bin of that name, but under "Warranty" it is not.
  const otherwise = PARTS.test(words) ? false : undefined;
  return isTelling || isChosen
    ? (cell) => [kindText(cell), isUsable(kindText(cell)) !== false || otherwise]
    : undefined;
}

/** Stock that cannot be sold, by a status, a mark, a place or a date, counts as none. Returns the columns that say so. */
function leaveOutUnusable(
  groups: readonly StockRow[][],
  roles: ColumnRoles,
  today: number | undefined,
  account: Account,
): NamedColumn[] {
  const rows = groups.flat();
  return roles.all.filter((column) => {
    const topic = [`Stock ${column.name}`, column.name].find(
      (name) =>
        account.choices.hasAnswersTo(name) && (name !== column.name || !account.columns.sales?.names.includes(name)),
    );
    if (column === roles.get("unit") || (!topic && !roles.free.includes(column) && column !== roles.get("location")))
      return false;
    // What is the same on all of an item's rows is said of the item, and not of its stock.
    const varies = groups.some((group) =>
      group.some(({ position }) => column.codes[position] !== column.codes[group[0].position]),
    );
    const judge = (varies || topic) && judgeOf(column, !!topic, today);
    if (!judge) return false;
    const judged = column.values.map(judge);
    const kinds = [...groupsOf(rows, ({ position }) => judged[column.codes[position]][0])];
    const cases = account.ask({
      table: "items",
      topic: topic ?? (/^stock /i.test(column.name) ? column.name : `Stock ${column.name}`),
      text: `Which stock can be sold, by ${quoted(column.name)}?`,
      options: { count: "Stock that can be sold", skip: "Leave out" },
      isNoted: true,
      cases: kinds.map(([value, own]) => {
        const [units, [, usable]] = [onHandOf(own), judged[column.codes[own[0].position]]];
        return {
          value: value || EMPTY_VALUE,
          lines: own.length,
          units,
          answer: usable === false ? "skip" : usable || units === 0 ? "count" : undefined,
        };
      }),
    });
    cases.forEach(({ value, units, answer }, position) => {
      if (answer !== "skip") return;
      for (const { inputs } of kinds[position][1]) Object.assign(inputs, { onHand: 0, allocated: undefined });
      if (units)
        account.note(
          fact(
            "units",
            `${counted(units, "unit")} on hand are left out, where ${quoted(column.name)} is ${quoted(value)}.`,
          ),
        );
    });
    return true;
  });
}

const namesNoPart = (cell: Cell): boolean => /^(|all( \w+)?|alle|total|gesamt|tous|todos)$/i.test(kindText(cell));

/** An item's total among its lots names no lot, and is the sum of the others. */
function withoutSubtotal(group: StockRow[], parts: readonly NamedColumn[]): StockRow[] {
  const isUnnamed = ({ position }: StockRow): boolean =>
    parts.some(
      (column) =>
        namesNoPart(cellAt(column, position)) && group.some((other) => !namesNoPart(cellAt(column, other.position))),
    );
  const total =
    group.length > 1 &&
    onHandOf(group) !== 0 &&
    group.find((row) => isUnnamed(row) && isSameAmount(2 * onHandOf([row]), onHandOf(group)));
  return group.filter((row) => row !== total);
}

/** A table may hold the counts of several days. Only each item's latest is its stock. */
function latestCounts(groups: StockRow[][], roles: ColumnRoles, account: Account): StockRow[][] {
  const column = roles.free.find(({ words }) => COUNTED_ON.test(words));
  const dated =
    column?.values.flatMap((cell, line) => (Object.values(dateReadingsOf(cell)).some(Boolean) ? { cell, line } : [])) ??
    [];
  const order = attempt(() => dateOrderOf(dated));
  if (dated.length < 2 || isProblem(order)) return groups;
  const dayOf = ({ position }: StockRow): number => dateReadingsOf(cellAt(column!, position))[order] ?? 0;
  const latest = groups.map((group) => {
    const last = group.reduce((day, row) => Math.max(day, dayOf(row)), 0);
    return group.filter((row) => dayOf(row) === last);
  });
  const earlier = groups.flat().length - latest.flat().length;
  if (earlier)
    account.note(fact("rowSkipped", `${counted(earlier, "row")} of stock with an earlier ${quoted(column!.name)}.`));
  return latest;
}

/** A figure that is the same on all rows of every item with several is most likely the item's own, repeated. */
function settleRepeats(groups: readonly StockRow[][], headings: ItemTable["headings"], account: Account): void {
  for (const name of STOCK_INPUTS) {
    const valueOf = ({ inputs }: StockRow): number => Number(inputs[name]) || 0;
    const several = groups.filter((group) => group.length > 1 && group.some(valueOf));
    if (several.length === 0 || !several.every((group) => group.every((row) => valueOf(row) === valueOf(group[0]))))
      continue;
    // Two equal lots are no rarity, and serial numbers have one unit each.
    const isChance = several.length < 2 || several.every(([first]) => valueOf(first) === 1);
    const arePlaces = several.every((group) => new Set(group.map(({ location }) => location)).size === group.length);
    const usual =
      name === "onHand"
        ? isChance || arePlaces
          ? "add"
          : undefined
        : name === "onOrder" && !arePlaces
          ? "once"
          : isChance
            ? "add"
            : undefined;
    const heading = headings.get(name)!;
    const rows = several.flat();
    const [{ answer, isChosen }] = account.ask({
      table: "items",
      topic: "Stock repeats",
      isNoted: true,
      text: `${quoted(heading)} is the same on each of an item's rows. Is it each row's own, or the item's?`,
      options: { add: "Each row's: add them up", once: "The item's: count it once" },
      cases: [{ value: heading, lines: rows.length, units: sumOver(rows, valueOf), answer: usual }],
    });
    // With an answer, the rows need no lot to tell them apart.
    if (isChosen && name === "onHand") for (const row of rows) row.part = `${row.position} `;
    if (answer === "once") for (const [, ...others] of several) for (const { inputs } of others) inputs[name] = 0;
    if (answer && (answer === "once" || name !== "onHand"))
      account.note(
        (isChosen ? fact : warning)(
          "merged",
          `${quoted(heading)} is the same on each of an item's rows, and ${answer === "once" ? "counts once" : "is added up"}.`,
        ),
      );
  }
}

/** Makes the rows of each item, or item and location, ready to be added up. `today` tells which lots have expired. */
export function settleParts(
  all: readonly Omit<StockRow, "part">[],
  {
    roles,
    headings,
    byLocation,
    today,
  }: { roles: ColumnRoles; headings: ItemTable["headings"]; byLocation: boolean; today?: number },
  account: Account,
): StockRow[] {
  const places = [...roles.free, ...[roles.get("location") ?? []].flat()].filter(
    ({ name, words }) => PARTS.test(words) || rankOf(name, LOCATION_HEADINGS) > 10,
  );
  const rows = all.map((row) => ({ ...row, part: "" }));
  const whole = [...groupsOf(rows, (row) => rowKey(row, byLocation)).values()];
  const current = latestCounts(whole, roles, account);
  const groups = current.map((group) => withoutSubtotal(group, places));
  const totals = current
    .filter((group, position) => group.length > groups[position].length)
    .map(([{ item }]) => quoted(visibleCode(item)));
  if (totals.length)
    account.note(
      fact(
        "totalsRow",
        `a row of ${listed(totals.slice(0, 3), "and")}${totals.length > 3 ? " and others" : ""} is the sum of its other rows, and is skipped.`,
      ),
    );
  settleRepeats(groups, headings, account);
  const statuses = headings.has("onHand") ? leaveOutUnusable(groups, roles, today, account) : [];
  const parts = [...places, ...statuses, ...roles.free.filter(({ words }) => EXPIRY.test(words))];
  for (const column of groups.some(({ length }) => length > 1) ? parts : statuses) roles.spend(column);
  for (const row of rows) row.part += parts.map((column) => column.codes[row.position]).join();
  return groups.flat();
}
