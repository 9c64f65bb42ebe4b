import { array, type InferOutput, object, optional, picklist, string } from "valibot";
import { position } from "../../studies/specification";
import type { Context } from "../excel";
import { readParts, RECORD_ID, type Stored } from "./parts";

const ENTRY = object({
  /** Its row on the tracking sheet. */
  row: position,
  /** Where it was, for messages. */
  address: string(),
  formula: string(),
  /** Of the frozen values after each chunk was written. The last is of them all. */
  fingerprints: array(string()),
  /** Of them all, once LibreOffice has saved the workbook. */
  resaved: optional(string()),
  /** Present for a formula that stayed: which of its references were to spills. */
  spills: optional(array(position)),
});

const RECORD = object({
  id: RECORD_ID,
  savedAt: string(),
  /** While it is "changing", cells may be half written by us, and not edited by someone. */
  state: picklist(["changing", "frozen"]),
  entries: array(ENTRY),
});

export type FrozenEntry = InferOutput<typeof ENTRY>;
export type FrozenRecord = InferOutput<typeof RECORD>;

export function trackingSheetName(id: string): string {
  return `Lotwise formulas ${id}`;
}

/** The newest comes first. A large freeze has several parts with one id. */
export async function readFrozen(context: Context): Promise<Stored<FrozenRecord>[]> {
  const parts = await readParts(context, "frozen", RECORD, 2);
  return parts.sort((first, second) => (second.data?.savedAt ?? "").localeCompare(first.data?.savedAt ?? ""));
}
