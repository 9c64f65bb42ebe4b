import { InputError, isProblem, type Problem } from "../../common/errors";
import { fact, warning } from "../../common/findings";
import { counted, exact, quoted } from "../../common/format";
import { groupsOf } from "../../common/lists";
import { type Account, EMPTY_VALUE } from "../account";
import { keyInWords, keyOf, someKeys, visibleCode } from "../cells/codes";
import { type ItemRow, type ItemTable, onHandOf, rowKey, type Sales, type SalesRow } from "../plan-rows";
import { columnSetting } from "../roles";
import { hasLink } from "./link-columns";
import { matchCodes } from "./matching-codes";
import { mergedRow } from "./merged-rows";
import type { StockRow } from "./stock-parts";
import { convertStock } from "./stock-units";
import { STOCK_INPUTS } from "./stock-words";

/** The second table, joined to the sales. */
export interface Join {
  /** A row with none has no entry. A partner's doubts are the row's too. */
  partners: Map<SalesRow, ItemRow | Problem>;
  /** The rows that no row of the sales asks for. */
  unsold: ItemRow[];
  /** All its rows, with their codes as the sales write them. */
  rows: ItemRow[];
  /** The same by their keys, with an item's lots added up. */
  merged: Map<string, ItemRow | Problem>;
  hasLocations: boolean;
}

/** The sales' code for each code of the stock. It refuses if most of both tables find no partner. */
function salesCodes(
  role: "item" | "location",
  sales: readonly ItemRow[],
  stock: readonly ItemRow[],
  account: Account,
): Map<string, string> {
  const [own, others] = [sales, stock].map(
    (rows) => new Set(rows.map((row) => visibleCode(row[role])).filter(Boolean)),
  );
  const pairs = matchCodes(own, others);
  const codes = new Map([...pairs].map(([code, other]) => [other, code]));
  // A new item that follows another has no sales yet.
  const older = new Set(stock.filter((row) => !hasLink(row)).map((row) => visibleCode(row[role])));
  if (2 * pairs.size < Math.min(own.size, others.size, older.size)) {
    const [sold, held] = [[...own].find((code) => !pairs.has(code))!, [...others].find((code) => !codes.has(code))!];
    throw new InputError(
      `${pairs.size ? `Only ${exact(pairs.size)}` : "None"} of the sales' ${counted(own.size, role)} ${pairs.size > 1 ? "are" : "is"} in items. The sales have ${quoted(sold)}, and items has ${quoted(held)}. Correct the codes, or set ${columnSetting(role)} or ${columnSetting(role, "items")}.`,
      "items",
    );
  }
  const loose = [...pairs].filter(([code, other]) => code !== other);
  if (loose.length)
    account.note(
      fact(
        "joined",
        `${quoted(loose[0][0])} in the sales is ${quoted(loose[0][1])} in items${loose.length > 1 ? `, and likewise ${exact(loose.length - 1)} more` : ""}.`,
      ),
    );
  return codes;
}

/** Sales with no locations are the whole company's, so its warehouses add up. The user can leave some out. */
function chosenWarehouses(rows: StockRow[], account: Account): StockRow[] {
  const isSplit = [...groupsOf(rows, ({ item }) => visibleCode(item)).values()].some((own) =>
    own.some(({ location }) => location !== own[0].location),
  );
  if (!isSplit && !account.choices.hasAnswersTo("Stock location")) return rows;
  const groups = [...groupsOf(rows, ({ location }) => visibleCode(location))];
  const cases = account.ask({
    table: "items",
    topic: "Stock location",
    text: "The sales have no locations. Which stock is there to serve them?",
    options: { count: "Count it", skip: "Leave out" },
    cases: groups.map(([value, own]) => ({
      value: value || EMPTY_VALUE,
      lines: own.length,
      units: onHandOf(own),
      answer: "count",
    })),
  });
  const kept = cases.filter(({ answer }) => answer === "count").map(({ value }) => value);
  const tell = cases.some(({ isChosen }) => isChosen) ? fact : warning;
  account.note(tell("joined", `the sales have no locations, so the stock is that of ${someKeys(kept)} together.`));
  // A row that is left out still shows that its item has no stock there.
  return groups.flatMap(([, own], position) =>
    cases[position].answer === "count"
      ? own
      : own.map((row) => ({
          ...row,
          inputs: { ...row.inputs, onHand: row.inputs.onHand && 0, onOrder: undefined, allocated: undefined },
        })),
  );
}

/** What a row takes from its partner. A quantity is never copied to several locations. */
export function partnerFor(partner: ItemRow, places: number): ItemRow {
  const doubts = [...partner.doubts];
  const inputs = { ...partner.inputs };
  if (places > 1 && STOCK_INPUTS.some((name) => inputs[name])) {
    for (const name of STOCK_INPUTS) delete inputs[name];
    doubts.push(
      warning("stockNotKnown", `items has no locations, and this item sells at ${places}. Give its stock for each.`),
    );
  }
  return { ...partner, inputs, doubts };
}

/** Many stock exports leave out what has run out. That is never assumed, but the user can say so. */
function settleMissing(missing: readonly SalesRow[], join: Join, hasStock: boolean, account: Account): void {
  if (missing.length === 0) return;
  const keys = missing.map((row) => rowKey(row, join.hasLocations));
  const [{ answer }] = hasStock
    ? account.ask({
        table: "items",
        topic: "No stock row",
        text: "What is the stock of a row that the stock table does not have?",
        options: { unknown: "Not known: order nothing", zero: "None on hand" },
        cases: [{ value: "", lines: missing.length, units: 0, answer: "unknown" }],
      })
    : [{ answer: undefined }];
  const said = `items has no row for ${counted(missing.length, "row")} of the sales: ${someKeys(keys)}`;
  if (answer === "zero") account.say(fact("noPartner", `${said}. They count as having none on hand.`));
  else
    account.say(
      (hasStock ? warning : fact)(
        "noPartner",
        `${said}.${hasStock ? " Their stock is not known, so they get no order." : ""}`,
      ),
    );
  missing.forEach((row, position) =>
    join.partners.set(row, {
      ...row,
      inputs: answer === "zero" ? { onHand: 0 } : {},
      doubts: answer === "zero" ? [] : [warning("noPartner", `items has no row for ${keyInWords(keys[position])}.`)],
    }),
  );
}

export function joinStock(sales: Sales, stock: ItemTable<StockRow>, account: Account): Join {
  if (!sales.hasItems) throw new InputError('history has no column headed "item" to join items by.', "history");
  const sold = sales.rows.filter(({ kind }) => kind === "item");
  const hasLocations = sales.hasLocations && stock.hasLocations;
  const items = salesCodes("item", sold, stock.rows, account);
  const locations = hasLocations ? salesCodes("location", sold, stock.rows, account) : undefined;
  const rows = (stock.hasLocations && !hasLocations ? chosenWarehouses(stock.rows, account) : stock.rows).map(
    (row) => ({
      ...row,
      item: items.get(visibleCode(row.item)) ?? row.item,
      location: locations?.get(visibleCode(row.location)) ?? row.location,
    }),
  );
  convertStock(rows, sold, account);
  const byKey = groupsOf(rows, (row) => rowKey(row, hasLocations));
  const merged = new Map([...byKey].map(([key, own]) => [key, mergedRow(own, key)]));
  const asking = groupsOf(sold, (row) => rowKey(row, hasLocations));
  const join: Join = { partners: new Map(), unsold: [], rows, merged, hasLocations };
  let shared = 0;
  for (const [key, partner] of merged) {
    const own = asking.get(key) ?? [];
    // A row with nothing but a name is a heading.
    if (own.length === 0 && (isProblem(partner) || Object.keys(partner.inputs).length > 0 || hasLink(partner)))
      join.unsold.push({
        ...(isProblem(partner) ? byKey.get(key)![0] : partner),
        ...(!hasLocations && { location: "" }),
      });
    const places = new Set(own.map(({ location }) => keyOf([location]))).size;
    for (const row of own) join.partners.set(row, isProblem(partner) ? partner : partnerFor(partner, places));
    if (places > 1 && !isProblem(partner) && STOCK_INPUTS.some((name) => partner.inputs[name])) shared++;
  }
  if (shared)
    account.say(
      warning(
        "stockNotKnown",
        `the sales have locations and items has none, so there is no order for ${counted(shared, "item")} with stock at several. Give the stock by location, or set ${columnSetting("location")} to none to plan them together.`,
      ),
    );
  const hasStock = stock.headings.has("onHand");
  settleMissing(
    sold.filter((row) => !join.partners.has(row)),
    join,
    hasStock,
    account,
  );
  const summed = [...byKey.values()].filter(({ length }) => length > 1).length;
  if (summed)
    account.say(fact("merged", `${counted(summed, "item")} with several rows, such as lots, whose stock is added up.`));
  const [all, unsold] = [onHandOf(rows), onHandOf(join.unsold)];
  if (join.unsold.length)
    account.say(
      fact(
        "notSold",
        `${counted(join.unsold.length, "row")} of items: ${someKeys(join.unsold.map((row) => rowKey(row, hasLocations)))}.`,
      ),
    );
  const split = unsold ? `: ${exact(all - unsold)} of rows that sell, and ${exact(unsold)} of rows with no sales` : "";
  if (hasStock) account.say(fact("units", `${exact(all)} are on hand${split}.`));
  return join;
}
