import { isProblem, NoSolutionError } from "../../common/errors";
import { noteOf } from "../../common/findings";
import { counted, lowered, percent } from "../../common/format";
import { withLabels } from "../../common/labels";
import { sumOver } from "../../common/lists";
import { type Task, within } from "../../common/task";
import { dateInWords, dayOfDate, DAYS_PER_YEAR } from "../../demand/calendar";
import type { Value } from "../../models/description";
import { fillRateOf, totalOf, type YearlyFigures } from "../../planning/yearly-costs";
import { type PlanReading, readPlan } from "../../reading/plan-reader";
import type { PlanRequest } from "../../reading/plan-tables";
import type { Layout } from "../../sheet/layout";
import { type Coordination, coordinationOf } from "../../studies/plan/coordination";
import { hasPrices, nameOf, PANE_LABELS, readingDoubts } from "../../studies/plan/plan-view";
import { type Scope, scopeInWords } from "../../studies/plan/scope";
import { dealOf, totalCostOf } from "../../studies/side-payment";
import type { Shown } from "../models/check-sheet";
import { type Parties, ProposalPage } from "../models/proposal-page";
import { ONE_DECIMAL, PERCENTAGE, WHOLE } from "../style/formats";

const WIDTHS = [190, 85, 85, 85, 85, 85];
const MOST_ITEMS = 10;
/** The list of items ends once it has this share of the saving. */
const MOST_OF_IT = 0.8;
/** The back-test bears the saving out if it finds this share of it, at a fill rate that is at most this much lower. */
const BORNE_OUT = { saving: 0.5, fillRate: 0.01 };

/** A shorter back-test is ruled by where its cycles happen to start and end. */
const ENOUGH = { orders: 30, days: 56 };

export interface ProposalJob {
  kind: "proposal";
  title: string;
  request: PlanRequest;
  scope?: Scope;
  parties: Parties;
  shown: Shown;
}

/** Both policies, a row each. A stock's value would tell the buyer's costs, so without those it is a share. */
function addPolicies(
  page: ProposalPage,
  heading: string,
  both: YearlyFigures[],
  shown: Shown,
  withCosts: boolean,
): void {
  const columns: [heading: string, format: string, of: (figures: YearlyFigures) => number, isWanted: boolean][] = [
    ["Fill rate", PERCENTAGE, fillRateOf, true],
    ["Stock value", page.money, ({ stockValue }) => stockValue, shown !== "vendor"],
    ["Buyer's stock", "0%", ({ stockValue }) => stockValue / both[0].stockValue || 0, shown === "vendor"],
    ["Order lines a year", WHOLE, ({ ordersPerYear }) => ordersPerYear, true],
    ["Buyer's cost a year", page.money, ({ buyerCost }) => buyerCost, withCosts && shown !== "vendor"],
    ["Vendor's cost a year", page.money, ({ vendorCost }) => vendorCost, withCosts && shown !== "buyer"],
  ];
  const wanted = columns.filter(([, , , isWanted]) => isWanted);
  page.table(
    [heading, ...wanted.map(([text]) => text)],
    ["Independent", "Joint"].map((label, index) => [label, ...wanted.map(([, , of]) => of(both[index]))]),
    { columnFormats: ["General", ...wanted.map(([, format]) => format)] },
  );
}

function addItems(page: ProposalPage, { rows, alone, joint }: Coordination, saving: number): void {
  const savingOf = (positions: number[]): number =>
    sumOver(positions, (at) => totalCostOf(alone.rows[at]) - totalCostOf(joint.rows[at]));
  const ranked = rows
    .map((_, position) => ({ position, saved: savingOf([position]) }))
    .sort((first, second) => second.saved - first.saved)
    .map(({ position }) => position);
  let count = 1;
  while (count < Math.min(MOST_ITEMS, rows.length) && savingOf(ranked.slice(0, count)) < MOST_OF_IT * saving) count++;
  if (count === rows.length - 1) count++;
  const lineOf = (label: string, positions: number[]): Value[] => [
    label,
    ...[alone, joint].map((side) => totalOf(positions.map((at) => side.rows[at])).ordersPerYear),
    savingOf(positions),
    savingOf(positions) / saving,
  ];
  const lines = ranked.slice(0, count).map((position) => {
    const { item, location, description } = rows[position];
    const name = nameOf({ item: String(item) || `Row ${position + 1}`, location: String(location) });
    return lineOf(description ? `${name}: ${description}` : name, [position]);
  });
  const rest = ranked.slice(count);
  page.table(
    ["Where the saving comes from", "Orders a year, independent", "Orders a year, joint", "Saving a year", "Share"],
    rest.length ? [...lines, lineOf(`The other ${counted(rest.length, "row")}`, rest)] : lines,
    { columnFormats: ["General", ONE_DECIMAL, ONE_DECIMAL, page.money, PERCENTAGE] },
  );
}

/** What the past says, as a sentence and whether that is a warning. */
function verdictOf(page: ProposalPage, { tested }: Coordination, saving: number): [string, boolean] {
  if (isProblem(tested))
    return [`There is no test on past sales: ${lowered(withLabels(tested.message, PANE_LABELS))}`, true];
  const [alone, joint] = [tested.alone.yearly, tested.joint.yearly];
  const saved = totalCostOf(alone) - totalCostOf(joint);
  const orders = Math.round((joint.ordersPerYear * tested.days) / DAYS_PER_YEAR);
  const warnings = [
    (orders < ENOUGH.orders || tested.days < ENOUGH.days) &&
      `With ${counted(orders, "joint order")} in so short a time, that is rough.`,
    saved < BORNE_OUT.saving * saving && "That does not bear the saving out.",
    fillRateOf(joint) < fillRateOf(alone) - BORNE_OUT.fillRate &&
      "The joint policy served less, which the costs do not weigh in full.",
  ].filter(Boolean);
  const outcome = saved >= 0 ? `saved ${page.amount(saved)}` : `cost ${page.amount(-saved)} more`;
  const sentence = `On the buyer's own sales of the last ${counted(Math.round(tested.days / 7), "week")}, it would have ${outcome} per year, and filled ${percent(fillRateOf(joint))} against ${percent(fillRateOf(alone))}.`;
  return [[sentence, ...warnings].join(" "), warnings.length > 0];
}

function doubtsOf(
  reading: PlanReading,
  scope: Scope | undefined,
  { rows, doubts, alone, joint }: Coordination,
): string[] {
  const lacking = (name: "buyerOrderCost" | "vendorSetupCost"): number =>
    rows.filter(({ inputs }) => !inputs[name]).length;
  const [outOfReach, isRough] = ["outOfReach", "rough"].map((wanted) =>
    [...alone.findings, ...joint.findings].some(({ code }) => code === wanted),
  );
  return [
    ...readingDoubts(reading, scope),
    ...doubts.map(({ message }) => message),
    isRough && "The plan allows for hidden sales differently under the two policies, so the saving is rough.",
    !hasPrices(reading) && "No prices are given, so each unit is valued at 1.",
    lacking("buyerOrderCost") > 0 &&
      `No buyer order cost is given for ${counted(lacking("buyerOrderCost"), "row")}, so the buyer alone is taken to order at little cost, and often. If it does not, the saving is too high.`,
    lacking("vendorSetupCost") > 0 &&
      `No vendor setup cost is given for ${counted(lacking("vendorSetupCost"), "row")}.`,
    outOfReach && "The goal is not met under one of the policies, so compare their fill rates too.",
  ].filter((sentence) => typeof sentence === "string");
}

/** The proposal for a plan's rows, or for those of one supplier, location or class. */
export function* planProposal({ request, scope, parties, shown }: ProposalJob): Task<Layout> {
  const reading = yield* within(0, 0.03, readPlan(request));
  const coordination = yield* within(0.03, 1, coordinationOf(reading, scope));
  const { rows, tested } = coordination;
  const [alone, joint] = [coordination.alone.total, coordination.joint.total];
  const deal = dealOf(alone, joint);
  if (!deal)
    throw new NoSolutionError(
      "There is nothing to propose: deciding together saves nothing here, as when the review interval or the least order sets the lots.",
    );
  const page = new ProposalPage(
    { deal, alone, joint, period: "year", shown, decimals: deal.saving < 100 ? 2 : 0 },
    parties,
    {
      subject: `${counted(rows.length, reading.hasLocations ? "row" : "item")}${scope ? ` of ${scopeInWords(scope)}` : ""}`,
      date: `As of ${dateInWords(reading.timeline.today ?? dayOfDate(new Date()))}`,
    },
    WIDTHS,
  );
  const [verdict, isWarning] = verdictOf(page, coordination, deal.saving);
  page.say([verdict], isWarning ? "warning" : undefined);
  page.say(doubtsOf(reading, scope, coordination), "warning");
  addPolicies(page, "Expected", [alone, joint], shown, false);
  page.costs();
  addItems(page, coordination, deal.saving);
  if (!isProblem(tested)) addPolicies(page, "On past sales", [tested.alone.yearly, tested.joint.yearly], shown, true);
  page.sheet.row++;
  const testNote = isProblem(tested) ? "" : withLabels(noteOf(tested.joint.findings), PANE_LABELS);
  page.sheet.say(
    [
      "Independent: the buyer sets each lot by its own costs. Joint: the lot counts the vendor's setup too. Each order line counts as one order and one setup. A year is at the pace of today's forecast, and the vendor's own stock is not counted.",
      ...(testNote ? [`On past sales. ${testNote}`] : []),
    ],
    "note",
  );
  return page.finish();
}
