import { distance } from "fastest-levenshtein";
import { InputError } from "../../common/errors";
import { fact, type Finding, warning } from "../../common/findings";
import { listed, quoted } from "../../common/format";
import { type Named, NameIndex, normalise } from "../../common/names";
import { UNITS } from "../../models/description";
import { type Cell, headingOf } from "../../sheet/cells";
import type { Column } from "./header";
import { saysMoney, spaced, withoutFiller, wordsIn } from "./heading-words";
import { type Quantity, readHeading } from "./headings";

/** Headings that a planner expects to matter, and why they do not. */
export interface Lookalike {
  headings: readonly string[];
  reason: string;
  /** If a column gives this input, the lookalike is no cause for doubt. */
  input?: string;
}

const SHORTEST_FOR_TYPOS = 6;

function namesOf({ name, label, synonyms = [], looseSynonyms = [] }: Named): string[] {
  return [name, label, ...synonyms, ...looseSynonyms];
}

/** Words such as "value" or "sales" make a heading something else than the input whose name it holds. */
function changesMeaning(heading: string, name: string, { unit }: Quantity): boolean {
  const others = wordsIn(heading)
    .filter((word) => !wordsIn(name).includes(word))
    .join(" ");
  return (
    (saysMoney(others) && !UNITS[unit].isMoney) ||
    (unit === "quantity" && /\b(sales?|customers?|so|date|days|cost|price)\b/.test(others))
  );
}

/** The input whose name a heading holds among other words, or misses by a typing error. */
function resembled(heading: string, inputs: readonly Quantity[]): Quantity | undefined {
  // "On order value" is two letters from "min order value", and means something else.
  if (/^on order /.test(wordsIn(heading).join(" ")) && saysMoney(heading)) return undefined;
  const words = new Set(wordsIn(heading).flatMap((word) => [word, word.replace(/s$/, "")]));
  const bare = normalise(withoutFiller(spaced(heading).replace(/[([].*/, "")));
  let best: { input: Quantity; score: number } | undefined;
  for (const input of inputs) {
    for (const name of namesOf(input)) {
      const [own, key] = [wordsIn(name), normalise(name)];
      const isInside =
        (own.length > 1 || name === input.name) &&
        own.every((word) => words.has(word)) &&
        !changesMeaning(heading, name, input);
      const typos = key.length < SHORTEST_FOR_TYPOS ? Infinity : distance(bare, key);
      const score = typos <= (key.length > 8 ? 2 : 1) ? 100 - typos : isInside ? key.length : 0;
      if (score > (best?.score ?? 0)) best = { input, score };
    }
  }
  return best?.input;
}

/**
 * Says why each column that nearly names an input was not used. That is a warning if it could have changed a
 * result, and a plain fact if another column clearly gives that input.
 */
export function unusedColumns(
  headings: readonly Cell[],
  isUsed: (column: number) => boolean,
  columns: readonly Column[],
  index: NameIndex<Quantity>,
  lookalikes: readonly Lookalike[],
): Finding[] {
  const giverOf = (input?: string): Column | undefined => columns.find(({ quantity }) => quantity.name === input);
  const named = new NameIndex(
    lookalikes.map((item) => ({
      ...item,
      name: item.headings[0],
      label: item.headings[0],
      synonyms: item.headings,
      unit: "rate" as const,
    })),
  );
  return headings.flatMap((cell, column) => {
    const heading = headingOf(cell);
    if (isUsed(column) || typeof cell !== "string" || !/\p{L}/u.test(heading) || heading.length > 120) return [];
    const say = (isDoubt: boolean, why: string, input?: string): Finding =>
      (isDoubt ? warning : fact)("columnNotUsed", `${quoted(heading)} ${why}`, { column, input });

    const match = readHeading(heading, index);
    if (match) {
      const { name, unit } = match.item;
      const giver = giverOf(name);
      if (match.conflict) return say(!giver, `${match.conflict}, and ${name} is in ${UNITS[unit].text}.`, name);
      return say(
        true,
        giver
          ? `could be ${name} too, which comes from ${quoted(giver.heading)}.`
          : `may not be ${name} in ${UNITS[unit].text}.`,
        name,
      );
    }
    const lookalike = readHeading(heading, named)?.item ?? (resembled(heading, named.items) as Lookalike | undefined);
    if (lookalike) return say(!giverOf(lookalike.input), lookalike.reason, lookalike.input);
    const input = resembled(heading, index.items);
    return input
      ? say(!giverOf(input.name), `may be ${input.name}. If so, head it ${quoted(input.label)}.`, input.name)
      : [];
  });
}

/** The refusal for required inputs that nothing gives. It names a column that came close. */
export function missingColumns(names: readonly string[], findings: readonly Finding[]): InputError {
  const near = findings.find(({ code, place }) => code === "columnNotUsed" && names.includes(place?.input ?? ""));
  const advice = near?.message ?? `Add a column for ${names.length > 1 ? "each" : "it"}, or one value for all items.`;
  return new InputError(`No column gives ${listed(names, "or")}. ${advice}`, names[0]);
}
