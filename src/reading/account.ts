import { InputError } from "../common/errors";
import type { Finding } from "../common/findings";
import { listed, quoted } from "../common/format";
import { readingsOf } from "./cells/number-text";
import { folded, type ReadingChoices } from "./reading-choices";
import type { Role, TableLayout, TableName } from "./roles";

/** The value of the case that stands for empty cells. */
export const EMPTY_VALUE = "(empty)";

/** One value of a column, or one kind of line. */
export interface Case {
  /** Empty if the question has no other case. */
  value: string;
  lines: number;
  units: number;
  /** What is done with it. Undefined while the question is open. */
  answer?: string;
  /** The user gave that answer. */
  isChosen?: boolean;
}

/** Something that can change the result. It is open if the tables do not settle one of its cases. */
export interface Question {
  table: TableName;
  topic: string;
  text: string;
  /** The words that answer it, with their labels. */
  options: Record<string, string>;
  /** A number above 0 answers it too. */
  takesNumber?: boolean;
  cases: Case[];
  /** A formula tells of it in a note, and does not refuse. */
  isNoted?: boolean;
}

export const openCases = ({ cases }: Question): Case[] => cases.filter(({ answer }) => answer === undefined);

/** Which column of a table is read as what. */
export interface ColumnsRead {
  layout: TableLayout;
  names: string[];
  roles: Record<Role, string>;
}

/** The units in the sales, which are those used plus those left out. They have the signs that the file gives them. */
export interface Reconciliation {
  total: number;
  used: number;
  leftOut: { reason: string; units: number }[];
  /** What the used units come to, after returns and units of measure. */
  sold: number;
}

/** A line of the events or the orders that is left out. `number` is its row on the sheet, in the file or in the range, from 1. */
export interface FailedLine {
  number: number;
  item: string;
  location: string;
  reason: string;
}

/** All that is found out and decided while a plan's tables are read. It fills as they are, so a failure leaves a part. */
export class Account {
  readonly findings: Finding[] = [];
  /** Those findings that a formula must tell too, since it has no account. */
  readonly notes: Finding[] = [];
  readonly questions: Question[] = [];
  readonly columns: Partial<Record<TableName, ColumnsRead>> = {};
  reconciliation?: Reconciliation;
  failedEvents: FailedLine[] = [];
  /** The headings do not say how long a bucket is. */
  isUndated = false;
  /** It does not stop the reading, so that the pane can still show its question. */
  badAnswer?: InputError;
  /** The one that is being read. */
  table: TableName = "sales";

  constructor(
    readonly choices: ReadingChoices,
    readonly context: { hasItems: boolean; leadUnit?: string },
  ) {}

  say(...findings: Finding[]): void {
    const table = {
      sales: undefined,
      items: { isOfItems: true },
      orders: { isOfOrders: true },
      events: { isOfEvents: true },
    }[this.table];
    for (const finding of findings)
      this.findings.push(table ? { ...finding, place: { ...finding.place, ...table } } : finding);
  }

  note(finding: Finding): void {
    this.say(finding);
    this.notes.push(finding);
  }

  /** The user's answer, if it is one that the question takes. */
  chosen({ topic, options, takesNumber }: Omit<Question, "cases">, value: string): string | undefined {
    const given = this.choices.answerTo(topic, value);
    if (given === undefined) return undefined;
    if (Object.hasOwn(options, folded(given))) return folded(given);
    const readings = readingsOf(given);
    const number = readings["."] ?? readings[","] ?? NaN;
    if (takesNumber && number > 0) return String(number);
    const answers = [...(takesNumber ? ["a number above 0"] : []), ...Object.keys(options).map(quoted)];
    this.badAnswer ??= new InputError(
      `The answer for ${quoted(value ? `${topic}: ${value}` : topic)} is ${quoted(given)}. It must be ${listed(answers, "or")}.`,
      "settings",
    );
    return undefined;
  }

  /** Records a question, whose cases hold the usual answers. Returns the cases with the user's answers over those. */
  ask(question: Question): Case[] {
    const cases = question.cases.map((each) => {
      const answer = this.chosen(question, each.value);
      return answer === undefined ? each : { ...each, answer, isChosen: true };
    });
    this.questions.push({ ...question, cases });
    return cases;
  }
}
