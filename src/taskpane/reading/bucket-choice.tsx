import type { ReactElement } from "react";
import { type Step, STEP_NAMES, stepInWords, type StepName, stepNameOf, STEPS } from "../../demand/calendar";
import { Choice, type Option } from "../controls";

interface Props {
  label: string;
  step?: Step;
  /** Why the headings do not settle it. */
  doubt?: string;
  onChange(step: Step): void;
}

/** How long a bucket is. Where the headings do not say, it has no default: the user must choose. */
export function BucketChoice({ label, step, doubt, onChange }: Props): ReactElement {
  const name = step && stepNameOf(step);
  const own: Option[] = name ? [] : [["", step ? stepInWords(step) : "Choose…"]];
  return (
    <Choice
      label={label}
      value={name ?? ""}
      options={[...own, ...STEP_NAMES.map((other): Option => [other, other])]}
      problem={step ? undefined : `Choose one: ${doubt ?? "no headings say."}`}
      onChange={(key) => key && onChange(STEPS[key as StepName])}
    />
  );
}
