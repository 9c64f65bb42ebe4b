import type { Change } from "../../common/changes";
import { attempt, InputError, isProblem } from "../../common/errors";
import { isShare, type NumberInput } from "../../models/description";
import { type Cell, isBlank, shown } from "../../sheet/cells";
import { readArgument } from "./numbers";
import { splitTimeUnit, takesTimeUnit, timeFactor } from "./time-units";

const SIGN_BEFORE = /^([+\-−–])\s*(.+)$/;
/** Excel takes +20% for the number 0.2, and -1 week for a formula. These words need no apostrophe. */
const WORD_AFTER = /^(.+?)\s+(?:(more|longer|higher)|less|shorter|lower|fewer)$/i;
const POINTS = /\s*(?:percentage )?(?:points?|pts?|pp)$/i;

/** "1 week" of "1 week less". */
export const withoutDirection = (text: string): string => WORD_AFTER.exec(text)?.[1] ?? text;

function amountIn(text: string, { name, unit }: NumberInput): number {
  const { amount, time } = takesTimeUnit(unit) ? splitTimeUnit(text) : { amount: text };
  return readArgument(amount, name) * timeFactor(unit, time);
}

/**
 * A value, or with a sign a change. Undefined for an empty cell.
 *
 * @example
 * readChange("2 weeks", leadTimeDays); // { kind: "value", amount: 14 }
 * readChange("-1 week", leadTimeDays); // { kind: "shift", amount: -7 }, as is "1 week less"
 * readChange("+20%", leadTimeDays); // { kind: "percent", amount: 0.2 }
 * readChange("+2 points", targetFillRate); // { kind: "shift", amount: 0.02 }
 */
export function readChange(cell: Cell, input: NumberInput): Change | undefined {
  if (isBlank(cell)) return undefined;
  const { name } = input;
  if (typeof cell !== "string") return { kind: "value", amount: readArgument(cell, name) };
  const text = cell.trim();
  const [before, after] = [SIGN_BEFORE.exec(text), WORD_AFTER.exec(text)];
  const size = before?.[2] ?? after?.[1];
  if (size === undefined) {
    if (!text.includes("%") || isShare(input.unit) || input.unit === "factor")
      return { kind: "value", amount: amountIn(text, input) };
    throw new InputError(`${name} (${shown(cell)}) needs a sign, as in "+20%" or "-20%".`, name);
  }
  const sign = (before ? before[1] === "+" : after![2]) ? 1 : -1;
  const isPoints = isShare(input.unit) && POINTS.test(size);
  const isPercent = size.endsWith("%");
  const amount = attempt(() => (isPoints ? readArgument(size.replace(POINTS, ""), name) / 100 : amountIn(size, input)));
  if (isProblem(amount) || !(amount >= 0 && amount < Infinity))
    throw new InputError(`${name} (${shown(cell)}) must be a number, or a change such as "+20%" or "-5".`, name);
  return { kind: isPercent ? "percent" : "shift", amount: sign * amount };
}
