import { fact, warning } from "../../common/findings";
import { listed, quoted } from "../../common/format";
import { type Account, type Case, EMPTY_VALUE } from "../account";
import type { CodedColumn } from "../cells/coded-table";
import { caseSize } from "../questions";
import type { ColumnRoles } from "../tables/named-columns";
import type { Meaning } from "./kind-words";
import { HIDDEN, MONEY, NUMBERING, type Sorter, sortersOf } from "./line-sorters";
import type { Lines } from "./lines";

export const TREATMENTS = { count: "Sales", subtract: "Returns", skip: "Not sales: leave out" };
/** A value that holds less than this share of each item's units changes no level, and is not asked about. */
const SLIGHT = 0.01;
/** More returns than this share of the sales are hard to believe, and are asked about. */
export const MOST_RETURNS = 0.6;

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
    if (meaning === "return") answer = Math.abs(each.units) > MOST_RETURNS * Math.abs(sold) ? undefined : "subtract";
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
  const sorters = sortersOf(lines, roles, hidden, account).map((sorter) => {
    const text =
      sorter.name === HIDDEN
        ? "Are the rows that are hidden, as by a filter, sales?"
        : `Which lines are sales, by ${quoted(sorter.name)}?`;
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
  }
  for (const { name, codes, cases } of sorters) {
    if (!cases.some(({ answer }) => answer === "subtract")) continue;
    const news = lines.where((line) => cases[codes[line]].answer === "subtract" && !returns[line]);
    for (const line of news) returns[line] = 1;
    const subtracted = cases.filter((each) => each.answer === "subtract" && each.lines > 0);
    // No column says in words that those lines are returns.
    const tell = [NUMBERING, MONEY].includes(name) && !account.choices.hasAnswersTo(name) ? warning : fact;
    if (news.length) account.note(tell("kindOfLine", `by ${quoted(name)}, the returns are ${inWords(subtracted)}.`));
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
    // Nor is what another has found to be a return.
    const linesOf = (each: Case): number[] => lines.where((line) => cases[codes[line]] === each && !returns[line]);
    const open = present.filter(({ answer }) => !answer);
    const isAlone = (each: Case): boolean =>
      name !== HIDDEN &&
      !meanings[cases.indexOf(each)] &&
      present.every((other) => other === each || (!other.answer && linesOf(other).length === 0));
    const assumed = open.filter(
      (each) => unknown !== "asked" || isAlone(each) || !canMatter(linesOf(each), roles.get("item")!, lines),
    );
    for (const each of assumed) each.answer = "count";
    account.ask({ ...question, cases: present });
    const counted = present.filter(({ answer }) => answer === "count");
    if (counted.length === 0) continue;
    const said = `by ${quoted(name)}, the sales are ${inWords(counted)}.`;
    const isDoubt = unknown === "said" && assumed.length === present.length;
    if (isDoubt)
      account.note(
        warning(
          "kindOfLine",
          `${said} If some are not, answer for them, as for ${quoted(`${name}: ${counted.at(-1)!.value}`)}.`,
        ),
      );
    else account.say(fact("kindOfLine", said));
  }
  const isTyped = sorters.some(
    ({ name, unknown, cases }) =>
      unknown !== "said" && !/stat/i.test(name) && cases.some(({ answer }) => answer === "skip"),
  );
  return { returns, isTyped };
}
