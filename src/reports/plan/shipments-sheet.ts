import { noteOf } from "../../common/findings";
import { counted, exact, rounded } from "../../common/format";
import { withLabels } from "../../common/labels";
import { sumOver } from "../../common/lists";
import type { Value } from "../../models/description";
import { PLAN_INPUTS } from "../../planning/description";
import { keyOf } from "../../reading/cells/codes";
import { type Block, type Layout, line } from "../../sheet/layout";
import type { PlanView, ViewRow } from "../../studies/plan/plan-view";
import { stockInWords } from "./sentences";
import { aboutUnits, gainOf, salesAtRisk, type ShipmentLine, type Shipments, VENDOR } from "../../studies/shipments/lines";

export type ViewShipments = Shipments<ViewRow>;

/** A planner with one location, who has given none of the inputs of shipments, needs only the order list. */
export function wantsShipments({ hasStock, hasLocations, hasShippingInputs }: PlanView): boolean {
  return hasStock && (hasLocations || hasShippingInputs);
}

/** What goes out today, and how that differs from the orders. */
export function shipmentSentences(view: PlanView, shipments: ViewShipments): string[] {
  const { lines, deliveries, transfers } = shipments;
  const sent = lines.filter(({ from, quantity }) => from === VENDOR && quantity);
  const count = (of: (line: ShipmentLine) => string): number => new Set(sent.map(of)).size;
  const [cut, held, added] = (["cut", "held", "added"] as const).map((key) =>
    deliveries.filter((delivery) => delivery[key]),
  );
  const atRisk = salesAtRisk(shipments);
  const problems = lines.filter(({ quantity }) => quantity === undefined).length;
  const isLight = deliveries.some(({ parts }) => parts.some((part) => part.isLight));
  return [
    sent.length
      ? `The vendor ships ${stockInWords(
          view,
          sumOver(sent, ({ value }) => value!),
        )}, in ${counted(
          count(({ to, load }) => keyOf([to, load])),
          "load",
        )} to ${counted(
          count(({ to }) => keyOf([to])),
          "location",
        )}.`
      : "The vendor ships nothing today.",
    cut.length > 0 &&
      `The vendor is short of ${counted(new Set(cut.map(({ shelf }) => shelf.item)).size, "item")}. Cutting ${counted(cut.length, "order")} puts ${view.hasPrices ? `sales worth about ${rounded(Math.round(atRisk))}` : `sales of ${aboutUnits(atRisk)}`} at risk${transfers.length ? ", before transfers" : ""}.`,
    added.length > 0 && `To reach the min load, it tops up ${counted(added.length, "line")}.`,
    held.length > 0 && `It holds back ${counted(held.length, "order")} that would not make up a load, and can wait.`,
    isLight && "Some loads go under the min load, since they can neither wait nor be topped up.",
    transfers.length > 0 &&
      `Moving ${counted(
        sumOver(transfers, ({ units }) => units),
        "unit",
      )} between locations, in ${counted(transfers.length, "transfer")}, should gain about ${rounded(Number(sumOver(transfers, gainOf).toPrecision(3)))} after the cost.`,
    problems > 0 &&
      `Lines of the shipments with a problem: ${exact(problems)}. They have no quantity, and their notes say why.`,
  ].filter((sentence) => typeof sentence === "string");
}

/** Today's lines, by location and load. Without `shipments`, it only says why there are none. */
export function shipmentsLayout(view: PlanView, shipments?: ViewShipments): Layout {
  const sentences = shipments
    ? shipmentSentences(view, shipments)
    : ["Shipments need the stock on hand, and locations or a limit."];
  const descriptions = new Map(view.rows.map(({ item, description }) => [item, description]));
  const all: [heading: string, width: number, format: string, of: (line: ShipmentLine) => Value | undefined][] = [
    ["To", 90, "General", ({ to }) => to],
    ["Load", 50, "0", ({ load }) => load],
    ["From", 90, "General", ({ from }) => from],
    ["Item", 90, "General", ({ item }) => item],
    ["Description", 190, "General", ({ item }) => descriptions.get(String(item))],
    ["Quantity", 70, "#,##0", ({ quantity }) => quantity],
    ["Value", 75, "#,##0.00", ({ value }) => value],
    ["Note", 500, "General", ({ findings }) => withLabels(noteOf(findings), PLAN_INPUTS)],
  ];
  const isWanted: Record<string, boolean> = {
    Description: view.rows.some((row) => row.description),
    Value: view.hasPrices,
  };
  const columns = all.filter(([heading]) => isWanted[heading] ?? true);
  const rows = (shipments?.lines ?? []).map((shipped) => columns.map(([, , , of]) => of(shipped) ?? ""));
  // The sentences share two rows, so that the table stays in its place from one update to the next.
  const table: Block = {
    row: 4,
    column: 0,
    cells: [columns.map(([heading]) => heading), ...rows],
    tableName: "Shipments",
    columnFormats: columns.map(([, , format]) => format),
  };
  return {
    name: "Shipments",
    blocks: [
      line(0, "What to ship today", "title"),
      line(1, sentences[0], "heading"),
      line(2, sentences.slice(1).join(" ")),
      ...(rows.length ? [table] : []),
    ],
    charts: [],
    widths: columns.map(([, width]) => width),
  };
}
