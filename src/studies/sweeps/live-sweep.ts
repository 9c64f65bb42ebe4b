import { InputError } from "../../common/errors";
import { exact } from "../../common/format";
import type { Model, Output } from "../../models/description";
import { unitText } from "../../models/periods";
import { solveModel } from "../../models/result";
import { readModel } from "../../reading/choices";
import { fieldsIn, toInputs } from "../../reading/fields";
import { area, type Area, CHANGE_FORMAT, type Content, type Layout, numberFormat } from "../../sheet/layout";
import { Report } from "../layouts/report";
import { rowOrReason } from "../result-rows";
import { inPeriods } from "../scenario";
import type { SpecificationOf } from "../specification";
import { sweepChart } from "./one-at-a-time";
import { axisOf } from "./points";
import { outputsBySide, sideName, sidesOf } from "./sides";

const MAX_LIVE_POINTS = 10000;

/** A one-at-a-time sweep as SWEEP formulas that follow the base inputs. A spill cannot stand in an Excel table. */
export function liveSweep(specification: SpecificationOf<"oneAtATime">, prefix: string): Layout {
  const { method, values, period } = specification;
  const sides = sidesOf(readModel(specification.model));
  const { own, comparisons } = outputsBySide(sides, [...specification.outputs, specification.charted]);
  const axes = specification.sweeps.map((steps) => axisOf(sides[0], specification, steps));
  if (axes.reduce((sum, { points }) => sum + points.length, 0) > MAX_LIVE_POINTS + axes.length) {
    throw new InputError(
      `A live sweep is calculated again at every change, so it takes at most ${exact(MAX_LIVE_POINTS)} points. Write it as values.`,
    );
  }
  // SWEEP reads these inputs, so durations must be in periods.
  const report = new Report(inPeriods(specification));
  const { blocks } = report.layout;
  blocks.find(({ row, column }) => row === report.inputs.row && column === 0)!.style = "input";

  function spill(side: Model, outputs: Output[], input: string, column: number, given: Area): void {
    const names = outputs.map(({ name }) => name);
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
    const { field, points } = axis;
    const title = `${field.label} (${unitText(field.unit, period)})`;
    report.heading(title);
    const given = area(report.row + 1, 1, points.length);
    const baseCell = area(report.inputs.row + fieldsIn(sides[0], values).indexOf(field), 1);
    const relative = specification.sweeps[index].mode === "percent";
    const steps = points.map(({ change, value, isBase }, row): Content[] => {
      if (relative) return [change, { formula: "={0}*(1+{1})", areas: [baseCell, area(given.row + row, 0)] }];
      return [isBase ? "Base when written" : "", value];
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
      spill(side, outputs, field.name, column, given);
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
        { ...axis, title },
        given,
        charted.map((_, position) => ({ ...given, column: column + position })),
      ),
    );
    report.row += points.length + 2;
  });
  return report.finish();
}
