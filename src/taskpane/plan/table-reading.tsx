import type { ReactElement } from "react";
import { withLabels } from "../../common/labels";
import { stepLasting, STEPS } from "../../demand/calendar";
import { openCases, type Question } from "../../reading/account";
import { readPlanSettings } from "../../reading/plan-settings";
import type { Survey } from "../../reading/plan-tables";
import { LAYOUT_SETTING } from "../../reading/reading-choices";
import type { TableName } from "../../reading/roles";
import { bucketSetting, type Settings } from "../../studies/plan/kept-settings";
import { PANE_LABELS } from "../../studies/plan/plan-view";
import { Action, Choice, Folded, Notice, Sentences } from "../controls";
import { AccountView } from "../reading/account-view";
import { BlankChoice } from "../reading/blank-choice";
import { BucketChoice } from "../reading/bucket-choice";
import { QuestionView } from "../reading/question-view";
import { TableColumns } from "./table-columns";

interface Props {
  table: TableName;
  survey: Survey;
  /** The choices that have been made. */
  reading: Settings;
  /** An empty value takes a choice back. */
  onChange(changes: Settings): void;
  onForget(): void;
}

/** A question stays in view once it is answered, so that a slip can be put right. */
const isInView = (question: Question): boolean =>
  openCases(question).length > 0 || question.cases.some(({ isChosen }) => isChosen);

/** What was read from one of a plan's tables, what it leaves open, and the ways to correct it. */
export function TableReading({ table, survey, reading, onChange, onForget }: Props): ReactElement {
  const isSales = table === "sales";
  const columns = survey.columns[table];
  const questions = survey.questions.filter((question) => question.table === table);
  const problem = survey.problem?.table === table ? survey.problem.message : undefined;
  const findings = survey.findings.filter(
    ({ place }) =>
      (place?.isOfItems ? "items" : place?.isOfOrders ? "orders" : place?.isOfEvents ? "events" : "sales") === table,
  );
  const { bucketDays } = readPlanSettings([["bucketDays", reading.bucketDays]]).values;
  const step = bucketDays ? stepLasting(bucketDays) : undefined;
  const needsStep = isSales && survey.isUndated;
  const bucketChoice = (label: string, usual = step): ReactElement => (
    <BucketChoice
      label={label}
      step={step ?? usual}
      onChange={(chosen) => onChange({ bucketDays: bucketSetting(chosen) })}
    />
  );
  const asked = (question: Question): ReactElement => (
    <QuestionView
      key={question.topic}
      question={question}
      answers={reading}
      onAnswer={(setting, answer) => onChange({ [setting]: answer })}
    />
  );
  return (
    <>
      {isSales && survey.stale && <Notice intent="warning">{survey.stale.message}</Notice>}
      {isSales && <Sentences texts={survey.lead} />}
      {needsStep && bucketChoice("Each column is one")}
      {questions.filter(isInView).map(asked)}
      <AccountView
        problem={needsStep && !step ? undefined : problem && withLabels(problem, PANE_LABELS)}
        account={findings.map((finding) => ({ ...finding, message: withLabels(finding.message, PANE_LABELS) }))}
      />
      {isSales && survey.blankIsZero !== undefined && (
        <BlankChoice
          isZero={reading.blankIsZero ? reading.blankIsZero === "TRUE" : survey.blankIsZero}
          onChange={(isZero) => onChange({ blankIsZero: isZero ? "TRUE" : "FALSE" })}
        />
      )}
      <Folded summary={isSales ? "Read it another way" : "Read this table another way"} open={!!problem || undefined}>
        {isSales && (
          <Choice
            label="Each row is"
            value={reading[LAYOUT_SETTING] ?? columns?.layout ?? "lines"}
            options={[
              ["lines", "An order line, with a date"],
              ["rows", "An item, with a column per period"],
            ]}
            onChange={(layout) => onChange({ [LAYOUT_SETTING]: layout, bucketDays: "" })}
          />
        )}
        {columns && <TableColumns table={table} columns={columns} reading={reading} onChange={onChange} />}
        {columns?.layout === "lines" && bucketChoice("Add the lines up by", STEPS.week)}
        {questions.filter((question) => !isInView(question)).map(asked)}
        <Action small onClick={onForget}>
          Forget my choices for this table
        </Action>
      </Folded>
    </>
  );
}
