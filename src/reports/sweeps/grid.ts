import { InputError } from "../../common/errors";
import { type Finding, noteOf } from "../../common/findings";
import { lowered } from "../../common/format";
import { type Task, within } from "../../common/task";
import type { Value } from "../../models/description";
import { area, type Layout } from "../../sheet/layout";
import type { Outcome } from "../../studies/result-rows";
import type { SweepOf } from "../../studies/specification";
import { axisOf } from "../../studies/sweeps/points";
import { measureOf, type Solvable } from "../../studies/sweeps/subject";
import { noteFailures, type Report } from "../models/report";
import { numberFormat } from "../style/formats";

const MAX_SERIES = 8;
const MAX_REASONS = 3;

/** Up to `count` positions out of `length`, evenly spread and with both ends. */
export function spread(length: number, count: number): number[] {
  const taken = Math.min(length, count);
  return Array.from({ length: taken }, (_, index) => Math.round((index * (length - 1)) / Math.max(1, taken - 1)));
}

/** One note for a row of cells: each kind of reason once, with the columns that it applies to. Failures come first. */
function rowNote(cells: { findings: Finding[]; failed: boolean; shown: number }[]): string {
  const byReason = new Map<string, typeof cells>();
  for (const cell of [
    ...cells.filter(({ failed }) => failed),
    ...cells.filter(({ failed, findings }) => findings.length && !failed),
  ]) {
    const reason = cell.findings.map(({ code, place }) => `${code} ${place?.input}`).join();
    if (byReason.has(reason)) byReason.get(reason)!.push(cell);
    else byReason.set(reason, [cell]);
  }
  const notes = [...byReason.values()].map(
    ([first, ...rest]) =>
      `At ${first.shown}${rest.length ? ` and ${rest.length} more` : ""}: ${noteOf(first.findings)}`,
  );
  return [...notes.slice(0, MAX_REASONS), ...(notes.length > MAX_REASONS ? ["And other reasons."] : [])].join(" ");
}

/** Two inputs against each other: a shaded table for each output. */
export function* grid(sweep: SweepOf<"grid">, subject: Solvable, report: Report): Task<Layout> {
  const outputs = [...new Set([...sweep.outputs.map((name) => measureOf(subject, name)), ...subject.kept])];
  const [down, across] = [sweep.down, sweep.across].map((steps) => axisOf(subject, steps));
  if (down.input === across.input) throw new InputError("Choose two different inputs.");
  const solver = subject.solver([down.input, across.input], outputs);
  const count = down.points.length * across.points.length;

  const tables: Value[][][] = outputs.map(() => []);
  let failures = 0;
  for (const [row, first] of down.points.entries()) {
    const solved: Outcome[] = [];
    for (const second of across.points) {
      const done = row * across.points.length + solved.length;
      solved.push(yield* within(done / count, (done + 1) / count, solver(first.move, second.move)));
    }
    const cells = solved.map(({ values, findings }, column) => ({
      findings,
      failed: values.includes(""),
      shown: across.points[column].shown,
    }));
    failures += cells.filter(({ failed }) => failed).length;
    const note = rowNote(cells);
    tables.forEach((table, index) => table.push([first.shown, ...solved.map(({ values }) => values[index]), note]));
  }

  noteFailures(report, failures, count);
  const header = [down.title, ...across.points.map(({ shown }) => String(shown)), "Note"];
  const [baseRow, baseColumn] = [down, across].map(({ points }) => points.findIndex(({ isBase }) => isBase) + 1);
  outputs.forEach((output, index) => {
    const rows = tables[index];
    const { title } = output;
    const format = numberFormat(
      output.unit,
      rows[rows.length >> 1].slice(1).find((value) => typeof value === "number"),
    );
    report.heading(`${title}. Across: ${across.title}.`);
    const column = report.table(`Grid_${output.name}`, header, rows, {
      columnFormats: ["General", ...across.points.map(() => format)],
      hasAxis: true,
      colourScale: area(1, 1, rows.length, across.points.length),
      marked: baseRow ? [area(baseRow, 0), ...(baseColumn ? [area(baseRow, baseColumn)] : [])] : [],
    });
    report.chart({
      kind: "line",
      title: `${output.label}, a line for each ${lowered(across.input.label)}`,
      xTitle: down.title,
      yTitle: title,
      series: spread(across.points.length, MAX_SERIES).map((position) => ({
        name: header[position + 1],
        x: column(0),
        y: column(position + 1),
      })),
    });
  });
  return report.finish();
}
