import { InputError } from "../../common/errors";
import { exact } from "../../common/format";
import type { Model, Output, Value } from "../../models/description";
import type { Period } from "../../models/periods";
import { solveModel } from "../../models/result";
import { readModel } from "../../reading/cells/choices";
import { type Field, fieldsIn, toInputs } from "../../reading/tables/fields";
import { PERIOD_ROW } from "../../reading/tables/named-values";
import { area, type Area, type Content, type Layout } from "../../sheet/layout";
import { CHANGE_FORMAT, numberFormat } from "../style/formats";
import { inputRows, Report } from "../models/report";
import { rowOrReason } from "../../studies/result-rows";
import { unitOf } from "../../studies/scenario";
import type { SpecificationOf } from "../../studies/specification";
import { sweepChart } from "./one-at-a-time";
import { axisOf } from "../../studies/sweeps/points";
import { outputsBySide, sideName, sidesOf } from "../../studies/sweeps/sides";

const MAX_LIVE_POINTS = 10000;

/** A one-at-a-time sweep as SWEEP formulas that follow the base inputs. A spill cannot stand in an Excel table. */
export function liveSweep(specification: SpecificationOf<"oneAtATime">, prefix: string): Layout {
  const { method, values, period } = specification;
  const sides = sidesOf(readModel(specification.model));
  const { own, comparisons } = outputsBySide(sides, specification);
  const axes = specification.sweeps.map((steps) => axisOf(sides[0], specification, steps));
  if (axes.reduce((sum, { points }) => sum + points.length, 0) > MAX_LIVE_POINTS + axes.length) {
    throw new InputError(
      `A live sweep is calculated again at every change, so it takes at most ${exact(MAX_LIVE_POINTS)} points. Write it as values.`,
    );
  }
  // SWEEP reads these rows. It converts a duration whose name has its unit, once it is told the period.
  const fields = fieldsIn(sides[0], values);
  const nameOf = (field: Field, unit: Period = unitOf(specification, field)): string =>
    unit === period ? field.label : `${field.label} (${unit}s)`;
  const rows = inputRows(specification).map(([, ...rest], index): Value[] => [nameOf(fields[index]), ...rest]);
  const converts =
    fields.some((field) => unitOf(specification, field) !== period) ||
    axes.some(({ unit }) => unit !== period) ||
    own.some(({ scale }) => scale);
  const report = new Report(specification, converts ? [...rows, [PERIOD_ROW, period, ""]] : rows);
  const { blocks } = report.layout;
  blocks.find(({ row, column }) => row === report.inputs.row && column === 0)!.style = "input";

  function spill(side: Model, outputs: Output[], input: string, column: number, given: Area): void {
    const names = outputs.map(({ name, label, scale }) => (scale ? label : name));
    const cells: Content[][] = Array.from({ length: given.rows + 1 }, () =>
      new Array<Content>(outputs.length + 2).fill(""),
    );
    const formula = `=${prefix}SWEEP("${side.name}",{0},"${input}",{1},{${names.map((name) => `"${name}"`).join(",")}},"${method}")`;
    cells[0][0] = { formula, areas: [report.inputs, given] };
    const base = rowOrReason(() => solveModel(side, toInputs(side, values), method), outputs);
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
    const { field, points, title, unit } = axis;
    report.heading(title);
    const given = area(report.row + 1, 1, points.length);
    const baseCell = area(report.inputs.row + fields.indexOf(field), 1);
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
    const charted: number[] = [];
    sides.forEach((side, position) => {
      const outputs = position === 0 ? [...own, ...comparisons] : own;
      const place = outputs.findIndex(({ name }) => name === specification.charted);
      if (place >= 0) charted.push(column + 1 + place);
      spill(side, outputs, unit === period ? field.name : nameOf(field, unit), column, given);
      column += outputs.length + 2;
    });

    // A chart draws empty text as 0, and leaves a gap only at #N/A, so it reads these copies.
    const copies = points.map((_, row) =>
      charted.map((source) => ({ formula: "=IF(ISNUMBER({0}),{0},NA())", areas: [area(given.row + row, source)] })),
    );
    blocks.push(
      {
        row: report.row,
        column,
        cells: [charted.map((_, position) => `Chart: ${sideName(sides[position])}`)],
        style: "header",
      },
      { row: given.row, column, cells: copies, style: "note" },
    );
    report.chart(
      sweepChart(
        specification,
        sides,
        axis,
        given,
        charted.map((_, position) => ({ ...given, column: column + position })),
      ),
    );
    report.row += points.length + 2;
  });
  return report.finish();
}
