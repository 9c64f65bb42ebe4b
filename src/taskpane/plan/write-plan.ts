import { counted, listed, quoted } from "../../common/format";
import { labelled } from "../../common/labels";
import { forecastLayout } from "../../reports/plan/forecast-sheet";
import { levelsLayout } from "../../reports/plan/levels-sheet";
import { notesLayout } from "../../reports/plan/notes-sheet";
import { orderLayout } from "../../reports/plan/order-sheet";
import { misfitSentences } from "../../reports/plan/sentences";
import { shipmentsLayout } from "../../reports/plan/shipments-sheet";
import { statementLayouts } from "../../reports/plan/statement";
import { summaryLayout } from "../../reports/plan/summary-sheet";
import { droppedForecasts } from "../../reports/plan/typed-forecasts";
import { PANE_LABELS } from "../../studies/plan/plan-view";
import { FURTHER_SHEETS, PLAN_SHEETS, type SpecificationOf } from "../../studies/specification";
import { markOldStatements } from "../../workbook/old-statements";
import { deleteAnalysis, type ToSave } from "../../workbook/storage/analyses";
import { type Piece, writeLayouts } from "../../workbook/writing/write-layout";
import type { Tools } from "../activity";
import { purchasingPieces, type PurchasingWish } from "../purchasing/purchasing-pieces";
import { planInWorker } from "../worker/client";
import type { ForecastWish } from "./forecast-wish";
import { placesOf, sourceOf } from "./plan-source";
import { pagesOf, type SavedPlan } from "./saved-plan";
import type { Run } from "./steps";

function toSave(
  { form, view }: Run,
  part: Pick<SpecificationOf<"plan">, "planId" | "sheet" | "buyer" | "supplier" | "period">,
): ToSave {
  return {
    specification: { kind: "plan", title: "Stock plan", ...part, ...sourceOf(form, view, part.planId) },
    ...placesOf(form),
  };
}

function sheetPieces(run: Run, saved: SavedPlan | undefined, planId: string): Piece[] {
  const layouts = {
    summary: () => summaryLayout(run),
    orders: () => orderLayout(run, run.orderHeadings),
    shipments: () => shipmentsLayout(run),
    levels: () => levelsLayout(run.view, run.earlier),
    notes: () => notesLayout(run),
  };
  // Shipments that were written before are never left as they were, even if the plan no longer calls for any.
  const wanted = PLAN_SHEETS.filter(
    (sheet) => sheet !== "shipments" || run.shipments || saved?.sheets.shipments?.result,
  );
  return wanted.map((sheet) => ({
    layout: layouts[sheet](),
    destination: saved?.sheets[sheet] ?? "newSheet",
    save: toSave(run, { planId, sheet }),
    dropped: sheet === "orders" ? run.dropped : [],
  }));
}

/** The statements that are asked for, then those that are in the workbook already. */
function statementPieces(run: Run, saved: SavedPlan | undefined, planId: string, asked: readonly string[]): Piece[] {
  const standing = pagesOf(saved, "statement");
  const buyers = [...new Set([...asked, ...standing.keys()])];
  return statementLayouts(run, buyers).map((layout, index) => ({
    layout,
    destination: standing.get(buyers[index]) ?? "newSheet",
    save: toSave(run, { planId, sheet: "statement", buyer: buyers[index] }),
  }));
}

/** The Forecast sheet, and what to say of the planner's own figures on it. */
async function forecastPiece(
  run: Run,
  saved: SavedPlan | undefined,
  planId: string,
  { period, earlierPeriod, typed, standing }: ForecastWish,
  tools: Tools,
): Promise<Piece & { sentences: string[] }> {
  const forecasts = await planInWorker({ kind: period, request: run.request }, tools).catch(labelled(PANE_LABELS));
  return {
    layout: forecastLayout(run, forecasts, standing),
    destination: saved?.sheets.forecast?.result ? saved.sheets.forecast : "newSheet",
    save: toSave(run, { planId, sheet: "forecast", period }),
    ...droppedForecasts(typed, earlierPeriod, run.view, forecasts),
  };
}

/** Writes all of a plan's sheets together, in place of those that `saved` has, so that none can disagree with another. */
export async function writePlan(
  run: Run,
  saved: SavedPlan | undefined,
  id: string,
  { buyers = [], forecast: wish, ...asked }: PurchasingWish & { buyers?: readonly string[]; forecast?: ForecastWish },
  tools: Tools,
): Promise<string> {
  const statements = statementPieces(run, saved, id, buyers);
  const forecast = wish && (await forecastPiece(run, saved, id, wish, tools));
  const isNewForecast = forecast?.destination === "newSheet" || wish?.period !== wish?.earlierPeriod;
  const purchasing = await purchasingPieces(run, saved, asked, (part) => toSave(run, { planId: id, ...part }), tools);
  const written = await writeLayouts(
    [...sheetPieces(run, saved, id), ...(forecast ? [forecast] : []), ...statements, ...purchasing.pieces],
    tools,
    buyers.length ? statements[0] : isNewForecast ? forecast : purchasing.shown,
  );
  // A page is deleted once it has been sent, and is then not wanted again. Nor is a sheet that was written on request.
  const onRequest = ["forecast" as const, ...FURTHER_SHEETS].map((sheet) => saved?.sheets[sheet]);
  for (const sheet of [...(saved?.pages ?? []), ...onRequest])
    if (sheet && !sheet.result) await deleteAnalysis(sheet.id);
  const old = saved ? await markOldStatements() : [];
  const sentences = [
    buyers.length > 0 &&
      `Wrote ${counted(buyers.length, "statement")}. Send each as a PDF: this workbook holds every buyer's data.`,
    ...purchasing.sentences,
    saved
      ? `Updated the plan's sheets${statements.length > buyers.length ? " and statements" : ""}.`
      : `Wrote a summary, an order list, ${run.shipments ? "the shipments, " : ""}a min and max table, and notes.`,
    isNewForecast && `Wrote the forecast by ${wish!.period}.`,
    ...(forecast?.sentences ?? []),
    saved?.sheets.forecast &&
      !saved.sheets.forecast.result &&
      "The Forecast sheet was deleted, so no figure typed on it counts any more.",
    saved?.newest.specification.hasPlaced &&
      !run.form.placed &&
      "The sheet of placed orders was deleted, so none of its lines counts any more.",
    ...misfitSentences(run.view),
    old.length > 0 &&
      `${listed(old.map(quoted), "and")} from an earlier Lotwise ${old.length > 1 ? "are" : "is"} now out of date.`,
  ];
  return sentences.filter(Boolean).join(" ") + written.map(({ remarks }) => remarks).join("");
}
