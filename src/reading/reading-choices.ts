import { InputError } from "../common/errors";
import { quoted } from "../common/format";
import { normalise } from "../common/names";
import { type Cell, headingOf, shown } from "../sheet/cells";
import { visibleCode } from "./cells/codes";
import { COLUMN_SETTINGS, columnSetting, isInputRole, type Role, type TableLayout, type TableName } from "./roles";

/** In place of a heading, it switches a role off. */
export const NO_COLUMN = "none";
/** In place of a value, it stands for all that have no answer of their own. */
const ANY_VALUE = "*";
export const LAYOUT_SETTING = "salesLayout";

/** A role may also go by its label, as in "lead time column". */
const COLUMN_NAMES = new Map(
  COLUMN_SETTINGS.flatMap(({ name, label }) =>
    [name, (/^(items|sales|orders|events)[A-Z]/.exec(name)?.[1] ?? "") + label].map((written) => [
      normalise(written),
      name,
    ]),
  ),
);

/** The same for all ways to write the name of one setting about reading. */
export const readingKey = (name: string): string =>
  /^(treat|ignore) /i.test(name) ? folded(name) : (COLUMN_NAMES.get(normalise(name)) ?? normalise(name));

/** Case and odd spaces do not count in a heading or a value. */
export const folded = (text: string): string => visibleCode(text).toLowerCase().replace(/ ?: ?/g, ":");

/**
 * The name of the setting that answers a question.
 *
 * @example
 * answerSetting("Status", "Held"); // "treat Status: Held"
 */
export function answerSetting(topic: string, value: string): string {
  return `treat ${topic}${value && `: ${value}`}`;
}

export const ignoreSetting = (heading: string): string => `ignore ${heading}`;

/** Whether a setting is about how the tables are read, and not an input of the plan. */
export function isReadingSetting(name: string): boolean {
  return /^(treat|ignore) ./i.test(name) || COLUMN_NAMES.has(normalise(name)) || normalise(name) === "saleslayout";
}

export function readYesOrNo(cell: Cell, name: string): boolean {
  const word = ["boolean", "number", "string"].includes(typeof cell) ? normalise(String(cell)) : "";
  if (["true", "yes", "1"].includes(word)) return true;
  if (["false", "no", "0"].includes(word)) return false;
  throw new InputError(`${name} (${shown(cell)}) must be TRUE or FALSE.`, name);
}

/** What the user has settled about how the tables are read. Each choice is a setting, so it is the same everywhere. */
export class ReadingChoices {
  layout?: TableLayout;
  /** The answers by their folded names, with the names as they were written. */
  readonly answers = new Map<string, { name: string; answer: string }>();
  /** The headings to leave out, as they were written, by their folded forms. */
  readonly ignored = new Map<string, string>();
  private readonly headings = new Map<string, string>();
  private readonly foundInSales = new Set<Role>();

  /** `name` must be one for which `isReadingSetting` holds. */
  take(name: string, cell: Cell): void {
    const [, verb, rest] = /^(treat|ignore) (.+)/is.exec(name) ?? [];
    if (verb?.toLowerCase() === "treat") this.answers.set(folded(rest), { name: rest, answer: headingOf(cell) });
    else if (verb) void (readYesOrNo(cell, name) && this.ignored.set(folded(rest), rest));
    else if (COLUMN_NAMES.has(normalise(name))) this.headings.set(COLUMN_NAMES.get(normalise(name))!, headingOf(cell));
    else if (cell === "lines" || cell === "rows") this.layout = cell;
    else throw new InputError(`${LAYOUT_SETTING} (${shown(cell)}) must be "lines" or "rows".`, LAYOUT_SETTING);
  }

  /** With `isOwn`, an answer for all other values does not count. */
  answerTo(topic: string, value: string, isOwn: boolean = false): string | undefined {
    const answerOf = (name: string): string | undefined => this.answers.get(folded(name))?.answer;
    return value
      ? (answerOf(`${topic}: ${value}`) ?? (isOwn ? undefined : answerOf(`${topic}: ${ANY_VALUE}`)))
      : answerOf(topic);
  }

  hasAnswersTo(topic: string): boolean {
    return [...this.answers.keys()].some((name) => name.startsWith(`${folded(topic)}:`));
  }

  /** The folded heading that was given for a role of this table. */
  headingFor(table: TableName | undefined, role: Role): string | undefined {
    const heading = this.headings.get(columnSetting(role, table));
    return heading === undefined || folded(heading) === NO_COLUMN ? undefined : folded(heading);
  }

  /**
   * The position among `names` of the column that was named for a role; null if the role is switched off; else
   * undefined. An input's column that names no table is sought in the sales, and then in the items.
   */
  columnFor(table: TableName, role: Role, names: readonly string[], hasItems: boolean): number | null | undefined {
    const [own, plain] = [columnSetting(role, table), columnSetting(role)];
    const isShared =
      (table === "sales" || table === "items") && isInputRole(role) && (own === plain || !this.headings.has(own));
    const setting = isShared ? plain : own;
    const heading = this.headings.get(setting);
    if (heading === undefined) return undefined;
    if (folded(heading) === NO_COLUMN) return table === "items" && isShared && role === "price" ? undefined : null;
    if (isShared && table === "items" && this.foundInSales.has(role)) return undefined;
    const position = names.findIndex((name) => folded(name) === folded(heading));
    if (position >= 0 && table === "sales") this.foundInSales.add(role);
    if (position >= 0) return position;
    if (isShared && table === "sales" && hasItems) return undefined;
    throw new InputError(`${setting}: no column is headed ${quoted(heading)}.`, setting);
  }
}
