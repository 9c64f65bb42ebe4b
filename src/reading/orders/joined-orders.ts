import { fact, warning } from "../../common/findings";
import { counted, exact, listed, quoted } from "../../common/format";
import { groupsOf, sumOver } from "../../common/lists";
import { dateText } from "../../demand/calendar";
import { type Account, EMPTY_VALUE } from "../account";
import { keyOf, someKeys, visibleCode } from "../cells/codes";
import { tellFailures } from "../failed-lines";
import type { ItemRow, SalesRow } from "../plan-rows";
import { codesFor, RowIndex } from "../row-index";
import { type Joined, partnerOf } from "../row-inputs";
import { EACH, measureOf } from "../tables/measures";
import { refusal } from "./order-cells";
import type { OrderLine, OrderTable } from "./order-line";

/** A table of orders, with its lines by row. A row of the items that has no sales may have some too. */
export interface JoinedOrders extends OrderTable {
  byRow: Map<ItemRow, OrderLine[]>;
}

/** Sales with no locations are the whole company's, so the orders of all its warehouses count. The user can leave some out. */
function chosenWarehouses(lines: OrderLine[], account: Account): OrderLine[] {
  const groups = [...groupsOf(lines, ({ location }) => location || EMPTY_VALUE)];
  if (groups.length < 2) return lines;
  const cases = account.ask({
    table: "orders",
    topic: "Order location",
    text: "The sales have no locations. Which orders are there to serve them?",
    options: { count: "Count them", skip: "Leave out" },
    cases: groups.map(([value, own]) => ({
      value,
      lines: own.length,
      units: sumOver(own, ({ open }) => open),
      answer: account.choices.answerTo("Stock location", value) === "skip" ? "skip" : "count",
    })),
  });
  const kept = new Set(cases.filter(({ answer }) => answer === "count").map(({ value }) => value));
  const tell = kept.size < cases.length || cases.some(({ isChosen }) => isChosen) ? fact : warning;
  account.note(
    tell("joined", `the sales have no locations, so the orders are those of ${someKeys([...kept])} together.`),
  );
  return lines.filter(({ location }) => kept.has(location || EMPTY_VALUE));
}

function scale(line: OrderLine, factor: number): void {
  for (const name of ["quantity", "arrived", "open", "doubtful"] as const) line[name] *= factor;
}

/** Puts each line into the unit that its item sells in, and asks where the units' names do not say how. */
function convertUnits(byRow: JoinedOrders["byRow"], tables: Joined, account: Account): void {
  const judged = [...byRow].flatMap(([row, lines]) => {
    const rowUnit = row.unit || (partnerOf(tables, row as SalesRow)?.unit ?? "");
    const other = measureOf(rowUnit || EACH);
    return [...groupsOf(lines, ({ unit, conversion }) => (conversion ? "" : unit))].flatMap(([unit, own]) => {
      if (!unit) for (const line of own) scale(line, line.conversion ?? 1);
      const measure = measureOf(unit);
      const factor = measure.base === other.base ? measure.size / other.size : undefined;
      // Sales that name no unit are taken to be weighed or measured as the orders are.
      const isMeasured = !rowUnit && ["gram", "millilitre", "centimetre"].includes(measure.base);
      return !unit || factor === 1 || isMeasured
        ? []
        : { own, factor, value: factor ? unit : `${unit} of ${visibleCode(row.item)}`, unit };
    });
  });
  if (judged.length === 0) return;
  const groups = [...groupsOf(judged, ({ value }) => value).values()];
  const cases = account.ask({
    table: "orders",
    topic: "Order unit",
    text: "The orders are not counted as the sales are. How many units of the sales is one of these?",
    options: {},
    takesNumber: true,
    cases: groups.map((group) => {
      const lines = group.flatMap(({ own }) => own);
      const [{ value, factor, unit }] = group;
      // A received line's quantity only helps to count the past stock.
      const idle = lines.every(({ open, doubtful }) => open + doubtful === 0) ? "1" : undefined;
      const answer = account.choices.answerTo("Order unit", unit) ?? factor?.toString() ?? idle;
      return { value, lines: lines.length, units: sumOver(lines, ({ quantity }) => quantity), answer };
    }),
  });
  cases.forEach(({ answer }, position) => {
    for (const { own } of groups[position]) for (const line of own) scale(line, Number(answer) || 1);
  });
  const said = cases
    .filter(({ answer }) => Number(answer) > 0 && answer !== "1")
    .map(({ value, answer }) => `${quoted(value)} counts as ${exact(Number(answer))}`);
  if (said.length) account.note(fact("unitOfMeasure", `in the orders, ${listed(said.slice(0, 4), "and")}.`));
}

/** An order that was placed or received after today shows that today is wrong, and so are the days until each delivery. */
function doubtToday(lines: readonly OrderLine[], today: number, account: Account): void {
  for (const role of ["ordered", "received"] as const) {
    const last = lines.reduce((latest, line) => Math.max(latest, line[role] ?? 0), 0);
    if (last <= today) continue;
    const closed = role === "received" ? " It counts as on hand already." : "";
    const detail = `a line was ${role} on ${dateText(last)}, and today is taken as ${dateText(today)}.${closed} Set today.`;
    return account.note(warning("staleHistory", detail));
  }
}

function unsoldFinder({ sales, join }: Joined, lines: readonly OrderLine[]): (line: OrderLine) => ItemRow | undefined {
  const unsold = join?.unsold ?? [];
  const codes = codesFor(
    new Set(lines.map(({ item }) => item)),
    unsold.map(({ item }) => visibleCode(item)),
  );
  const isByLocation = sales.hasLocations && !!join?.hasLocations;
  const rows = new Map(unsold.map((row) => [keyOf([row.item, isByLocation ? row.location : ""]), row]));
  return ({ item, location }) => rows.get(keyOf([codes.get(item), isByLocation ? location : ""]));
}

/** Gives each line its row. `name` is what a message calls the table. */
export function joinOrders(
  table: OrderTable,
  name: string,
  tables: Joined,
  today: number | undefined,
  account: Account,
): JoinedOrders {
  const { sales } = tables;
  const { failed } = table;
  const lines = sales.hasLocations ? table.lines : chosenWarehouses(table.lines, account);
  if (lines.length > 0 && !sales.hasItems) throw refusal('history has no column headed "item" to join orders by.');
  if (!sales.hasLocations) for (const line of [...lines, ...failed, ...table.leftOut]) line.location = "";
  const index = new RowIndex(sales, [lines, failed]);
  if (
    lines.length > 0 &&
    !table.roles.get("location") &&
    new Set(index.all.map(({ item }) => item)).size < index.all.length &&
    sales.hasLocations
  )
    throw refusal('history has locations, so orders needs a column headed "location".');
  const unsoldOf = unsoldFinder(tables, lines);
  const byRow: JoinedOrders["byRow"] = new Map();
  const strays: OrderLine[] = [];
  for (const line of lines) {
    const found = index.rowsFor(line);
    const rows = typeof found === "string" ? [unsoldOf(line) ?? []].flat() : found;
    if (rows.length === 1 || (rows.length > 1 && (line.location || !sales.hasLocations))) {
      (byRow.get(rows[0]) ?? byRow.set(rows[0], []).get(rows[0])!).push(line);
    } else if (line.open > 0) {
      const reason = typeof found === "string" ? found : "location is empty, and the item sells at several.";
      failed.push({ number: line.number, item: line.item, location: line.location, reason });
    } else strays.push(line);
  }
  convertUnits(byRow, tables, account);
  if (strays.length)
    account.note(
      fact(
        "noPartner",
        `${counted(strays.length, "closed line")} of ${name} with no row in the history: ${someKeys([...new Set(strays.map(({ item }) => item))].sort())}.`,
      ),
    );
  tellFailures(failed, { code: "rowsLeftOut", table: name }, index, account);
  doubtToday(lines, today!, account);
  return { ...table, lines, byRow };
}
