import { fact, warning } from "../../common/findings";
import { listed, lowered, quoted } from "../../common/format";
import { isBlank } from "../../sheet/cells";
import type { Account } from "../account";
import { firstEqualRows } from "../cells/coded-table";
import { isDateOrPeriod } from "../cells/date-column";
import { isNumeric } from "../cells/numbers";
import { columnSetting, type Role, ROLE_LABELS } from "../roles";
import { holdsPositions, isFiner, isOwnToEachLine, isSame, kindsOf, sortAlike } from "../tables/column-contents";
import { saysMoney } from "../tables/heading-words";
import { CODE_RANK, isNameHeading, ITEM_HEADINGS, LOCATION_HEADINGS, rankOf } from "../tables/identity-headings";
import {
  cellAt,
  type ColumnRoles,
  filledSample,
  mostlyHolds,
  type NamedColumn,
  usedCodes,
} from "../tables/named-columns";
import { checkFound, doubtChoices } from "./line-column-checks";
import * as headings from "./line-headings";
import { SECTIONS } from "./line-groups";

/** A rival whose rank is within this of the best is named. */
const CLOSE = 30;
/** A column loses this much rank if its contents speak against its heading. */
const PENALTY = 50;
/** A buyer that holds stock orders each item about this often or more. A shopper does not. */
const LINES_PER_SHELF = 6;

type Candidate = { column: NamedColumn; rank: number };

/** The candidates with the first that `beats` the best in front. */
function preferring(candidates: Candidate[], beats: (best: Candidate, rival: Candidate) => boolean): Candidate[] {
  const winner = candidates.slice(1).find((rival) => beats(candidates[0], rival));
  return winner ? [winner, ...candidates.filter((other) => other !== winner)] : candidates;
}

/** Gives a role its best candidate, and says so. `differs` tells whether a rival would give another result. */
function choose(
  roles: ColumnRoles,
  account: Account,
  role: Role,
  [best, ...others]: Candidate[],
  doubt: { below: number; differs(best: Candidate, rival: Candidate): boolean },
): void {
  roles.give(role, best?.column);
  const column = roles.get(role);
  if (!column) return;
  const close = best ? others.filter(({ rank }) => rank >= best.rank - CLOSE).slice(0, 2) : [];
  const rivals = close.length
    ? `, and not ${listed(
        close.map((rival) => quoted(rival.column.name)),
        "or",
      )}`
    : "";
  const said = `${quoted(column.name)} is the ${lowered(ROLE_LABELS[role])}${rivals}.`;
  if (best && (best.rank < doubt.below || close.some((rival) => doubt.differs(best, rival))))
    account.note(warning("columnAssumed", `${said} If that is wrong, set ${columnSetting(role)}.`));
  // The day of delivery is a sound choice too, so a formula tells that it was not taken.
  else if (
    role === "date" &&
    close.some((rival) => rival.rank >= headings.SALE_DATE && !isSame(best.column, rival.column))
  )
    account.note(fact("columnUsed", said));
  else account.say(fact("columnUsed", said));
}

function dateCandidates(roles: ColumnRoles): Candidate[] {
  const rankOfDates = (column: NamedColumn): number =>
    (mostlyHolds(column, isDateOrPeriod) && headings.dateRank(column.name)) ||
    (column.name !== SECTIONS && headings.holdsWrittenDates(filledSample(column)) ? 30 : 0);
  const filled = (column: NamedColumn): number => filledSample(column).length;
  const most = Math.max(0, ...roles.candidates("date", rankOfDates).map(({ column }) => filled(column)));
  return roles.candidates("date", (column) => rankOfDates(column) / (2 * filled(column) < most ? 2 : 1));
}

function quantityRank(column: NamedColumn): number {
  const rank = headings.quantityRank(column.name);
  if (!rank || !mostlyHolds(column, isNumeric)) return 0;
  const cells = filledSample(column);
  if (cells.some((cell) => typeof cell === "string" && isNumeric(cell) && saysMoney(cell))) return 0;
  return cells.every((cell) => cell === 0) ? rank / 4 : rank;
}

/** In a report by customer, the same descriptions come again under one heading after another. */
function headsItems(sections: NamedColumn, roles: ColumnRoles): boolean {
  const wording = roles.free.find(({ name }) => name !== SECTIONS && rankOf(name, ITEM_HEADINGS) >= 40);
  if (!wording) return true;
  const pairs = [...new Set(firstEqualRows([sections, wording]))].filter(
    (row) => !isBlank(cellAt(wording, row)),
  ).length;
  return pairs < 1.5 * Math.max(usedCodes(sections).length, usedCodes(wording).length);
}

function itemCandidates(roles: ColumnRoles): Candidate[] {
  const lines = filledSample(roles.get("quantity") ?? roles.all[0]).length;
  const isCode = (column: NamedColumn): boolean => rankOf(column.name, ITEM_HEADINGS) >= CODE_RANK;
  return roles.candidates("item", (column) => {
    if (column.name === SECTIONS) return usedCodes(column).length > 1 && headsItems(column, roles) ? 58 : 20;
    // With its accents, "Référence" is French for an item's code.
    const rank = /^réf(érence|\.)?$/i.test(column.name) ? 75 : rankOf(column.name, ITEM_HEADINGS);
    const filled = rank && filledSample(column).length;
    if (!filled) return 0;
    const isLineNumber = roles.free.some((other) => other !== column && isCode(other)) && holdsPositions(column);
    // A column that names each item once, over its group of lines, is as good as a full one.
    const isSparse = 2 * filled < lines && usedCodes(column).length < 0.5 * column.codes.length * (filled / lines);
    const isOrderNumber = rank < CODE_RANK && isOwnToEachLine(column);
    if (isOrderNumber) return 0;
    return isLineNumber || isSparse || isOwnToEachLine(column) ? Math.max(1, rank - PENALTY) : rank;
  });
}

function locationRank(column: NamedColumn, roles: ColumnRoles): number {
  const rank = rankOf(column.name, LOCATION_HEADINGS);
  // The customers on order lines hold no stock of ours, unless the user says so.
  if (rank <= 10 || column.words === "d c" || isOwnToEachLine(column)) return 0;
  if (2 * filledSample(column).length < filledSample(roles.get("date")!).length) return 0;
  if (rank > 40) return rank;
  const shelves = kindsOf(roles.get("item")!, column);
  return column.codes.length >= LINES_PER_SHELF * shelves ? rank : 0;
}

/** Finds what the columns of order lines hold, by their headings and their contents. */
export function chooseLineColumns(roles: ColumnRoles, account: Account): void {
  const differs = (best: Candidate, rival: Candidate): boolean => !isSame(best.column, rival.column);
  choose(roles, account, "date", dateCandidates(roles), {
    below: 40,
    differs: (best, rival) =>
      rival.rank >= headings.SALE_DATE && rival.rank > best.rank - CLOSE && differs(best, rival),
  });
  // A number that is the same on all lines of an item, such as a puzzle's pieces, gives way to one that is not.
  const named = roles.get("item") ?? roles.candidates("item", ({ name }) => rankOf(name, ITEM_HEADINGS)).at(0)?.column;
  const isFixed = ({ column }: Candidate): boolean => !!named && kindsOf(named, column) === kindsOf(named);
  const quantities = preferring(
    roles.candidates("quantity", quantityRank),
    (best, rival) =>
      /^(pieces|pcs|units|stuck)$/.test(best.column.words) &&
      rival.rank > headings.BASE_QUANTITY &&
      isFixed(best) &&
      !isFixed(rival),
  );
  choose(roles, account, "quantity", quantities, {
    below: headings.CLEAR_QUANTITY,
    differs: (best, rival) =>
      (best.rank < headings.PLAIN_QUANTITY ||
        rival.rank >= best.rank ||
        /sold/.test(rival.column.words) ||
        headings.isNet(rival.column.name)) &&
      rival.rank > headings.BASE_QUANTITY &&
      differs(best, rival),
  });
  // A name is no rival to a code. A "Material" or a "Model" that several items share is no code of theirs.
  const items = preferring(
    itemCandidates(roles).filter(({ rank }, _, [best]) => rank >= CODE_RANK || best.rank < CODE_RANK),
    (best, rival) =>
      best.rank < 100 && rival.rank >= Math.max(CODE_RANK, best.rank - 15) && isFiner(rival.column, best.column),
  );
  choose(roles, account, "item", items, {
    below: 50,
    differs: (best, rival) =>
      (best.rank < CODE_RANK || rival.rank >= best.rank || isFiner(rival.column, best.column)) &&
      !sortAlike(best.column, rival.column),
  });
  checkFound(roles);
  doubtChoices(roles, account);
  const locations = roles.candidates("location", (column) => locationRank(column, roles));
  choose(roles, account, "location", locations, {
    below: 0,
    differs: (best, rival) => rival.rank === best.rank && !sortAlike(best.column, rival.column),
  });

  const isText = (column: NamedColumn): boolean => !mostlyHolds(column, isNumeric) && filledSample(column).length > 0;
  roles.find("description", (column) => {
    const rank = rankOf(column.name, ITEM_HEADINGS);
    // Beside a code, "Item" is its name. A bare "Name" is as often the customer's.
    const isWording = isNameHeading(column.name) || rank === 80 || rank === 40;
    if (!isWording || !isText(column)) return 0;
    return rank > 30 || sortAlike(column, roles.get("item")!) ? 100 - Math.abs(rank - 60) : 0;
  });
  const numeric = (patterns: Parameters<typeof rankOf>[1]) => (column: NamedColumn) =>
    rankOf(column.name, patterns) && mostlyHolds(column, isNumeric) ? rankOf(column.name, patterns) : 0;
  roles.find("unit", (column) =>
    rankOf(column.name, headings.UNIT_HEADINGS) && isText(column) ? rankOf(column.name, headings.UNIT_HEADINGS) : 0,
  );
  // With no unit of measure beside it, "Conversion" may be a rate of exchange.
  roles.find("conversion", (column) =>
    roles.get("unit") || /uom|per|pro/.test(column.words) ? numeric(headings.CONVERSION_HEADINGS)(column) : 0,
  );
  // With no unit of measure beside it, "Stock qty" is the stock on hand.
  roles.find("baseQuantity", (column) =>
    roles.get("unit") || /bas[ei]/.test(column.words) ? numeric(headings.BASE_QUANTITY_HEADINGS)(column) : 0,
  );
  const { name, words } = roles.get("quantity")!;
  roles.find("returned", (column) => {
    const rank = headings.isNet(name) ? 0 : numeric(headings.RETURNED_HEADINGS)(column);
    // What was cancelled is no part of what was shipped.
    return rank === 1 && /ship|deliver|invoic|bill/.test(words) ? 0 : rank;
  });
  roles.find(
    "line",
    (column) =>
      rankOf(column.name, headings.LINE_HEADINGS) || Number(column.words === "item" && holdsPositions(column)),
  );
  roles.find("document", (column) => {
    const isShopOrder = column.words === "name" && mostlyHolds(column, (cell) => /^#\S+$/.test(String(cell)));
    // A few words under "Document" or "Transaction" are its kinds, and not its numbers.
    if (!mostlyHolds(column, (cell) => /\d/.test(String(cell)))) return 0;
    return isShopOrder
      ? 3
      : filledSample(column).length && /^order ?ref/.test(column.words)
        ? 2
        : rankOf(column.name, headings.DOCUMENT_HEADINGS);
  });
  for (const role of ["description", "unit", "conversion", "baseQuantity", "document", "line"])
    choose(roles, account, role, [], { below: 0, differs });
}
