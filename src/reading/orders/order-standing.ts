// Which purchase order lines are open: by their statuses, and by the other lines of their order.
import { fact, warning } from "../../common/findings";
import { counted, firstFew, quoted } from "../../common/format";
import { groupsOf, sumOver } from "../../common/lists";
import { type Account, EMPTY_VALUE } from "../account";
import { recoded } from "../cells/coded-table";
import { keyOf, kindText } from "../cells/codes";
import type { NamedColumn } from "../tables/named-columns";
import type { OrderLine } from "./order-line";
import { saysRestIsOpen, standingOf } from "./order-words";

/** A copy is sought among so many later rows of the same line. */
const MOST_COPIES = 20;
const STANDINGS = {
  open: "Still to come, unless received",
  closed: "Nothing more is coming",
  skip: "Not an order: leave out",
};

/** Closes the lines that a status says are closed, and asks of one that is not well known. Returns whether a line is an order. */
export function settleStatuses(
  lines: readonly OrderLine[],
  statuses: readonly NamedColumn[],
  account: Account,
): (index: number) => boolean {
  const sorters = statuses.map((column) => {
    const { values, codes } = recoded(column, kindText);
    const question = {
      table: "orders" as const,
      topic: `Order ${column.name}`,
      text: `Which order lines are still to come, by ${quoted(column.name)}?`,
      options: STANDINGS,
    };
    const texts = values as string[];
    const answers = texts.map(
      (text) => account.chosen(question, text || EMPTY_VALUE) ?? standingOf(text, column.words),
    );
    return { question, texts, codes, answers, name: column.name };
  });
  const has = (index: number, answer: string): boolean =>
    sorters.some(({ answers, codes }) => answers[codes[index]] === answer);
  for (const { question, texts, codes, answers, name } of sorters) {
    const groups = [...groupsOf(lines, ({ index }) => codes[index])];
    const cases = account.ask({
      ...question,
      cases: groups.map(([code, own]) => {
        const matters = own.some(({ index, open }) => open > 0 && !has(index, "skip") && !has(index, "closed"));
        return {
          value: texts[code] || EMPTY_VALUE,
          lines: own.length,
          units: sumOver(own, ({ quantity }) => quantity),
          answer: answers[code] ?? (matters ? undefined : "open"),
        };
      }),
    });
    for (const { value, lines: count } of cases.filter(({ answer }) => answer === "skip"))
      account.say(
        fact(
          "kindOfLine",
          `${counted(count, "line")} of orders where ${quoted(name)} is ${quoted(value)} ${count === 1 ? "is" : "are"} left out.`,
        ),
      );
  }
  for (const line of sorters.length ? lines : []) {
    const { index } = line;
    if (has(index, "closed") || has(index, "skip")) line.open = 0;
    else if (line.open > 0) line.isSaidOpen ||= sorters.some(({ texts, codes }) => saysRestIsOpen(texts[codes[index]]));
  }
  // What came before a line was cancelled is on the shelf all the same.
  const received = new Set(
    lines.flatMap(({ index, arrived, quantity }) => (arrived > 0 && arrived < quantity ? index : [])),
  );
  return (index) => !has(index, "skip") || received.has(index);
}

/** The lines that have the same numbers, item and quantity. */
function byNumber(lines: readonly OrderLine[]): OrderLine[][] {
  const numbered = lines.filter(({ reference, lineNumber }) => reference && lineNumber);
  const groups = groupsOf(numbered, (line) =>
    keyOf([line.reference, line.lineNumber, line.item, line.location, line.quantity]),
  );
  return [...groups.values()].filter(({ length }) => length > 1);
}

/** One line with two due days may be two deliveries, or one that was moved between two exports. */
export function doubtTwins(lines: readonly OrderLine[], account: Account): void {
  const twins = byNumber(lines).filter((own) => own.some(({ open, received }) => open > 0 && received === undefined));
  const numbers = twins.map((own) => own.map(({ number }) => number).join(" and "));
  if (twins.length)
    account.note(
      warning(
        "repeatedLines",
        `lines ${firstFew(numbers, 3)} of orders have the same order and line number, and other due days. Each counts. If a line was only moved, delete its older copy.`,
      ),
    );
}

/** Two exports that overlap hold some lines twice. Equal order and line numbers prove it, and the later copy stays. */
export function withoutRepeats(lines: OrderLine[], account: Account): OrderLine[] {
  const repeats = new Set<OrderLine>();
  for (const own of byNumber(lines))
    own.forEach((line, position) => {
      const isCopy = (later: OrderLine): boolean =>
        line.received === undefined
          ? later.due === line.due
          : later.received === line.received && later.arrived === line.arrived;
      if (own.slice(position + 1, position + 1 + MOST_COPIES).some(isCopy)) repeats.add(line);
    });
  if (repeats.size)
    account.note(
      fact(
        "repeatedLines",
        `${counted(repeats.size, "line")} of orders ${repeats.size === 1 ? "stands" : "stand"} twice, with the same order and line number, and ${repeats.size === 1 ? "counts" : "count"} once.`,
      ),
    );
  return repeats.size ? lines.filter((line) => !repeats.has(line)) : lines;
}

/**
 * A report may give each part delivery a row, with the whole line's quantity on each; or it may give the rest a line
 * of its own. The rest counts once either way. Where nothing says that it is still to come, it is `doubtful`.
 */
export function settleRests(lines: readonly OrderLine[]): void {
  const isPart = ({ received, arrived, quantity }: OrderLine): boolean => received !== undefined && arrived < quantity;
  if (!lines.some(isPart)) return;
  const orderOf = (line: OrderLine): string =>
    keyOf([line.item, line.location, line.reference, line.ordered ?? (line.reference ? "" : line.due)]);
  for (const order of groupsOf(lines, orderOf).values()) {
    for (const parts of groupsOf(order.filter(isPart), (line) => keyOf([line.lineNumber, line.quantity])).values()) {
      const last = parts.reduce((latest, line) => (line.received! >= latest.received! ? line : latest));
      const rest = Math.min(last.open, Math.max(0, last.quantity - sumOver(parts, ({ arrived }) => arrived)));
      const hasOwnLine = order.some((line) => !isPart(line) && line.quantity === rest);
      for (const line of parts) line.open = 0;
      if (hasOwnLine) continue;
      if (last.isSaidOpen) last.open = rest;
      else last.doubtful = rest;
    }
  }
}
