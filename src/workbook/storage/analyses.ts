import { array, boolean, type InferOutput, object, optional, string } from "valibot";
import { attempt } from "../../common/errors";
import { readMethod, readModel } from "../../reading/cells/choices";
import { DIGEST } from "../../reports/carry-over/digest";
import { position, SPECIFICATION, type Specification } from "../../studies/specification";
import { BOUNDS, boundsOf, type Context, inExcel, type Place, rangeAt } from "../excel";
import { encode, readParts, RECORD_ID, type Stored } from "./parts";

const RECORD = object({
  id: RECORD_ID,
  savedAt: string(),
  digest: optional(DIGEST),
  /** Nothing else was on its sheet when it was first written. */
  ownsSheet: optional(boolean()),
  /** Before there was a digest: one fingerprint of all the cells, and the columns that it leaves out. */
  fingerprint: optional(string()),
  editableColumns: optional(array(position)),
  specification: SPECIFICATION,
});
const PARTS_PER_SYNC = 20;

export type AnalysisRecord = InferOutput<typeof RECORD>;

export interface Located extends Place {
  address: string;
}

/** A catalogue's table or a plan's sales; and a plan's second table, its events, its orders and its placed orders. */
const TABLE_ROLES = ["source", "items", "events", "orders", "placed"] as const;
// Hidden names mark the cells, because Excel moves them along with inserted rows and renamed sheets.
const ROLES = ["result", ...TABLE_ROLES] as const;

/** A place is undefined once its cells have been deleted. */
export type SavedAnalysis = AnalysisRecord & Partial<Record<(typeof ROLES)[number], Located>>;

export type TablePlaces = Partial<Record<(typeof TABLE_ROLES)[number], Place>>;

/** What goes into the workbook beside a written result. */
export type ToSave = { specification: Specification } & TablePlaces;

function markerName(id: string, role: string): string {
  return `_Lotwise_${id}_${role}`;
}

export function isMarker(name: string): boolean {
  return new RegExp(`^${markerName("[0-9a-f]{8}", `(${ROLES.join("|")})`)}$`).test(name);
}

export function chartPrefix(id: string): string {
  return `Lotwise ${id} `;
}

export function queueSave(context: Context, record: AnalysisRecord, result: Excel.Range, places: ToSave): void {
  const { names, worksheets, customXmlParts } = context.workbook;
  names.add(markerName(record.id, "result"), result).visible = false;
  for (const role of TABLE_ROLES) {
    const place = places[role];
    if (place)
      names.add(markerName(record.id, role), rangeAt(worksheets.getItem(place.sheetId), place.area)).visible = false;
  }
  customXmlParts.add(encode("analysis", record));
}

async function readRecords(context: Context): Promise<Stored<AnalysisRecord>[]> {
  return (await readParts(context, "analysis", RECORD, PARTS_PER_SYNC)).map((stored) => {
    const specification = stored.data?.specification;
    const method =
      specification &&
      "model" in specification &&
      attempt(() => readMethod(readModel(specification.model), specification.method));
    if (!(method instanceof Error)) return stored;
    return {
      partId: stored.partId,
      problem: "It uses a model or method that this Lotwise does not have. It is left as it is.",
    };
  });
}

/** Removes an analysis's saved settings and markers. Its cells stay. */
export async function forget(context: Context, id: string): Promise<void> {
  const { names, customXmlParts } = context.workbook;
  const markers = ROLES.map((role) => names.getItemOrNullObject(markerName(id, role)).load("name"));
  for (const { partId, data } of await readRecords(context))
    if (data?.id === id) customXmlParts.getItem(partId).delete();
  for (const marker of markers) if (!marker.isNullObject) marker.delete();
  await context.sync();
}

export function deleteAnalysis(id: string): Promise<void> {
  return inExcel((context) => forget(context, id));
}

/** Those that cannot be opened go too, since they may hold costs as well. */
export function deleteAllAnalyses(): Promise<void> {
  return inExcel(async (context) => {
    const names = context.workbook.names.load("items/name");
    for (const { partId } of await readRecords(context)) context.workbook.customXmlParts.getItem(partId).delete();
    for (const item of names.items.filter(({ name }) => isMarker(name)).reverse()) item.delete();
    await context.sync();
  });
}

/** The newest comes first. */
export function listAnalyses(): Promise<Stored<SavedAnalysis>[]> {
  return inExcel(async (context) => {
    const names = context.workbook.names.load("items/name");
    const records = await readRecords(context);
    const wanted = new Set(records.flatMap(({ data }) => (data ? ROLES.map((role) => markerName(data.id, role)) : [])));
    const ranges = names.items
      .filter(({ name }) => wanted.has(name))
      .map((item) => ({ name: item.name, range: item.getRangeOrNullObject().load([...BOUNDS, "address"]) }));
    await context.sync();
    const found = ranges
      .filter(({ range }) => !range.isNullObject)
      .map((item) => ({ ...item, sheet: item.range.worksheet.load("id") }));
    await context.sync();

    const places = new Map(
      found.map(({ name, range, sheet }) => [
        name,
        { sheetId: sheet.id, area: boundsOf(range), address: range.address },
      ]),
    );
    const located = records.map((stored): Stored<SavedAnalysis> => {
      if (!stored.data) return stored;
      const marked = ROLES.map((role) => [role, places.get(markerName(stored.data.id, role))] as const);
      return { ...stored, data: { ...stored.data, ...Object.fromEntries(marked) } };
    });
    return located.sort((first, second) => (second.data?.savedAt ?? "").localeCompare(first.data?.savedAt ?? ""));
  });
}

export function showPlace({ sheetId, area }: Place): Promise<void> {
  return inExcel(async (context) => {
    const sheet = context.workbook.worksheets.getItem(sheetId);
    sheet.activate();
    rangeAt(sheet, { ...area, rows: 1, columns: 1 }).select();
    await context.sync();
  });
}
