import { attempt, InputError } from "../../common/errors";
import { exact, lowered, rounded } from "../../common/format";
import type { Task } from "../../common/task";
import type { Value } from "../../models/description";
import { solveModel } from "../../models/result";
import { readModel, readOutput } from "../../reading/cells/choices";
import { type Field, fieldNamed } from "../../reading/tables/fields";
import { area, type Layout } from "../../sheet/layout";
import { numberFormat } from "../style/formats";
import { columnFormat, outputTitle, Report } from "../models/report";
import { rowOrReason } from "../../studies/result-rows";
import { shownOutput, shownUnit, shownValue } from "../../studies/scenario";
import type { SpecificationOf } from "../../studies/specification";
import { type Crossing, findCrossings, scanPoints } from "../../studies/sweeps/crossings";
import { tidy } from "../../studies/sweeps/points";
import { varying } from "../../studies/sweeps/sweep-table";

const CURVE_POINTS = 31;
const MAX_REPORTED = 4;

function defaultSpan({ range, blankMeans }: Field, base: number): [number, number] {
  // For an optional input 0 means blank, which is no neighbour of the smallest value.
  if (range.startsWith("fraction")) return [blankMeans ? 0.001 : 0, range === "fraction" ? 1 : 0.99999];
  return base ? [base / 1000, base * 1000] : [1e-6, 1e9];
}

/** The value of one input at which an output reaches a target. */
export function* breakEven(specification: SpecificationOf<"breakEven">): Task<Layout> {
  const { method, period } = specification;
  const model = readModel(specification.model);
  const field = fieldNamed(model, specification.input);
  const output = shownOutput(specification, readOutput(model, specification.output));
  const target = tidy(specification.target * (output.scale ?? 1));
  const base = specification.values[field.name] ?? 0;
  const span = defaultSpan(field, base);
  const to = specification.to ?? span[1];
  const from = (specification.from ?? span[0]) || (field.blankMeans ? 1e-9 * to : 0);
  if (!(from >= 0 && from < to))
    throw new InputError(`The search must run from 0 or more (${exact(from)}) up to a larger value (${exact(to)}).`);
  if (output.unit === "fraction" && Math.abs(target) > 1)
    throw new InputError(`The target (${exact(target)}) is a fraction. Type 98% or 0.98.`);

  const inputsAt = varying(model, specification.values, [field.name]);
  const curve = (x: number): number | undefined => {
    const value = attempt(() => solveModel(model, inputsAt(x), method).get(output));
    return typeof value === "number" ? value : undefined;
  };
  const { crossings, lowest, highest } = yield* findCrossings(curve, target, from, to, base);
  crossings.sort(
    (first, second) =>
      Number(!!first.jump) - Number(!!second.jump) || Math.abs(first.at - base) - Math.abs(second.at - base),
  );

  const report = new Report(specification);
  const show = (value: number): string =>
    output.unit === "fraction" ? `${Number((100 * value).toPrecision(6))}%` : rounded(value);
  const input = lowered(field.label);
  const unit = shownUnit(specification, field);
  const typed = (value: number): number => shownValue(specification, field, value);
  const where = ({ at }: Crossing): string => `${exact(Number(typed(at).toPrecision(6)))} (${unit})`;
  for (const crossing of crossings.slice(0, MAX_REPORTED)) {
    const [before, after] = crossing.jump ?? [];
    if (before === undefined)
      report.finding(`${output.label} reaches ${show(target)} when ${input} is ${where(crossing)}.`);
    else if (after === undefined)
      report.finding(
        `${output.label} passes ${show(target)} where there is no solution, beyond ${input} ${where(crossing)}.`,
      );
    else
      report.finding(
        `${output.label} jumps across ${show(target)}, from ${show(before)} to ${show(after)}, when ${input} is ${where(crossing)}.`,
      );
  }
  if (crossings.length > MAX_REPORTED)
    report.finding(
      `It crosses the target ${crossings.length - MAX_REPORTED} more times. Narrow the search to see them.`,
    );
  if (crossings.length === 0) {
    const reached =
      lowest > highest
        ? "the model has no result"
        : `${lowered(output.label)} stays between ${show(lowest)} and ${show(highest)}`;
    report.finding(
      `There is no break-even: with ${input} from ${rounded(typed(from))} to ${rounded(typed(to))}, ${reached}.`,
    );
  }

  const reported = crossings.slice(0, MAX_REPORTED);
  const hasBase = base > 0 || !field.blankMeans;
  const marks = [...reported.map(({ at }) => at), ...(hasBase ? [base] : [])];
  const [left, right] = [Math.max(from, Math.min(...marks) / 1.5), Math.min(to, Math.max(...marks) * 1.5)];
  const window =
    reported.length && left < right ? scanPoints(left, right, CURVE_POINTS) : scanPoints(from, to, CURVE_POINTS);
  const xs = [...new Set([...window.map((x) => Number(x.toPrecision(5))), ...marks])].sort(
    (first, second) => first - second,
  );
  const rows = xs.map((x): Value[] => {
    const [value, note] = rowOrReason(() => solveModel(model, inputsAt(x), method), [output]);
    const crossing = reported.find(({ at }) => at === x);
    return [
      typed(x),
      value,
      target,
      crossing ? (crossing.jump ? "Jump" : "Break-even") : hasBase && x === base ? "Base case" : "",
      note,
    ];
  });

  const [xTitle, yTitle] = [`${field.label} (${unit})`, outputTitle(output, period)];
  const format = columnFormat(output.unit, rows, 1);
  const column = report.table("BreakEven", [xTitle, output.label, "Target", "Point", "Note"], rows, {
    columnFormats: [numberFormat("factor", typed(xs[xs.length >> 1])), format, format],
    marked: rows.flatMap((row, index) => (row[3] ? area(index + 1, 0, 1, row.length) : [])),
  });
  const series = [output.label, "Target"].map((name, index) => ({ name, x: column(0), y: column(index + 1) }));
  report.chart({ kind: "line", title: `${output.label} against ${input}`, xTitle, yTitle, series });
  return report.finish();
}
