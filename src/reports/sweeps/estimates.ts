import { tidy } from "../../common/changes";
import { exact, lowered, rounded } from "../../common/format";
import { type Task, within } from "../../common/task";
import type { Value } from "../../models/description";
import { Spread } from "../../numerics/spread";
import { varianceShares } from "../../numerics/variance-shares";
import { readModel, readOutput } from "../../reading/cells/choices";
import type { Layout } from "../../sheet/layout";
import { shownValue } from "../../studies/scenario";
import type { SpecificationOf } from "../../studies/specification";
import { drawEstimates, DRAWN, type DrawnName, type Estimates, rangesOf } from "../../studies/sweeps/estimates";
import { keptOutputs } from "../../studies/sweeps/kept-policy";
import { columnFormat, modelReport, type Report } from "../models/report";
import { PERCENTAGE, WHOLE } from "../style/formats";
import { dealSentence, estimateSentences, type Summary } from "./estimates-sentences";
import { keptPolicyInWords } from "./sweeps";

const BINS = 20;
const EXPLAINED = ["cost", "saving", "excessCost"] as const;

type Specification = SpecificationOf<"estimates">;
type Labels = Record<DrawnName, string>;

function summaryOf({ drawn, chances, deal }: Estimates): Summary {
  const spreads = Object.fromEntries(DRAWN.map((name) => [name, new Spread(drawn[name])])) as Summary["spreads"];
  const gains = { buyer: 0, vendor: 0, both: 0 };
  for (let draw = 0; draw < drawn.cost.length; draw++) {
    if (drawn.buyerGain[draw] > 0) gains.buyer++;
    if (drawn.vendorGain[draw] > 0) gains.vendor++;
    if (drawn.buyerGain[draw] > 0 && drawn.vendorGain[draw] > 0) gains.both++;
  }
  const { count } = spreads.cost;
  return {
    spreads,
    shares: Object.fromEntries(EXPLAINED.map((name) => [name, varianceShares(chances, drawn[name])])),
    chances: deal && { buyer: gains.buyer / count, vendor: gains.vendor / count, both: gains.both / count },
  };
}

function addSpreads(report: Report, { spreads }: Summary, { base }: Estimates, labels: Labels, period: string): void {
  const rows = DRAWN.filter((name) => spreads[name].count > 0).map((name): Value[] => {
    const spread = spreads[name];
    const today = Number.isNaN(base[name]) ? "" : base[name];
    return [labels[name], spread.quantile(0.05), spread.quantile(0.95), spread.quantile(0.5), spread.mean, today];
  });
  const format = columnFormat("costPerPeriod", rows, 2);
  report.table("Spread", [`Per ${period}`, "Low (5%)", "High (95%)", "Median", "Mean", "Base case"], rows, {
    columnFormats: ["General", format, format, format, format, format],
    inPane: true,
  });
}

function addChances(report: Report, { chances }: Summary, { deal }: Estimates, period: string): void {
  if (!chances || !deal) return;
  const way = deal.payment >= 0 ? "the vendor to the buyer" : "the buyer to the vendor";
  report.heading(`With the proposed payment of ${rounded(Math.abs(deal.payment))} per ${period}, from ${way}`);
  const rows = [
    ["The buyer", chances.buyer],
    ["The vendor", chances.vendor],
    ["Both", chances.both],
  ];
  report.table("Gains", ["Who still gains", "Chance"], rows, { columnFormats: ["General", PERCENTAGE] });
}

function addHistogram(report: Report, name: string, label: string, spread: Spread, period: string): void {
  const rows = spread
    .histogram(BINS)
    .map(({ from, to, share }): Value[] => [tidy((from + to) / 2), from, to, 100 * share]);
  const format = columnFormat("costPerPeriod", rows, 2);
  const middle = format.replace(/\.00$/, rows.every(([at]) => Number.isInteger(at)) ? "" : ".00");
  const column = report.table(name, [`${label}, about`, "From", "Up to", "Percent of the draws"], rows, {
    columnFormats: [middle, format, format, "0.0"],
  });
  report.chart({
    kind: "column",
    title: `Spread of the ${lowered(label)}`,
    xTitle: `${label} (money per ${period})`,
    yTitle: "Percent of the draws",
    series: [{ name: label, x: column(0), y: column(3) }],
  });
}

/** The inputs by their share of the cost's variance. What no input explains alone comes last. */
function addShares(
  report: Report,
  specification: Specification,
  { shares }: Summary,
  { ranges }: Estimates,
  labels: Labels,
): void {
  const explained = EXPLAINED.filter((name) => shares[name]);
  const ranked = ranges
    .map(({ input, values }, index): Value[] => [
      input.label,
      ...explained.map((name) => shares[name]![index]),
      ...values.map((value) => tidy(shownValue(specification, input, value))),
      input.unitText,
    ])
    .sort((first, second) => (explained.length ? Number(second[1]) - Number(first[1]) : 0));
  const rest = explained.map((name) => Math.max(0, 1 - shares[name]!.reduce((sum, share) => sum + share, 0)));
  const rows =
    explained.length && ranges.length > 1 ? [...ranked, ["Several together", ...rest, "", "", "", ""]] : ranked;
  report.heading("Each input's share of the variance");
  const header = ["Input", ...explained.map((name) => labels[name]), "Low", "Likely", "High", "Unit"];
  const column = report.table("VarianceShares", header, rows, {
    columnFormats: ["General", ...explained.map(() => PERCENTAGE)],
  });
  if (explained.length === 0) return;
  report.chart({
    kind: "bar",
    title: `What explains the ${lowered(labels[explained[0]])}`,
    xTitle: "Input",
    yTitle: "Share of the variance",
    series: [{ name: labels[explained[0]], x: column(0), y: column(1) }],
  });
}

function* layoutOf(specification: Specification): Task<Layout> {
  const { draws, seed, period } = specification;
  const estimates = yield* within(0, 0.95, drawEstimates(specification));
  const summary = summaryOf(estimates);
  const model = readModel(specification.model);
  const [keptCost, excessCost] = keptOutputs(model).map(({ label }) => label);
  const labels: Labels = {
    cost: readOutput(model, model.objective).label,
    saving: "Saving",
    buyerGain: "Buyer's gain",
    vendorGain: "Vendor's gain",
    keptCost,
    excessCost,
  };

  const report = modelReport(specification);
  for (const sentence of estimateSentences(summary, estimates, draws, period, labels.cost))
    report.finding(report.topic.reword(sentence));
  addSpreads(report, summary, estimates, labels, period);
  addChances(report, summary, estimates, period);
  addShares(report, specification, summary, estimates, labels);
  addHistogram(report, "CostSpread", labels.cost, summary.spreads.cost, period);
  if (summary.spreads.saving.count) addHistogram(report, "SavingSpread", labels.saving, summary.spreads.saving, period);
  // The spreads are charted first.
  const { charts } = report.layout;
  charts.sort((first, second) => Number(first.kind === "bar") - Number(second.kind === "bar"));
  const reasons = estimates.impossible.map(({ finding, count }): Value[] => [count, count / draws, finding.message]);
  if (reasons.length)
    report.table("ImpossibleDraws", ["Impossible draws", "Share", "Note"], reasons, {
      columnFormats: [WHOLE, PERCENTAGE],
    });
  report.remark(
    `${exact(draws)} draws by Latin hypercube, with seed ${seed}. Each input is triangular, and independent of the others. ` +
      `The cost, the saving and the gains are for policies that are worked out again in each draw. ${keptPolicyInWords(specification)}`,
  );
  return { ...report.finish(), summary: dealSentence(summary, estimates, draws, period) };
}

/** "If my estimates are off". */
export function estimatesLayout(specification: Specification): Task<Layout> {
  rangesOf(specification);
  return layoutOf(specification);
}
