import type { ReactElement, ReactNode } from "react";
import { Action, Hint, Section } from "../controls";
import { useStyles } from "../styles";

interface Props {
  title: string;
  /** Its address, or what it is for. */
  hint: string;
  /** The labels of the buttons that take the selection, and that leave the table out. The second is shown with `isTaken`. */
  labels: [select: string, leave: string];
  isTaken: boolean;
  onSelect(): void;
  onLeave(): void;
  children: ReactNode;
}

/** One of a plan's optional tables. */
export function TableSection({ title, hint, labels, isTaken, onSelect, onLeave, children }: Props): ReactElement {
  return (
    <Section title={title}>
      <Hint>{hint}</Hint>
      <div className={useStyles().buttons}>
        <Action small onClick={onSelect}>
          {labels[0]}
        </Action>
        {isTaken && (
          <Action small onClick={onLeave}>
            {labels[1]}
          </Action>
        )}
      </div>
      {children}
    </Section>
  );
}
