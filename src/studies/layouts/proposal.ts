import { NoSolutionError } from "../../common/errors";
import { percent, rounded } from "../../common/format";
import type { Value } from "../../models/description";
import { Result } from "../../models/result";
import { readModel, readOutput } from "../../reading/choices";
import { area, type Area, type Block, inputFormats, type Layout, line, numberFormat } from "../../sheet/layout";
import { type Scenario, solveScenario } from "../scenario";
import { sidesOf } from "../sweeps/sides";
import { inputRows, outputTitle, provenance } from "./report";

const LINE_LENGTH = 88;
const CHART_ROWS = 14;

/** Breaks a sentence into lines, since a cell's text would run off the printed page. */
function wrapped(text: string): string[] {
  return text.match(new RegExp(String.raw`\S.{0,${LINE_LENGTH}}(?=\s|$)`, "g")) ?? [];
}

/** One printable page of plain values, for the other party. */
export function proposalLayout(scenario: Scenario): Layout {
  const [model] = sidesOf(readModel(scenario.model));
  const joint = solveScenario({ ...scenario, model: model.name });
  const alone = joint.counterpart();
  if (!(alone instanceof Result)) throw alone;
  const figure = (name: string): number => joint.get(readOutput(model, name)) as number;
  const saving = figure("saving");
  if (!(saving > 1e-9 * alone.solution.totalCost)) {
    throw new NoSolutionError(
      "There is nothing to propose: with these inputs and this method, deciding together saves nothing.",
    );
  }

  const { period } = scenario;
  const [before, after] = [alone.solution, joint.solution];
  const payment = after.buyerCost - figure("buyerShare");
  const [payer, payee] = payment >= 0 ? ["vendor", "buyer"] : ["buyer", "vendor"];
  // Beyond either of these payments to the buyer, one side is better off alone.
  const limits = [after.buyerCost - before.buyerCost, before.vendorCost - after.vendorCost].map((limit) =>
    Math.max(0, payment >= 0 ? limit : -limit),
  );
  const money = numberFormat("costPerPeriod", saving * 10);

  const blocks: Block[] = [line(0, "Proposal: decide the stock policy together", "title")];
  let row = 1;
  const say = (text: string, style?: Block["style"]): void =>
    wrapped(text).forEach((part) => blocks.push(line(row++, part, style)));
  const table = (header: string[], cells: Value[][], formats?: Pick<Block, "rowFormats">): Area => {
    blocks.push(
      { row: ++row, column: 0, cells: [header], style: "header" },
      { row: ++row, column: 0, cells, ...formats },
    );
    row += cells.length;
    return area(row - cells.length, 0, cells.length);
  };

  const findings = [
    `Deciding together saves ${rounded(saving)} per ${period}, or ${percent(figure("savingFraction"))} of the chain's cost.`,
    `If the ${payer} pays the ${payee} ${rounded(Math.abs(payment))} per ${period}, both save that same share. Any payment from ` +
      `${rounded(Math.min(...limits))} to ${rounded(Math.max(...limits))} leaves neither worse off.`,
  ];
  findings.forEach((text) => say(text, "heading"));

  const policy = model.policy.map((name) => readOutput(model, name));
  table(
    ["Policy", "Independent", "Joint"],
    policy.map((output) => [outputTitle(output, period), alone.get(output), joint.get(output)]),
    {
      rowFormats: policy.map((output) => numberFormat(output.unit, joint.get(output))),
    },
  );
  const side = (label: string, independent: number, atSite: number, share: number): Value[] => [
    label,
    independent,
    atSite,
    share,
    independent - share,
  ];
  const costs = table(
    [`Cost per ${period}`, "Independent", "Joint, by site", "Joint, split", "Saving"],
    [
      side("Buyer", before.buyerCost, after.buyerCost, figure("buyerShare")),
      side("Vendor", before.vendorCost, after.vendorCost, figure("vendorShare")),
      side("Both", before.totalCost, after.totalCost, after.totalCost),
    ],
    { rowFormats: [money, money, money] },
  );
  blocks.push({
    row,
    column: 0,
    cells: [[`Side payment, ${payer} to ${payee}`, "", "", Math.abs(payment)]],
    style: "heading",
    rowFormats: [money],
  });
  row++;
  say("The split shares the joint cost in the proportions of the independent costs.", "note");
  const place = area(row + 1, 0, CHART_ROWS, 5);
  row += CHART_ROWS + 1;

  const inputs = inputRows(scenario);
  table(["Input", "Value", "Unit", "", ""], inputs, { rowFormats: inputFormats(inputs.map((cells) => cells[1])) });
  row++;
  say(provenance(model, scenario), "note");
  for (const { message } of joint.warnings(false)) say(`Joint policy: ${message}`, "note");
  for (const { message } of alone.warnings(false)) say(`Independent policy: ${message}`, "note");

  const parties = { ...costs, rows: 2 };
  const series = ["Independent", "Joint, by site", "Joint, split"].map((name, index) => ({
    name,
    x: parties,
    y: { ...parties, column: index + 1 },
  }));
  const chart = {
    kind: "column" as const,
    title: "Each side's cost",
    xTitle: "Party",
    yTitle: `Money per ${period}`,
    series,
    place,
  };
  return { name: "Proposal", blocks, charts: [chart], widths: [180, 85, 85, 85, 85], printable: true, findings };
}
