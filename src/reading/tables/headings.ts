import { InputError } from "../../common/errors";
import { quoted } from "../../common/format";
import type { Named, NameIndex } from "../../common/names";
import { type Unit, UNITS } from "../../models/description";
import type { Cell } from "../../sheet/cells";
import {
  measureNamedIn,
  saysCount,
  saysMoney,
  saysMultiple,
  saysOtherStatistic,
  saysPercent,
  spaced,
  timeNamedIn,
  withoutFiller,
  withoutHarmless,
  withoutTime,
  wordsIn,
} from "./heading-words";

export type Quantity = Named & { readonly unit: Unit };

const BRACKETS = /[([{][^)\]}]*[)\]}]/g;
const LONGEST_HEADING = 120;

export interface HeadingMatch<Item> {
  item: Item;
  /** Found by a loose synonym or a plural, so a better heading takes its place. */
  isLoose: boolean;
  /** Words that we do not know, and that may change what the column is: "cases" in "Demand (cases)". */
  qualifier?: string;
  /** Why the column is not that input after all, as in "holds money". */
  conflict?: string;
}

/** The heading with less and less of its decoration. */
function candidatesIn(text: string): string[] {
  const outside = text.replace(BRACKETS, " ");
  // A bracket can hold part of the name, as in "Holding cost (vendor)", so it is tried before it is dropped.
  const inside = withoutFiller((text.match(BRACKETS) ?? []).join(" "));
  const head = outside.split(/\/|,|\bper\b/i)[0];
  const plain = withoutFiller(outside);
  const candidates = [
    `${inside} ${plain}`,
    `${plain} ${inside}`,
    outside,
    withoutTime(outside),
    plain,
    head,
    withoutFiller(head),
  ];
  // What is left of a longer heading must be more than a one-letter symbol, unless only its unit went.
  return candidates
    .filter((candidate) => candidate.trim().length > 1 || candidate === outside)
    .map((candidate) => candidate.trim());
}

/** `dropped` holds the heading's words and signs that are no part of the input's name. */
function conflictOf({ unit }: Quantity, dropped: string): string | undefined {
  const { timed, isMoney } = UNITS[unit];
  const time = timeNamedIn(dropped);
  if (saysMoney(dropped) && !isMoney) return "holds money";
  if (saysCount(dropped) && unit === "fraction") return "holds units";
  if (saysOtherStatistic(dropped)) return "holds another measure of it";
  if (time && !timed && !(time === "day" && (unit === "days" || unit === "costPerDay")))
    return `is counted by the ${time}`;
  return undefined;
}

function judged<Item extends Quantity>(
  item: Item,
  isLoose: boolean,
  heading: string,
  matched: string,
): HeadingMatch<Item> {
  const own = new Set([matched, item.label, ...(item.symbols ?? [])].flatMap(wordsIn));
  const dropped = [...wordsIn(heading).filter((word) => !own.has(word)), ...(heading.match(/\p{Sc}/gu) ?? [])].join(
    " ",
  );
  const unknown = wordsIn(withoutHarmless(dropped)).filter(
    (word) => !wordsIn(UNITS[item.unit].text).includes(word) && !saysMoney(word),
  );
  return { item, isLoose, conflict: conflictOf(item, dropped), qualifier: unknown.join(" ") || undefined };
}

/**
 * Finds what a heading names, whatever units or decoration it carries, and judges the words that are left.
 *
 * @example
 * readHeading("Annual demand (units)", index); // demand
 * readHeading("Sales ($)", index); // demand, with the conflict "holds money"
 */
export function readHeading<Item extends Quantity>(cell: Cell, index: NameIndex<Item>): HeadingMatch<Item> | undefined {
  if (typeof cell !== "string" || cell.length > LONGEST_HEADING || !/\p{L}/u.test(cell)) return undefined;
  const candidates = [cell.trim(), ...candidatesIn(spaced(cell))];
  for (const isLoose of [false, true]) {
    for (const candidate of candidates) {
      const item = isLoose ? index.findLoosely(candidate) : index.find(candidate);
      if (item) return judged(item, isLoose, cell, candidate);
    }
  }
  return undefined;
}

/** What a heading names, unless its other words say that it is something else. */
export function matchHeading<Item extends Quantity>(cell: Cell, index: NameIndex<Item>): Item | undefined {
  const match = readHeading(cell, index);
  return match?.conflict ? undefined : match?.item;
}

export function timeUnitOf(heading: string, { unit }: Quantity): string | undefined {
  return UNITS[unit].timed ? timeNamedIn(heading) : undefined;
}

export function checkMeasures(headings: readonly string[]): void {
  const [first, ...rest] = headings.filter(measureNamedIn);
  const other = rest.find((heading) => measureNamedIn(heading) !== measureNamedIn(first));
  if (other)
    throw new InputError(`The units disagree: ${quoted(first)} and ${quoted(other)}. Use one measure throughout.`);
}

/** Refuses a heading in thousands, or in percent where its input is no share. */
export function checkScale(heading: string, { name, unit }: Quantity): void {
  const isShare = unit === "fraction" || unit === "frequency" || unit === "yearlyShare";
  const scale = saysMultiple(heading)
    ? "in thousands or millions"
    : saysPercent(heading) && !isShare
      ? "a percentage"
      : "";
  if (scale) throw new InputError(`${quoted(heading)} is ${scale}. ${name} must be in ${UNITS[unit].text}.`, name);
}

/** Refuses headings whose stated units would make the numbers wrong. Returns their unit of time, if they state one. */
export function checkUnits(
  headed: readonly { heading: string; quantity: Quantity }[],
  period?: string,
): string | undefined {
  checkMeasures(headed.map(({ heading }) => heading));
  let first: { heading: string; unit: string } | undefined;
  for (const { heading, quantity } of headed) {
    const { name } = quantity;
    checkScale(heading, quantity);
    const unit = timeUnitOf(heading, quantity);
    if (!unit) continue;
    if (period && unit !== period) {
      throw new InputError(
        `The units of time disagree: ${quoted(heading)} is in ${unit}s, and rates are per ${period}. Change the period, or give that column a multiplier.`,
        name,
      );
    }
    first ??= { heading, unit };
    if (unit !== first.unit) {
      throw new InputError(
        `The units of time disagree: ${quoted(first.heading)} is in ${first.unit}s and ${quoted(heading)} is in ${unit}s. Use one period throughout.`,
        name,
      );
    }
  }
  return first?.unit;
}
