import type { Finding } from "../../common/findings";
import { exact } from "../../common/format";
import { withLabels } from "../../common/labels";
import { dateInWords, dayOfDate } from "../../demand/calendar";
import type { Model, Output, Value } from "../../models/description";
import { readModel } from "../../reading/cells/choices";
import { allFields, fieldsIn } from "../../reading/tables/fields";
import { area, type Area, type Block, type ChartLayout, type Layout, line } from "../../sheet/layout";
import { inputFormats, numberFormat } from "../style/formats";
import { type Scenario, shownUnit, shownValue } from "../../studies/scenario";
import { fitted, fittedWidths } from "../style/fitting";
import { NOTE_WIDTH } from "../style/sheet-builder";
import { CHART_ROWS, COLUMN_WIDTH, withChartsPlaced } from "./chart-places";

export function provenance(model: Model, { method, period }: Scenario): string {
  return `${model.name}, after ${model.family.paper}. Method: ${method}. One period is a ${period}.`;
}

export const writtenToday = (): string => `Written ${dateInWords(dayOfDate(new Date()))}.`;

/** A message with a model's inputs and outputs by their labels. A name such as demand is an ordinary word already. */
export function inLabels(model: Model, message: string): string {
  return (
    message &&
    withLabels(
      message,
      [...allFields(model), ...model.outputs].filter(({ name }) => /[A-Z\d]/.test(name)),
    )
  );
}

/** A row per input: its label, value and unit. */
export function inputRows(scenario: Scenario): Value[][] {
  return fieldsIn(readModel(scenario.model), scenario.values).map((field) => {
    const { label, blankMeans } = field;
    const value = shownValue(scenario, field);
    return blankMeans && !value ? [label, "", `blank: ${blankMeans}`] : [label, value, shownUnit(scenario, field)];
  });
}

/** The number format of a column, from its largest value. */
export function columnFormat(unit: Output["unit"], rows: readonly Value[][], column: number): string {
  let largest = 0;
  for (const row of rows) if (typeof row[column] === "number") largest = Math.max(largest, Math.abs(row[column]));
  return numberFormat(unit, largest / 10);
}

/** What a report is of. */
export interface Topic {
  title: string;
  /** Where its figures come from. */
  about: string;
  /** Puts labels in place of the names in a message. */
  reword(message: string): string;
}

export function modelReport(
  scenario: Scenario & { title: string },
  rows: Value[][] = inputRows(scenario),
  heading?: string,
): Report {
  const model = readModel(scenario.model);
  const topic = { title: scenario.title, about: provenance(model, scenario) };
  return new Report({ ...topic, reword: (message) => inLabels(model, message) }, rows, heading);
}

/** Builds the usual sheet: a title, the base inputs with the charts beside them, and the tables below. */
export class Report {
  readonly layout: Layout;
  /** The names and values of the base inputs. */
  readonly inputs: Area;
  /** The first free row. */
  row: number;

  /** `rows` are the base inputs. */
  constructor(
    readonly topic: Topic,
    rows: Value[][],
    heading: string = "Base input",
  ) {
    const blocks: Block[] = [
      line(0, topic.title, "title"),
      line(1, `${topic.about} ${writtenToday()}`, "note"),
      { row: 3, column: 0, cells: [[heading, "Value", "Unit"]], style: "header" },
      {
        row: 4,
        column: 0,
        cells: rows.map((cells) => cells.slice(0, 2)),
        rowFormats: inputFormats(rows.map((cells) => cells[1])),
      },
      { row: 4, column: 2, cells: rows.map((cells) => cells.slice(2)), style: "note" },
    ];
    this.layout = { name: topic.title, blocks, charts: [], widths: [150], findings: [] };
    this.inputs = area(4, 0, rows.length, 2);
    this.row = this.firstTableRow;
  }

  /** Under the inputs and the chart beside them. */
  private get firstTableRow(): number {
    return this.inputs.row + Math.max(this.inputs.rows + 1, CHART_ROWS);
  }

  /** A sentence for the pane, and for the sheet under its title. It moves the rest down, so it must come before any table. */
  finding(text: string): void {
    const { blocks, findings } = this.layout;
    const row = 1 + findings!.push(text);
    for (const block of blocks) if (block.row >= row) block.row++;
    blocks.push(line(row, text, "heading"));
    this.inputs.row++;
    this.row++;
  }

  heading(text: string): void {
    this.layout.blocks.push(line(this.row++, text, "heading"));
  }

  remark(text: string): void {
    this.layout.blocks.push(line(this.row++, text, "note"));
  }

  /** Gives these columns their least widths. A note gets room to wrap in. */
  fitColumns(header: readonly Value[], firstColumn: number = 0): void {
    const { widths } = this.layout;
    header.forEach((text, index) => {
      const column = firstColumn + index;

      while (widths.length <= column) widths.push(COLUMN_WIDTH);
      if (/^note$/i.test(String(text))) widths[column] = Math.max(widths[column], NOTE_WIDTH);
    });
  }

  /** Adds an Excel table. Returns a way to point at its columns, whole or from row `first` for `count` rows. */
  table(
    name: string,
    header: string[],
    rows: Value[][],
    options: Pick<Block, "columnFormats" | "rowFormats" | "marked" | "colourScale" | "inPane" | "keys" | "hasAxis">,
  ): (column: number, first?: number, count?: number) => Area {
    const top = this.row;
    if (header.at(-1) === "Note") for (const row of rows) row[row.length - 1] = this.topic.reword(String(row.at(-1)));
    this.layout.blocks.push({
      row: top,
      column: 0,
      cells: [header as Value[]].concat(rows),
      tableName: name,
      ...options,
    });
    this.fitColumns(rows.some((row) => row.at(-1)) ? header : header.slice(0, -1));
    this.row += rows.length + 2;
    return (column, first = 0, count = rows.length) => area(top + 1 + first, column, count);
  }

  /** Lists how a table was read, under what has been added so far. */
  account(findings: readonly Finding[]): void {
    if (findings.length === 0) return;
    this.heading("How the table was read");
    for (const { message } of findings) this.remark(this.topic.reword(message));
  }

  chart(chart: Omit<ChartLayout, "place">): void {
    this.layout.charts.push({ ...chart, place: area(0, 0) });
  }

  /** Places the charts, now that the columns have their widths. */
  finish(): Layout {
    const layout = { ...this.layout, widths: fittedWidths(this.layout) };
    return fitted(withChartsPlaced(layout, this.inputs.row - 1, this.firstTableRow));
  }
}

/** The title is the user's, and can change after the run. */
export function withTitle(layout: Layout, title: string): Layout {
  return { ...layout, name: title, blocks: [line(0, title, "title"), ...layout.blocks.slice(1)] };
}

/** Says how many of the points have no result. */
export function noteFailures(report: Report, failed: number, count: number): void {
  if (failed) report.finding(`${exact(failed)} of ${exact(count)} points have no result. The Note column says why.`);
}
