import { type Token, tokensOf } from "../../sheet/formula-text";
import type { BookName } from "./book";
import { parametersIn } from "./formulas";

// In a formula that is not stored as an array, a range where one value is wanted gives its cell in the formula's own
// row or column. Excel shows this implicit intersection as "@", and does not store that sign.

/**
 * What each argument takes; the last letter goes for the rest. v: one value. r: a range, though an operator within it
 * takes one value. p: whatever is wanted of the function itself. a: an array, as for any function that is not listed.
 */
const SIGNATURES = {
  v: `ABS ADDRESS CEILING CHAR CLEAN CODE CONCATENATE COS DATE DATEDIF DATEVALUE DAY DAYS DAYS360 DOLLAR EVEN EXACT EXP
    FACT FIND FIXED FLOOR FV HOUR HYPERLINK INDIRECT INT IPMT ISBLANK ISERR ISERROR ISLOGICAL ISNA ISNONTEXT ISNUMBER
    ISTEXT LEFT LEN LN LOG LOG10 LOWER MID MINUTE MOD MONTH NORM.DIST NORM.INV NORM.S.DIST NORM.S.INV NORMDIST NORMINV
    NORMSDIST NORMSINV NOT NPER ODD PMT POISSON POISSON.DIST POWER PPMT PROPER PV RATE REPLACE REPT RIGHT ROUND ROUNDDOWN
    ROUNDUP SEARCH SECOND SIGN SIN SLN SQRT SUBSTITUTE TAN TEXT TIME TIMEVALUE TRIM TRUNC UPPER VALUE WEEKDAY YEAR`,
  r: "AND AVERAGE AVERAGEA COUNT COUNTA MAX MAXA MEDIAN MIN MINA OR PRODUCT STDEV STDEV.P STDEV.S STDEVP SUM SUMSQ VAR",
  vp: "CHOOSE IF",
  p: "IFERROR IFNA",
  vr: "NPV RANK SUBTOTAL",
  vav: "HLOOKUP MATCH VLOOKUP",
  va: "LOOKUP",
  av: "INDEX LARGE OFFSET PERCENTILE QUARTILE SMALL",
  rvr: "AVERAGEIF COUNTIF SUMIF",
  ["rv".repeat(127)]: "COUNTIFS",
  [`r${"rv".repeat(127)}`]: "AVERAGEIFS MAXIFS MINIFS SUMIFS",
};
const SIGNATURE_OF = new Map(
  Object.entries(SIGNATURES).flatMap(([signature, names]) => names.split(/\s+/).map((name) => [name, signature])),
);

/** An open bracket: a function's, or with no signature one that only groups. */
interface Bracket {
  signature?: string;
  argument: number;
}

export type Find = (name: string) => BookName | undefined;

function isRange({ kind, source }: Token, find: Find): boolean {
  if (kind === "reference") return /:[^!]*$/.test(source);
  const [, first, ...rest] = tokensOf((kind === "name" && find(source)?.formula) || "=");
  return first?.kind === "reference" && rest.length === 0 && isRange(first, find);
}

function wantsOneValue(brackets: Bracket[], before: string, after: string): boolean {
  const kinds = brackets.map(({ signature = "p", argument }) => signature[argument] ?? signature.at(-1));
  if (kinds.includes("a") || [before, after].includes(":") || before === "@") return false;
  const isWholeArgument = ["(", ","].includes(before) && [")", ","].includes(after);
  return !isWholeArgument || kinds.filter((kind) => kind !== "p").at(-1) !== "r";
}

/**
 * A formula that was not stored as an array, as Excel shows it.
 *
 * @example
 * withIntersections("=A:A*SUM(B:B)", find); // =@A:A*SUM(B:B)
 */
export function withIntersections(formula: string, find: Find): string {
  const all = tokensOf(formula);
  const tokens = all.filter(({ source }) => source.trim() !== "");
  const parameters = parametersIn(all);
  const brackets: Bracket[] = [];
  const marked = new Set<Token>();
  tokens.forEach((token, position) => {
    const [before, after] = [tokens[position - 1], tokens[position + 1]];
    const signature = before?.kind === "call" ? (SIGNATURE_OF.get(before.source.toUpperCase()) ?? "a") : undefined;
    if (token.source === "(" || token.source === "{") brackets.push({ signature, argument: 0 });
    else if (token.source === ")" || token.source === "}") brackets.pop();
    else if (token.source === "," && brackets.length) brackets.at(-1)!.argument++;
    // Two ranges with a space between them mean the cells that they share.
    else if (
      isRange(token, find) &&
      !parameters.has(token) &&
      [before, after].every((next) => !next || next.kind === "other")
    )
      if (wantsOneValue(brackets, before?.source ?? "", after?.source ?? "")) marked.add(token);
  });
  return all.map((token) => (marked.has(token) ? "@" : "") + token.source).join("");
}

/** The reverse, where each "@" is one that Excel would put back. */
export function withoutIntersections(formula: string, find: Find): string {
  if (!formula.includes("@")) return formula;
  const bare = tokensOf(formula)
    .flatMap(({ source }) => (source === "@" ? [] : source))
    .join("");
  return withIntersections(bare, find) === formula ? bare : formula;
}
