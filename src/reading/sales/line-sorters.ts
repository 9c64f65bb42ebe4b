import { type Cell, headingOf, isBlank } from "../../sheet/cells";
import type { Account } from "../account";
import { type CodedColumn, recoded } from "../cells/coded-table";
import { kindText } from "../cells/codes";
import { isDateOrPeriod } from "../cells/date-column";
import { isNumeric } from "../cells/numbers";
import { isIdentityHeading } from "../tables/identity-headings";
import { type ColumnRoles, filledSample, mostlyHolds, type NamedColumn, usedCodes } from "../tables/named-columns";
import {
  isCreditNumber,
  isOfTheSale,
  mayBeBranch,
  isRemark,
  isYesOrNo,
  markOf,
  type Meaning,
  meaningOf,
  remarkIn,
  sortingOf,
} from "./kind-words";
import { SECTIONS } from "./line-groups";
import type { Lines } from "./lines";

/** Whether a row is hidden sorts the lines as a column does. This is its name. */
export const HIDDEN = "Rows";
/** So do the letters that a document's number starts with, and the sign of a line's money. */
export const [NUMBERING, MONEY] = ["Document prefix", "Amount sign"];
const [FILLED_VALUE, OTHER_VALUE] = ["(filled)", "(other)"];

/** A column with more values than this is no list of kinds, unless its heading says so. */
const FEW_KINDS = 8;
const MOST_KINDS = 60;
const MONEY_HEADING =
  /^(line ?(item )?|net |gross |sales |unit |item )*(price|rate|amount|value|total|sales|betrag|umsatz|\w*preis|montant|prix|importe|precio)\b/;

/** Something that sorts the lines into kinds. Each of its values is text. */
export interface Sorter extends CodedColumn {
  name: string;
  meanings: (Meaning | undefined)[];
  /** What becomes of a value that is not well known: a question, a warning, or nothing. */
  unknown: "asked" | "said" | "counted";
}

function variesWithinItems({ codes }: CodedColumn, item: CodedColumn, lines: Lines): boolean {
  const seen = new Int32Array(item.values.length).fill(-1);
  for (let line = 0; line < lines.count; line++) {
    if (lines.reasons[line]) continue;
    const own = item.codes[line];
    if (seen[own] >= 0 && seen[own] !== codes[line]) return true;
    seen[own] = codes[line];
  }
  return false;
}

/** The codes that the lines in use have. */
function codesInUse({ values, codes }: CodedColumn, lines: Lines): number[] {
  const isUsed = new Uint8Array(values.length);
  for (let line = 0; line < lines.count; line++) if (!lines.reasons[line]) isUsed[codes[line]] = 1;
  return [...values.keys()].filter((code) => isUsed[code]);
}

/** A column that cannot matter by its heading still sorts the lines if the user says so, or if a remark does. */
function harmlessSorter(column: NamedColumn, isChosen: boolean): Sorter | undefined {
  const isRemarked = isRemark(column.words) && column.values.some((cell) => remarkIn(headingOf(cell)));
  if (!isChosen && !isRemarked) return undefined;
  const remarkOf = (cell: Cell): string | undefined => (isRemarked ? remarkIn(headingOf(cell)) : undefined);
  const coded = recoded(column, (cell) => remarkOf(cell) ?? (isChosen ? kindText(cell) : OTHER_VALUE));
  return {
    ...coded,
    name: column.name,
    meanings: coded.values.map((value) => (remarkOf(value) ? undefined : "sale")),
    unknown: "asked",
  };
}

function columnSorter(column: NamedColumn, roles: ColumnRoles, lines: Lines, account: Account): Sorter | undefined {
  const { name, words } = column;
  const isChosen = account.choices.hasAnswersTo(name);
  const sorting =
    (isIdentityHeading(name) && words !== "d c") || !roles.free.includes(column) ? "harmless" : sortingOf(words);
  // "State" may be part of an address, and a report's headings may be its customers. Only their values tell.
  const isInDoubt = roles.free.includes(column) && (words === "state" || name === SECTIONS);
  if (sorting === "harmless" && !isInDoubt) return harmlessSorter(column, isChosen);
  const count = usedCodes(column).length;
  const isMark =
    markOf(words) &&
    !/status|state|type/.test(words) &&
    !filledSample(column).every((cell) => isYesOrNo(kindText(cell)));
  if (!isChosen && !isMark && (count === 0 || count > (sorting === "sorts" ? MOST_KINDS : FEW_KINDS))) return undefined;
  const coded = recoded(column, (cell) =>
    isMark && meaningOf(kindText(cell), words) !== "sale" ? FILLED_VALUE : kindText(cell),
  );
  const values = coded.values as string[];
  const meanings = values.map((value) => meaningOf(value, words));
  const used = codesInUse(coded, lines);
  const filled = used.filter((code) => values[code]);
  const says = (...some: Meaning[]): boolean => filled.some((code) => some.includes(meanings[code]!));
  const varies = variesWithinItems(coded, roles.get("item")!, lines);
  const isFlag =
    filled.length > 0 &&
    used.length > 1 &&
    filled.every((code) => isYesOrNo(values[code])) &&
    (filled.length > 1 || !isNumeric(values[filled[0]]));
  // What is the same on all lines of an item, such as its type, adds or drops whole items and changes no level.
  const isOfItems = !varies && used.length > 1 && !says("void", "return") && !says("sale");
  if (sorting === "sorts" || says("void", "return") || ((isFlag || (says("other") && varies)) && !isInDoubt)) {
    const isSure = isOfTheSale(words) && !isOfItems;
    const known = meanings.map((meaning) =>
      isSure || !["void", "return", "other"].includes(meaning!) ? meaning : undefined,
    );
    return {
      ...coded,
      name,
      meanings: known,
      unknown: varies || says("void", "return") || (used.length === 1 && says("other")) ? "asked" : "counted",
    };
  }
  const isSaid = !isInDoubt && varies && !mostlyHolds(column, (cell) => isNumeric(cell) || isDateOrPeriod(cell));
  return isSaid || isChosen
    ? { ...coded, name, meanings: values.map(() => undefined), unknown: isSaid ? "said" : "counted" }
    : undefined;
}

function numberingSorter(document: NamedColumn | undefined): Sorter | undefined {
  if (!document?.values.some((cell) => isCreditNumber(headingOf(cell)))) return undefined;
  const coded = recoded(document, (cell) => /^\p{L}*/u.exec(headingOf(cell))![0].toUpperCase());
  const meanings = coded.values.map((prefix): Meaning | undefined =>
    mayBeBranch(prefix as string) ? undefined : isCreditNumber(`${prefix as string}1`) ? "return" : "sale",
  );
  // If all numbers start so, those letters mean something else.
  return meanings.includes("sale") ? { ...coded, name: NUMBERING, meanings, unknown: "asked" } : undefined;
}

/** Many ledgers write a credit with its quantity as for a sale, and only its money with the other sign. */
function moneySorter(roles: ColumnRoles, lines: Lines): Sorter | undefined {
  const isMinus = (cell: Cell): boolean =>
    typeof cell === "number"
      ? cell < 0
      : /^\W*[-(−]|-$/.test(headingOf(cell)) && /[1-9]/.test(headingOf(cell)) && isNumeric(cell);
  const money = roles.all.find(
    (column) =>
      column !== roles.get("quantity") &&
      MONEY_HEADING.test(column.words) &&
      !/tax|discount|vat/.test(column.words) &&
      column.values.some(isMinus),
  );
  if (!money) return undefined;
  const signs = money.values.map((cell) =>
    isMinus(cell) ? -1 : Number(!isBlank(cell) && /[1-9]/.test(headingOf(cell))),
  );
  const counts = new Map<number, number>();
  const kindAt = (line: number): number =>
    signs[money.codes[line]] && lines.quantities[line]
      ? 2 * Math.sign(lines.quantities[line]) + signs[money.codes[line]]
      : 0;
  for (const line of lines.where((line) => kindAt(line) !== 0))
    counts.set(kindAt(line), (counts.get(kindAt(line)) ?? 0) + 1);
  const [usual] = [...counts].sort((first, second) => second[1] - first[1]).at(0) ?? [0];
  // The same sign of the quantity, with the other sign of the money.
  const credit = 4 * Math.sign(usual) - usual;
  if (!counts.has(credit)) return undefined;
  const codes = new Uint32Array(lines.count).map((_, line) => Number(kindAt(line) === credit));
  return { name: MONEY, values: ["usual", "opposite"], codes, meanings: ["sale", "return"], unknown: "asked" };
}

function hiddenSorter(hidden: readonly number[], { count }: Lines): Sorter | undefined {
  if (hidden.length === 0) return undefined;
  const codes = new Uint32Array(count);
  for (const line of hidden) codes[line] = 1;
  return { name: HIDDEN, values: ["shown", "hidden"], codes, meanings: ["sale", undefined], unknown: "asked" };
}

/** All that may tell sales from other lines. `hidden` has the lines that a sheet hides. */
export function sortersOf(lines: Lines, roles: ColumnRoles, hidden: readonly number[], account: Account): Sorter[] {
  const isOpen = (column: NamedColumn): boolean =>
    roles.free.includes(column) ||
    column === roles.get("description") ||
    (account.choices.hasAnswersTo(column.name) && column !== roles.get("unit"));
  const others = [numberingSorter(roles.get("document")), moneySorter(roles, lines), hiddenSorter(hidden, lines)];
  const own = roles.all.filter(isOpen).map((column) => {
    const sorter = columnSorter(column, roles, lines, account);
    if (sorter) roles.spend(column);
    return sorter;
  });
  return [...own, ...others].filter((sorter) => sorter !== undefined);
}
