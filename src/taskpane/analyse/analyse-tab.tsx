import type { ReactElement } from "react";
import { Action, Choice, Notice } from "../controls";
import type { Evaluation } from "../model/draft";
import type { Run } from "../plan/steps";
import { useStyles } from "../styles";
import type { SubjectName } from "./form";
import { ItemAnalysis } from "./item-analysis";
import { PlanAnalysis } from "./plan-analysis";
import type { Analyses } from "./use-analyses";

interface Props {
  analyses: Analyses;
  evaluation: Evaluation;
  /** Where the item's inputs come from. */
  origin: string;
  /** The Plan tab has sales, and perhaps a plan that is worked out from them. */
  hasSales: boolean;
  plan?: Run;
  planId: string;
  onShowPlan(): void;
}

export function AnalyseTab({ analyses, evaluation, origin, hasSales, plan, planId, onShowPlan }: Props): ReactElement {
  const styles = useStyles();
  const { chosen = hasSales ? "plan" : "item", forms, ofItem, ofPlan } = analyses;
  return (
    <div className={styles.scroller}>
      <Choice<SubjectName>
        label="What to analyse"
        value={chosen}
        options={[
          ["plan", "My plan"],
          ["item", "One item"],
        ]}
        onChange={analyses.choose}
      />
      {chosen === "item" ? (
        <ItemAnalysis
          evaluation={evaluation}
          origin={origin}
          form={forms.item}
          onChange={(form) => analyses.setForm("item", () => form)}
          run={ofItem}
          onRun={analyses.setItemRun}
        />
      ) : plan ? (
        <PlanAnalysis
          plan={plan}
          planId={planId}
          form={forms.plan}
          onChange={(form) => analyses.setForm("plan", () => form)}
          run={ofPlan?.plan === plan ? ofPlan.run : undefined}
          onRun={analyses.setPlanRun}
        />
      ) : (
        <>
          <Notice intent="info">
            {hasSales
              ? "Press Plan on the Plan tab first, so that there is a plan to ask about."
              : "Make a plan from your sales first, or open one from the Start tab."}
          </Notice>
          <Action primary onClick={onShowPlan}>
            Go to the Plan tab
          </Action>
        </>
      )}
    </div>
  );
}
