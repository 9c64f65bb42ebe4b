import { fact } from "../../common/findings";
import { quoted } from "../../common/format";
import { headingOf, isBlank } from "../../sheet/cells";
import type { Account } from "../account";
import type { CodedColumn } from "../cells/coded-table";
import { cellAt, type ColumnRoles, namedColumn, type NamedColumn, usedCodes } from "../tables/named-columns";
import { totalLabelOf } from "../tables/total-rows";
import type { Lines } from "./lines";

// Reports group their lines. They have headings between them, and say only once what a group shares.

/** The name of the column that is made of a report's headings. */
export const SECTIONS = "Section headings";
/** With fewer blanks than this share, a column was not written once for each group. */
const LEAST_BLANKS = 0.2;

/** 1 for each code of a column that is an empty cell. */
export function blankCodes({ values }: CodedColumn): Uint8Array {
  const blanks = new Uint8Array(values.length);
  for (let code = 0; code < values.length; code++) if (isBlank(values[code])) blanks[code] = 1;
  return blanks;
}

/** Each line's heading: the last row above it with one cell, of words. Undefined unless nearly all lines have one. */
export function sectionsOf(columns: readonly NamedColumn[]): NamedColumn | undefined {
  const height = columns[0].codes.length;
  let sections: CodedColumn | undefined;
  let current = 0;
  for (let row = 0; row < height; row++) {
    let [filled, last] = [0, 0];
    for (let column = 0; column < columns.length && filled < 2; column++) {
      if (isBlank(cellAt(columns[column], row))) continue;
      filled++;
      last = column;
    }
    if (filled === 1) {
      const text = headingOf(cellAt(columns[last], row));
      sections ??= { values: [""], codes: new Uint32Array(height) };
      if (!/^total\b/i.test(text)) current = sections.values.push(text) - 1;
    } else if (filled > 1 && sections) sections.codes[row] = current;
    else if (filled > 1) return undefined;
  }
  return sections && namedColumn(sections, columns.length, SECTIONS);
}

/** Whether a column is filled only where its value changes, as in a PivotTable. `most` is how often a value may come. */
function isWrittenOnce(column: CodedColumn, lines: Lines, blank: readonly number[], most: number): boolean {
  const blanks = blankCodes(column);
  const filled: number[] = [];
  for (let line = 0; line < lines.count; line++) if (!blanks[column.codes[line]]) filled.push(line);
  if (blank.length < LEAST_BLANKS * lines.count || !(filled[0] < blank[0])) return false;
  const repeats = filled.some(
    (line, position) => position > 0 && column.codes[line] === column.codes[filled[position - 1]],
  );
  return !repeats && filled.length <= most * usedCodes(column).length;
}

/**
 * Fills in what a group of lines gives only on its first: the item, the date or the location, and whatever else an
 * order's further lines leave empty, such as its status.
 */
export function fillGroups(lines: Lines, roles: ColumnRoles, account: Account): void {
  const document = roles.get("document");
  const noDocument = document && blankCodes(document);
  const isUndated = (line: number): boolean => isBlank(cellAt(roles.get("date")!, line));
  const further = document
    ? lines.where(
        (line) =>
          line > 0 &&
          (noDocument![document.codes[line]] ? isUndated(line) : document.codes[line] === document.codes[line - 1]),
      )
    : [];
  const places = roles.get("location") ? usedCodes(roles.get("location")!).length : 1;

  for (const column of [...["item", "date", "location"].flatMap((role) => roles.get(role) ?? []), ...roles.free]) {
    const isEmpty = (line: number): boolean => isBlank(cellAt(column, line));
    const isItem = column === roles.get("item");
    const isKey = isItem || column === roles.get("date") || column === roles.get("location");
    if (!isItem && further.length > 0 && further.every(isEmpty)) {
      column.codes = column.codes.slice();
      for (const line of further) column.codes[line] = column.codes[line - 1];
      if (column === roles.get("date")) for (const line of further) lines.days[line] = lines.days[line - 1];
      if (isKey)
        account.say(
          fact("filledIn", `${lines.inWords(further)} with the ${quoted(column.name)} of their order's first line.`),
        );
    } else if (isKey) {
      const empty = lines.having(column, isBlank);
      if (empty.length === 0 || !isWrittenOnce(column, lines, empty, isItem ? places : Infinity)) continue;
      fillFromAbove(lines, roles, column, empty);
      account.say(fact("filledIn", `${lines.inWords(empty)} with the ${quoted(column.name)} that heads their group.`));
    }
  }
}

/** Gives some lines the cell above them in a column, and with a date its day. */
export function fillFromAbove(lines: Lines, roles: ColumnRoles, column: NamedColumn, empty: readonly number[]): void {
  const isDate = column === roles.get("date");
  const [codes, blanks] = [column.codes.slice(), blankCodes(column)];
  let [line, above] = [0, -1];
  for (const next of empty) {
    for (; line < next; line++)
      if (isDate ? lines.days[line] : !blanks[codes[line]] && !totalLabelOf([cellAt(column, line)])) above = line;
    if (above < 0) continue;
    codes[next] = codes[above];
    if (isDate) lines.days[next] = lines.days[above];
  }
  column.codes = codes;
}
