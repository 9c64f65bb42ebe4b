import { isTable, type Rows } from "../../models/description";
import { type Period, PERIOD_DAYS } from "../../models/periods";
import { argumentsOf } from "../../reading/cells/arguments";
import { outputIndex } from "../../reading/cells/choices";
import { area, type Area, type Block, type Content, type Layout, line } from "../../sheet/layout";
import { fitted } from "../style/fitting";
import { inputFormats, measureFormat } from "../style/formats";
import { type Scenario, shownUnit, shownValue, solveScenario, unitOf } from "../../studies/scenario";

const TOP = 4;
const REPORT_COLUMN = 4;

/** What follows a duration in a formula to turn it into periods, such as "*7/365". */
function conversionOf(unit: Period, period: Period): string {
  const days = (name: Period): string => (name === "month" ? "(365/12)" : String(PERIOD_DAYS[name]));
  return unit === period ? "" : (unit === "day" ? "" : `*${days(unit)}`) + (period === "day" ? "" : `/${days(period)}`);
}

/** Labelled inputs with a live formula beside them. `prefix` is the deployment's namespace and a dot, or empty. */
export function modelLayout(scenario: Scenario, prefix: string): Layout {
  const result = solveScenario(scenario);
  const { model, inputs } = result;
  const places = new Map<unknown, Area>();
  const conversions = new Map<unknown, string>();
  const rows: Content[][] = [];
  const addRow = (key: unknown, cells: Content[]): void => void places.set(key, area(TOP + rows.push(cells) - 1, 1));

  for (const input of model.inputs) {
    if (isTable(input)) continue;
    const value = shownValue(scenario, input);
    const unit = shownUnit(scenario, input);
    conversions.set(input, conversionOf(unitOf(scenario, input), scenario.period));
    addRow(input, [
      input.label,
      input.blankMeans && !value ? "" : value,
      input.blankMeans ? `${unit}; blank: ${input.blankMeans}` : unit,
    ]);
  }
  if (model.methods.length > 1)
    addRow("method", ["Method", result.method, model.methods.map(({ name }) => name).join(", ")]);

  const tables: Block[] = [];
  let row = TOP + rows.length + 1;
  for (const input of model.inputs.filter(isTable)) {
    const cells = (inputs[input.name] as Rows).map((values) => [...values]);
    tables.push(
      line(row, input.label, "heading"),
      { row: row + 1, column: 0, cells: [input.columns.map(({ label }) => label)], style: "header" },
      { row: row + 2, column: 0, cells, style: "input" },
    );
    places.set(input, area(row + 2, 0, cells.length, input.columns.length));
    row += cells.length + 3;
  }

  const areas: Area[] = [];
  const list = argumentsOf(model).map((item) =>
    places.has(item) ? `{${areas.push(places.get(item)!) - 1}}${conversions.get(item) ?? ""}` : "",
  );
  const outputs = outputIndex(model).items;
  const report: Content[][] = outputs.map(() => ["", ""]);
  report[0][0] = {
    formula: `=${prefix}${model.name}(${list.join(",").replace(/,+$/, "")})`,
    areas,
    value: outputs[0].label,
  };

  const column = (index: number, style?: Block["style"]): Block => ({
    row: TOP,
    column: index,
    cells: rows.map((cells) => [cells[index]]),
    style,
  });
  return fitted({
    name: model.name,
    widths: [140, 85, 225, 15, 140, 90],
    charts: [],
    blocks: [
      line(0, model.family.situation, "title"),
      line(
        1,
        `${model.name}, after ${model.family.paper}. One period is a ${scenario.period}. Change a shaded cell.`,
        "note",
      ),
      { row: TOP - 1, column: 0, cells: [["Input", "Value", "Unit"]], style: "header" },
      column(0),
      { ...column(1, "input"), rowFormats: inputFormats(rows.map((cells) => cells[1])) },
      column(2, "note"),
      ...tables,
      { row: TOP - 1, column: REPORT_COLUMN, cells: [["Result", "Value"]], style: "header" },
      {
        row: TOP,
        column: REPORT_COLUMN,
        cells: report,
        rowFormats: outputs.map((output) => measureFormat(output.unit, result.getOrEmpty(output))),
      },
    ],
  });
}
