import { InputError } from "../../common/errors";
import { step } from "../../models/cost-steps";
import type { CostFormulas, CostStep } from "../../models/description";
import { toPeriods, unitText } from "../../models/periods";
import { costPolicy, Result } from "../../models/result";
import { readModel, readOutput } from "../../reading/cells/choices";
import { fieldsIn, toInputs } from "../../reading/tables/fields";
import { area, type Area, type Block, type Content, type Formula, type Layout, line } from "../../sheet/layout";
import { inputFormats, TWO_DECIMALS } from "../style/formats";
import { outputUnit, type Scenario, shortUnit, shownOutput, solveScenario, unitOf } from "../../studies/scenario";
import { fitted } from "../style/fitting";
import { inputRows, provenance, writtenToday } from "./report";

/** Whose costs go on the sheet. */
export type Shown = "both" | "buyer" | "vendor";

const STEP_FORMAT = "#,##0.0000";

/** Quoted text, or a name. Functions are in capitals, so they do not match. */
const WORD = /"[^"]*"|\b[a-z]\w*/g;

function totalsOf({ isPossible, buyer, vendor }: CostFormulas, shown: Shown): CostStep[] {
  const total = (name: string, label: string, parts: string[]): CostStep =>
    step(name, label, `IF(${isPossible},${parts.join("+")},"Not possible")`);
  const sides = { buyer: total("buyerCost", "Buyer", buyer), vendor: total("vendorCost", "Vendor", vendor) };
  return shown === "both"
    ? [sides.buyer, sides.vendor, total("totalCost", "Both", ["buyerCost", "vendorCost"])]
    : [sides[shown]];
}

/** Every name that the totals rest on. Nothing else goes on the sheet, so the other side's costs stay off it. */
function namesBehind(totals: readonly CostStep[], steps: readonly CostStep[]): Set<string> {
  const names = new Set(totals.flatMap(({ formula }) => formula.match(WORD) ?? []));
  for (const { name, formula } of [...steps].reverse())
    if (names.has(name)) formula.match(WORD)?.forEach((word) => names.add(word));
  return names;
}

/** A policy's cost in ordinary formulas, beside that of the independent policy where there is one. It needs no add-in. */
export function checkLayout(scenario: Scenario, shown: Shown = "both"): Layout {
  const { period } = scenario;
  const model = readModel(scenario.model);
  const inputs = toInputs(model, scenario.values);
  const formulas = model.costFormulas?.(inputs);
  if (!formulas) throw new InputError(`The cost of ${model.name} cannot be written as ordinary formulas.`);
  const own = solveScenario(scenario);
  const alone = model.counterpart && own.counterpart();
  const results = alone instanceof Result ? [own, alone] : [own];
  const headings = results.length > 1 ? ["Joint", "Independent"] : ["Value"];
  const totals = totalsOf(formulas, shown);
  const needed = namesBehind(totals, formulas.steps);

  const blocks: Block[] = [
    line(0, "Check it yourself", "title"),
    line(1, "Change any shaded cell, and the costs follow. These are ordinary formulas, and need no add-in.", "note"),
  ];
  /** Where each name stands in each policy's column, and how many of its own unit make a period. */
  const places = new Map<string, { cells: Area[]; scale: number }>();
  let row = 3;
  function section(header: string[], rows: { name: string; label: Content; unit: Content; scale?: number }[]): number {
    const first = row + 1;
    const padded = [...header, ...new Array<string>(results.length + 1 - header.length).fill(""), "Unit"];
    blocks.push(
      { row, column: 0, cells: [padded], style: "header" },
      { row: first, column: 0, cells: rows.map(({ label }) => [label]) },
      { row: first, column: results.length + 1, cells: rows.map(({ unit }) => [unit]), style: "note" },
    );
    rows.forEach(({ name, scale = 1 }, down) => {
      const cells = results.map((_, policy) => area(first + down, 1 + Math.min(policy, header.length - 2)));
      places.set(name, { cells, scale });
    });
    row = first + rows.length + 1;
    return first;
  }
  const typed = (first: number, cells: Content[][], rowFormats: string[]): void =>
    void blocks.push({ row: first, column: 1, cells, style: "input", rowFormats });
  const described = (steps: CostStep[]): Parameters<typeof section>[1] =>
    steps.map(({ name, label, unit }) => {
      const time = unit === "duration" ? shortUnit(period) : period;
      return { name, label, unit: unit === "fraction" ? "" : unitText(unit, time), scale: toPeriods(1, period, time) };
    });

  const decisions = formulas.decisions.map((name) => readOutput(model, name));
  const inTheirUnits = decisions.map((output) => shownOutput(scenario, output));
  const policyRows = decisions.map((output, index) => ({
    ...output,
    unit: unitText(output.unit, output.unit === "duration" ? outputUnit(scenario, output) : period),
    scale: inTheirUnits[index].scale,
  }));
  typed(
    section(["Policy", ...headings], policyRows),
    inTheirUnits.map((output) => results.map((result) => result.get(output))),
    decisions.map(() => STEP_FORMAT),
  );
  const totalsRow = section(["Cost", ...headings], described(totals));
  const allRows = inputRows(scenario);
  const given = fieldsIn(model, scenario.values)
    .map((field, index) => {
      const [label, value, unit] = allRows[index];
      return { name: field.name, label, value, unit, scale: toPeriods(1, period, unitOf(scenario, field)) };
    })
    .filter(({ name }) => needed.has(name));
  typed(
    section(["Input", "Value"], given),
    given.map(({ value }) => [value]),
    inputFormats(given.map(({ value }) => value)),
  );
  const steps = formulas.steps.filter(({ name }) => needed.has(name));
  const stepsRow = section(["Step by step", ...headings], described(steps));

  function withAddresses({ name, formula }: CostStep, policy: number): Formula {
    const areas: Area[] = [];
    const text = formula.replace(WORD, (word) => {
      if (word.startsWith('"')) return word;
      const { cells, scale } = places.get(word)!;
      const mark = `{${areas.push(cells[policy]) - 1}}`;
      return scale === 1 ? mark : `(${mark}/${scale})`;
    });
    const { scale } = places.get(name)!;
    return { formula: scale === 1 ? `=${text}` : `=(${text})*${scale}`, areas };
  }
  const calculated = (first: number, list: CostStep[], style?: Block["style"]): Block => ({
    row: first,
    column: 1,
    style,
    cells: list.map((item) => results.map((_, policy) => withAddresses(item, policy))),
    rowFormats: list.map(({ unit }) => (unit === "fraction" ? "0.0000%" : style ? TWO_DECIMALS : STEP_FORMAT)),
  });
  blocks.push(calculated(totalsRow, totals, "total"), calculated(stepsRow, steps));

  const isApproximate = results.some((result) => {
    const policy = Object.fromEntries(decisions.map((output) => [output.name, result.get(output) as number]));
    return Math.abs(costPolicy(model, inputs, policy).solution.totalCost / result.solution.totalCost - 1) > 1e-6;
  });
  const notes = [
    `${provenance(model, scenario)} ${writtenToday()}`,
    "Limits on space, packs and service are not checked here.",
    ...(isApproximate ? ["Here that method approximates the cost, so these costs differ from its own."] : []),
  ];
  blocks.push(...notes.map((text, down) => line(row + down, text, "note")));
  return fitted({
    name: "Check it yourself",
    blocks,
    charts: [],
    widths: [250, ...results.map(() => 90), 170],
    isOnePage: true,
  });
}
