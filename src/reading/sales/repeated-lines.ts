import { fact, warning } from "../../common/findings";
import { quoted } from "../../common/format";
import { groupsOf } from "../../common/lists";
import type { Account } from "../account";
import { firstEqualRows } from "../cells/coded-table";
import { rankOf } from "../tables/identity-headings";
import type { ColumnRoles } from "../tables/named-columns";
import { blankCodes } from "./line-groups";
import { LINE_HEADINGS } from "./line-headings";
import type { Lines } from "./lines";

/** One line of a document may be split over lots or bins, or stand once for each kind of record. */
const SPLITS = /\b(lot|batch|charge|serial|bin|schedule|type)\b/;
/** A document may well have two equal lines. More than this share of them is worth a warning. */
const MANY = 0.05;

/** Whether every line of two days or more stands twice. */
function doublesDays(repeats: readonly number[], lines: Lines): boolean {
  const byDay = groupsOf(repeats, (line) => lines.days[line]);
  const all = groupsOf(
    lines.where((line) => byDay.has(lines.days[line])),
    (line) => lines.days[line],
  );
  return [...byDay].filter(([day, own]) => 2 * own.length >= all.get(day)!.length).length > 1;
}

/**
 * Two exports that overlap hold some lines twice. Equal document and line numbers prove it, and then the later copy
 * stays, since its status is the newer. Without them, equal lines both count.
 */
export function dropRepeats(lines: Lines, roles: ColumnRoles, account: Account): void {
  const [document, line] = [roles.get("document"), roles.get("line")];
  const isProven = !!line && (!!document || roles.isSettled("line") || rankOf(line.name, LINE_HEADINGS) === 2);
  const number = isProven ? line : document;
  if (!number) return;
  const compared = ["document", "line", "item", "date", "quantity", "location"].flatMap(
    (role) => roles.get(role) ?? [],
  );
  const firsts = firstEqualRows([...compared, ...roles.free.filter(({ words }) => !isProven || SPLITS.test(words))]);
  const blanks = blankCodes(number);
  const lasts = new Uint32Array(lines.count);
  for (let each = 0; each < lines.count; each++) lasts[firsts[each]] = each;
  const repeats = lines.where((each) => lasts[firsts[each]] !== each && !blanks[number.codes[each]]);
  if (repeats.length === 0) return;
  const [{ answer, isChosen }] = account.ask({
    table: "sales",
    topic: "Repeated lines",
    text: "Do the lines that stand twice count twice?",
    options: { count: "Count each", skip: "Count them once" },
    cases: [{ value: "", lines: repeats.length, units: lines.sizeOf(repeats), answer: isProven ? "skip" : "count" }],
  });
  const said = `${lines.inWords(repeats)} come again further down, with the same ${quoted(number.name)}`;
  if (answer === "skip") {
    lines.leaveOut(repeats, "on repeated lines");
    account.say(fact("repeatedLines", `${said}, and count once.`));
  } else if (!isChosen && (repeats.length > MANY * lines.count || doublesDays(repeats, lines))) {
    account.note(warning("repeatedLines", `${said}, and count twice. Do two exports overlap?`));
  } else account.say(fact("repeatedLines", `${said}, and count twice.`));
}
