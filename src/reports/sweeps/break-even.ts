import { tidy } from "../../common/changes";
import { InputError } from "../../common/errors";
import { noteOf } from "../../common/findings";
import { exact, lowered, rounded } from "../../common/format";
import { type Task, within } from "../../common/task";
import type { Value } from "../../models/description";
import { toPeriods } from "../../models/periods";
import { area, type Layout } from "../../sheet/layout";
import type { SweepOf } from "../../studies/specification";
import { type Crossing, findCrossings, scanPoints, type Search } from "../../studies/sweeps/crossings";
import {
  inputOf,
  type Measure,
  measureOf,
  type Move,
  type Solvable,
  type SweptInput,
  unitIn,
} from "../../studies/sweeps/subject";
import { columnFormat, type Report } from "../models/report";
import { numberFormat } from "../style/formats";

const MAX_REPORTED = 4;

/** What is sought. The limits are in the unit that the input is shown in. */
interface Question {
  input: SweptInput;
  output: Measure;
  target: number;
  from: number;
  to: number;
}

function questionOf(sweep: SweepOf<"breakEven">, subject: Solvable): Question {
  const [input, output] = [inputOf(subject, sweep.input), measureOf(subject, sweep.output)];
  const target = tidy(sweep.target * (output.scale ?? 1));
  const shown = (limit?: number): number | undefined =>
    limit && input.time ? tidy(toPeriods(limit, subject.period, input.time)) : limit;
  const [low, high] = [shown(sweep.from), shown(sweep.to)];
  const to = high ?? subject.search.spanOf(input)[1];
  const start = low ?? (high && !input.base ? 0 : subject.search.spanOf(input)[0]);
  // For an optional input 0 means blank, which is no neighbour of the smallest value.
  const from = start || (input.blankMeans ? 1e-9 * to : 0);
  if (!(from >= 0 && from < to))
    throw new InputError(`The search must run from 0 or more (${exact(from)}) up to a larger value (${exact(to)}).`);
  if (output.unit === "fraction" && Math.abs(target) > 1)
    throw new InputError(`The target (${exact(target)}) is a fraction. Type 98% or 0.98.`);
  return { input, output, target, from, to };
}

function sentencesOf({ input, output, target, from, to }: Question, search: Search, digits: number): string[] {
  const { crossings, lowest, highest } = search;
  const show = (value: number): string =>
    output.unit === "fraction" ? `${Number((100 * value).toPrecision(Math.max(4, digits)))}%` : rounded(value);
  const name = lowered(input.label);
  // A fill rate's last digits are the ones that matter.
  const where = (at: number): string =>
    `${exact(Number(at.toPrecision(digits + Number(input.unit === "fraction" && digits < 6))))} (${unitIn(input)})`;
  const sentenceOf = ({ at, jump: [before, after] = [undefined, undefined] }: Crossing): string => {
    if (before === undefined) return `${output.label} reaches ${show(target)} when ${name} is ${where(at)}.`;
    return after === undefined
      ? `${output.label} passes ${show(target)} where there is no solution, beyond ${name} ${where(at)}.`
      : `${output.label} jumps across ${show(target)}, from ${show(before)} to ${show(after)}, when ${name} is ${where(at)}.`;
  };
  const more = crossings.length - MAX_REPORTED;
  if (crossings.length > 0)
    return [
      ...crossings.slice(0, MAX_REPORTED).map(sentenceOf),
      ...(more > 0 ? [`It crosses the target ${more} more times. Narrow the search to see them.`] : []),
    ];
  const reached =
    lowest > highest
      ? "there is no result"
      : `${lowered(output.label)} stays between ${show(lowest)} and ${show(highest)}`;
  return [`There is no break-even: with ${name} from ${rounded(from)} to ${rounded(to)}, ${reached}.`];
}

/** The value of one input at which an output reaches a target. */
export function* breakEven(sweep: SweepOf<"breakEven">, subject: Solvable, report: Report): Task<Layout> {
  const question = questionOf(sweep, subject);
  const { input, output, target, from, to } = question;
  const [{ base }, { search }] = [input, subject];
  const moveTo = (x: number): Move | undefined => (x === base ? undefined : search.moveTo(input, x));
  const seeking = subject.solver([input], [output]);
  function* curve(x: number): Task<number | undefined> {
    const [value] = (yield* seeking(moveTo(x))).values;
    return typeof value === "number" ? value : undefined;
  }
  const found = yield* within(0, 0.7, findCrossings(curve, target, from, to, base, search));
  found.crossings.sort(
    (first, second) =>
      Number(!!first.jump) - Number(!!second.jump) || Math.abs(first.at - base) - Math.abs(second.at - base),
  );
  for (const sentence of sentencesOf(question, found, search.digits)) report.finding(sentence);

  const reported = found.crossings.slice(0, MAX_REPORTED);
  const hasBase = base > 0 || !input.blankMeans;
  const marks = [...reported.map(({ at }) => at), ...(hasBase ? [base] : [])];
  const [left, right] = [Math.max(from, Math.min(...marks) / 1.5), Math.min(to, Math.max(...marks) * 1.5)];
  const [first, last] = reported.length && left < right ? [left, right] : [from, to];
  const window = scanPoints(first, last, search.curvePoints, search.isEven).map((x) => Number(x.toPrecision(5)));
  const xs = [...new Set([...window, ...marks])].sort((one, other) => one - other);
  const kept = subject.kept.filter((measure) => measure !== output);
  const solver = subject.solver([input], [output, ...kept]);
  const rows: Value[][] = [];
  for (const x of xs) {
    const done = 0.7 + (0.3 * rows.length) / xs.length;
    const { values, findings } = yield* within(done, done, solver(moveTo(x)));
    const crossing = reported.find(({ at }) => at === x);
    const point = crossing ? (crossing.jump ? "Jump" : "Break-even") : hasBase && x === base ? "Base case" : "";
    rows.push([x, values[0], target, point, ...values.slice(1), noteOf(findings)]);
  }

  const xTitle = `${input.label} (${unitIn(input)})`;
  const format = columnFormat(output.unit, rows, 1);
  const header = [xTitle, output.label, "Target", "Point", ...kept.map(({ label }) => label), "Note"];
  const column = report.table("BreakEven", header, rows, {
    columnFormats: [
      numberFormat("factor", xs[xs.length >> 1]),
      format,
      format,
      "General",
      ...kept.map(({ unit }, index) => columnFormat(unit, rows, 4 + index)),
    ],
    marked: rows.flatMap((row, index) => (row[3] ? area(index + 1, 0, 1, row.length) : [])),
  });
  const series = [output.label, "Target"].map((name, index) => ({ name, x: column(0), y: column(index + 1) }));
  report.chart({
    kind: "line",
    title: `${output.label} against ${lowered(input.label)}`,
    xTitle,
    yTitle: output.title,
    series,
  });
  return report.finish();
}
