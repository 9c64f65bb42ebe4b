import { plainWords } from "./heading-words";

/** A unit of measure, as so many of a base. A unit that is not known is a base of its own. */
export interface Measure {
  base: string;
  size: number;
}

export const EACH = "each";

const KNOWN: [words: string, base: string, size: number][] = [
  [
    "each|ea|pcs?|pce|pieces?|units?|unit s|items?|singles?|nos?|st|stk|stck|stuck|u|un|unites?|uds?|unidad|unidades|pzas?|piezas?",
    EACH,
    1,
  ],
  ["dozens?|dozen s|doz|dz|dutzend|douzaines?|docenas?", EACH, 12],
  ["g|gr|grams?|gramm", "gram", 1],
  ["kgs?|kilos?|kilograms?|kilogramm", "gram", 1000],
  ["ml", "millilitre", 1],
  ["l|ltr|litres?|liters?", "millilitre", 1000],
  ["cm", "centimetre", 1],
  ["m|metres?|meters?", "centimetre", 100],
];
const PATTERNS = KNOWN.map(([words, base, size]) => ({ pattern: new RegExp(`^(?:${words})$`), base, size }));
const PACK = "box|boxes|bx|cases?|cs|packs?|pk|cartons?|ctn|bags?|sets?|karton|packung|boite|lot|colis|caja|paquete";
const PACK_OF = new RegExp(
  `^(?:(?:${PACK}) (?:of |de |zu |a |x )?(\\d+)(?: (?:pcs|units|each|ea|st))?|(\\d+) (?:er )?(?:per )?(?:${PACK}))$`,
);

/**
 * @example
 * measureOf("Box of 12"); // { base: "each", size: 12 }
 * measureOf("Box"); // { base: "box", size: 1 }
 */
export function measureOf(text: string): Measure {
  const words = plainWords(text);
  const [, after, before] = PACK_OF.exec(words) ?? [];
  if (Number(after ?? before) > 0) return { base: EACH, size: Number(after ?? before) };
  const { base = words.replace(/xes$/, "x").replace(/s$/, ""), size = 1 } =
    PATTERNS.find(({ pattern }) => pattern.test(words)) ?? {};
  return { base, size };
}

export const isSameMeasure = (first: Measure, second: Measure): boolean =>
  first.base === second.base && first.size === second.size;
