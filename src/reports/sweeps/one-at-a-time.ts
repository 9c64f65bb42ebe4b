import { noteOf } from "../../common/findings";
import { listed, lowered, rounded } from "../../common/format";
import { type Task, within } from "../../common/task";
import type { Value } from "../../models/description";
import { area, type Area, type ChartLayout, type Layout } from "../../sheet/layout";
import type { SweepOf } from "../../studies/specification";
import { type Axis, axisOf } from "../../studies/sweeps/points";
import type { Measure, Move, Solvable } from "../../studies/sweeps/subject";
import { columnFormat, noteFailures, type Report } from "../models/report";
import { CHANGE_FORMAT, figureText } from "../style/formats";

const LEADING_COLUMNS = 3;

/** The charted output of each side that has it. Beside a cost stands that of today's policy, if it is kept. */
export function chartedAmong(columns: readonly Measure[], charted: string, { kept, objective }: Solvable): Measure[] {
  return columns.filter((column) => column.name === charted || (column === kept[0] && charted === objective));
}

export function sweepChart(axis: Axis, x: Area, lines: { measure: Measure; y: Area }[]): Omit<ChartLayout, "place"> {
  const [{ measure: first }] = lines;
  return {
    kind: "line",
    title: `${first.label} against ${lowered(axis.input.label)}`,
    xTitle: axis.title,
    yTitle: first.title,
    series: lines.map(({ measure, y }) => ({ name: measure.side ?? measure.label, x, y })),
  };
}

/** `values` has the output at each point. It tells those at the ends. */
function summaryOf({ input, title, points }: Axis, values: Value[], { unit }: Measure, base: number): string[] {
  const ends = points.flatMap(({ shown, isBase }, at) => {
    const value = values[at];
    if (isBase || typeof value !== "number" || (at > 0 && at < points.length - 1)) return [];
    const change = unit === "fraction" ? "" : ` (${value < base ? "-" : "+"}${rounded(Math.abs(value - base))})`;
    return `${figureText(unit, value)}${change} at ${figureText(input.unit, shown)}`;
  });
  return ends.length ? [`${title}: ${listed(ends, "and")}.`] : [];
}

export function* oneAtATime(sweep: SweepOf<"oneAtATime">, subject: Solvable, report: Report): Task<Layout> {
  const columns = subject.columnsFor([...sweep.outputs, sweep.charted]);
  const axes = sweep.sweeps.map((steps) => axisOf(subject, steps));
  const count = axes.reduce((sum, { points }) => sum + points.length + Number(!points.some(({ isBase }) => isBase)), 0);

  const rows: Value[][] = [];
  const starts: number[] = [];
  const baseRows: number[] = [];
  for (const { input, label, points } of axes) {
    const solver = subject.solver([input], columns);
    function* add(change: Value, shown: Value, move: Move | undefined): Task<void> {
      const { values, findings } = yield* within(rows.length / count, (rows.length + 1) / count, solver(move));
      rows.push([label, change, shown, ...values, noteOf(findings)]);
      if (!move) baseRows.push(rows.length);
    }
    // A blank base, such as no capacity, has no place on the axis, so its row stands before the rest.
    if (!points.some(({ isBase }) => isBase))
      yield* add("", input.isMixed ? "each row's own" : (input.blankMeans ?? ""), undefined);
    starts.push(rows.length);
    for (const { move, shown, change } of points) yield* add(change, shown, move);
  }

  const labels = columns.map(({ label, side }) => (side ? `${side} ${lowered(label)}` : label));
  const header = ["Input", "Change", "Value", ...labels, "Note"];
  const placeOf = (measure: Measure): number => LEADING_COLUMNS + columns.indexOf(measure);
  const charted = chartedAmong(columns, sweep.charted, subject);
  noteFailures(report, rows.filter((row) => charted.some((each) => row[placeOf(each)] === "")).length, rows.length);
  const [place, today] = [placeOf(charted[0]), rows[baseRows[0] - 1]];
  if (subject.isSummedUp && typeof today[place] === "number") {
    report.finding(`${charted[0].title} is ${figureText(charted[0].unit, today[place])} today.`);
    for (const [index, axis] of axes.entries()) {
      const values = rows.slice(starts[index], starts[index] + axis.points.length).map((row) => row[place]);
      for (const sentence of summaryOf(axis, values, charted[0], today[place])) report.finding(sentence);
    }
  }
  const column = report.table("Sweep", header, rows, {
    keys: ["Input", "Value"],
    columnFormats: [
      "General",
      CHANGE_FORMAT,
      "General",
      ...columns.map((measure) => columnFormat(measure.unit, rows, placeOf(measure))),
    ],
    marked: baseRows.map((row) => area(row, 0, 1, header.length)),
  });
  axes.forEach((axis, index) => {
    const stretch = (position: number): Area => column(position, starts[index], axis.points.length);
    const lines = charted.map((measure) => ({ measure, y: stretch(placeOf(measure)) }));
    report.chart(sweepChart(axis, stretch(2), lines));
  });
  return report.finish();
}
