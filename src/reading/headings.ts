import { InputError } from "../common/errors";
import { quoted } from "../common/format";
import type { Named, NameIndex } from "../common/names";
import { type Unit, UNITS } from "../models/description";
import type { Cell } from "../sheet/cells";

export type Quantity = Named & { readonly unit: Unit };

const TIME_WORDS: Record<string, string> = {
  year: String.raw`years?|yrs?|yearly|annual|annum|p\.a\.?`,
  quarter: "quarters?|qtrs?|quarterly",
  month: "months?|mos?|mths?|monthly",
  week: "weeks?|wks?|weekly",
  day: "days?|daily",
  hour: "hours?|hrs?|hourly",
};
const word = (pattern: string, flags: string): RegExp =>
  new RegExp(String.raw`(?<![\p{L}])(?:${pattern})(?![\p{L}])`, flags);
const TIME_PATTERNS = Object.entries(TIME_WORDS).map(([unit, pattern]) => [unit, word(pattern, "iu")] as const);
const TIME_WORD = word(Object.values(TIME_WORDS).join("|"), "giu");
const FILLER = word("in|per|a|units?|pcs|pieces|items?|each|periods?|money|usd|eur|gbp|chf|pct|percent|current", "giu");
const BRACKETS = /[([{][^)\]}]*[)\]}]/g;
const MULTIPLE = /(?<![\d,.])['’]?000s?\b|\b(?:thousands?|millions?)\b|\bx\s?1,?000\b/i;

/** Splits camelCase and snake_case, so that each word stands alone. */
function spaced(text: string): string {
  return text.replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2").replaceAll("_", " ");
}

/** Finds what a heading names, whatever units or decoration it carries: "Annual demand", "Demand (units/yr)". */
export function matchHeading<Item extends Named>(cell: Cell, index: NameIndex<Item>): Item | undefined {
  if (typeof cell !== "string" || cell.length > 120 || !/\p{L}/u.test(cell)) return undefined;
  const whole = index.find(cell.trim());
  if (whole) return whole;

  const text = spaced(cell);
  const outside = text.replace(BRACKETS, " ");
  const timeless = (words: string): string => words.replace(TIME_WORD, " ");
  const plain = (words: string): string => timeless(words).replace(FILLER, " ");
  // A bracket can hold part of the name, as in "Holding cost (vendor)", so it is tried before it is dropped.
  const inside = plain((text.match(BRACKETS) ?? []).join(" "));
  const head = outside.split(/\/|,|\bper\b/i)[0];
  const candidates = [
    `${inside} ${plain(outside)}`,
    `${plain(outside)} ${inside}`,
    outside,
    timeless(outside),
    plain(outside),
    head,
    plain(head),
  ];
  for (const candidate of candidates) {
    // What is left of a longer heading must be more than a one-letter symbol, unless only its unit went.
    const item = candidate.trim().length > 1 || candidate === outside ? index.find(candidate.trim()) : undefined;
    if (item) return item;
  }
  return undefined;
}

export function timeUnitOf(heading: string, { unit }: Quantity): string | undefined {
  return UNITS[unit].timed ? TIME_PATTERNS.find(([, pattern]) => pattern.test(spaced(heading)))?.[0] : undefined;
}

export function saysPercent(heading: string): boolean {
  return /%|percent|\bpct\b/i.test(heading);
}

/** Refuses headings whose stated units would make the numbers wrong. Returns their unit of time, if they state one. */
export function checkUnits(
  headed: readonly { heading: string; quantity: Quantity }[],
  period?: string,
): string | undefined {
  let first: { heading: string; unit: string } | undefined;
  for (const { heading, quantity } of headed) {
    const { name } = quantity;
    if (MULTIPLE.test(heading)) {
      throw new InputError(
        `${quoted(heading)} is in thousands or millions. ${name} must be in ${UNITS[quantity.unit].text}.`,
        name,
      );
    }
    if (saysPercent(heading) && quantity.unit !== "fraction" && quantity.unit !== "frequency") {
      throw new InputError(
        `${quoted(heading)} is a percentage. ${name} must be in ${UNITS[quantity.unit].text}.`,
        name,
      );
    }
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
