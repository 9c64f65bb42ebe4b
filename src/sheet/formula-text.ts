export interface Token {
  kind: "text" | "reference" | "call" | "name" | "other";
  /** Joined in order, these give the formula back exactly. A reference includes its sheet and any "#". */
  source: string;
}

const LETTERS = String.raw`[\p{L}\p{N}_.\\]`;
const SHEET = String.raw`(?:'(?:[^']|'')+'|(?:\[[^\]]+\])?${LETTERS}+(?::${LETTERS}+)?|#REF)!`;
const CELL = String.raw`\$?[A-Za-z]{1,3}\$?\d+`;
const AREA = String.raw`(?:${CELL}(?::${CELL})?|\$?[A-Za-z]{1,3}:\$?[A-Za-z]{1,3}|\$?\d+:\$?\d+)(?!${LETTERS}|[(\[!])#?|#REF!`;
const TOKEN = new RegExp(
  [
    String.raw`(?<text>"(?:[^"]|"")*")`,
    String.raw`(?<reference>(?:${SHEET})?(?:${AREA}))`,
    String.raw`(?<call>[\p{L}_]${LETTERS}*(?=\())`,
    String.raw`(?<name>(?:${SHEET})?[\p{L}_\\]${LETTERS}*)`,
    // A table's column in brackets, a number, an error, or any one character.
    String.raw`(?<other>\[(?:'.|[^\[\]']|\[(?:'.|[^\]'])*\])*\]|\d+\.?\d*(?:[Ee][-+]?\d+)?|#[A-Z][A-Z/0_]*[!?]?|[^])`,
  ].join("|"),
  "gu",
);

export function tokensOf(formula: string): Token[] {
  return Array.from(formula.matchAll(TOKEN), (match) => ({
    kind: (["text", "reference", "call", "name"] as const).find((kind) => match.groups![kind] !== undefined) ?? "other",
    source: match[0],
  }));
}

/** A formula without its references and spaces: what stays the same when rows are inserted or sheets renamed. */
export function skeletonOf(formula: string): string {
  const bare = ({ kind, source }: Token): string =>
    kind === "reference"
      ? "·"
      : kind === "text"
        ? source
        : source
            .trim()
            .replace(/^.*!|^_xldudf_/is, "")
            .replaceAll(".", "_")
            .toUpperCase();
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
