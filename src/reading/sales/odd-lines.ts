import { fact, warning } from "../../common/findings";
import { counted } from "../../common/format";
import { groupsOf } from "../../common/lists";
import { errorOf, headingOf, isBlank, isOmitted, shown } from "../../sheet/cells";
import { type Account, EMPTY_VALUE } from "../account";
import type { CodedColumn } from "../cells/coded-table";
import { visibleCode } from "../cells/codes";
import { cellAt, type ColumnRoles, type NamedColumn } from "../tables/named-columns";
import { isCharge } from "./kind-words";
import { fillFromAbove } from "./line-groups";
import type { Lines } from "./lines";

/** Odd lines that hold more than this share of the units are asked about. */
const MATERIAL = 0.05;
const SKIP = { skip: "Leave them out" };
const FILL = { fill: "The same as on the line above" };

/** Leaves out some lines, and tells the rows that they would have belonged to. */
export function skipOddLines(
  lines: Lines,
  odd: readonly number[],
  reason: string,
  item: CodedColumn,
  account: Account,
): void {
  if (odd.length === 0) return;
  const sentence = (some: readonly number[]): string =>
    `${lines.inWords(some)} ${reason} (${counted(lines.sizeOf(some), "unit")}).`;
  account.say(warning("rowSkipped", sentence(odd)));
  for (const own of groupsOf(odd, (line) => item.codes[line]).values())
    lines.doubt(own[0], warning("rowSkipped", sentence(own)));
  lines.leaveOut(odd, reason);
}

/** For each value of `key`, the one value of `column` that all its other lines have, or −1. */
function soleValues(key: CodedColumn, column: CodedColumn, isMissing: readonly boolean[], lines: Lines): Int32Array {
  const [NONE, SEVERAL] = [-1, -2];
  const sole = new Int32Array(key.values.length).fill(NONE);
  for (let line = 0; line < lines.count; line++) {
    const [own, code] = [key.codes[line], column.codes[line]];
    if (!lines.reasons[line] && !isMissing[code]) sole[own] = sole[own] === NONE || sole[own] === code ? code : SEVERAL;
  }
  return sole;
}

/** Lines that lack something. Each is filled in where the others show what it must be, or else skipped. */
class Mender {
  private readonly item: NamedColumn;
  private readonly size: number;

  constructor(
    private readonly lines: Lines,
    private readonly roles: ColumnRoles,
    private readonly account: Account,
  ) {
    this.item = roles.get("item")!;
    this.size = lines.size;
  }

  /** Asks only if the lines hold a material share. Returns those that are still to be dealt with, and how. */
  private ask(
    topic: string,
    odd: readonly number[],
    options: Record<string, string>,
    share?: number,
  ): string | undefined {
    if (odd.length === 0) return undefined;
    const units = this.lines.sizeOf(odd);
    const [{ answer }] = this.account.ask({
      table: "sales",
      topic,
      text: `What becomes of ${this.lines.inWords(odd)} with ${topic.toLowerCase()}?`,
      options: { ...SKIP, ...options },
      cases: [
        { value: "", lines: odd.length, units, answer: (share ?? units / this.size) > MATERIAL ? undefined : "skip" },
      ],
    });
    return answer;
  }

  private skip(odd: readonly number[], reason: string): void {
    skipOddLines(this.lines, odd, reason, this.item, this.account);
  }

  /** Gives each line the one value that its key has elsewhere. Returns the lines for which there is none. */
  private fillBy(key: NamedColumn, column: NamedColumn, odd: readonly number[], isMissing: boolean[]): number[] {
    const sole = soleValues(key, column, isMissing, this.lines);
    const filled = odd.filter((line) => sole[key.codes[line]] >= 0 && !isBlank(cellAt(key, line)));
    for (const line of filled) column.codes[line] = sole[key.codes[line]];
    if (filled.length)
      this.account.say(
        fact(
          "filledIn",
          `${this.lines.inWords(filled)} with the one ${shown(column.name)} that their ${shown(key.name)} has.`,
        ),
      );
    return odd.filter((line) => isMissing[column.codes[line]]);
  }

  /** Sets a line's cell to a text. */
  private writer(column: NamedColumn): (line: number, text: string) => void {
    const codes = new Map(column.values.map((cell, code) => [cell, code]));
    return (line, text) => {
      if (!codes.has(text)) codes.set(text, column.values.push(text) - 1);
      column.codes[line] = codes.get(text)!;
    };
  }

  quantities(): void {
    const { lines } = this;
    const column = this.roles.get("quantity")!;
    const odd = lines.quantities.includes(NaN) ? lines.where((line) => Number.isNaN(lines.quantities[line])) : [];
    if (odd.length === 0) return;
    // A line with an item and no quantity may have been a sale. One with neither is a payment or a remark.
    const isRemark = (line: number): boolean => isBlank(cellAt(column, line)) && isOmitted(cellAt(this.item, line));
    const remarks = odd.filter(isRemark);
    if (remarks.length) this.account.say(fact("rowSkipped", `${lines.inWords(remarks)} with no item and no quantity.`));
    lines.leaveOut(remarks, "with no quantity");
    const unread = odd.filter((line) => !isRemark(line));
    this.ask("No quantity", unread, {}, unread.length < 3 ? 0 : unread.length / lines.count);
    if (unread.length)
      this.skip(
        unread,
        `with ${isBlank(cellAt(column, unread[0])) ? "no quantity" : `a quantity such as ${shown(cellAt(column, unread[0]))}`}`,
      );
  }

  dates(): void {
    const { lines, roles } = this;
    if (this.ask("No date", lines.undated, FILL) === "fill")
      fillFromAbove(lines, roles, roles.get("date")!, lines.undated);
    this.skip(lines.undated, "with no date");
  }

  items(): void {
    const { lines, item } = this;
    const description = this.roles.get("description");
    const isMissing = item.values.map((cell) => cell === 0 || !visibleCode(cell) || !!errorOf(cell));
    const unnamed = (): number[] => lines.where((line) => isMissing[item.codes[line]]);
    if (unnamed().length === 0) return;
    if (description) {
      const charges = this.fillBy(description, item, unnamed(), isMissing).filter((line) =>
        isCharge(headingOf(cellAt(description, line))),
      );
      if (charges.length)
        this.account.say(
          fact(
            "rowSkipped",
            `${lines.inWords(charges)} with no item, for a charge such as ${shown(cellAt(description, charges[0]))}.`,
          ),
        );
      lines.leaveOut(charges, "on charges with no item");
    }
    const answer = this.ask("No item", unnamed(), {
      ...FILL,
      ...(description && { count: "Plan them by their description" }),
    });
    if (answer === "fill") fillFromAbove(lines, this.roles, item, unnamed());
    if (answer === "count") {
      const write = this.writer(item);
      for (const line of unnamed())
        if (visibleCode(cellAt(description!, line))) write(line, headingOf(cellAt(description!, line)));
    }
    this.skip(unnamed(), "with no item");
  }

  locations(): void {
    const { lines } = this;
    const location = this.roles.get("location");
    if (!location) return;
    const isMissing = location.values.map((cell) => !visibleCode(cell) || !!errorOf(cell));
    const nowhere = (): number[] => lines.where((line) => isMissing[location.codes[line]]);
    const odd = nowhere();
    if (odd.length === 0) return;
    // Many lines with no location may well be those of a place that has no name, such as a web shop.
    if (lines.sizeOf(odd) <= MATERIAL * this.size) this.fillBy(this.item, location, odd, isMissing);
    const answer = this.ask("No location", nowhere(), { ...FILL, count: "A location of their own" });
    if (answer === "fill") fillFromAbove(lines, this.roles, location, nowhere());
    const write = this.writer(location);
    if (answer === "count") for (const line of nowhere()) write(line, EMPTY_VALUE);
    this.skip(nowhere(), "with no location");
  }
}

/** After this, every line in use has an item, a day, a quantity and, if there are any, a location. */
export function mendOddLines(lines: Lines, roles: ColumnRoles, account: Account): void {
  const mender = new Mender(lines, roles, account);
  mender.quantities();
  mender.items();
  mender.dates();
  mender.locations();
}
