import { InputError } from "../common/errors";
import { counted, firstFew, listed, quoted } from "../common/format";
import { type Case, openCases, type Question } from "./account";
import { answerSetting } from "./reading-choices";

const CASES_NAMED = 3;

export function caseSize({ lines, units }: Case): string {
  return `${counted(lines, "line")}, ${counted(Number(units.toPrecision(12)), "unit")}`;
}

export function answersInWords({ options, takesNumber }: Question): string {
  return listed([...(takesNumber ? ["a number"] : []), ...Object.keys(options).map(quoted)], "or");
}

/** What is asked, with the size of the first open cases. */
export function questionInWords(question: Question, most: number = CASES_NAMED): string {
  const open = openCases(question);
  const cases = open.map((each) => `${each.value && `${quoted(each.value)} `}(${caseSize(each)})`);
  if (open.every(({ lines }) => lines === 0)) return question.text;
  return `${question.text} ${firstFew(cases, most)}.`;
}

/** How a formula answers the first open case. */
export function settingAdvice(question: Question): string {
  return `Add the setting "${answerSetting(question.topic, openCases(question)[0].value)}", with ${answersInWords(question)}.`;
}

/** The tables leave something open that would change the result. The pane and the command line ask in their own ways. */
export class OpenQuestions extends InputError {
  constructor(readonly questions: readonly Question[]) {
    super(`${questionInWords(questions[0], 1)} ${settingAdvice(questions[0])}`, "settings");
  }
}
