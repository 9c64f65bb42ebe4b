import { tokenize, tokenTypes } from "@borgar/fx";

export interface Token {
  kind: "text" | "reference" | "call" | "name" | "other";
  /** Joined in order, these give the formula back exactly. A reference includes its sheet and any "#". */
  source: string;
}

const KINDS: Partial<Record<string, Token["kind"]>> = {
  [tokenTypes.STRING]: "text",
  [tokenTypes.REF_RANGE]: "reference",
  [tokenTypes.REF_BEAM]: "reference",
  [tokenTypes.FUNCTION]: "call",
  [tokenTypes.REF_NAMED]: "name",
};
const BROKEN = "#REF!";

/**
 * Splits a formula. The library gives a spill's "#" and the parts of a broken reference as tokens of their own,
 * and we join them to their reference.
 *
 * @example
 * tokensOf("=SUM(Data!A1#)").map(({ kind }) => kind); // other, call, other, reference, other
 */
export function tokensOf(formula: string): Token[] {
  const tokens: Token[] = [];
  for (const { type, value, unterminated } of tokenize(formula, { negativeNumbers: false })) {
    // A user's text can start with "=" and hold a lone quotation mark, which starts no string.
    if (unterminated) return [...tokens, { kind: "other", source: value[0] }, ...tokensOf(value.slice(1))];
    const kind = value === BROKEN ? "reference" : (KINDS[type] ?? "other");
    const last = tokens.at(-1);
    const continuesLast =
      last?.kind === "reference" && (value === "#" || (last.source === BROKEN && kind === "reference"));
    if (continuesLast) last.source += value;
    else if (value === BROKEN && last?.source === "!") {
      const sheet = tokens.splice(-2).map(({ source }) => source);
      tokens.push({ kind, source: sheet.join("") + value });
    } else tokens.push({ kind, source: value });
  }
  return tokens;
}

/** A formula without its references and spaces: what stays the same when rows are inserted or sheets renamed. */
export function skeletonOf(formula: string): string {
  function bare({ kind, source }: Token): string {
    if (kind === "reference") return "·";
    if (kind === "text") return source;
    // Excel may give a name back with its sheet, or a function as _xldudf_NS_NAME in place of NS.NAME.
    return source
      .trim()
      .replace(/^.*!|^_xldudf_/is, "")
      .replaceAll(".", "_")
      .toUpperCase();
  }
  return tokensOf(formula).map(bare).join("");
}

/** The arguments of the call at `position`, each as its tokens without spaces. */
export function argumentsAt(tokens: Token[], position: number): Token[][] {
  const list: Token[][] = [[]];
  let depth = 0;
  for (const token of tokens.slice(position + 2)) {
    const mark = token.kind === "other" ? token.source.trim() : undefined;
    if (mark === "(" || mark === "{") depth++;
    if ((mark === ")" || mark === "}") && depth-- === 0) break;
    if (mark === "," && depth === 0) list.push([]);
    else if (mark !== "") list.at(-1)!.push(token);
  }
  return list;
}
