import { withoutAccents } from "../../common/names";

/** Matches any of the alternatives as a whole word. The first group is the character before it. */
function word(pattern: string, flags: string = "iu"): RegExp {
  return new RegExp(String.raw`(^|\P{L})(?:${pattern})(?!\p{L})`, flags);
}

function patternsOf(words: Record<string, string>): [name: string, pattern: RegExp][] {
  return Object.entries(words).map(([name, pattern]) => [name, word(pattern)]);
}

const TIME_WORDS = {
  year: String.raw`years?|jahre?n?|yrs?|yearly|annual|annum|p\.a\.?`,
  quarter: "quarters?|qtrs?|quarterly",
  month: "months?|monate?n?|mois|mes|meses|mos?|mths?|monthly",
  fortnight: "fortnights?|fortnightly",
  week: "weeks?|wochen?|semaines?|semanas?|wks?|weekly",
  day: "days?|tagen?|jours?|d[ií]as?|daily",
  hour: "hours?|hrs?|hourly",
};
const MEASURE_WORDS = {
  kilogram: "kgs?|kilos?|kilograms?",
  tonne: "tonnes?|tons?",
  pound: "lbs?",
  litre: "litres?|liters?|ltrs?",
  metre: "metres?|meters?",
};
const CURRENCIES = "money|usd|eur|gbp|chf";

const TIMES = patternsOf(TIME_WORDS);
const MEASURES = patternsOf(MEASURE_WORDS);
const ANY_TIME = word(Object.values(TIME_WORDS).join("|"), "giu");
const FILLER = word(`in|per|a|units?|pcs|pieces|items?|each|periods?|${CURRENCIES}|pct|percent|current`, "giu");
const HARMLESS = word(
  `${Object.values(MEASURE_WORDS).join("|")}|mean|average|avg|qty|quantity|order|setup|of|the|buyer|(?:19|20)\\d\\d`,
  "giu",
);
const MONEY = word(
  `${CURRENCIES}|value|revenue|amount|dollars?|euros?|turnover|wert|betrag|umsatz|valeur|montant|valor|importe`,
);
const COUNTED = word("units|pcs|pieces|qty|quantity");
const OTHER_STATISTIC = word(
  "sd|std|stdev|deviation|variance|var|variability|cv|sigma|error|max|maximum|min|minimum|peak|change|growth|rank|count|orders|lines",
);
const MULTIPLE = /(^|[^\d,.])['’]?000s?\b|\b(?:thousands?|millions?)\b|\bx\s?1,?000\b/i;

/** Splits camelCase and snake_case, so that each word stands alone. */
export function spaced(text: string): string {
  return text.replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2").replaceAll("_", " ");
}

export function wordsIn(text: string): string[] {
  return (
    spaced(text)
      .toLowerCase()
      .match(/\p{L}+|\p{N}+/gu) ?? []
  );
}

/** Lower-case words without accents, one space apart: "quantite livree" for "Quantité_livrée". */
export function plainWords(text: string): string {
  return wordsIn(withoutAccents(text)).join(" ");
}

export const withoutTime = (text: string): string => text.replace(ANY_TIME, "$1 ");
export const withoutFiller = (text: string): string => withoutTime(text).replace(FILLER, "$1 ");
export const withoutHarmless = (text: string): string => withoutFiller(text).replace(HARMLESS, "$1 ");

export const timeNamedIn = (text: string): string | undefined =>
  TIMES.find(([, pattern]) => pattern.test(spaced(text)))?.[0];
export const measureNamedIn = (text: string): string | undefined =>
  MEASURES.find(([, pattern]) => pattern.test(spaced(text)))?.[0];

export const saysMoney = (text: string): boolean => /\p{Sc}/u.test(text) || MONEY.test(text);
export const saysCount = (text: string): boolean => COUNTED.test(text);
export const saysOtherStatistic = (text: string): boolean => OTHER_STATISTIC.test(text);
export const saysPercent = (text: string): boolean => /%|percent|\bpct\b/i.test(spaced(text));
export const saysMultiple = (text: string): boolean => MULTIPLE.test(text);
