import { InputError } from "../../common/errors";
import { listed, rounded } from "../../common/format";
import type { Task } from "../../common/task";
import { checkNumber } from "../../models/checks";
import type { Unit, Value } from "../../models/description";
import { unitText } from "../../models/periods";
import { readMethod, readModel, readOutput } from "../../reading/cells/choices";
import { allFields, fieldNamed } from "../../reading/tables/fields";
import { checkBucketsPerPeriod } from "../../reading/sales/history";
import { keyColumnsOf } from "../../reading/sales/history-shape";
import { ItemReader } from "../../reading/tables/item-reader";
import { decisionsOf } from "../../reading/tables/named-values";
import type { Table } from "../../reading/tables/table";
import { asValue, headingOf } from "../../sheet/cells";
import { type Layout } from "../../sheet/layout";
import { numberFormat } from "../style/formats";
import { columnFormat, modelReport } from "./report";
import type { Source } from "../../reading/tables/source";
import type { SpecificationOf } from "../../studies/specification";
import { briefly, type CatalogueRun, FROM_HISTORY, type Item, solveItem } from "../../studies/catalogue/item-solver";
import { openCatalogue } from "../../studies/catalogue/opening";
import { Summary } from "./catalogue-summary";

type Specification = SpecificationOf<"catalogue">;

interface ResultColumn {
  label: string;
  unit: Unit;
  value(item: Item): Value | undefined;
}

function runOf(specification: Specification, table: Table): CatalogueRun {
  const { values, period, history } = specification;
  const model = readModel(specification.model);
  const isGiven = (name: string): boolean => name in values || name in specification.columns;
  const supplied = history
    ? FROM_HISTORY.filter((name) => !isGiven(name) && model.inputs.some((input) => input.name === name))
    : [];
  for (const [name, value] of Object.entries(values)) checkNumber(fieldNamed(model, name), value);
  if (history) checkBucketsPerPeriod(history.bucketsPerPeriod);
  const reader = new ItemReader({ model, table, defaults: { values, headed: [] }, supplied, period });

  const hasCurrentPolicy = decisionsOf(model).some(({ name }) => isGiven(name));
  const [missing] = reader.missingDecisions();
  if (hasCurrentPolicy && missing)
    throw new InputError(`To cost the current policy, also match a column to ${listed(missing, "or")}, or match none.`);

  const names = [...model.policy, "totalCost", ...(model.counterpart ? ["saving"] : [])];
  return {
    model,
    method: readMethod(model, specification.method),
    table,
    reader,
    outputs: names.map((name) => readOutput(model, name)),
    bucketsPerPeriod: history?.bucketsPerPeriod,
    supplied,
    hasCurrentPolicy,
    replay: specification.replay && !!history && !!model.system,
  };
}

function resultColumns(run: CatalogueRun): ResultColumn[] {
  const { model, outputs } = run;
  const columns: ResultColumn[] = [
    ...run.supplied.map((name) => ({ ...fieldNamed(model, name), value: (item: Item) => item.fromHistory?.[name] })),
    ...outputs.map((output, index) => ({
      label: output.name === "saving" ? "Saving over RMI" : output.label,
      unit: output.unit,
      value: (item: Item) => item.values?.[index],
    })),
  ];
  if (run.replay) {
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
    columns.splice(run.supplied.length + model.policy.length, 0, ...replayed);
  }
  if (!run.hasCurrentPolicy) return columns;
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
function sourceRows(specification: Specification, run: CatalogueRun): Value[][] {
  const { columns, values, history, period } = specification;
  return allFields(run.model).flatMap(({ name, label, unit }): Value[][] => {
    const column = columns[name] as Specification["columns"][string] | undefined;
    const text = unitText(unit, period);
    if (column)
      return [[label, `"${column.heading}"${column.factor === undefined ? "" : ` × ${column.factor}`}`, text]];
    if (run.supplied.includes(name))
      return [[label, "history", `${text}, from its buckets: ${rounded(history!.bucketsPerPeriod)} make a ${period}`]];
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
export function* catalogue(specification: Specification, source: Source): Task<Layout> {
  const { period } = specification;
  const { table, headings, kept, account } = yield* openCatalogue(specification, source);
  const run = runOf(specification, table);
  const groups = new Map(
    specification.mergeCase ? table.twins.flatMap((group) => group.map((position) => [position, group] as const)) : [],
  );

  const shown = resultColumns(run);
  const summary = new Summary();
  const results: Value[][] = [];
  for (const [position, row] of table.rows.entries()) {
    yield position / table.rows.length;
    const group = groups.get(position) ?? [position];
    if (table.kindAt(position) !== "item" || group[0] !== position) continue;
    const item = solveItem(run, group);
    summary.add(item);
    const identity = kept.length ? kept.map((column) => asValue(row[column])) : [position + 1];
    results.push([...identity, ...shown.map((column) => column.value(item) ?? ""), briefly(item.notes)]);
  }
  if (results.length === 0) throw new InputError("The table has no items under its header.");

  const report = modelReport(specification, sourceRows(specification, run), "Input");
  report.layout.widths = [130, 190];
  summary.sentences(period).forEach((sentence) => report.finding(sentence));
  if (run.replay)
    report.finding("The replay uses the same history that each policy was fitted on, so it flatters them.");
  const totals = summary.rows();
  report.table("Summary", ["Measure", `Money per ${period}`, "Items"], totals, {
    columnFormats: ["General", columnFormat("costPerPeriod", totals, 1), "#,##0"],
  });
  if (summary.flagged) {
    const reasonRows = summary.reasonRows();
    const reasons = report.table("Attention", ["Needs attention", "Items", "Without a policy"], reasonRows, {
      inPane: true,
      columnFormats: ["General", "#,##0", "#,##0"],
    });
    if (reasonRows.length > 1)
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
        kept.map((column) => headingOf(headings[column])),
        labels,
      )
    : ["Row under the header"];
  const keys = keyColumnsOf(headings, kept).map((column) => identities[kept.indexOf(column)]);
  const keptFormats = identities.map((_, position) =>
    (source.formats[kept[position]] ?? "General").replace(/^@$/, "General"),
  );
  // Items differ a hundredfold in size, so amounts get fixed decimals.
  const resultFormats = shown.map(({ unit }) => numberFormat(unit, unit === "duration" ? 1 : 100));
  report.table("Policies", [...identities, ...labels], results, {
    columnFormats: [...keptFormats, ...resultFormats],
    keys: keys.length ? keys : undefined,
  });
  report.account(account);
  return report.finish();
}
