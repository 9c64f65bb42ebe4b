import { noteOf } from "../../common/findings";
import { counted } from "../../common/format";
import { withLabels } from "../../common/labels";
import { sumOver } from "../../common/lists";

import { keyOf } from "../../reading/cells/codes";
import type { Layout } from "../../sheet/layout";
import { PANE_LABELS, type PlanView } from "../../studies/plan/plan-view";
import { moneyFormat, moneyText, WHOLE } from "../style/formats";
import { NOTE_WIDTH, SheetBuilder } from "../style/sheet-builder";
import { aboutOf } from "./letterhead";
import type { PlanReport, ViewShipments } from "./plan-report";
import { staleSentences, stockInWords } from "./sentences";
import { aboutUnits, gainOf, salesAtRisk, type ShipmentLine } from "../../studies/shipments/lines";

/** A planner with one location, who has given none of the inputs of shipments, needs only the order list. */
export function wantsShipments({ hasStock, hasLocations, hasShippingInputs }: PlanView): boolean {
  return hasStock && (hasLocations || hasShippingInputs);
}

/** What goes out today, and how that differs from the orders. */
export function shipmentSentences(view: PlanView, shipments: ViewShipments, currency: string = ""): string[] {
  const { lines, deliveries, transfers } = shipments;
  const sent = lines.filter(({ load }) => load);
  const count = (of: (line: ShipmentLine) => string): number => new Set(sent.map(of)).size;
  const [cut, held, added] = (["cut", "held", "added"] as const).map((key) =>
    deliveries.filter((delivery) => delivery[key]),
  );
  const atRisk = salesAtRisk(shipments);
  const problems = lines.filter(({ quantity }) => quantity === undefined).length;
  const gain = Number(sumOver(transfers, gainOf).toPrecision(3));
  const isLight = deliveries.some(({ parts }) => parts.some((part) => part.isLight));
  return [
    sent.length
      ? `${count(({ from }) => String(from)) > 1 ? "The suppliers ship" : "The vendor ships"} ${stockInWords(
          view,
          sumOver(sent, ({ value }) => value!),
          currency,
        )}, in ${counted(
          count(({ from, to, load }) => keyOf([from, to, load])),
          "load",
        )} to ${counted(
          count(({ to }) => keyOf([to])),
          "location",
        )}.`
      : "The vendor ships nothing today.",
    cut.length > 0 &&
      `The vendor is short of ${counted(new Set(cut.map(({ shelf }) => shelf.item)).size, "item")}. Cutting ${counted(cut.length, "order")} puts ${view.hasPrices ? `sales worth about ${moneyText(currency, atRisk)}` : `sales of ${aboutUnits(atRisk)}`} at risk${transfers.length ? ", before transfers" : ""}.`,
    added.length > 0 && `To reach the min load, it tops up ${counted(added.length, "line")}.`,
    held.length > 0 && `It holds back ${counted(held.length, "order")} that would not make up a load, and can wait.`,
    isLight && "Some loads go under the min load, since they can neither wait nor be topped up.",
    transfers.length > 0 &&
      `Moving ${counted(
        sumOver(transfers, ({ units }) => units),
        "unit",
      )} between locations, in ${counted(transfers.length, "transfer")}, should gain about ${moneyText(view.hasPrices ? currency : "", gain, gain < 10 ? 2 : 0)} after the cost.`,
    problems > 0 && `${counted(problems, "line")} cannot be shipped: see the notes.`,
  ].filter((sentence) => typeof sentence === "string");
}

/** Today's lines, by location and load. Without `shipments`, it only says why there are none. */
export function shipmentsLayout({ view, shipments, letterhead }: PlanReport): Layout {
  const sheet = new SheetBuilder();
  sheet.title("Shipments", aboutOf(view, letterhead));
  sheet.say(staleSentences(view), "warning");
  const lines = shipments?.lines ?? [];
  const money = moneyFormat(letterhead.currency);
  const moved = sumOver(shipments?.transfers ?? [], ({ units }) => units);
  sheet.keyFigures(() => [
    { label: "Units ordered", value: table.sum("Ordered"), format: WHOLE },
    { label: "Sent by the vendor", value: sumOver(shipments?.deliveries ?? [], ({ sent }) => sent), format: WHOLE },
    ...(moved ? [{ label: "Moved between locations", value: moved, format: WHOLE }] : []),
    ...(view.hasPrices
      ? [
          {
            label: moved ? "Value of both" : "Value sent",
            value: table.sum("Value"),
            format: moneyFormat(letterhead.currency, WHOLE),
          },
        ]
      : []),
  ]);
  // The first sentence is in the key figures.
  const sentences = shipments
    ? shipmentSentences(view, shipments, letterhead.currency).slice(1)
    : ["Shipments need the stock on hand, and locations or a limit."];
  sheet.say([sentences.join(" ")], "note");
  const descriptions = new Map(view.rows.map(({ item, description }) => [item, description]));
  const table = sheet.table<ShipmentLine>(
    "Shipments",
    [
      { heading: "To", isKey: true, of: ({ to }) => to },
      { heading: "Load", format: "0", of: ({ load }) => load },
      { heading: "From", isKey: true, of: ({ from }) => from },
      { heading: "Item", isKey: true, of: ({ item }) => item },
      {
        heading: "Description",
        of: ({ item }) => descriptions.get(String(item)),
        isWanted: view.rows.some(({ description }) => description),
      },
      { heading: "Ordered", format: WHOLE, of: ({ ordered }) => ordered },
      {
        heading: "Sent",
        format: WHOLE,
        of: ({ quantity }) => quantity,
        isMarked: ({ quantity, findings }) => quantity === undefined || findings.some(({ code }) => code === "cut"),
      },
      { heading: "Value", format: money, of: ({ value }) => value, isWanted: view.hasPrices },
      { heading: "Note", width: NOTE_WIDTH, of: ({ findings }) => withLabels(noteOf(findings), PANE_LABELS) },
    ],
    lines,
    { renamed: { Quantity: "Sent" } },
  );
  return sheet.finish("Shipments");
}
