import { InputError } from "../../common/errors";
import { sumOver } from "../../common/lists";
import type { Task } from "../../common/task";
import type { Step } from "../../demand/calendar";
import { type Cell, shown } from "../../sheet/cells";
import { type CodedColumn, recoded } from "../cells/coded-table";
import { type DatedLine, isDateOrPeriod, isPeriodName, readDistinctDates } from "../cells/date-column";
import { DATE_SERIALS, dateReadingsOf, namesWeekEnd, withoutTimeOfDay } from "../cells/dates";
import { cellAt, type NamedColumn } from "../tables/named-columns";

/** Up to this share of the lines may have their date in another form. They are odd lines, and refuse nothing. */
const FEW = 0.02;

/** In 26/06/01 the year comes first, if that part hardly changes while the last runs through a month's days. */
function withWholeYears(column: CodedColumn): CodedColumn {
  const pattern = /^(\d\d)[-/.](\d\d)[-/.](\d\d)$/;
  const parts = column.values.flatMap((cell) => [pattern.exec(String(cell)) ?? []].filter(({ length }) => length));
  const [firsts, lasts] = [1, 3].map((place) => new Set(parts.map((part) => Number(part[place]))));
  if (lasts.size <= 12 || firsts.size > lasts.size / 3 || Math.min(...firsts) <= 12) return column;
  return {
    ...column,
    values: column.values.map((cell) => (typeof cell === "string" ? cell.replace(pattern, "20$1-$2-$3") : cell)),
  };
}

/** Each line's day, with 0 where its cell is no date. `firstNumber` is the sheet's number of the first line. */
export function* daysOf(column: NamedColumn, firstNumber: number): Task<{ days: Int32Array; named?: Step }> {
  const { values, codes } = withWholeYears(recoded(column, withoutTimeOfDay));
  const counts = new Uint32Array(values.length);
  const firstLines = new Uint32Array(values.length);
  for (let line = codes.length - 1; line >= 0; line--) {
    counts[codes[line]]++;
    firstLines[codes[line]] = line;
  }
  let dated: (DatedLine & { code: number })[] = [];
  for (const [code, cell] of values.entries()) {
    if (isDateOrPeriod(cell)) dated.push({ cell, code, line: firstLines[code] + firstNumber });
    if (code % 500 === 0) yield 0;
  }
  if (dated.length === 0)
    throw new InputError(
      `dateColumn (${shown(column.name)}) holds no date: it starts with ${shown(cellAt(column, 0))}.`,
      "dateColumn",
    );

  const linesOf = (some: typeof dated): number => sumOver(some, ({ code }) => counts[code]);
  /** Of two forms that cannot stand together, drops the one that only a few lines have. */
  function dropRare(...forms: ((cell: Cell) => boolean)[]): void {
    const [rare, usual] = forms
      .map((form) => dated.filter(({ cell }) => form(cell)))
      .sort((first, second) => linesOf(first) - linesOf(second));
    const isFew = linesOf(rare) <= Math.max(1, FEW * codes.length) && linesOf(usual) > 4 * linesOf(rare);
    if (isFew) dated = dated.filter((each) => !rare.includes(each));
  }
  const isSmall = (cell: Cell): boolean => typeof cell === "number" && cell < DATE_SERIALS[0];
  dropRare(isPeriodName, (cell) => !isPeriodName(cell));
  dropRare(isSmall, (cell) => !isSmall(cell));
  dropRare(
    ...(["dayFirst", "monthFirst"] as const).map(
      (order) => (cell: Cell) => !isPeriodName(cell) && !dateReadingsOf(cell)[order],
    ),
  );

  const read = readDistinctDates(dated);
  const dayByCode = new Int32Array(values.length);
  // A week's total may stand under its last day.
  const isWeekly = !read.named && read.days.every((day) => (day - read.days[0]) % 7 === 0);
  const endsWeek =
    isWeekly && (/(week|wk) end|^w e$/.test(column.words) || dated.every(({ cell }) => namesWeekEnd(cell)));
  dated.forEach(({ code }, position) => (dayByCode[code] = read.days[position] - (endsWeek ? 6 : 0)));
  const days = new Int32Array(codes.length);
  for (let line = 0; line < days.length; line++) days[line] = dayByCode[codes[line]];
  return { days, named: read.named };
}
