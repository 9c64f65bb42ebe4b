import { InputError } from "../../common/errors";
import { listed, rounded } from "../../common/format";
import type { Task } from "../../common/task";
import { checkNumber } from "../../models/checks";
import type { Unit, Value } from "../../models/description";
import { unitText } from "../../models/periods";
import { choose, readMethod, readModel, readOutput } from "../../reading/choices";
import { allFields, fieldNamed } from "../../reading/fields";
import type { Column } from "../../reading/header";
import { checkBucketsPerPeriod, historyMark } from "../../reading/history";
import { ItemReader } from "../../reading/item-reader";
import { checkRowCount } from "../../reading/limits";
import { decisionsOf, inputAndPolicyIndex } from "../../reading/named-values";
import { type Cell, errorOf, type Grid } from "../../sheet/cells";
import { type Layout, numberFormat } from "../../sheet/layout";
import { columnFormat, Report } from "../layouts/report";
import type { SpecificationOf } from "../specification";
import { briefly, FROM_HISTORY, type Item, type Plan, solveItem } from "./item-solver";
import { headingOf, locate, type Source } from "./source";
import { Summary } from "./summary";

type Specification = SpecificationOf<"catalogue">;

interface ResultColumn {
  label: string;
  unit: Unit;
  value(item: Item): Value | undefined;
}

function* planOf(specification: Specification, rows: Grid, columns: Column[], span?: [number, number]): Task<Plan> {
  const { values, decimalMark, period } = specification;
  const model = readModel(specification.model);
  const isGiven = (name: string): boolean => name in values || name in specification.columns;
  const supplied = span
    ? FROM_HISTORY.filter((name) => !isGiven(name) && model.inputs.some((input) => input.name === name))
    : [];
  for (const [name, value] of Object.entries(values)) checkNumber(fieldNamed(model, name), value);
  const reader = yield* ItemReader.open({
    model,
    rows,
    columns,
    defaults: { values, headed: [] },
    supplied,
    decimalMark,
    period,
  });

  const hasCurrentPolicy = decisionsOf(model).some(({ name }) => isGiven(name));
  const [missing] = reader.missingDecisions();
  if (hasCurrentPolicy && missing)
    throw new InputError(`To cost the current policy, also match a column to ${listed(missing, "or")}, or match none.`);

  const names = [...model.policy, "totalCost", ...(model.counterpart ? ["saving"] : [])];
  const plan: Plan = {
    model,
    method: readMethod(model, specification.method),
    reader,
    outputs: names.map((name) => readOutput(model, name)),
    supplied,
    hasCurrentPolicy,
    replay: specification.replay && !!span && !!model.system,
  };
  if (!span) return plan;
  const [first, last] = span;
  const { bucketsPerPeriod } = specification.history!;
  checkBucketsPerPeriod(bucketsPerPeriod);
  if (last <= first) throw new InputError("The last column of the history must come after its first.");
  const mark = decimalMark ?? (yield* historyMark(rows.map((row) => row.slice(first, last + 1))));
  return { ...plan, history: { first, last, bucketsPerPeriod, mark } };
}

function resultColumns(plan: Plan): ResultColumn[] {
  const { model, outputs } = plan;
  const columns: ResultColumn[] = [
    ...plan.supplied.map((name) => ({ ...fieldNamed(model, name), value: (item: Item) => item.fromHistory?.[name] })),
    ...outputs.map((output, index) => ({
      label: output.name === "saving" ? "Saving over RMI" : output.label,
      unit: output.unit,
      value: (item: Item) => item.values?.[index],
    })),
  ];
  if (plan.replay) {
    const replayed: ResultColumn[] = [
      { label: "Replayed fill rate", unit: "fraction", value: (item) => item.replayedFillRate },
    ];
    if (!model.policy.includes("fillRate")) {
      replayed.unshift({
        label: "Fill rate",
        unit: "fraction",
        value: ({ result }) => result && model.system!(result.solution).predicted.fillRate,
      });
    }
    columns.splice(plan.supplied.length + model.policy.length, 0, ...replayed);
  }
  if (!plan.hasCurrentPolicy) return columns;
  return [
    ...columns,
    { label: "Current cost", unit: "costPerPeriod", value: (item) => item.currentCost },
    {
      label: "Saving over current",
      unit: "costPerPeriod",
      value: ({ result, currentCost }) => currentCost && currentCost - result!.solution.totalCost,
    },
  ];
}

/** Where each input came from. */
function sourceRows(specification: Specification, plan: Plan): Value[][] {
  const { columns, values, history, period } = specification;
  return allFields(plan.model).flatMap(({ name, label, unit }): Value[][] => {
    const column = columns[name] as Specification["columns"][string] | undefined;
    const text = unitText(unit, period);
    if (column)
      return [[label, `"${column.heading}"${column.factor === undefined ? "" : ` × ${column.factor}`}`, text]];
    if (plan.supplied.includes(name))
      return [[label, `history, ${rounded(history!.bucketsPerPeriod)} per ${period}`, text]];
    return name in values ? [[label, values[name], text]] : [];
  });
}

/** Excel renames a repeated or empty header, so they are made distinct here. */
function distinct(headings: string[], reserved: string[]): string[] {
  const taken = new Set(reserved.map((label) => label.toLowerCase()));
  return headings.map((heading) => {
    let name = heading.slice(0, 200) || "Item";
    while (taken.has(name.toLowerCase())) name += " (source)";
    taken.add(name.toLowerCase());
    return name;
  });
}

/** A policy for every item of a table, with a summary. */
export function* catalogue(specification: Specification, { cells, formats }: Source): Task<Layout> {
  const { history, period } = specification;
  const { row: headerRow, indexOf } = locate(cells, specification);
  const rows = cells.slice(headerRow + 1);
  checkRowCount("The table", rows.length);
  const index = inputAndPolicyIndex(readModel(specification.model));
  const columns = Object.entries(specification.columns).map(([name, choice]) => ({
    ...choice,
    index: indexOf(choice),
    quantity: choose("input", name, index),
  }));
  const plan = yield* planOf(specification, rows, columns, history && [indexOf(history.first), indexOf(history.last)]);

  const kept = specification.kept.map(indexOf);
  const shown = resultColumns(plan);
  const summary = new Summary();
  const results: Value[][] = [];
  const asItWas = (cell: Cell): Value => errorOf(cell) ?? (cell as Value | null) ?? "";
  for (const [position, row] of rows.entries()) {
    yield position / rows.length;
    if (plan.reader.kindOf(row) !== "item") continue;
    const item = solveItem(plan, row);
    summary.add(item);
    const identity = kept.length ? kept.map((column) => asItWas(row[column])) : [position + 1];
    results.push([...identity, ...shown.map((column) => column.value(item) ?? ""), briefly(item.notes)]);
  }
  if (results.length === 0) throw new InputError("The table has no items under its header.");

  const report = new Report(specification, sourceRows(specification, plan), "Input");
  report.layout.widths = [130, 190];
  summary.sentences(period).forEach((sentence) => report.finding(sentence));
  const totals = summary.rows();
  report.table("Summary", ["Measure", `Money per ${period}`, "Items"], totals, {
    columnFormats: ["General", columnFormat("costPerPeriod", totals, 1), "#,##0"],
  });
  if (summary.flagged) {
    const reasons = report.table("Attention", ["Needs attention", "Items", "Without a policy"], summary.reasonRows(), {
      inPane: true,
      columnFormats: ["General", "#,##0", "#,##0"],
    });
    report.chart({
      kind: "bar",
      title: "Items that need attention",
      xTitle: "Reason",
      yTitle: "Items",
      series: [{ name: "Items", x: reasons(0), y: reasons(1) }],
    });
  }

  const labels = [...shown.map(({ label }) => label), "Note"];
  const identities = kept.length
    ? distinct(
        kept.map((column) => headingOf(cells[headerRow][column])),
        labels,
      )
    : ["Row under the header"];
  const keptFormats = identities.map((_, position) => (formats[kept[position]] ?? "General").replace(/^@$/, "General"));
  // Items differ a hundredfold in size, so amounts get fixed decimals.
  const resultFormats = shown.map(({ unit }) => numberFormat(unit, unit === "duration" ? 1 : 100));
  report.table("Policies", [...identities, ...labels], results, { columnFormats: [...keptFormats, ...resultFormats] });
  return report.finish();
}
