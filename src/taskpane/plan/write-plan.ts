import { counted, listed, quoted } from "../../common/format";
import { levelsLayout } from "../../reports/plan/levels-sheet";
import { notesLayout } from "../../reports/plan/notes-sheet";
import { orderLayout } from "../../reports/plan/order-sheet";
import { misfitSentences } from "../../reports/plan/sentences";
import { shipmentsLayout } from "../../reports/plan/shipments-sheet";
import { statementLayouts } from "../../reports/plan/statement";
import { summaryLayout } from "../../reports/plan/summary-sheet";
import { keptSettings } from "../../studies/plan/kept-settings";
import { PLAN_SHEETS, type SpecificationOf } from "../../studies/specification";
import { markOldStatements } from "../../workbook/old-statements";
import { deleteAnalysis, type ToSave } from "../../workbook/storage/analyses";
import { newId } from "../../workbook/storage/parts";
import { type Piece, writeLayouts } from "../../workbook/writing/write-layout";
import type { Tools } from "../activity";
import { settingsOf } from "./form";
import type { SavedPlan } from "./saved-plan";
import type { Run } from "./steps";

function toSave({ form, view }: Run, part: Pick<SpecificationOf<"plan">, "planId" | "sheet" | "buyer">): ToSave {
  const { fixedRows, fixedItemRows, sales, items, letterhead } = form;
  const specification: SpecificationOf<"plan"> = {
    kind: "plan",
    title: "Stock plan",
    ...part,
    hasReadingSettings: true,
    settings: keptSettings(settingsOf(form), view.account),
    hasItems: items !== undefined,
    fixedRows,
    fixedItemRows,
    buckets: view.buckets,
    letterhead,
  };
  return { specification, source: sales!.place, items: items?.place };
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
  const standing = new Map(
    saved?.statements.filter(({ result }) => result).map((sheet) => [sheet.specification.buyer ?? "", sheet]),
  );
  const buyers = [...new Set([...asked, ...standing.keys()])];
  return statementLayouts(run, buyers).map((layout, index) => ({
    layout,
    destination: standing.get(buyers[index]) ?? "newSheet",
    save: toSave(run, { planId, sheet: "statement", buyer: buyers[index] }),
  }));
}

/** Writes all of a plan's sheets together, in place of those that `saved` has, so that none can disagree with another. */
export async function writePlan(
  run: Run,
  saved: SavedPlan | undefined,
  buyers: readonly string[],
  tools: Tools,
): Promise<{ id: string; message: string }> {
  const id = saved?.id ?? newId();
  const statements = statementPieces(run, saved, id, buyers);
  const written = await writeLayouts(
    [...sheetPieces(run, saved, id), ...statements],
    tools,
    buyers.length ? statements[0] : undefined,
  );
  // A statement is deleted once it has been sent, and is then not wanted again.
  for (const statement of saved?.statements ?? []) if (!statement.result) await deleteAnalysis(statement.id);
  const old = saved ? await markOldStatements() : [];
  const sentences = [
    buyers.length > 0 &&
      `Wrote ${counted(buyers.length, "statement")}. Send each as a PDF: this workbook holds every buyer's data.`,
    saved
      ? `Updated the plan's sheets${statements.length > buyers.length ? " and statements" : ""}.`
      : `Wrote a summary, an order list, ${run.shipments ? "the shipments, " : ""}a min and max table, and notes.`,
    ...misfitSentences(run.view),
    old.length > 0 &&
      `${listed(old.map(quoted), "and")} from an earlier Lotwise ${old.length > 1 ? "are" : "is"} now out of date.`,
  ];
  return { id, message: sentences.filter(Boolean).join(" ") + written.map(({ remarks }) => remarks).join("") };
}
