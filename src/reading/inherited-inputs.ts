import { isProblem } from "../common/errors";
import { fact, type Finding, warning } from "../common/findings";
import { counted, listed, quoted } from "../common/format";
import { sumOver } from "../common/lists";
import type { History } from "../demand/history";
import type { GivenInputs } from "../planning/description";
import { visibleCode } from "./cells/codes";
import type { RowInputs, SalesRow } from "./plan-rows";

/** A row that has been replaced, with its inputs. */
export interface Replaced {
  row: SalesRow;
  inputs: RowInputs;
}

const INHERITED = { leadTimeDays: "lead time", price: "price", unitCost: "unit cost" } as const;

const namesOf = (rows: readonly SalesRow[]): string =>
  listed(
    rows.map(({ item }) => quoted(visibleCode(item))),
    "and",
  );

/**
 * Adds the stock of the replaced rows to their successor's `inputs`, and gives it their lead time and price where
 * nothing else does. `isNew` says that it has had no stock of its own. Returns the units on hand that it took over.
 */
export function inherit(inputs: GivenInputs, olds: readonly Replaced[], isNew: boolean, findings: Finding[]): number {
  const valueOf = ({ inputs: old }: Replaced, name: string): number | undefined =>
    typeof old[name] === "number" ? old[name] : undefined;
  const total = (name: string): number => sumOver(olds, (old) => valueOf(old, name) ?? 0);
  const taken: string[] = [];
  const hasPrice = inputs.price !== undefined;
  for (const [name, label] of Object.entries(INHERITED) as [keyof typeof INHERITED, string][]) {
    const value = olds.map((old) => valueOf(old, name)).find((each) => each !== undefined);
    if (inputs[name] !== undefined || value === undefined || (name === "unitCost" && hasPrice)) continue;
    inputs[name] = value;
    taken.push(label);
  }
  if (isNew && olds.some((old) => valueOf(old, "onHand") !== undefined)) inputs.onHand ??= 0;
  for (const name of ["onOrder", "allocated"] as const)
    if (total(name)) inputs[name] = (inputs[name] ?? 0) + total(name);
  const onHand = inputs.onHand === undefined ? 0 : total("onHand");
  if (onHand) inputs.onHand! += onHand;

  const unread = olds.filter(({ row, inputs: old }) =>
    [row.demand, old.onHand, old.onOrder, old.allocated].some(isProblem),
  );
  const stock =
    onHand || total("onOrder")
      ? `, and counts ${counted(onHand, "unit")} on hand${total("onOrder") ? ` and ${total("onOrder")} on order` : ""} of that as its own`
      : "";
  const terms = taken.length ? ` It has no ${listed(taken, "or")}, and takes the old one.` : "";
  findings.push(fact("successor", `it replaces ${namesOf(olds.map(({ row }) => row))}${stock}.${terms}`));
  if (unread.length)
    findings.push(
      warning(
        "linkLeftOut",
        `the sales or the stock of ${namesOf(unread.map(({ row }) => row))}, which cannot be read.`,
      ),
    );
  return onHand;
}

/** Takes the stock from a row that has been replaced, since it counts for its successor. */
export function retire(inputs: GivenInputs, successor: SalesRow, findings: Finding[]): void {
  Object.assign(inputs, { onHand: inputs.onHand && 0, onOrder: undefined, allocated: 0, currentMin: undefined });
  inputs.leadTimeDays ??= 0;
  findings.push(
    fact("replaced", `it is no longer ordered. Its demand and its stock count for ${namesOf([successor])}.`),
  );
}

/** `like` is the history that a row borrows from `model`. */
export function likeFinding(model: SalesRow, like: History | undefined): Finding {
  return like?.some((units) => units > 0)
    ? fact("sellsLike", `it also learns from the sales of ${namesOf([model])}.`)
    : warning("linkLeftOut", `the sales of ${namesOf([model])}, which has none that can be read.`);
}
