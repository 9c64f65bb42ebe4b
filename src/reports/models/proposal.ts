import { NoSolutionError } from "../../common/errors";
import { percent } from "../../common/format";
import { dateInWords, dayOfDate } from "../../demand/calendar";
import type { Value } from "../../models/description";
import { Result } from "../../models/result";
import { readModel, readOutput } from "../../reading/cells/choices";
import { area, type Area, type Block, type Layout } from "../../sheet/layout";
import { inputFormats, measureFormat, moneyFormat, moneyText, PERCENTAGE } from "../style/formats";
import { SheetBuilder } from "../style/sheet-builder";
import { type Scenario, shownOutput, solveScenario } from "../../studies/scenario";
import { sidesOf } from "../../studies/sweeps/sides";
import { inLabels, inputRows, outputTitle, provenance } from "./report";

const CHART_ROWS = 14;
const WIDTHS = [150, 90, 150, 90, 90];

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
  // Costs that are counted in thousands or millions need more decimals.
  const decimals = saving < 0.1 ? 4 : 2;
  const amount = (value: number): string => moneyText(currency, value, decimals);
  const findings = [
    `Deciding together saves ${amount(saving)} per ${period}, or ${percent(figure("savingFraction"))} of the chain's cost.`,
    `If ${payer} pays ${payee} ${amount(Math.abs(payment))} per ${period}, both save that same share. Any payment from ` +
      `${amount(Math.min(...limits))} to ${amount(Math.max(...limits))} leaves neither worse off.`,
  ];

  const sheet = new SheetBuilder([...WIDTHS]);
  const money = moneyFormat(currency, `#,##0.${"0".repeat(decimals)}`);
  /** Plain cells, since one page needs no sorting. Returns where its rows are. */
  function table(header: string[], cells: Value[][], formats: Pick<Block, "rowFormats" | "columnFormats">): Area {
    sheet.add({ row: sheet.row + 1, column: 0, cells: [header], style: "header" });
    sheet.add({ row: sheet.row, column: 0, cells, ...formats });
    return area(sheet.row - cells.length, 0, cells.length);
  }
  sheet.title("Proposal: decide the stock policy together", [
    item && `Item: ${item}`,
    buyer && `Buyer: ${buyer}`,
    vendor && `Vendor: ${vendor}`,
    dateInWords(dayOfDate(new Date())),
    currency && `Money in ${currency}`,
  ]);
  sheet.keyFigures(() => [
    { label: `Saving per ${period}`, value: saving, format: money },
    { label: "Of the cost", value: figure("savingFraction"), format: PERCENTAGE },
    {
      label: `Side payment, ${payment >= 0 ? "vendor to buyer" : "buyer to vendor"}`,
      value: Math.abs(payment),
      format: money,
    },
  ]);
  sheet.say(findings);

  // Each measure has a column of its own, and so one number format.
  const policy = model.policy.map((name) => shownOutput(scenario, readOutput(model, name)));
  const policyRow = (label: string, result: Result): Value[] => [label, ...policy.map((output) => result.get(output))];
  table(
    ["Policy", ...policy.map((output) => outputTitle(output, period))],
    [policyRow("Independent", alone), policyRow("Joint", joint)],
    {
      columnFormats: ["General", ...policy.map((output) => measureFormat(output.unit, joint.get(output)))],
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
      side(buyer || "Buyer", before.buyerCost, after.buyerCost, figure("buyerShare")),
      side(vendor || "Vendor", before.vendorCost, after.vendorCost, figure("vendorShare")),
      side("Both", before.totalCost, after.totalCost, after.totalCost),
    ],
    { columnFormats: ["General", money, money, money, money] },
  );
  sheet.say(["The split shares the joint cost in the proportions of the independent costs."], "note");

  const sides = { ...costs, rows: 2 };
  sheet.chart({
    kind: "column",
    title: "Each side's cost",
    xTitle: "Party",
    yTitle: `${currency || "Money"} per ${period}`,
    series: ["Independent", "Joint, by site", "Joint, split"].map((name, index) => ({
      name,
      x: sides,
      y: { ...sides, column: index + 1 },
    })),
    place: area(sheet.row + 1, 0, CHART_ROWS, WIDTHS.length),
  });
  sheet.row += CHART_ROWS + 1;

  const inputs = inputRows(scenario);
  table(["Input", "Value", "Unit"], inputs, { rowFormats: inputFormats(inputs.map((cells) => cells[1])) });
  sheet.row++;
  const warningsOf = (name: string, result: Result): string[] =>
    result.warnings(false).map(({ message }) => `${name} policy: ${inLabels(model, message)}`);
  sheet.say([provenance(model, scenario), ...warningsOf("Joint", joint), ...warningsOf("Independent", alone)], "note");
  return sheet.finish("Proposal", { isOnePage: true, findings });
}
