import { percent, rounded } from "../../common/format";
import type { Value } from "../../models/description";
import type { Period } from "../../models/periods";
import { Result } from "../../models/result";
import { type Item, reasonOf } from "../../studies/catalogue/item-solver";

import { moneyText } from "../style/formats";

/** Running totals over a catalogue. Each saving covers only the items that have both of its costs. */
export class Summary {
  items = 0;
  solved = 0;
  flagged = 0;
  private totalCost = 0;
  private readonly independent = { items: 0, cost: 0, saving: 0 };
  private readonly current = { items: 0, cost: 0, saving: 0 };
  private readonly reasons = new Map<string, { items: number; unsolved: number }>();

  add({ result, currentCost, notes }: Item): void {
    this.items++;
    if (notes.length) this.flagged++;
    for (const reason of new Set(notes.map(reasonOf))) {
      const counts = this.reasons.get(reason) ?? { items: 0, unsolved: 0 };
      this.reasons.set(reason, { items: counts.items + 1, unsolved: counts.unsolved + Number(!result) });
    }
    if (!result) return;
    const { totalCost } = result.solution;
    this.solved++;
    this.totalCost += totalCost;
    const alone = result.model.counterpart && result.counterpart();
    const compare = (totals: Summary["current"], cost: number): void => {
      totals.items++;
      totals.cost += cost;
      totals.saving += cost - totalCost;
    };
    if (alone instanceof Result) compare(this.independent, alone.solution.totalCost);
    if (currentCost !== undefined) compare(this.current, currentCost);
  }

  private get savings(): [against: string, totals: Summary["current"]][] {
    const all: Summary["savings"] = [
      ["RMI", this.independent],
      ["the current policy", this.current],
    ];
    return all.filter(([, { items }]) => items > 0);
  }

  /** Measure, value and the items that it covers. */
  rows(): Value[][] {
    const savings = this.savings.map(([against, { items, saving }]) => [`Saving over ${against}`, saving, items]);
    return [["Total cost", this.totalCost, this.solved], ...savings];
  }

  /** Reason, its items, and how many of those have no policy. The most common comes first. */
  reasonRows(): Value[][] {
    return [...this.reasons]
      .sort(([, first], [, second]) => second.items - first.items)
      .map(([reason, { items, unsolved }]) => [reason, items, unsolved]);
  }

  sentences(period: Period): string[] {
    const savings = this.savings.map(
      ([against, { items, cost, saving }]) =>
        `The saving over ${against} is ${moneyText("", saving, 2)} (${percent(saving / cost)}), on ${rounded(items)} items.`,
    );
    return [
      `${rounded(this.solved)} of ${rounded(this.items)} items have a policy, at a total cost of ${moneyText("", this.totalCost, 2)} per ${period}.`,
      ...savings,
      this.flagged
        ? `${rounded(this.flagged)} need${this.flagged === 1 ? "s" : ""} attention.`
        : "No item needs attention.",
    ];
  }
}
