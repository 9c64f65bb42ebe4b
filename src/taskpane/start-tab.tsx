import { type ReactElement, useEffect, useState } from "react";
import { listAnalyses } from "../workbook/storage/analyses";
import { Action, Hint, Section } from "./controls";
import { PlanCard } from "./plan/plan-card";
import { plansAmong, type SavedPlan } from "./plan/saved-plan";
import { SelfCheck } from "./self-check";
import { useStyles } from "./styles";

const TASKS = {
  plan: ["Plan stock from sales", "From a sales export to min and max levels, and what to order today."],
  item: ["Work out one item", "The cheapest way to order it, and what deciding with the vendor saves."],
  whatIf: ["Ask what if", "What a shorter lead time or a wrong estimate is worth, for your plan or for one item."],
  share: ["Share", "Make the workbook ready for a company that has no add-in."],
} as const;

export type TaskName = keyof typeof TASKS;

interface Props {
  visible: boolean;
  onStart(task: TaskName, withSample: boolean): void;
  onOpenPlan(plan: SavedPlan, andUpdate: boolean): void;
}

export function StartTab({ visible, onStart, onOpenPlan }: Props): ReactElement {
  const styles = useStyles();
  const [plans, setPlans] = useState<SavedPlan[]>([]);
  useEffect(() => {
    // If the workbook cannot be read now, the Share tab says why.
    if (visible)
      listAnalyses()
        .then(plansAmong)
        .then(setPlans, () => setPlans([]));
  }, [visible]);

  return (
    <div className={styles.scroller}>
      {plans.length > 0 && (
        <Section title="In this workbook">
          <ul className={styles.list}>
            {plans.map((plan) => (
              <PlanCard key={plan.id} plan={plan} onOpen={onOpenPlan} />
            ))}
          </ul>
        </Section>
      )}
      <Section title="What would you like to do?">
        <ul className={styles.list}>
          {(Object.keys(TASKS) as TaskName[]).map((task) => (
            <li key={task} className={styles.card} aria-label={TASKS[task][0]}>
              <div className={styles.buttons}>
                <Action primary={task === "plan"} onClick={() => onStart(task, false)}>
                  {TASKS[task][0]}
                </Action>
              </div>
              <span>{TASKS[task][1]}</span>
              <div className={styles.buttons}>
                <Action small onClick={() => onStart(task, true)}>
                  Try a sample
                </Action>
              </div>
            </li>
          ))}
        </ul>
        <Hint>The samples are invented. They may add sheets, and change none of yours.</Hint>
      </Section>
      <SelfCheck />
    </div>
  );
}
