import { argumentsAt, type Token, tokensOf } from "../../sheet/formula-text";
import { ARGUMENT_COUNTS } from "./argument-counts";

// A file spells newer functions and operators differently from the formula bar: MS-XLSX, section 2.2.2.

const words = (text: string): Set<string> => new Set(text.split(/\s+/));

/** The functions added since Excel 2007 that have no full stop in their name. */
const NEWER = words(`ACOT ACOTH AGGREGATE ARABIC ARRAYTOTEXT BASE BITAND BITLSHIFT BITOR BITRSHIFT BITXOR BYCOL BYROW
  CHOOSECOLS CHOOSEROWS COMBINA CONCAT COT COTH CSC CSCH DAYS DECIMAL DROP ENCODEURL EXPAND FILTERXML
  FORMULATEXT GAMMA GAUSS GROUPBY HSTACK IFNA IFS IMAGE IMCOSH IMCOT IMCSC IMCSCH IMSEC IMSECH IMSINH
  IMTAN ISFORMULA ISOMITTED ISOWEEKNUM LAMBDA LET MAKEARRAY MAP MAXIFS MINIFS MUNIT NUMBERVALUE
  PDURATION PERCENTOF PERMUTATIONA PHI PIVOTBY RANDARRAY REDUCE REGEXEXTRACT REGEXREPLACE REGEXTEST
  RRI SCAN SEC SECH SEQUENCE SHEET SHEETS SORTBY SWITCH TAKE TEXTAFTER TEXTBEFORE TEXTJOIN TEXTSPLIT
  TOCOL TOROW TRIMRANGE UNICHAR UNICODE UNIQUE VALUETOTEXT VSTACK WEBSERVICE WRAPCOLS WRAPROWS XLOOKUP
  XMATCH XOR`);
/** Every other function with a full stop is newer. */
const OLDER_WITH_STOP = words("ERROR.TYPE ECMA.CEILING ISO.CEILING NETWORKDAYS.INTL WORKDAY.INTL");
/** These make one value of a range that is a whole argument. */
const TAKES_RANGES = words("SUM SUBTOTAL SUMPRODUCT AVERAGE MIN MAX COUNT COUNTA ROWS COLUMNS");
/** These can give an array though no range is in sight. */
const GIVES_ARRAYS = /^(_xldudf_|(INDIRECT|OFFSET|SEQUENCE|RANDARRAY|MAKEARRAY|MUNIT|TEXTSPLIT)$)/i;

function storedCall(source: string): string {
  const name = source.toUpperCase();
  if (source.startsWith("_")) return source;
  if (name === "FILTER" || name === "SORT") return `_xlfn._xlws.${name}`;
  return NEWER.has(name) || (name.includes(".") && !OLDER_WITH_STOP.has(name)) ? `_xlfn.${name}` : source;
}

/** The tokens at which LET and LAMBDA declare a name. LAMBDA's optional ones are in square brackets. */
export function declarationsAt(tokens: Token[], position: number): Token[] {
  const { kind, source } = tokens[position];
  const step = kind === "call" && { LET: 2, LAMBDA: 1 }[source.toUpperCase()];
  const names = step ? argumentsAt(tokens, position).slice(0, -1) : [];
  return names.filter((_, index) => index % Number(step) === 0).flatMap(([token]) => token ?? []);
}

export function withoutBrackets(parameter: string): string {
  return parameter.replace(/^\[(.*)\]$/, "$1");
}

/** The tokens that stand for a name that LET or LAMBDA declares. Elsewhere, the same word may be a defined name. */
export function parametersIn(tokens: Token[]): Set<Token> {
  const parameters = new Set<Token>();
  tokens.forEach((_, position) => {
    for (const declaration of declarationsAt(tokens, position)) {
      const name = withoutBrackets(declaration.source).toUpperCase();
      // In LET(x, x + 1, x), the second x is not yet the parameter.
      const list = argumentsAt(tokens, position);
      const own = list.findIndex(([first]) => first === declaration);
      const scope = list.slice(own + (tokens[position].source.toUpperCase() === "LET" ? 2 : 1)).flat();
      // A parameter hides a function only if it may be one itself.
      const mayBeCalled = !ARGUMENT_COUNTS.has(name);
      parameters.add(declaration);
      for (const token of scope)
        if ((token.kind === "name" || (token.kind === "call" && mayBeCalled)) && token.source.toUpperCase() === name)
          parameters.add(token);
    }
  });
  return parameters;
}

/** Where the bracket at `position` closes. */
export function closingOf(tokens: Token[], position: number): number {
  let depth = 0;
  const change = ({ kind, source }: Token): number => (kind === "other" && { "(": 1, ")": -1 }[source]) || 0;
  return tokens.findIndex((token, index) => index >= position && (depth += change(token)) === 0);
}

/**
 * A formula as a file holds it.
 *
 * @example
 * storedForm("=SORT(A1#)"); // _xlfn._xlws.SORT(_xlfn.ANCHORARRAY(A1))
 */
export function storedForm(formula: string): string {
  const tokens = tokensOf(formula);
  const parameters = parametersIn(tokens);
  const parts = tokens.map((token) => {
    const { kind, source } = token;
    if (parameters.has(token)) return source.startsWith("[") ? `_xlop.${withoutBrackets(source)}` : `_xlpm.${source}`;
    if (kind === "reference" && source.endsWith("#")) return `_xlfn.ANCHORARRAY(${source.slice(0, -1)})`;
    return kind === "call" ? storedCall(source) : source;
  });
  tokens.forEach(({ kind, source }, position) => {
    const next = tokens[position + 1];
    if (kind !== "other" || source !== "@" || !next) return;
    const hasBrackets = next.kind === "call" || next.source === "(";
    parts[position] = "_xlfn.SINGLE(";
    parts[hasBrackets ? closingOf(tokens, position + (next.kind === "call" ? 2 : 1)) : position + 1] += ")";
  });
  return parts.join("").replace(/^=/, "");
}

/** The reverse of `storedForm`. */
export function typedForm(stored: string): string {
  if (!stored.includes("_xl")) return `=${stored}`;
  const tokens = tokensOf(`=${stored}`);
  const parts = tokens.map(({ kind, source }) =>
    kind === "call" || kind === "name"
      ? source.replace(/^(_xl(fn|ws|pm)\.)+/i, "").replace(/^_xlop\.(.*)/i, "[$1]")
      : source,
  );
  tokens.forEach(({ kind }, position) => {
    const isSpill = parts[position] === "ANCHORARRAY";
    if (kind !== "call" || !(isSpill || parts[position] === "SINGLE")) return;
    const end = closingOf(tokens, position + 1);
    parts[position] = isSpill ? "" : "@";
    const isOneTerm = end === position + 3 || closingOf(tokens, position + 3) === end - 1;
    if (isSpill || isOneTerm) [parts[position + 1], parts[end]] = ["", isSpill ? "#" : ""];
  });
  return parts.join("");
}

/**
 * Whether a formula must be saved as a dynamic array, though it fills one cell. Saved plainly, SUM(A1:A9*B1:B9)
 * would be cut down by Excel to the row that it stands in.
 */
export function worksOnArrays(formula: string): boolean {
  const tokens = tokensOf(formula).filter(({ source }) => source.trim() !== "");
  const calls: string[] = [];
  return tokens.some(({ kind, source }, position) => {
    const [before, after] = [tokens[position - 1]?.source, tokens[position + 1]?.source];
    if (source === "(") calls.push(before?.toUpperCase());
    if (source === ")") calls.pop();
    if (kind === "call") return GIVES_ARRAYS.test(source);
    if (kind === "other") return source === "{" || source === ":";
    if (kind === "text" || before === "@" || (kind === "reference" && !/:|#$/.test(source))) return false;
    return !(TAKES_RANGES.has(calls.at(-1)!) && "(,".includes(before) && ",)".includes(after));
  });
}
