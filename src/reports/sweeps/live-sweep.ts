import { InputError } from "../../common/errors";
import { exact } from "../../common/format";
import { runNow } from "../../common/task";
import type { Model, Value } from "../../models/description";
import type { Period } from "../../models/periods";
import { readModel } from "../../reading/cells/choices";
import { PERIOD_ROW } from "../../reading/tables/named-values";
import { area, type Area, type Content, type Layout } from "../../sheet/layout";
import type { OfItem, SweepOf } from "../../studies/specification";
import { itemSubject } from "../../studies/sweeps/item-subject";
import { axisOf } from "../../studies/sweeps/points";
import { sideName, sidesOf } from "../../studies/sweeps/sides";
import type { Measure, SweptInput } from "../../studies/sweeps/subject";
import { inputRows, modelReport } from "../models/report";
import { CHANGE_FORMAT, numberFormat } from "../style/formats";
import { chartedAmong, sweepChart } from "./one-at-a-time";

const MAX_LIVE_POINTS = 10000;

/** A one-at-a-time sweep as SWEEP formulas that follow the base inputs. A spill cannot stand in an Excel table. */
export function liveSweep(specification: OfItem & SweepOf<"oneAtATime">, prefix: string): Layout {
  const { method, period } = specification;
  const model = readModel(specification.model);
  const sides = sidesOf(model);
  const subject = itemSubject(specification, true);
  const columns = subject.columnsFor([...specification.outputs, specification.charted]);
  const nameOfSide = (measure: Measure): string =>
    measure.side ?? sideName(subject.kept.includes(measure) ? model : sides[0]);
  const axes = specification.sweeps.map((steps) => axisOf(subject, steps));
  if (axes.reduce((sum, { points }) => sum + points.length, 0) > MAX_LIVE_POINTS + axes.length) {
    throw new InputError(
      `A live sweep is calculated again at every change, so it takes at most ${exact(MAX_LIVE_POINTS)} points. Write it as values.`,
    );
  }
  // SWEEP reads these rows. It converts a duration whose name has its unit, once it is told the period.
  const { inputs } = subject;
  const nameOf = ({ label, time }: SweptInput, unit: Period = time ?? period): string =>
    unit === period ? label : `${label} (${unit}s)`;
  const rows = inputRows(specification).map(([, ...rest], index): Value[] => [nameOf(inputs[index]), ...rest]);
  const converts =
    inputs.some(({ time = period }) => time !== period) ||
    axes.some(({ unit }) => unit !== period) ||
    columns.some(({ scale }) => scale);
  const report = modelReport(specification, converts ? [...rows, [PERIOD_ROW, period, ""]] : rows);
  const { blocks } = report.layout;
  blocks.find(({ row, column }) => row === report.inputs.row && column === 0)!.style = "input";

  function spill(side: Model, outputs: Measure[], input: string, column: number, given: Area): void {
    const names = outputs.map(({ name, label, scale }) => (scale ? label : name));
    const cells: Content[][] = Array.from({ length: given.rows + 1 }, () =>
      new Array<Content>(outputs.length + 2).fill(""),
    );
    const formula = `=${prefix}SWEEP("${side.name}",{0},"${input}",{1},{${names.map((name) => `"${name}"`).join(",")}},"${method}")`;
    cells[0][0] = { formula, areas: [report.inputs, given] };
    const base = runNow(subject.solver([], outputs)()).values;
    blocks.push(
      { row: given.row - 2, column, cells: [[side.name]], style: "heading" },
      { row: given.row - 1, column, cells: cells.slice(0, 1), style: "header" },
      {
        row: given.row,
        column,
        cells: cells.slice(1),
        columnFormats: ["General", ...outputs.map(({ unit }, index) => numberFormat(unit, base[index]))],
      },
    );
    report.fitColumns([input, ...names, "note"], column);
  }

  axes.forEach((axis, index) => {
    const { input, points, title, unit } = axis;
    report.heading(title);
    const given = area(report.row + 1, 1, points.length);
    const baseCell = area(report.inputs.row + inputs.indexOf(input), 1);
    const relative = specification.sweeps[index].mode === "percent";
    const steps = points.map(({ change, shown, isBase }, row): Content[] => {
      if (relative) return [change, { formula: "={0}*(1+{1})", areas: [baseCell, area(given.row + row, 0)] }];
      return [isBase ? "Base when written" : "", shown];
    });
    blocks.push(
      { row: report.row, column: 0, cells: [[relative ? "Change" : "", "Value"]], style: "header" },
      {
        row: given.row,
        column: 0,
        cells: steps,
        columnFormats: [CHANGE_FORMAT],
        marked: points.flatMap(({ isBase }, row) => (isBase ? area(row, 0, 1, 2) : [])),
      },
    );

    let column = 2;
    const places = new Map<Measure, number>();
    for (const side of sides) {
      const outputs = columns.filter((measure) => nameOfSide(measure) === sideName(side));
      if (outputs.length === 0) continue;
      outputs.forEach((measure, place) => places.set(measure, column + 1 + place));
      spill(side, outputs, unit === period ? input.name : nameOf(input, unit), column, given);
      column += outputs.length + 2;
    }
    const charted = chartedAmong(columns, specification.charted, subject);

    // A chart draws empty text as 0, and leaves a gap only at #N/A, so it reads these copies.
    const copies = points.map((_, row) =>
      charted.map((measure) => ({
        formula: "=IF(ISNUMBER({0}),{0},NA())",
        areas: [area(given.row + row, places.get(measure)!)],
      })),
    );
    blocks.push(
      {
        row: report.row,
        column,
        cells: [
          charted.map((measure) => `Chart: ${subject.kept.includes(measure) ? measure.label : nameOfSide(measure)}`),
        ],
        style: "header",
      },
      { row: given.row, column, cells: copies, style: "note" },
    );
    const lines = charted.map((measure, position) => ({ measure, y: { ...given, column: column + position } }));
    report.chart(sweepChart(axis, given, lines));
    report.row += points.length + 2;
  });
  return report.finish();
}
