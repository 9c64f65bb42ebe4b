import type { Step } from "../../demand/calendar";
import type { TablesAccount } from "../../reading/plan-tables";
import { settingKey } from "../../reading/plan-settings";
import { columnSetting } from "../../reading/roles";

/** Settings by name, as the pane and the command line hold them. */
export type Settings = Record<string, string>;

/** The same setting may be written in several ways. The later one stays. */
export function mergedSettings(...lists: Settings[]): Settings {
  const byKey = new Map(lists.flatMap((list) => Object.entries(list)).map((entry) => [settingKey(entry[0]), entry]));
  return Object.fromEntries(byKey.values());
}

/**
 * What is saved for next week. The columns that order lines were read by are named in it, so that another export cannot
 * change them unseen. Today is left out, since next week has its own.
 */
export function keptSettings(settings: Settings, { columns: { sales } }: TablesAccount): Settings {
  const roles =
    sales?.layout === "lines" ? ["item", "date", "quantity", "location"].filter((role) => sales.roles[role]) : [];
  const found = Object.fromEntries(roles.map((role) => [columnSetting(role), sales!.roles[role]]));
  return Object.fromEntries(
    Object.entries(mergedSettings(settings, found)).filter(([name]) => settingKey(name) !== "today"),
  );
}

/** A bucket's length as the setting bucketDays. */
export const bucketSetting = ({ count, unit }: Step): string => `${count} ${unit}${count === 1 ? "" : "s"}`;
