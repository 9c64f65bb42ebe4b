import { InputError } from "../../common/errors";
import { exact } from "../../common/format";

export const MAX_ROWS = 200000;
export const MAX_PLAN_CELLS = 1e7;
/** How far down a header is looked for. */
export const MAX_TITLE_ROWS = 50;

export function checkRowCount(argument: string, count: number): void {
  if (count <= MAX_ROWS) return;
  throw new InputError(
    `${argument} has ${exact(count)} rows. The limit is ${exact(MAX_ROWS)}, so that Excel stays responsive. Split it, or select only the filled rows.`,
    argument,
  );
}
