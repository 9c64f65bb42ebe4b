import type { Step } from "../../demand/calendar";
import type { TablesAccount } from "../../reading/plan-tables";
import { settingKey } from "../../reading/plan-settings";
import { answerSetting } from "../../reading/reading-choices";
import { columnSetting } from "../../reading/roles";

/** Settings by name, as the pane and the command line hold them. */
export type Settings = Record<string, string>;

/** The same setting may be written in several ways. The later one stays. */
export function mergedSettings(...lists: Settings[]): Settings {
  const byKey = new Map(lists.flatMap((list) => Object.entries(list)).map((entry) => [settingKey(entry[0]), entry]));
  return Object.fromEntries(byKey.values());
}

/** These change no level, or are told by the cells each time. */
const UNKEPT_ROLES = ["description", "document", "line", "price", "amount"];

/**
 * What is saved for next week. It names the columns that were used, and the values that were left out,
 * so that an export that lacks them cannot pass unseen. Today is left out, since next week has its own.
 */
export function keptSettings(settings: Settings, { columns, questions }: TablesAccount): Settings {
  const named = (["sales", "items", "orders"] as const).flatMap((table) =>
    Object.entries(columns[table]?.roles ?? {})
      .filter(
        ([role, name]) =>
          !UNKEPT_ROLES.includes(role) && (columns[table]!.layout === "lines" || !/^Column \d+$/.test(name)),
      )
      .map(([role, name]) => [columnSetting(role, table), name]),
  );
  const answered = questions
    .filter(({ table, topic }) => table === "sales" && columns.sales!.names.includes(topic))
    .flatMap(({ topic, cases }) =>
      cases.filter(({ answer }) => answer === "skip").map(({ value }) => [answerSetting(topic, value), "skip"]),
    );
  const kept = mergedSettings(Object.fromEntries([...named, ...answered]) as Settings, settings);
  return Object.fromEntries(Object.entries(kept).filter(([name]) => settingKey(name) !== "today"));
}

/** A bucket's length as the setting bucketDays. */
export const bucketSetting = ({ count, unit }: Step): string => `${count} ${unit}${count === 1 ? "" : "s"}`;
