import { counted } from "../../common/format";
import { labelled } from "../../common/labels";
import { staleSentences } from "../../reports/plan/sentences";
import { FURTHER, type FurtherSheet } from "../../reports/purchasing/further-sheets";
import type { Months } from "../../reports/purchasing/months-sheet";
import { changeSentences } from "../../reports/purchasing/sent-pages";
import { orderForecastLayouts, purchaseOrderLayouts } from "../../reports/purchasing/supplier-pages";
import { leftOutSentences, ownChoices } from "../../reports/purchasing/todays-orders";
import { PANE_LABELS } from "../../studies/plan/plan-view";
import { FURTHER_SHEETS, type SpecificationOf } from "../../studies/specification";
import type { ToSave } from "../../workbook/storage/analyses";
import type { Piece } from "../../workbook/writing/write-layout";
import type { Tools } from "../activity";
import { pagesOf, type SavedPlan } from "../plan/saved-plan";
import type { Run } from "../plan/steps";
import { planInWorker } from "../worker/client";
import { linesOnPages } from "./placed-table";

/** A further sheet, and the suppliers to write each kind of page for. */
export interface PurchasingWish {
  further?: FurtherSheet;
  purchaseOrder?: readonly string[];
  orderForecast?: readonly string[];
}

/** The sheets that are asked for, and those that are in the workbook already. `shown` is the first that was asked for. */
export async function purchasingPieces(
  run: Run,
  saved: SavedPlan | undefined,
  wish: PurchasingWish,
  toSave: (part: Pick<SpecificationOf<"plan">, "sheet" | "supplier">) => ToSave,
  tools: Tools,
): Promise<{ pieces: Piece[]; shown?: Piece; sentences: string[] }> {
  const further = FURTHER_SHEETS.filter((sheet) => sheet === wish.further || saved?.sheets[sheet]?.result);
  const [orders, forecasts] = (["purchaseOrder", "orderForecast"] as const).map((sheet) => {
    const standing = pagesOf(saved, sheet);
    return { sheet, standing, suppliers: [...new Set([...(wish[sheet] ?? []), ...standing.keys()])] };
  });
  let months: Months | undefined;
  if (further.includes("months") || forecasts.suppliers.length > 0)
    months = await planInWorker({ kind: "months", request: run.request, choices: ownChoices(run) }, tools).catch(
      labelled(PANE_LABELS),
    );
  const sheets = further.map((sheet): Piece => ({
    layout: FURTHER[sheet].layoutOf(run, months!),
    destination: saved?.sheets[sheet]?.result ? saved.sheets[sheet] : "newSheet",
    save: toSave({ sheet }),
  }));
  const [orderPages, forecastPages] = [orders, forecasts].map(({ sheet, standing, suppliers }) => {
    if (suppliers.length === 0) return [];
    const layouts =
      sheet === "purchaseOrder" ? purchaseOrderLayouts(run, suppliers) : orderForecastLayouts(run, months!, suppliers);
    return layouts.map((layout, index): Piece => ({
      layout,
      destination: standing.get(suppliers[index]) ?? "newSheet",
      save: toSave({ sheet, supplier: suppliers[index] }),
    }));
  });
  const send = "Send each as a PDF: this workbook holds every supplier's data.";
  return {
    pieces: [...sheets, ...orderPages, ...forecastPages],
    shown: wish.further
      ? sheets[further.indexOf(wish.further)]
      : ((wish.purchaseOrder && orderPages[0]) ?? (wish.orderForecast && forecastPages[0])),
    sentences: [
      ...(wish.further ? [`Wrote the sheet "${FURTHER[wish.further].label}".`] : []),
      ...(wish.purchaseOrder
        ? [
            `Wrote ${counted(wish.purchaseOrder.length, "purchase order")}. ${send}`,
            ...leftOutSentences(run, wish.purchaseOrder),
            ...staleSentences(run.view),
          ]
        : []),
      ...(wish.orderForecast ? [`Wrote ${counted(wish.orderForecast.length, "forecast")} of orders. ${send}`] : []),
      ...changeSentences(await linesOnPages(saved, tools), run),
    ],
  };
}
