import { percent } from "../../common/format";
import type { Value } from "../../models/description";
import { area, type Area, type Block, type Layout } from "../../sheet/layout";
import { type Deal, type SideCosts, totalCostOf } from "../../studies/side-payment";
import { moneyFormat, moneyText, PERCENTAGE } from "../style/formats";
import { SheetBuilder } from "../style/sheet-builder";
import type { Shown } from "./check-sheet";

const CHART_ROWS = 14;

/** Who and what a proposal is about. Any of them may be empty. */
export interface Parties {
  item: string;
  buyer: string;
  vendor: string;
  currency: string;
}

export const NO_PARTIES: Parties = { item: "", buyer: "", vendor: "", currency: "" };

export interface Proposed {
  deal: Deal;
  alone: SideCosts;
  joint: SideCosts;
  period: string;
  /** Whose costs the page shows. */
  shown: Shown;
  decimals: number;
}

/** One printable page of plain values for the other party, with what every proposal has. */
export class ProposalPage {
  readonly sheet: SheetBuilder;
  /** The number format of money. */
  readonly money: string;
  readonly parties: Parties;
  private readonly findings: string[] = [];

  /** `about` says what it covers, and as of when. */
  constructor(
    private readonly proposed: Proposed,
    { item, buyer, vendor, currency }: Parties,
    about: { subject?: string; date: string },
    private readonly widths: number[],
  ) {
    const parties = { item: item.trim(), buyer: buyer.trim(), vendor: vendor.trim(), currency: currency.trim() };
    const { deal, period, shown, decimals } = proposed;
    const { saving, savingFraction, payment } = deal;
    this.parties = parties;
    this.sheet = new SheetBuilder([...widths]);
    this.money = moneyFormat(parties.currency, decimals ? `#,##0.${"0".repeat(decimals)}` : "#,##0");
    this.sheet.title("Proposal: decide the stock policy together", [
      about.subject ?? (parties.item && `Item: ${parties.item}`),
      parties.buyer && `Buyer: ${parties.buyer}`,
      parties.vendor && `Vendor: ${parties.vendor}`,
      about.date,
      parties.currency && `Money in ${parties.currency}`,
    ]);
    this.sheet.keyFigures(() => [
      { label: `Saving per ${period}`, value: saving, format: this.money },
      // With the saving, its share of the cost would tell the other side's.
      ...(shown === "both" ? [{ label: "Of the cost", value: savingFraction, format: PERCENTAGE }] : []),
      {
        label: `Side payment, ${payment >= 0 ? "vendor to buyer" : "buyer to vendor"}`,
        value: Math.abs(payment),
        format: this.money,
      },
    ]);
    this.say(this.dealSentences());
  }

  amount(value: number): string {
    return moneyText(this.parties.currency, value, this.proposed.decimals);
  }

  private dealSentences(): string[] {
    const { deal, period, shown } = this.proposed;
    const { saving, savingFraction, payment } = deal;
    const names = [this.parties.vendor || "the vendor", this.parties.buyer || "the buyer"];
    const [payer, payee] = payment >= 0 ? names : names.reverse();
    const limits = deal.limits.map((limit) => Math.max(0, payment >= 0 ? limit : -limit));
    const [share, outcome] =
      shown === "both" ? [`, or ${percent(savingFraction)} of the chain's cost`, "save that same share"] : ["", "gain"];
    return [
      `Deciding together saves ${this.amount(saving)} per ${period}${share}.`,
      `If ${payer} pays ${payee} ${this.amount(Math.abs(payment))} per ${period}, both ${outcome}. Any payment from ` +
        `${this.amount(Math.min(...limits))} to ${this.amount(Math.max(...limits))} leaves neither worse off.`,
    ];
  }

  /** Sentences for the page and the pane. */
  say(sentences: readonly string[], style?: Block["style"]): void {
    this.findings.push(...sentences);
    this.sheet.say(sentences, style);
  }

  /** Plain cells, since one page needs no sorting. Returns where its rows are. */
  table(header: string[], cells: Value[][], formats: Pick<Block, "rowFormats" | "columnFormats">): Area {
    const { sheet } = this;
    sheet.add({ row: sheet.row + 1, column: 0, cells: [header], style: "header" });
    sheet.add({ row: sheet.row, column: 0, cells, ...formats });
    return area(sheet.row - cells.length, 0, cells.length);
  }

  /** Each side's cost apart and together, as a table and a chart. */
  costs(): void {
    const { sheet, money, parties } = this;
    const { alone, joint, deal, period, shown } = this.proposed;
    const side = (label: string, cost: (costs: SideCosts) => number, received: number): Value[] => {
      const share = cost(joint) - received;
      return [label, cost(alone), cost(joint), share, cost(alone) - share];
    };
    const rows = [
      ...(shown === "vendor" ? [] : [side(parties.buyer || "Buyer", ({ buyerCost }) => buyerCost, deal.payment)]),
      ...(shown === "buyer" ? [] : [side(parties.vendor || "Vendor", ({ vendorCost }) => vendorCost, -deal.payment)]),
    ];
    const headings = ["Independent", "Joint, by site", "Joint, split"];
    const costs = this.table(
      [`Cost per ${period}`, ...headings, "Saving"],
      shown === "both" ? [...rows, side("Both", totalCostOf, 0)] : rows,
      { columnFormats: ["General", money, money, money, money] },
    );
    const split =
      shown === "both"
        ? "shares the joint cost in the proportions of the independent costs"
        : "counts the side payment";
    sheet.say([`The split ${split}.`], "note");

    const sides = { ...costs, rows: rows.length };
    sheet.chart({
      kind: "column",
      title: shown === "both" ? "Each side's cost" : `The ${shown}'s cost`,
      xTitle: "Party",
      yTitle: `${parties.currency || "Money"} per ${period}`,
      series: headings.map((name, index) => ({ name, x: sides, y: { ...sides, column: index + 1 } })),
      place: area(sheet.row + 1, 0, CHART_ROWS, this.widths.length),
    });
    sheet.row += CHART_ROWS + 1;
  }

  finish(): Layout {
    return this.sheet.finish("Proposal", { isOnePage: true, findings: this.findings });
  }
}
