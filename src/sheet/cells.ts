import { exact, quoted } from "../common/format";

/** A cell as it arrives: a number, text, a boolean, null, or an error object. */
export type Cell = unknown;
export type Grid = readonly (readonly Cell[])[];

const ERROR_TEXT =
  /^#(N\/A|VALUE!|REF!|DIV\/0!|NUM!|NAME\?|NULL!|SPILL!|CALC!|BUSY!|GETTING_DATA|BLOCKED!|CONNECT!|FIELD!|UNKNOWN!)$/;

export function isBlank(cell: Cell): boolean {
  return cell === null || cell === undefined || (typeof cell === "string" && cell.trim() === "");
}

/** Excel may pass a blank cell as 0, so a direct argument treats them alike. */
export function isOmitted(cell: Cell): boolean {
  return cell === 0 || isBlank(cell);
}

/** Functions receive an error as an object with a code, and the pane reads it as text. */
export function errorOf(cell: Cell): string | undefined {
  if (typeof cell === "string") return ERROR_TEXT.test(cell) ? cell : undefined;
  if (typeof cell !== "object" || cell === null || Array.isArray(cell)) return undefined;
  const { code, basicValue } = cell as { code?: string; basicValue?: string };
  return String(code ?? basicValue ?? "#VALUE!");
}

/** A cell as a message shows it. */
export function shown(cell: Cell): string {
  if (Array.isArray(cell)) return "a range";
  if (typeof cell === "number") return exact(cell);
  if (typeof cell === "boolean") return cell ? "TRUE" : "FALSE";
  return errorOf(cell) ?? quoted(typeof cell === "string" ? cell : "");
}

export function asGrid(argument: Cell): Grid {
  if (!Array.isArray(argument)) return [[argument]];
  return Array.isArray(argument[0]) || argument.length === 0 ? (argument as Grid) : [argument];
}
