// The events and the placed orders stand on sheets that a plan adds lines to, and never writes anew.
import type { Layout } from "../../sheet/layout";
import type { Place } from "../../workbook/excel";
import { findTables } from "../../workbook/own-tables";
import { isSameTable } from "../../workbook/selected-table";
import { listAnalyses } from "../../workbook/storage/analyses";
import { writeLayouts } from "../../workbook/writing/write-layout";
import type { Tools } from "../activity";
import { plansAmong } from "./saved-plan";

/** A table of this name that no other plan has in this role. */
export async function freeTable(
  name: string,
  role: "events" | "placed",
  planId: string | undefined,
): Promise<Place | undefined> {
  const tables = await findTables(name);
  const others = tables.length ? plansAmong(await listAnalyses()).filter(({ id }) => id !== planId) : [];
  return tables.find((place) => !others.some(({ newest }) => newest[role] && isSameTable(newest[role], place)));
}

/** Writes a new sheet without showing it. Returns the place of its table, which is called `name`. */
export async function writeOwnTable(layout: Layout, name: string, { confirm }: Tools): Promise<Place | undefined> {
  const earlier = await findTables(name);
  await writeLayouts([{ layout, destination: "newSheet" }], { confirm }, null);
  return (await findTables(name)).find((table) => !earlier.some((other) => isSameTable(table, other)));
}
