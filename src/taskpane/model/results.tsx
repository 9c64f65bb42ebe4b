import type { ReactElement } from "react";
import { attempt } from "../../common/errors";
import { titleOf } from "../../common/findings";
import type { Output } from "../../models/description";
import type { Period } from "../../models/periods";
import { isComparison, type Result } from "../../models/result";
import { outputIndex, readOutput } from "../../reading/cells/choices";
import { allFields } from "../../reading/tables/fields";
import { outputTitle, shortUnit, shownOutput } from "../../studies/scenario";
import { Figures, Folded, Notice, Section } from "../controls";
import { withLabels } from "../../common/labels";
import { display } from "../numbers";
import { useStyles } from "../styles";

interface Props {
  result: Result;
  period: Period;
}

/** Under a saving, "Buyer share" would read as a share of it. A formula's report keeps its labels. */
const PANE_TITLES: Partial<Record<string, string>> = {
  buyerShare: "Buyer's cost, once it is shared",
  vendorShare: "Vendor's cost, once it is shared",
};

function shown(result: Result, output: Output, period: Period): [title: string, text: string] {
  const readable = shownOutput({ period }, output);
  const found = attempt(() => result.getOrEmpty(readable));
  return [outputTitle(readable, period), display(found instanceof Error ? "" : found, output.unit)];
}

export function Results({ result, period }: Props): ReactElement {
  const { model } = result;
  const outputs = outputIndex(model).items.filter(({ unit }) => unit !== "text");
  const policy = model.policy.map((name) => readOutput(model, name));
  const costs = outputs.filter((output) => output.unit === "costPerPeriod" && !isComparison(output));
  const comparisons = outputs.filter(isComparison);
  const rest = outputs.filter((output) => ![...policy, ...costs, ...comparisons].includes(output));
  const rows = (list: Output[], withUnit: boolean): string[][] =>
    list.map((output) => {
      const [title, text] = shown(result, output, period);
      return [withUnit ? title : (PANE_TITLES[output.name] ?? output.label), text];
    });
  return (
    <>
      <Section title="Policy">
        {result.warnings(true).map(({ message }) => (
          <Notice key={message} intent="warning">
            {withLabels(message, [...allFields(model), ...outputs])}
          </Notice>
        ))}
        <Figures caption="Policy" rows={rows(policy, true)} />
        <Folded summary="More about this policy">
          <Figures caption="More about this policy" rows={rows(rest, true)} />
        </Folded>
      </Section>
      <Section title={`Cost per ${period}`}>
        <Figures caption="Cost" rows={rows(costs, false)} />
      </Section>
      {comparisons.length > 0 && (
        <Section title="Against the buyer deciding alone">
          <Figures caption="Saving" rows={rows(comparisons, false)} />
        </Section>
      )}
    </>
  );
}

/** Stays in view while the inputs are typed. */
export function Headline({ result, period }: Props): ReactElement {
  const styles = useStyles();
  const { model } = result;
  function figure(name: string): string {
    const output = readOutput(model, name);
    return shown(result, output, period)[1] + (output.unit === "duration" ? ` ${shortUnit(period)}s` : "");
  }
  const warnings = result.warnings(false).map(({ code }) => withLabels(titleOf(code), allFields(model)));
  return (
    <div className={styles.tight}>
      <span>
        {model.policy
          .slice(0, 2)
          .map((name) => `${readOutput(model, name).label} ${figure(name)}`)
          .join(" · ")}
      </span>
      <strong>
        Cost {figure("totalCost")} per {period}
        {model.counterpart && ` · saves ${figure("saving")}`}
      </strong>
      {warnings.length > 0 && <span>⚠ {warnings.join(" · ")}</span>}
    </div>
  );
}
