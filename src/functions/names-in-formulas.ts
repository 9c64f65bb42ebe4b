import { type Token, tokensOf } from "../sheet/formula-text";
import { DEFINITIONS } from "./definitions";

const NAMES = DEFINITIONS.map(({ name }) => name);
const MENTION = new RegExp(NAMES.join("|"), "i");

/** A quick test that spares most formulas the tokeniser. */
export function mayUseFunctions(formula: string): boolean {
  return MENTION.test(formula);
}

/**
 * Which of our functions a token calls: bare, with the deployment's `prefix`, or as Excel saves it.
 * A file holds NS.VMI_RQ as _xldudf_NS_VMI_RQ, and that form can leak into the formula bar.
 */
export function functionOf({ kind, source }: Token, prefix: string): string | undefined {
  if (kind !== "call") return undefined;
  const name = source.toUpperCase().replace(/^(_XLUDF\.)?(_XLDUDF_)?/, "");
  return NAMES.find((known) => [known, prefix + known, prefix.replace(".", "_") + known].includes(name));
}

function renamed(formula: string, prefix: string, start: string): string {
  if (!mayUseFunctions(formula)) return formula;
  return tokensOf(formula)
    .map((token) => {
      const name = functionOf(token, prefix);
      return name ? start + name : token.source;
    })
    .join("");
}

/** The formula with each of our functions under its proper name. */
export function withProperNames(formula: string, prefix: string): string {
  return renamed(formula, prefix, prefix);
}

/** The formula with each of our functions as Excel saves it. */
export function withSavedNames(formula: string, prefix: string): string {
  return renamed(formula, prefix, `_xldudf_${prefix.replace(".", "_")}`);
}

export function usesFunctions(formula: string, prefix: string): boolean {
  return mayUseFunctions(formula) && tokensOf(formula).some((token) => functionOf(token, prefix));
}
