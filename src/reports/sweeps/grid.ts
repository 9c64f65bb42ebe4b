import { InputError } from "../../common/errors";
import { type Finding, noteOf } from "../../common/findings";
import { lowered } from "../../common/format";
import type { Task } from "../../common/task";
import type { Value } from "../../models/description";
import { solveModel } from "../../models/result";
import { readModel, readOutput } from "../../reading/cells/choices";
import { area, type Layout } from "../../sheet/layout";
import { numberFormat } from "../style/formats";
import { noteFailures, outputTitle, Report } from "../models/report";
import { type Outcome, outcomeOf } from "../../studies/result-rows";
import { shownOutput } from "../../studies/scenario";
import type { SpecificationOf } from "../../studies/specification";
import { axisOf } from "../../studies/sweeps/points";
import { varying } from "../../studies/sweeps/sweep-table";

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
export function* grid(specification: SpecificationOf<"grid">): Task<Layout> {
  const model = readModel(specification.model);
  const outputs = specification.outputs.map((name) => shownOutput(specification, readOutput(model, name)));
  const [down, across] = [specification.down, specification.across].map((steps) => axisOf(model, specification, steps));
  if (down.field === across.field) throw new InputError("Choose two different inputs.");
  const inputsAt = varying(model, specification.values, [down.field.name, across.field.name]);

  const tables: Value[][][] = outputs.map(() => []);
  let failures = 0;
  for (const [row, first] of down.points.entries()) {
    const solved: Outcome[] = [];
    for (const second of across.points) {
      solved.push(
        outcomeOf(() => solveModel(model, inputsAt(first.value, second.value), specification.method), outputs),
      );
      yield (row + solved.length / across.points.length) / down.points.length;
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

  const report = new Report(specification);
  noteFailures(report, failures, down.points.length * across.points.length);
  const header = [down.title, ...across.points.map(({ shown }) => String(shown)), "Note"];
  const [baseRow, baseColumn] = [down, across].map(({ points }) => points.findIndex(({ isBase }) => isBase) + 1);
  outputs.forEach((output, index) => {
    const rows = tables[index];
    const title = outputTitle(output, specification.period);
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
      title: `${output.label}, a line for each ${lowered(across.field.label)}`,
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
