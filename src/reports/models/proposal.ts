import { NoSolutionError, orThrown } from "../../common/errors";
import { dateInWords, dayOfDate } from "../../demand/calendar";
import type { Value } from "../../models/description";
import type { Result } from "../../models/result";
import { readModel, readOutput } from "../../reading/cells/choices";
import type { Layout } from "../../sheet/layout";
import { outputTitle, type Scenario, shownOutput, solveScenario } from "../../studies/scenario";
import { dealOf } from "../../studies/side-payment";
import { sidesOf } from "../../studies/sweeps/sides";
import { inputFormats, measureFormat } from "../style/formats";
import { NO_PARTIES, type Parties, ProposalPage } from "./proposal-page";
import { inLabels, inputRows, provenance } from "./report";

const WIDTHS = [150, 90, 150, 90, 90];

/** A proposal for one item. `ifOff` is what "If my estimates are off" found for it. */
export function proposalLayout(scenario: Scenario, parties: Parties = NO_PARTIES, ifOff?: string): Layout {
  const [model] = sidesOf(readModel(scenario.model));
  const joint = solveScenario({ ...scenario, model: model.name });
  const alone = orThrown(joint.counterpart());
  const deal = dealOf(alone.solution, joint.solution);
  if (!deal)
    throw new NoSolutionError(
      "There is nothing to propose: with these inputs and this method, deciding together saves nothing.",
    );

  const { period } = scenario;
  // Costs that are counted in thousands or millions need more decimals.
  const decimals = deal.saving < 0.1 ? 4 : 2;
  const page = new ProposalPage(
    { deal, alone: alone.solution, joint: joint.solution, period, shown: "both", decimals },
    parties,
    { date: dateInWords(dayOfDate(new Date())) },
    WIDTHS,
  );
  if (ifOff) page.say([ifOff]);

  // Each measure has a column of its own, and so one number format.
  const policy = model.policy.map((name) => shownOutput(scenario, readOutput(model, name)));
  const policyRow = (label: string, result: Result): Value[] => [label, ...policy.map((output) => result.get(output))];
  page.table(
    ["Policy", ...policy.map((output) => outputTitle(output, period))],
    [policyRow("Independent", alone), policyRow("Joint", joint)],
    { columnFormats: ["General", ...policy.map((output) => measureFormat(output.unit, joint.get(output)))] },
  );
  page.costs();

  const inputs = inputRows(scenario);
  page.table(["Input", "Value", "Unit"], inputs, { rowFormats: inputFormats(inputs.map((cells) => cells[1])) });
  page.sheet.row++;
  const warningsOf = (name: string, result: Result): string[] =>
    result.warnings(false).map(({ message }) => `${name} policy: ${inLabels(model, message)}`);
  page.sheet.say(
    [provenance(model, scenario), ...warningsOf("Joint", joint), ...warningsOf("Independent", alone)],
    "note",
  );
  return page.finish();
}
