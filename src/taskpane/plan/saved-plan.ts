import { listed } from "../../common/format";
import type { Control } from "../../common/task";
import { splitAddress } from "../../sheet/address";
import type { Grid } from "../../sheet/cells";
import { FURTHER_SHEETS, PAGE_SHEETS, PLAN_SHEETS, type SpecificationOf } from "../../studies/specification";
import { inExcel } from "../../workbook/excel";
import { readPlace } from "../../workbook/selected-table";
import { listAnalyses, type SavedAnalysis } from "../../workbook/storage/analyses";
import type { Stored } from "../../workbook/storage/parts";
import { withItsTables } from "../../workbook/writing/earlier";

export type SavedSheet = SavedAnalysis & { specification: SpecificationOf<"plan"> };

type SheetName = SpecificationOf<"plan">["sheet"];

/** The saved analyses that are one plan's sheets. */
export interface SavedPlan {
  id: string;
  /** The one that was written last. They all have the same settings and tables. */
  newest: SavedSheet;
  sheets: Partial<Record<SheetName, SavedSheet>>;
  /** Those that are for one buyer or supplier. */
  pages: SavedSheet[];
}

/** The pages of one kind that are still in the workbook, by whom they are for. */
export function pagesOf(plan: SavedPlan | undefined, kind: (typeof PAGE_SHEETS)[number]): Map<string, SavedSheet> {
  const pages = plan?.pages.filter(({ result, specification }) => result && specification.sheet === kind);
  return new Map(pages?.map((page) => [page.specification.buyer ?? page.specification.supplier ?? "", page]));
}

/** What one of a plan's sheets holds now. Undefined if it has been deleted. */
export async function cellsOnSheet(sheet: SavedSheet | undefined, control: Control): Promise<Grid | undefined> {
  const place = sheet?.result;
  return place && inExcel(async (context) => readPlace(context, await withItsTables(context, place), control));
}

/** `analyses` must have the newest first. */
export function plansAmong(analyses: readonly Stored<SavedAnalysis>[]): SavedPlan[] {
  const plans = new Map<string, SavedPlan>();
  for (const { data } of analyses) {
    if (data?.specification.kind !== "plan") continue;
    const { planId: id, sheet } = data.specification;
    if (!plans.has(id)) plans.set(id, { id, newest: data as SavedSheet, sheets: {}, pages: [] });
    if (PAGE_SHEETS.some((kind) => kind === sheet)) plans.get(id)!.pages.push(data as SavedSheet);
    else plans.get(id)!.sheets[sheet] ??= data as SavedSheet;
  }
  return [...plans.values()];
}

export async function findPlan(id: string | undefined): Promise<SavedPlan | undefined> {
  return id ? plansAmong(await listAnalyses()).find((plan) => plan.id === id) : undefined;
}

export function whereIs({ newest, sheets }: SavedPlan): string {
  const names = [...PLAN_SHEETS, "forecast" as const, ...FURTHER_SHEETS].flatMap(
    (sheet) => splitAddress(sheets[sheet]?.result?.address ?? "").sheet ?? [],
  );
  const from = newest.source ? `From ${newest.source.address}` : "Its sales have been deleted";
  return `${from}. ${names.length ? `On ${listed(names, "and")}` : "Its sheets have been deleted"}. Written ${newest.savedAt.slice(0, 10)}.`;
}
