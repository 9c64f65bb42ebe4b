import { fact, warning } from "../../common/findings";
import { listed, quoted } from "../../common/format";
import { type Cell, shown } from "../../sheet/cells";
import type { Account, Case } from "../account";
import { type CodedColumn, recoded } from "../cells/coded-table";
import { visibleCode } from "../cells/codes";
import { isDateOrPeriod } from "../cells/date-column";
import { isNumeric } from "../cells/numbers";
import { caseSize } from "../questions";
import { isIdentityHeading } from "../tables/identity-headings";
import { type ColumnRoles, filledSample, mostlyHolds, type NamedColumn, usedCodes } from "../tables/named-columns";
import { isYesOrNo, markOf, type Meaning, meaningOf, sortingOf } from "./kind-words";
import { SECTIONS } from "./line-groups";
import type { Lines } from "./lines";

export const TREATMENTS = { count: "Sales", subtract: "Returns", skip: "Not sales: leave out" };
export const EMPTY_VALUE = "(empty)";
const FILLED_VALUE = "(filled)";
/** Whether a row is hidden sorts the lines as a column does. This is its name. */
const HIDDEN = "Rows";

/** A column with more values than this is no list of kinds, unless its heading says so. */
const FEW_KINDS = 8;
const MOST_KINDS = 60;
/** A value that holds less than this share of each item's units changes no level, and is not asked about. */
const SLIGHT = 0.01;

/** A column that sorts the lines into kinds. Each of its values is text. */
interface Sorter extends CodedColumn {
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

function sorterOf(column: NamedColumn, roles: ColumnRoles, lines: Lines, account: Account): Sorter | undefined {
  const { name, words } = column;
  const isChosen = account.choices.hasAnswersTo(name);
  const sorting =
    isIdentityHeading(name) || name === SECTIONS || !roles.free.includes(column) ? "harmless" : sortingOf(words);
  // "State" is a part of an address, unless its values say otherwise.
  if (!isChosen && sorting === "harmless" && words !== "state") return undefined;
  const count = usedCodes(column).length;
  const isMark =
    markOf(words) &&
    !/status|state|type/.test(words) &&
    !filledSample(column).every((cell) => isYesOrNo(visibleCode(cell)));
  if (!isChosen && !isMark && (count === 0 || count > (sorting === "sorts" ? MOST_KINDS : FEW_KINDS))) return undefined;
  const textOf = (cell: Cell): string => {
    const text = typeof cell === "boolean" ? shown(cell) : visibleCode(cell);
    return isMark && text && meaningOf(text, words) !== "sale" ? FILLED_VALUE : text;
  };
  const coded = recoded(column, textOf);
  const values = coded.values as string[];
  const meanings = values.map((value) =>
    sorting === "harmless" && words !== "state" ? "sale" : meaningOf(value, words),
  );
  const used = new Set(lines.count < 1e4 ? lines.where(() => true).map((line) => coded.codes[line]) : values.keys());
  const filled = [...used].filter((code) => values[code]);
  const isTelling = filled.some((code) => meanings[code] === "void" || meanings[code] === "return");
  const isFlag =
    filled.length > 0 &&
    filled.every((code) => isYesOrNo(values[code])) &&
    used.size > 1 &&
    (filled.length > 1 || !isNumeric(values[filled[0]]));
  if (sorting === "sorts" || isTelling || (isFlag && !sorting)) {
    const isOfItems = !variesWithinItems(coded, roles.get("item")!, lines) && !isTelling && !meanings.includes("other");
    return { ...coded, name, meanings, unknown: isOfItems ? "counted" : "asked" };
  }
  const isWording = !mostlyHolds(column, (cell) => isNumeric(cell) || isDateOrPeriod(cell));
  const isSaid = !sorting && isWording && variesWithinItems(coded, roles.get("item")!, lines);
  if (!isSaid && !isChosen) return undefined;
  return { ...coded, name, meanings: meanings.map(() => undefined), unknown: isSaid ? "said" : "counted" };
}

function hiddenSorter(hidden: readonly number[], { count }: Lines): Sorter {
  const codes = new Uint32Array(count);
  for (const line of hidden) codes[line] = 1;
  return { name: HIDDEN, values: ["shown", "hidden"], codes, meanings: ["sale", undefined], unknown: "asked" };
}

/** Each value's lines and units, with the treatment that its meaning calls for. */
function casesOf({ values, codes, meanings }: Sorter, lines: Lines): Case[] {
  const cases: Case[] = values.map((value) => ({ value: (value as string) || EMPTY_VALUE, lines: 0, units: 0 }));
  for (let line = 0; line < lines.count; line++) {
    if (lines.reasons[line]) continue;
    cases[codes[line]].lines++;
    cases[codes[line]].units += lines.quantities[line] || 0;
  }
  const present = new Set(meanings.filter((_, code) => cases[code].units !== 0 && values[code]));
  const stages = ["order", "delivery", "invoice"].filter((stage) => present.has(stage as Meaning));
  const isSale = (meaning?: Meaning): boolean => meaning === "sale" || stages.includes(meaning!);
  const sold = cases.reduce((sum, { units }, code) => sum + (isSale(meanings[code]) || !meanings[code] ? units : 0), 0);
  return cases.map((each, code) => {
    const meaning = meanings[code];
    let answer: string | undefined = meaning && "count";
    // An order and its invoice are one sale.
    if (stages.length > 1 && stages.includes(meaning!)) answer = undefined;
    // With no sales beside it, "Purchase" may be what a customer did.
    if (meaning === "other") answer = sold === 0 ? undefined : "skip";
    if (meaning === "return") answer = "subtract";
    // A cancellation with the other sign undoes a line that still stands.
    if (meaning === "void") answer = each.units * sold < 0 ? "subtract" : "skip";
    return { ...each, answer };
  });
}

/** Whether these lines hold enough of some item's units to move its levels. */
function canMatter(some: readonly number[], item: CodedColumn, lines: Lines): boolean {
  const [own, all] = [new Float64Array(item.values.length), new Float64Array(item.values.length)];
  for (const line of some) own[item.codes[line]] += Math.abs(lines.quantities[line] || 0);
  for (let line = 0; line < lines.count; line++)
    if (!lines.reasons[line]) all[item.codes[line]] += Math.abs(lines.quantities[line] || 0);
  return own.some((units, code) => units > SLIGHT * all[code]);
}

const inWords = (cases: readonly Case[]): string =>
  listed(
    [
      ...cases.slice(0, 4).map((each) => `${quoted(each.value)} (${caseSize(each)})`),
      ...(cases.length > 4 ? ["more"] : []),
    ],
    "and",
  );

/**
 * Leaves out the lines that a status, a type or a mark says are no sales, and asks of values that are not well known.
 * Returns 1 for each line that is a return, and whether some column says what the lines are.
 */
export function sortLines(
  lines: Lines,
  roles: ColumnRoles,
  hidden: readonly number[],
  account: Account,
): { returns: Uint8Array; isTyped: boolean } {
  const columns = roles.all.filter(
    (column) =>
      roles.free.includes(column) || (account.choices.hasAnswersTo(column.name) && column !== roles.get("unit")),
  );
  const found = columns.flatMap((column) => {
    const sorter = sorterOf(column, roles, lines, account);
    if (sorter) roles.spend(column);
    return sorter ?? [];
  });
  const sorters = [...found, ...(hidden.length ? [hiddenSorter(hidden, lines)] : [])].map((sorter) => {
    const text = found.includes(sorter)
      ? `Which lines are sales, by ${quoted(sorter.name)}?`
      : "Are the rows that are hidden, as by a filter, sales?";
    const question = { table: "sales" as const, topic: sorter.name, text, options: TREATMENTS };
    const cases: Case[] = casesOf(sorter, lines).map((each) => ({
      ...each,
      answer: account.chosen(question, each.value) ?? each.answer,
    }));
    return { ...sorter, question, cases };
  });

  const returns = new Uint8Array(lines.count);
  for (const { name, codes, cases } of sorters) {
    const withAnswer = (answer: string): Case[] => cases.filter((each) => each.answer === answer && each.lines > 0);
    for (const each of withAnswer("skip")) {
      const code = cases.indexOf(each);
      lines.leaveOut(
        lines.where((line) => codes[line] === code),
        `where ${quoted(name)} is ${quoted(each.value)}`,
      );
    }
    const subtracted = withAnswer("subtract");
    if (subtracted.length === 0) continue;
    for (const line of lines.where((line) => cases[codes[line]].answer === "subtract")) returns[line] = 1;
    account.note(fact("kindOfLine", `by ${quoted(name)}, the returns are ${inWords(subtracted)}.`));
  }

  for (const sorter of sorters) {
    const { name, codes, cases, question, unknown, meanings } = sorter;
    // What another column has left out is no longer in question here.
    const left = casesOf(sorter, lines);
    cases.forEach(
      (each, code) =>
        each.answer !== "skip" && Object.assign(each, { lines: left[code].lines, units: left[code].units }),
    );
    const present = cases.filter((each) => each.lines > 0);
    if (name === HIDDEN && !present.some(({ value }) => value === "hidden")) continue;
    const assumed = present.filter((each) => {
      if (each.answer) return false;
      const code = cases.indexOf(each);
      const isAlone = present.length === 1 && !meanings[code] && name !== HIDDEN;
      return (
        unknown !== "asked" ||
        isAlone ||
        !canMatter(
          lines.where((line) => codes[line] === code),
          roles.get("item")!,
          lines,
        )
      );
    });
    for (const each of assumed) each.answer = "count";
    account.ask({ ...question, cases: present });
    const counted = present.filter(({ answer }) => answer === "count");
    if (counted.length === 0) continue;
    const said = `by ${quoted(name)}, the sales are ${inWords(counted)}.`;
    const isDoubt = unknown === "said" && assumed.length === present.length;
    if (isDoubt) account.note(warning("kindOfLine", said));
    else account.say(fact("kindOfLine", said));
  }
  const isTyped = sorters.some(
    ({ name, unknown, cases }) =>
      unknown !== "said" && !/stat/i.test(name) && cases.some(({ answer }) => answer === "skip"),
  );
  return { returns, isTyped };
}
