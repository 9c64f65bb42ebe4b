import { attempt, isProblem } from "../../common/errors";
import { fact, type Finding, warning } from "../../common/findings";
import { exact, quoted } from "../../common/format";
import type { Task } from "../../common/task";
import type { History } from "../../demand/history";
import { type Grid, headingOf, isBlank, isOmitted } from "../../sheet/cells";
import { caseTwins, keyOf, similarCodes } from "../cells/codes";
import { type Evidence, evidenceIn, markFor, soleMark } from "../cells/column-numbers";
import { ColumnReader, qualifierDoubt } from "./column-reader";
import type { Column } from "./header";
import type { Quantity } from "./headings";
import { type BucketSurvey, readHistory, surveyBuckets } from "../sales/history";
import type { DecimalMark } from "../cells/number-text";
import { findTotals, type TotalLabel, totalLabelOf } from "./total-rows";

const NO_FINDINGS: readonly Finding[] = [];
/** A row must have this many different amounts before its being a sum of others is more than chance. */
const LEAST_VARIETY = 5;

export interface TableSetup {
  grid: Grid;
  /** −1 if there is none. */
  headerRow: number;
  columns: readonly Column[];
  /** The columns of a history, and those that tell its items apart. */
  buckets?: readonly number[];
  keys?: readonly number[];
  /** What is already known about the columns, such as those that were not used. */
  findings?: readonly Finding[];
  /** The number by which the user knows the grid's first row. */
  firstRowNumber?: number;
  // What the user has settled.
  decimalMark?: DecimalMark;
  blankIsZero?: boolean;
  keepTotals?: boolean;
}

/**
 * The rows of a table as people keep it, for formulas and the pane alike. It looks over whole columns before it
 * reads a cell, and gives an account of what it assumed.
 */
export class Table {
  /** The rows under the header. A position is an index into these. */
  readonly rows: Grid;
  readonly readers: ColumnReader[] = [];
  /** Groups of positions whose codes differ only in case. */
  twins: number[][] = [];
  survey?: BucketSurvey;
  private bucketMark?: DecimalMark;
  private totals = new Map<number, TotalLabel>();
  private readonly rowDoubts = new Map<number, Finding[]>();
  private doubtingReaders: ColumnReader[] = [];
  private readonly columnDoubts: Finding[];

  private constructor(readonly setup: TableSetup) {
    this.rows = setup.grid.slice(setup.headerRow + 1);
    this.columnDoubts = (setup.findings ?? []).filter(({ severity }) => severity !== "info");
  }

  static *open(setup: TableSetup): Task<Table> {
    const table = new Table(setup);
    yield* table.judgeNumbers();
    yield* table.judgeRows();
    return table;
  }

  private *judgeNumbers(): Task<void> {
    const { columns, buckets, decimalMark } = this.setup;
    const evidence: Evidence[] = [];
    for (const { index } of columns) evidence.push(yield* evidenceIn(this.rows, (row) => row[index]));
    this.survey = buckets && (yield* surveyBuckets(this.rows, buckets));
    const all = this.survey ? [...evidence, this.survey.evidence] : evidence;
    const tableMark = soleMark({ marks: new Set(all.flatMap(({ marks }) => [...marks])) });
    columns.forEach((column, position) =>
      this.readers.push(
        new ColumnReader(column, decimalMark ?? markFor(column.heading, evidence[position], tableMark)),
      ),
    );
    this.bucketMark = decimalMark ?? (this.survey && markFor("history", this.survey.evidence, tableMark));
    this.doubtingReaders = this.readers.filter(({ canDoubt }) => canDoubt);
  }

  /** What a totals row would sum: the buckets, or else the first quantity. */
  private readonly amountsAt = (position: number): number[] => {
    const summed =
      this.readers.find(({ column }) => column.quantity.unit === "rate" || column.quantity.unit === "quantity") ??
      this.readers.at(0);
    const amounts = attempt(() =>
      this.setup.buckets ? this.historyAt(position) : [summed?.read(this.rows[position]) ?? 0],
    );
    return isProblem(amounts) ? [] : amounts.map((amount) => amount || 0);
  };

  private *judgeRows(): Task<void> {
    const { rows, setup, amountsAt } = this;
    const doubt = (position: number, finding: Finding): void =>
      void this.rowDoubts.set(position, [...(this.rowDoubts.get(position) ?? []), finding]);
    const keys = setup.keys?.length ? rows.map((row) => keyOf(setup.keys!.map((column) => row[column]))) : [];

    if (!setup.keepTotals) {
      const unproven: number[] = [];
      const counts = new Map<string, number>();
      for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
      const hasOwnCode = (position: number, { form, text }: TotalLabel): boolean =>
        form !== "bare" &&
        counts.get(keys[position]) === 1 &&
        !isBlank(rows[position][setup.keys![0]]) &&
        !keys[position].includes(text);
      const labelAt = (position: number): TotalLabel | undefined => {
        const label = totalLabelOf(rows[position]);
        // A row with a code of its own is an item, though it be described as "Colgate Total".
        if (label && hasOwnCode(position, label)) return undefined;
        if (label?.form === "ends") unproven.push(position);
        const isUnnamed = keys[position]?.trim() === "" && !this.isEmpty(position);
        return label ?? (isUnnamed ? { form: "starts", text: "" } : undefined);
      };
      this.totals = yield* findTotals({ count: rows.length, labelAt, amountsAt });
      for (const position of unproven.filter((position) => !this.totals.has(position)))
        doubt(
          position,
          warning("looksLikeTotal", "it does not add up, so it counts as an item.", this.placeOf(position)),
        );
      if (this.isSumOfTheRest())
        doubt(
          rows.length - 1,
          warning(
            "looksLikeTotal",
            "it is the sum of the rows above, and counts as an item.",
            this.placeOf(rows.length - 1),
          ),
        );
    }
    const items = rows.filter((_, position) => !this.totals.has(position));
    for (const reader of this.doubtingReaders) reader.judgePercentages(items);
    this.twins = caseTwins(keys.map((key, position) => (this.totals.has(position) ? "" : key)));
    for (const group of this.twins) {
      const finding = similarCodes(
        group.map((position) => keys[position]),
        this.placeOf(group[0]).row,
      );
      for (const position of group) doubt(position, finding);
    }
  }

  /** A last row with no label that says so can still be the total of a history. */
  private isSumOfTheRest(): boolean {
    const last = this.rows.length - 1;
    if (last < 2 || !this.setup.buckets || this.totals.size > 0) return false;
    const left = this.amountsAt(last);
    if (new Set(left).size < LEAST_VARIETY) return false;
    for (let position = 0; position < last && left.every((amount) => amount > -1e-6); position++)
      this.amountsAt(position).forEach((amount, bucket) => (left[bucket] -= amount));
    return left.every((amount) => Math.abs(amount) < 1e-6);
  }

  private placeOf(position: number): { row: number } {
    return { row: this.setup.headerRow + 1 + position };
  }

  /** Excel may pass an empty row as zeros. In a history with no labels, though, zeros are demand. */
  private isEmpty(position: number): boolean {
    return this.rows[position].every(this.setup.buckets && !this.setup.keys?.length ? isBlank : isOmitted);
  }

  kindAt(position: number): "item" | "empty" | "total" {
    return this.totals.has(position) ? "total" : this.isEmpty(position) ? "empty" : "item";
  }

  historyAt(position: number): History {
    return readHistory(this.rows[position], this.setup.buckets ?? [], this.bucketMark, this.setup.blankIsZero);
  }

  /** The assumptions that could change this row's result. A clean table has none. */
  doubtsAt(position: number): readonly Finding[] {
    if (this.columnDoubts.length + this.doubtingReaders.length + this.rowDoubts.size === 0) return NO_FINDINGS;
    const row = this.rows[position];
    // An unused column matters to the rows that have a number in it.
    const applies = ({ place }: Finding): boolean =>
      place?.column === undefined || (row[place.column] !== 0 && /\d/.test(headingOf(row[place.column])));
    return [
      ...this.columnDoubts.filter(applies),
      ...this.doubtingReaders.flatMap((reader) => reader.doubtsIn(row)),
      ...(this.rowDoubts.get(position) ?? []),
    ];
  }

  /** All that was decided in reading the table. `unitOf` says in words what an input is measured in. */
  account(unitOf: (quantity: Quantity) => string): Finding[] {
    const { findings = [], blankIsZero, firstRowNumber = 1 } = this.setup;
    const numberOf = (row: number): string => exact(row + firstRowNumber);
    const blanks = this.survey?.blanks ?? 0;
    const taken = blankIsZero ? "count as no sales" : "are left out, as not known";
    const totals = [...this.totals]
      .sort(([first], [second]) => first - second)
      .map(([position, { text }]) => {
        const place = this.placeOf(position);
        return fact("totalsRow", `row ${numberOf(place.row)}${text ? `, ${quoted(text)},` : ""} is skipped.`, place);
      });
    const doubts = [...new Set([...this.rowDoubts.values()].flat())].map((finding) => ({
      ...finding,
      message: `${finding.message} See row ${numberOf(finding.place!.row!)}.`,
    }));
    return [
      ...this.readers.flatMap((reader) => [
        reader.finding(unitOf(reader.column.quantity)),
        ...qualifierDoubt(reader.column),
      ]),
      ...findings,
      ...(blanks ? [fact("blanks", `${exact(blanks)} ${taken}.`)] : []),
      ...totals,
      ...doubts,
    ];
  }
}

export const TOTALS_ROW = warning("totalsRow", "not an item.");
