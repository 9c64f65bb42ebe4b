import { NoSolutionError } from "../../common/errors";
import { percent, rounded } from "../../common/format";
import type { Value } from "../../models/description";
import { Result } from "../../models/result";
import { readModel, readOutput } from "../../reading/cells/choices";
import { area, type Area, type Block, inputFormats, type Layout, line, numberFormat } from "../../sheet/layout";
import { type Scenario, shownOutput, solveScenario } from "../../studies/scenario";
import { sidesOf } from "../../studies/sweeps/sides";
import { inputRows, outputTitle, provenance } from "./report";

const LINE_LENGTH = 88;
const CHART_ROWS = 14;

/** Breaks a sentence into lines, since a cell's text would run off the printed page. */
function wrapped(text: string): string[] {
  return text.match(new RegExp(String.raw`\S.{0,${LINE_LENGTH}}(?=\s|$)|\S{${LINE_LENGTH}}`, "g")) ?? [];
}

/** Who and what a proposal is about. Any of them may be empty. */
export interface Parties {
  item: string;
  buyer: string;
  vendor: string;
  currency: string;
}

export const NO_PARTIES: Parties = { item: "", buyer: "", vendor: "", currency: "" };

/** One printable page of plain values, for the other party. */
export function proposalLayout(scenario: Scenario, parties: Parties = NO_PARTIES): Layout {
  const [item, buyer, vendor, currency] = [parties.item, parties.buyer, parties.vendor, parties.currency].map((text) =>
    text.trim(),
  );
  const amount = (value: number): string => `${currency}${/\p{L}$/u.test(currency) ? " " : ""}${rounded(value)}`;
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
  const [payer, payee] =
    payment >= 0 ? [vendor || "the vendor", buyer || "the buyer"] : [buyer || "the buyer", vendor || "the vendor"];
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

  if (item) say(`Item: ${item}`);
  if (buyer || vendor) say([buyer && `Buyer: ${buyer}`, vendor && `Vendor: ${vendor}`].filter(Boolean).join(". "));
  const findings = [
    `Deciding together saves ${amount(saving)} per ${period}, or ${percent(figure("savingFraction"))} of the chain's cost.`,
    `If ${payer} pays ${payee} ${amount(Math.abs(payment))} per ${period}, both save that same share. Any payment from ` +
      `${amount(Math.min(...limits))} to ${amount(Math.max(...limits))} leaves neither worse off.`,
  ];
  findings.forEach((text) => say(text, "heading"));

  const policy = model.policy.map((name) => shownOutput(scenario, readOutput(model, name)));
  const policyRows = policy.map((output) => [outputTitle(output, period), alone.get(output), joint.get(output)]);
  table(["Policy", "Independent", "Joint"], policyRows, {
    rowFormats: policy.map((output, index) => numberFormat(output.unit, policyRows[index][2])),
  });
  const side = (label: string, independent: number, atSite: number, share: number): Value[] => [
    label,
    independent,
    atSite,
    share,
    independent - share,
  ];
  const costs = table(
    [`Cost per ${period}${currency && ` (${currency})`}`, "Independent", "Joint, by site", "Joint, split", "Saving"],
    [
      side(buyer || "Buyer", before.buyerCost, after.buyerCost, figure("buyerShare")),
      side(vendor || "Vendor", before.vendorCost, after.vendorCost, figure("vendorShare")),
      side("Both", before.totalCost, after.totalCost, after.totalCost),
    ],
    { rowFormats: [money, money, money] },
  );
  blocks.push({
    row,
    column: 0,
    cells: [[`Side payment, ${payment >= 0 ? "vendor to buyer" : "buyer to vendor"}`, "", "", Math.abs(payment)]],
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

  const sides = { ...costs, rows: 2 };
  const series = ["Independent", "Joint, by site", "Joint, split"].map((name, index) => ({
    name,
    x: sides,
    y: { ...sides, column: index + 1 },
  }));
  const chart = {
    kind: "column" as const,
    title: "Each side's cost",
    xTitle: "Party",
    yTitle: `${currency || "Money"} per ${period}`,
    series,
    place,
  };
  return { name: "Proposal", blocks, charts: [chart], widths: [180, 85, 85, 85, 85], printable: true, findings };
}
