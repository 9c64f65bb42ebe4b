import { translateFormulaToA1, translateFormulaToR1C1 } from "@borgar/fx";
import type { BookName } from "../../files/xlsx/book";
import { closingOf, declarationsAt, parametersIn, withoutBrackets } from "../../files/xlsx/formulas";
import type { NameFinder } from "../../files/xlsx/names";
import { addressOf } from "../../sheet/address";
import { argumentsAt, tokensOf } from "../../sheet/formula-text";
import type { Area } from "../../sheet/layout";

/** Names that each use another twice can grow without bound. */
const MOST_USES = 1000;

export interface Expansion {
  formula: string;
  /** Every name that was looked for, found or not. */
  names: string[];
  /** A name that uses itself, and so stands as #NAME? in the formula. */
  endless?: string;
}

/** A name's relative references are those that it would have in A1. */
function seenFrom(cell: Area, { formula }: BookName): string {
  const parts = tokensOf(formula).map(({ kind, source }) =>
    kind === "reference" ? translateFormulaToA1(translateFormulaToR1C1(source, "A1"), addressOf(cell)) : source,
  );
  return parts.join("");
}

/** One term, or a list of ranges, which Univer can take only as a function's arguments. */
function isPlain(meaning: string): boolean {
  const tokens = tokensOf(meaning);
  return tokens.length === 1 || tokens.every(({ kind, source }) => kind === "reference" || source === ",");
}

/** A formula with each defined name written out, as it reads in one cell. */
export function withNamesExpanded(
  formula: string,
  sheet: string,
  cell: Area,
  find: NameFinder,
  isFunction: (name: string) => boolean,
): Expansion {
  const names: string[] = [];
  let endless: string | undefined;
  function expanded(text: string, home: string, within: BookName[]): string {
    const tokens = tokensOf(text);
    const parameters = parametersIn(tokens);
    const parts = tokens.map((token) => {
      const { kind, source } = token;
      if (parameters.has(token) || !(kind === "name" || (kind === "call" && !isFunction(source)))) return source;
      const name = find(source, home);
      names.push(name?.name ?? source);
      if (!name) return source;
      if (within.includes(name) || names.length > MOST_USES) {
        endless = name.name;
        return "#NAME?";
      }
      const meaning = expanded(seenFrom(cell, name), name.sheet ?? home, [...within, name]).replace(/^=/, "");
      return kind === "call" || isPlain(meaning) ? meaning : `(${meaning})`;
    });
    return parts.join("");
  }
  return { formula: expanded(formula, sheet, []), names, endless };
}

/** LAMBDA(x, [y], …)(1) as LAMBDA(x, y, …)(1, ). */
export function withoutOptionalParameters(formula: string): string {
  if (!formula.includes("[")) return formula;
  const tokens = tokensOf(formula);
  const parts = tokens.map(({ source }) => source);
  tokens.forEach((_, position) => {
    const declared = declarationsAt(tokens, position);
    const optional = declared.filter(({ source }) => source.startsWith("["));
    if (optional.length === 0) return;
    for (const token of optional) parts[tokens.indexOf(token)] = withoutBrackets(token.source);
    const end = closingOf(tokens, position + 1);
    if (tokens[end + 1]?.source !== "(") return;
    const omitted = Math.min(optional.length, declared.length - argumentsAt(tokens, end).length);
    parts[closingOf(tokens, end + 1)] = `${",".repeat(Math.max(0, omitted))})`;
  });
  return parts.join("");
}
