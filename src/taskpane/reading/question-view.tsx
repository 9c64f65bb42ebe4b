import type { ReactElement } from "react";
import { exact } from "../../common/format";
import { type Case, openCases, type Question } from "../../reading/account";
import { caseSize } from "../../reading/questions";
import { answerSetting } from "../../reading/reading-choices";
import { Choice, Hint, type Option, TextField } from "../controls";
import { useStyles } from "../styles";

const MOST_CASES = 20;

interface Props {
  question: Question;
  /** The user's answers, by the names of their settings. They are newer than the question's. */
  answers: Partial<Record<string, string>>;
  /** An empty answer takes one back. */
  onAnswer(setting: string, answer: string): void;
}

/** A question, with each of its cases' lines and units. */
export function QuestionView({ question, answers, onAnswer }: Props): ReactElement {
  const { topic, text, options, takesNumber, cases } = question;
  const isAsked = (each: Case): boolean => each.isChosen === true || each.answer === undefined;
  // Of a long list, the open cases must be among those shown.
  const shown =
    cases.length > MOST_CASES
      ? [...openCases(question), ...cases.filter(({ answer }) => answer)].slice(0, MOST_CASES)
      : cases;
  return (
    <div role="group" aria-label={topic} className={useStyles().card}>
      <strong>{text}</strong>
      {shown.map((each) => {
        const setting = answerSetting(topic, each.value);
        const value = answers[setting] ?? (takesNumber && isAsked(each) ? "" : (each.answer ?? ""));
        const field = {
          label: each.value || topic,
          hint: each.lines ? caseSize(each) : undefined,
          value,
          onChange: (answer: string) => onAnswer(setting, answer),
        };
        if (takesNumber)
          return <TextField key={setting} {...field} unit="units" problem={value ? undefined : "Type a number."} />;
        const open: Option[] = value ? [] : [["", "Choose…"]];
        return (
          <Choice
            key={setting}
            {...field}
            options={[...open, ...Object.entries(options)]}
            problem={value ? undefined : "Choose one."}
          />
        );
      })}
      {cases.length > shown.length && <Hint>And {exact(cases.length - shown.length)} more.</Hint>}
    </div>
  );
}
