// For tables in which each line stands or fails by itself: events and orders.
import { attempt, InputError, isProblem, type Problem } from "../../common/errors";
import { type Cell, errorOf, shown } from "../../sheet/cells";
import { visibleCode } from "../cells/codes";
import type { DatedLine } from "../cells/date-column";
import { dateReadingsOf } from "../cells/dates";
import type { Role } from "../roles";
import { type ColumnRoles, usedCodes } from "./named-columns";

/** Gives a column's value on any line. Each distinct cell is read once, and a problem is thrown by every line that has it. */
export function readerOf<Value>(roles: ColumnRoles, role: Role, read: (cell: Cell) => Value): (line: number) => Value {
  const { values, codes } = roles.get(role) ?? { values: [""], codes: undefined };
  const known = values.map((cell): Value | Problem => attempt(() => read(cell)));
  const hasProblem = known.map(isProblem);
  return (line) => {
    const code = codes ? codes[line] : 0;
    if (hasProblem[code]) throw known[code] as Problem;
    return known[code] as Value;
  };
}

export function codeReaderOf(roles: ColumnRoles, role: Role): (line: number) => string {
  return readerOf(roles, role, (cell) => {
    if (errorOf(cell)) throw new InputError(`${role} holds the error ${shown(cell)}.`, roles.table);
    return visibleCode(cell);
  });
}

/** The distinct dates in some columns. `firstNumber` is the number of the first line. */
export function datesIn(roles: ColumnRoles, some: readonly Role[], firstNumber: number): DatedLine[] {
  return some.flatMap((role) => {
    const column = roles.get(role);
    const isDate = (code: number): boolean => Object.values(dateReadingsOf(column!.values[code])).some(Boolean);
    return (column ? usedCodes(column) : []).filter(isDate).map((code) => ({
      cell: column!.values[code],
      get line(): number {
        return firstNumber + column!.codes.indexOf(code);
      },
    }));
  });
}
