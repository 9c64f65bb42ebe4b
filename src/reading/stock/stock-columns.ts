import { fact, warning } from "../../common/findings";
import { quoted } from "../../common/format";
import { sumOver } from "../../common/lists";
import type { NumberInput } from "../../models/description";
import { input } from "../../planning/input";
import type { Account } from "../account";
import { readingsOf } from "../cells/number-text";
import { isNumeric } from "../cells/numbers";
import { columnSetting, ROW_INDEX } from "../roles";
import type { Column } from "../tables/header";
import { readHeading } from "../tables/headings";
import { isIdentityHeading } from "../tables/identity-headings";
import { type ColumnRoles, mostlyHolds, type NamedColumn } from "../tables/named-columns";
import { twinsError, unusedInputColumns } from "./input-columns";
import { saysOnHand, STOCK_INPUTS, type StockKind, stockKindOf } from "./stock-words";

const AVAILABLE = input("available", "Available", "quantity", "", "none", { range: "signed" });

const TOPIC = "Stock column";
const OPTIONS = {
  "on hand": "More stock on hand",
  "on order": "On order",
  allocated: "Promised or held: take it off",
  ignore: "Ignore it",
};
const INPUT_OF: Record<string, string | undefined> = {
  "on hand": "onHand",
  "on order": "onOrder",
  allocated: "allocated",
};

interface Counted {
  column: NamedColumn;
  kind: StockKind;
  /** Its heading is the input's name or a synonym (2), says as much in other words (1), or only may mean it (0). */
  fit: number;
  /** Words of that heading that were not understood. */
  qualifier?: string;
  /** Near enough to compare columns. An empty cell is 0. */
  numbers: number[];
}

function numbersIn({ values, codes }: NamedColumn): number[] {
  const known = values.map((cell) =>
    typeof cell === "number" ? cell : (Object.values(readingsOf(String(cell)))[0] ?? 0),
  );
  return Array.from(codes, (code) => known[code]);
}

function countedOf(column: NamedColumn, isStockTable: boolean): Counted | undefined {
  const match = readHeading(column.name.replace(/\(not editable\)/i, ""), ROW_INDEX);
  const said = stockKindOf(column.words);
  const isNamed = match && !match.conflict && STOCK_INPUTS.includes(match.item.name);
  if (isNamed && !match.qualifier)
    return { column, kind: match.item.name as StockKind, fit: match.isLoose ? 0.5 : 2, numbers: numbersIn(column) };
  if (match?.conflict || said === "other" || isIdentityHeading(column.name) || !mostlyHolds(column, isNumeric))
    return undefined;
  // Beside a history, a bare quantity is more likely its total.
  if (!isStockTable && (!said || said === "bare" || (said === "onHand" && !saysOnHand(column.words)))) return undefined;
  const isUnclear = !said || said === "unknown" || said === match?.item.name;
  if (isNamed && isUnclear)
    return {
      column,
      kind: match.item.name as StockKind,
      fit: 0.5,
      qualifier: match.qualifier,
      numbers: numbersIn(column),
    };
  const numbers = numbersIn(column);
  // With no word to go by, only whole numbers can be a count of stock.
  if (!said && !numbers.every((number) => Number.isInteger(number) && number >= 0)) return undefined;
  // Only 0 and 1 may be a yes or a no.
  const isMark =
    ["available", "held", "owed"].includes(said!) &&
    numbers.includes(1) &&
    numbers.every((number) => number === 0 || number === 1);
  return { column, kind: isMark ? "unknown" : (said ?? "unknown"), fit: said === "bare" ? 0 : 1, numbers };
}

const hasLots = (roles: ColumnRoles): boolean =>
  roles.all.some(({ words }) => /\b(lot|batch|serial|bin)\b/.test(words));
const isEmpty = ({ numbers }: Counted): boolean => numbers.every((number) => number === 0);

/** What a column that is not the main one of its kind usually adds to. Undefined where that must be asked. */
function usualAnswer(extra: Counted, main: Map<string, Counted>): string | undefined {
  const [stock, promised] = [main.get("onHand")!, main.get("allocated")];
  const isCopy = [...main.values()].some(
    ({ kind, numbers }) => kind === extra.kind && numbers.every((number, row) => number === extra.numbers[row]),
  );
  if (isEmpty(extra) || isCopy) return "ignore";
  if (extra.kind === "held")
    return stock.kind === "available" || stock.kind === "unrestricted" ? "ignore" : "allocated";
  if (extra.kind === "allocated" && stock.kind === "available") return "ignore";
  if (extra.kind === "owed") {
    // Open sales orders hold the backorders already.
    const isIncluded = /back/.test(extra.column.words)
      ? /order|\bso\b/.test(promised?.column.words ?? "") ||
        (stock.kind === "available" && stock.numbers.some((units) => units < 0))
      : stock.kind === "available";
    return isIncluded ? "ignore" : "allocated";
  }
  if (extra.kind === "onOrder" && /inbound \w+ /.test(extra.column.words)) return "on order";
  // With no word to go by, a count of some kind of stock is 0 for some item.
  return stockKindOf(extra.column.words) || extra.numbers.includes(0) ? undefined : "ignore";
}

/**
 * Finds a table's quantities of stock. Several columns may add up to one input. A column whose meaning is not well
 * known is asked about.
 */
export function stockColumns(roles: ColumnRoles, account: Account): Column[] {
  const hinted = new Set(unusedInputColumns(roles, new Map()).map(({ place }) => place!.column));
  const isAnswered = ({ name }: NamedColumn): boolean => account.choices.answerTo(TOPIC, name, true) !== undefined;
  const counted = roles.free.flatMap((column): Counted | [] => {
    if (isAnswered(column)) return { column, kind: "unknown", fit: 0, numbers: numbersIn(column) };
    const isMark =
      stockKindOf(column.words) === "held" &&
      hasLots(roles) &&
      numbersIn(column).every((number) => number === 0 || number === 1);
    const isOtherInput = hinted.has(column.index) && !stockKindOf(column.words);
    return (!isMark && !isOtherInput && countedOf(column, roles.table === "items")) || [];
  });
  const main = new Map<string, Counted>();
  function settle(role: string, ...kinds: StockKind[]): void {
    const named = roles.get(role);
    if (named)
      return void main.set(role, {
        column: named,
        kind: kinds.find((kind) => kind === stockKindOf(named.words)) ?? kinds[0],
        fit: 2,
        numbers: numbersIn(named),
      });
    const [best, twin] = counted
      .filter(({ column, kind }) => !roles.isSettled(role) && kinds.includes(kind) && roles.free.includes(column))
      .sort(
        (first, second) =>
          kinds.indexOf(first.kind) - kinds.indexOf(second.kind) ||
          second.fit - first.fit ||
          Number(isEmpty(first)) - Number(isEmpty(second)),
      );
    if (!best) return;
    if (role !== "allocated" && twin?.fit === 2 && twin.kind === best.kind)
      throw twinsError(roles.table, role, best.column.name, twin.column.name);
    main.set(role, best);
    roles.give(role, best.column);
  }
  settle("onHand", "onHand", "unrestricted", "available", "bare");
  settle("onOrder", "onOrder");
  const stock = main.get("onHand");
  // What is available has had the promised units taken off already.
  const isNet = stock?.kind === "available" || /fulfillable/.test(stock?.column.words ?? "");
  if (isNet) stock!.kind = "available";
  if (!isNet || roles.isSettled("allocated")) settle("allocated", "allocated");
  if (stock && !isNet) settle("available", "available");
  if (stock?.fit === 0)
    account.note(
      warning(
        "columnAssumed",
        `${quoted(stock.column.name)} is taken as the stock on hand. If that is wrong, set ${columnSetting("onHand", roles.table)}.`,
      ),
    );

  const quantityOf = (name: string): NumberInput => (name === "available" ? AVAILABLE : ROW_INDEX.find(name)!);
  const columnOf = (name: string, { column, qualifier, numbers }: Counted): Column => ({
    index: column.index,
    heading: column.name,
    quantity: quantityOf(name),
    qualifier,
    // Some systems show what goes out with a minus sign.
    factor: name === "allocated" && numbers.every((units) => units <= 0) && numbers.some(Boolean) ? -1 : undefined,
  });
  const columns = [...main].map(([name, each]) => columnOf(name, each));
  const extras = counted.filter(
    ({ column, kind }) =>
      roles.free.includes(column) &&
      !roles.isSettled(kind) &&
      !(kind === "available" && roles.isSettled("onHand") && !stock),
  );
  const unknown = extras.find(({ kind, column }) => kind === "unknown" && stockKindOf(column.words));
  if (!stock && unknown && roles.table === "items" && !roles.isSettled("onHand"))
    account.say(
      warning(
        "stockNotKnown",
        `no column was recognised as the stock on hand. If it is ${quoted(unknown.column.name)}, set ${columnSetting("onHand", "items")}.`,
      ),
    );
  if (!stock || extras.length === 0) return columns;
  const cases = account.ask({
    table: roles.table,
    topic: TOPIC,
    text: "What do these other quantities beside the stock count?",
    options: OPTIONS,
    isNoted: true,
    cases: extras.map((extra) => ({
      value: extra.column.name,
      lines: extra.numbers.filter(Boolean).length,
      units: sumOver(extra.numbers, (number) => number),
      answer: usualAnswer(extra, main),
    })),
  });
  cases.forEach(({ answer, isChosen }, position) => {
    const { column } = extras[position];
    roles.spend(column);
    const name = INPUT_OF[answer ?? ""];
    if (name) columns.push(columnOf(name, { ...extras[position], qualifier: undefined }));
    else if (answer && !isChosen && !stockKindOf(column.words) && !isEmpty(extras[position]))
      account.say(
        warning(
          "columnNotUsed",
          `${quoted(column.name)}. If it counts stock or orders, answer ${quoted(`${TOPIC}: ${column.name}`)}.`,
        ),
      );
    else if (answer) account.say(fact("columnNotUsed", `${quoted(column.name)} adds nothing to the stock.`));
  });
  return columns;
}
