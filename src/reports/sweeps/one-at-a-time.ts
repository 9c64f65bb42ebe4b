import { attempt, type Problem } from "../../common/errors";
import { lowered } from "../../common/format";
import type { Task } from "../../common/task";
import type { Inputs, Model, Output, Value } from "../../models/description";
import { Result, solveModel } from "../../models/result";
import { readModel, readOutput } from "../../reading/cells/choices";
import { area, type Area, type ChartLayout, type Layout } from "../../sheet/layout";
import { CHANGE_FORMAT } from "../style/formats";
import { columnFormat, noteFailures, outputTitle, Report } from "../models/report";
import { rowOrReason } from "../../studies/result-rows";
import { shownOutput } from "../../studies/scenario";
import type { SpecificationOf } from "../../studies/specification";
import { type Axis, axisOf } from "../../studies/sweeps/points";
import { outputsBySide, sideName, sidesOf } from "../../studies/sweeps/sides";
import { varying } from "../../studies/sweeps/sweep-table";

const LEADING_COLUMNS = 3;

function resultOf(outcome: Result | Problem): Result {
  if (outcome instanceof Result) return outcome;
  throw outcome;
}

/** Each side's outputs, then the comparisons, then one note for both. */
function sideBySide(sides: Model[], inputs: Inputs, method: string, own: Output[], comparisons: Output[]): Value[] {
  const joint = attempt(() => solveModel(sides[0], inputs, method));
  const first = rowOrReason(() => resultOf(joint), own);
  if (sides.length === 1) return first;
  const paired = joint instanceof Result && joint.counterpart();
  const second = rowOrReason(() => (paired instanceof Result ? paired : solveModel(sides[1], inputs, method)), own);
  const [note, otherNote] = [first.pop(), second.pop()];
  const compared = comparisons.map((output) => (joint instanceof Result ? joint.getOrEmpty(output) : ""));
  return [
    ...first,
    ...second,
    ...compared,
    otherNote && otherNote !== note ? `${note} ${sideName(sides[1])}: ${otherNote}`.trim() : note!,
  ];
}

/** `ys` holds the charted output of each side that has it. */
export function sweepChart(
  specification: SpecificationOf<"oneAtATime">,
  sides: Model[],
  axis: Axis,
  x: Area,
  ys: Area[],
): Omit<ChartLayout, "place"> {
  const output = shownOutput(specification, readOutput(sides[0], specification.charted));
  return {
    kind: "line",
    title: `${output.label} against ${lowered(axis.field.label)}`,
    xTitle: axis.title,
    yTitle: outputTitle(output, specification.period),
    series: ys.map((y, index) => ({ name: ys.length > 1 ? sideName(sides[index]) : output.label, x, y })),
  };
}

export function* oneAtATime(specification: SpecificationOf<"oneAtATime">): Task<Layout> {
  const { method, values } = specification;
  const sides = sidesOf(readModel(specification.model));
  const { own, comparisons } = outputsBySide(sides, specification);
  const axes = specification.sweeps.map((steps) => axisOf(sides[0], specification, steps));
  const count = axes.reduce((sum, { points }) => sum + points.length, 0);

  const rows: Value[][] = [];
  const starts: number[] = [];
  const baseRows: number[] = [];
  for (const { field, label, points } of axes) {
    const inputsAt = varying(sides[0], values, [field.name]);
    const solve = (value: number): Value[] => sideBySide(sides, inputsAt(value), method, own, comparisons);
    // A blank base, such as no capacity, has no place on the axis, so its row stands before the rest.
    if (!points.some(({ isBase }) => isBase))
      baseRows.push(rows.push([label, "", field.blankMeans ?? "", ...solve(0)]));
    starts.push(rows.length);
    for (const { value, shown, change, isBase } of points) {
      rows.push([label, change, shown, ...solve(value)]);
      if (isBase) baseRows.push(rows.length);
      yield rows.length / count;
    }
  }

  const outputs = [...sides.flatMap(() => own), ...comparisons];
  const labels = sides.flatMap((side) =>
    own.map(({ label }) => (sides.length > 1 ? `${sideName(side)} ${lowered(label)}` : label)),
  );
  const header = ["Input", "Change", "Value", ...labels, ...comparisons.map(({ label }) => label), "Note"];
  const report = new Report(specification);
  const charted = outputs.flatMap(({ name }, index) => (name === specification.charted ? LEADING_COLUMNS + index : []));
  noteFailures(report, rows.filter((row) => charted.some((index) => row[index] === "")).length, rows.length);
  const column = report.table("Sweep", header, rows, {
    keys: ["Input", "Value"],
    columnFormats: [
      "General",
      CHANGE_FORMAT,
      "General",
      ...outputs.map(({ unit }, index) => columnFormat(unit, rows, LEADING_COLUMNS + index)),
    ],
    marked: baseRows.map((row) => area(row, 0, 1, header.length)),
  });
  axes.forEach((axis, index) => {
    const stretch = (position: number): Area => column(position, starts[index], axis.points.length);
    report.chart(sweepChart(specification, sides, axis, stretch(2), charted.map(stretch)));
  });
  return report.finish();
}
