import type { ReactElement, ReactNode } from "react";
import { Action, Hint } from "../controls";
import { useStyles } from "../styles";
import { type SavedPlan, whereIs } from "./saved-plan";

interface Props {
  plan: SavedPlan;
  onOpen(plan: SavedPlan, andUpdate: boolean): void;
  /** More buttons. */
  children?: ReactNode;
}

export function PlanCard({ plan, onOpen, children }: Props): ReactElement {
  const styles = useStyles();
  const { title } = plan.newest.specification;
  return (
    <li className={styles.card} aria-label={title}>
      <strong>{title}</strong>
      <Hint>{whereIs(plan)}</Hint>
      <div className={styles.buttons}>
        <Action small primary onClick={() => onOpen(plan, true)}>
          Update
        </Action>
        <Action small onClick={() => onOpen(plan, false)}>
          Open
        </Action>
        {children}
      </div>
    </li>
  );
}
