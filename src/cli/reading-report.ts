import type { Finding } from "../common/findings";
import { listed } from "../common/format";
import { openCases, type Question } from "../reading/account";
import { answersInWords, caseSize } from "../reading/questions";
import { briefAccount } from "../reports/plan/sentences";

const CASES_SHOWN = 30;

export function accountLines(account: readonly Finding[]): string[] {
  return briefAccount(account).map(({ severity, message }) => `${severity === "info" ? " " : "!"} ${message}`);
}

/** Every open question, with the flag that answers each of its cases. */
export function questionLines(questions: readonly Question[]): string[] {
  const lines = questions.flatMap((question) => {
    const open = openCases(question);
    const meanings = Object.entries(question.options).map(([answer, label]) =>
      label.toLowerCase().startsWith(answer) ? answer : `${answer} (${label.toLowerCase()})`,
    );
    return [
      question.text,
      ...open
        .slice(0, CASES_SHOWN)
        .map(
          (each) =>
            `  --treat "${question.topic}${each.value && `: ${each.value}`}=ANSWER"${each.lines ? `    ${caseSize(each)}` : ""}`,
        ),
      ...(open.length > CASES_SHOWN
        ? [`  And ${open.length - CASES_SHOWN} more. "${question.topic}: *=ANSWER" answers all the rest.`]
        : []),
      `  ANSWER is ${question.takesNumber ? answersInWords(question) : listed(meanings, "or")}.`,
    ];
  });
  return [
    "The files leave something open that would change the plan.",
    ...lines,
    "--save-settings keeps the answers for next time.",
  ];
}
