import { InputError, isProblem } from "../common/errors";
import { type Finding, warning } from "../common/findings";
import { groupsOf } from "../common/lists";
import { zeros } from "../numerics/arrays";
import type { GivenInputs, RowInputName } from "../planning/description";
import { isShippingInput } from "../planning/shipments/description";
import { GOALS, hasGoal, type PlanRow, type RowBasis, type Terms, termsOf } from "../planning/terms";
import { hasLostDigits, keyInWords, visibleCode } from "./cells/codes";
import { hasClassTargets } from "./class-targets";
import { inherit, likeFinding, retire } from "./inherited-inputs";
import { KnownDemand } from "./known-demand";
import { rowKey, type SalesRow } from "./plan-rows";
import type { PlanTables } from "./plan-tables";
import { inputsOf } from "./row-inputs";

/** What a call cannot do without: a forecast needs only the history, a curve a lead time too, and a plan also a goal. */
export type Needs = "history" | "leadTime" | "goal";

function noGoal({ backorderCost, lostSaleCost }: GivenInputs): InputError {
  const isUnweighted = backorderCost || lostSaleCost;
  const advice = isUnweighted
    ? "Shortages cost nothing with this backorderFraction, which says how many of them wait."
    : GOALS;
  return new InputError(`This row has no goal. ${advice}`, "targetFillRate");
}

/** Makes a plan's row of each row of the sales, with all that the other tables say of it. */
export class RowReader {
  readonly needsGoal: boolean;
  private readonly isLabelled: boolean;
  private readonly byKey: Map<string, SalesRow[]>;
  private readonly demands: KnownDemand;

  /** `columnNames` has the inputs that a column gives. */
  constructor(
    private readonly tables: PlanTables,
    private readonly needs: Needs,
    private readonly columnNames: ReadonlySet<string>,
  ) {
    const { sales, settings } = tables;
    this.needsGoal = needs === "goal" && !settings.values.stockBudget;
    this.isLabelled = sales.hasItems || sales.hasLocations;
    this.byKey = groupsOf(
      sales.rows.filter(({ kind }) => kind === "item"),
      (row) => this.keyOf(row),
    );
    this.demands = new KnownDemand(tables);
  }

  /** A column that another table gives clearly is no cause for doubt. */
  readonly isDoubt = ({ code, place }: Finding): boolean =>
    code !== "columnNotUsed" || !this.columnNames.has(place?.input ?? "");

  private keyOf(row: SalesRow): string {
    const { hasItems, hasLocations } = this.tables.sales;
    return hasItems ? rowKey(row, hasLocations) : visibleCode(row.location);
  }

  /** A new item that names none has that of the item which it replaces. */
  supplierOf(row: SalesRow): string {
    return (
      [row, ...this.demands.replacedBy(row, true)].map((each) => this.tables.orders.supplierOf(each)).find(Boolean) ??
      ""
    );
  }

  private checkLabels(row: SalesRow): void {
    const key = this.keyOf(row);
    if (this.isLabelled && !visibleCode(this.tables.sales.hasItems ? row.item : row.location))
      throw new InputError("item is empty.", "item");
    if (hasLostDigits(row.item))
      throw new InputError(
        `The code ${keyInWords(visibleCode(row.item))} has lost its last digits, as when a spreadsheet saves a barcode, and may stand for several items. Export the codes as text, or set itemColumn.`,
        "item",
      );
    if (this.isLabelled && this.byKey.get(key)!.length > 1)
      throw new InputError(`history has ${keyInWords(key)} more than once. Add its rows into one.`, "item");
  }

  private basisOf(row: SalesRow, findings: Finding[]): RowBasis {
    const partner = this.tables.join?.partners.get(row);
    if (isProblem(partner)) throw partner;
    findings.push(...(partner?.doubts.filter(this.isDoubt) ?? []));
    const inputs: GivenInputs = { ...this.tables.settings.values };
    const own = inputsOf(this.tables, row);
    for (const [name, value] of Object.entries(own)) {
      if (value === undefined || isShippingInput(name)) continue;
      if (isProblem(value)) throw value;
      inputs[name as RowInputName] = value;
    }
    return { inputs, hasOwnTarget: !!own.targetFillRate, deviationIfGiven: undefined };
  }

  /** `rows` are the row and those that it replaces, or none if it is replaced itself. */
  private termsWithOrders(rows: readonly SalesRow[], basis: RowBasis, inherited: number, findings: Finding[]): Terms {
    const { inputs } = basis;
    const { orders, sales, timeline } = this.tables;
    if (this.needs === "history")
      return termsOf({ ...inputs, leadTimeDays: 0, reviewDays: 0 }, sales.bucketDays, timeline.known);
    const supplied = rows.find((row) => orders.supplierOf(row)) ?? rows.at(0);
    if (supplied) findings.push(...orders.supplierDoubts(supplied));
    const habits = supplied && orders.receipts?.complete(supplied, inputs, findings);
    const terms = termsOf(inputs, sales.bucketDays, timeline.known);
    terms.inherited = inherited;
    basis.deviationIfGiven = habits?.deviationIfGiven;
    if (habits)
      [terms.overtaking, terms.delayDays, terms.delayInLeadDays] = [
        habits.overtaking,
        habits.delay,
        habits.delayInLead,
      ];
    return orders.applyTo(rows, terms, inputs, findings);
  }

  /** It throws if the row cannot be planned, and adds to `findings` what was assumed. */
  read(row: SalesRow, findings: Finding[]): { row: PlanRow; basis: RowBasis } {
    const { tables, demands, columnNames } = this;
    this.checkLabels(row);
    const basis = this.basisOf(row, findings);
    const { inputs } = basis;
    const sold = demands.soldBy(row);
    const { history, events, like } = demands.of(row);
    if (history.every(Number.isNaN) && !like) throw new InputError("history is empty.", "history");
    const successor = tables.successors.get(row);
    const olds = successor
      ? []
      : demands.replacedBy(row, true).map((old) => ({ row: old, inputs: inputsOf(tables, old) }));
    const isNew = !sold.some((units) => units > 0) && !findings.some(({ code }) => code === "stockNotKnown");
    const inherited = olds.length > 0 ? inherit(inputs, olds, isNew, findings) : 0;
    if (successor) retire(inputs, successor, findings);
    else findings.push(...demands.doubtsOf(row, history));
    if (!successor && tables.likes.has(row)) findings.push(likeFinding(tables.likes.get(row)!, like));
    const terms = this.termsWithOrders(
      successor ? [] : [row, ...olds.map((old) => old.row)],
      basis,
      inherited,
      findings,
    );
    if (this.needsGoal && !successor && !hasClassTargets(tables.settings) && !hasGoal(terms)) throw noGoal(inputs);
    const hasPrices = columnNames.has("price") || columnNames.has("unitCost");
    if (this.needs !== "history" && hasPrices && !inputs.price && !inputs.unitCost)
      findings.push(warning("noPrice", "it counts as 1."));
    else if (this.needs !== "history" && columnNames.has("unitCost") && !inputs.unitCost && this.supplierOf(row))
      findings.push(warning("noCost", "its price stands in for it."));
    // Rows with no labels are told apart by what they hold, so that their order still changes nothing.
    const key = this.isLabelled ? this.keyOf(row) : JSON.stringify([sold, terms]);
    const item = tables.sales.hasItems ? visibleCode(row.item) : key;
    // Its demand is now its successor's, and must not count twice.
    if (successor) {
      const replacedBy = visibleCode(successor.item);
      return { row: { key, item, history: zeros(sold.length), terms, sold, replacedBy }, basis };
    }
    return { row: { key, item, history, terms, events, like, sold }, basis };
  }
}
