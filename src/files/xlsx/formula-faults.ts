import { parse, tokenize } from "@borgar/fx";
import { exact } from "../../common/format";
import { argumentsAt, type Token, tokensOf } from "../../sheet/formula-text";
import { ARGUMENT_COUNTS } from "./argument-counts";
import { parametersIn, withoutBrackets } from "./formulas";

/** From Microsoft's "Excel specifications and limits". */
const MOST = { characters: 8192, quoted: 255, arguments: 255, nesting: 64 };

/** The parser lacks a few things that Excel has, so they are spelt as their nearest kin. */
function parses(tokens: Token[]): boolean {
  const parameters = parametersIn(tokens);
  const parts = tokens.map((token, position) => {
    const { kind, source } = token;
    if (parameters.has(token)) return withoutBrackets(source);
    if (kind === "reference" && source.includes("#REF!")) return "A1";
    const [next, afterNext] = [tokens[position + 1], tokens[position + 2]];
    const isSheetOfCall =
      (source === "!" && next?.kind === "call") || (next?.source === "!" && afterNext?.kind === "call");
    return isSheetOfCall ? "" : kind === "text" ? source : source.replace(/^\\/, "_");
  });
  try {
    parse(tokenize(parts.join("")));
    return true;
  } catch {
    return false;
  }
}

function faultOfCall(tokens: Token[], position: number): string | undefined {
  const name = tokens[position].source.toUpperCase();
  const list = argumentsAt(tokens, position);
  const count = list.length === 1 && list[0].length === 0 ? 0 : list.length;
  const [least, most] = ARGUMENT_COUNTS.get(name) ?? [0, MOST.arguments];
  if (count < least) return `too few arguments for ${name}`;
  return count > most ? `too many arguments for ${name}` : undefined;
}

function hasRaggedArray(tokens: Token[]): boolean {
  const code = tokens.map(({ kind, source }) => (kind === "other" && !source.includes("[") ? source : "")).join("");
  return [...code.matchAll(/\{([^}]*)\}/g)].some(
    ([, rows]) => new Set(rows.split(";").map((row) => row.split(",").length)).size > 1,
  );
}

/** Why Excel would not take this formula, if it would not. It offers to repair a file that holds one. */
export function faultOf(formula: string): string | undefined {
  if (formula.length > MOST.characters) return `over ${exact(MOST.characters)} characters`;
  const tokens = tokensOf(formula);
  if (!parses(tokens)) return "not well formed";
  if (hasRaggedArray(tokens)) return "an array's rows differ in length";
  const brackets: boolean[] = [];
  for (const [position, { kind, source }] of tokens.entries()) {
    if (source === "(") brackets.push(tokens[position - 1]?.kind === "call");
    if (source === ")") brackets.pop();
    if (kind === "text" && source.slice(1, -1).replaceAll('""', '"').length > MOST.quoted)
      return `over ${MOST.quoted} characters in quotation marks`;
    if (kind === "other" && Number(source) === Infinity) return "a number is too large";
    if (kind !== "call") continue;
    if (brackets.filter(Boolean).length > MOST.nesting) return `over ${MOST.nesting} levels of functions`;
    const fault = faultOfCall(tokens, position);
    if (fault) return fault;
  }
  return undefined;
}
