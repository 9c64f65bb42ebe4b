import { InputError } from "../../common/errors";
import { fact, warning } from "../../common/findings";
import { listed, lowered, quoted } from "../../common/format";
import type { Task } from "../../common/task";
import { type Cell, type Grid, headingOf } from "../../sheet/cells";
import type { Account } from "../account";
import { folded } from "../reading-choices";
import { columnSetting, EVENT_ROLES, type EventRole, ROLE_LABELS } from "../roles";
import { LINK_HEADINGS } from "../stock/link-columns";
import { ITEM_HEADINGS, LOCATION_HEADINGS, type Ranking, ranking, rankOf } from "../tables/identity-headings";
import { checkRowCount, MAX_TITLE_ROWS } from "../tables/limits";
import { ColumnRoles, columnsUnder, usedCodes } from "../tables/named-columns";
import { cellsOf, codedOf, type TableSource } from "../tables/source";

const HEADINGS: Record<EventRole, Ranking> = {
  event: ranking(
    [3, "events?(?:name|type)?|ereignis|evenement|evento"],
    [2, "(?:promo(?:tion)?|campaign|holiday)(?:name|type)?|aktion|promocion"],
    [1, "type|name|reason"],
  ),
  from: ranking(
    [2, "(?:date|valid)?from(?:date)?|(?:starts?|starting|begins?)(?:date|on)?|firstday|von|debut|du|desde|inicio"],
    [1, "date|day|datum|fecha"],
  ),
  to: ranking([
    1,
    "(?:date|valid)?(?:to|until)(?:date)?|(?:ends?|ending)(?:date|on)?|through|lastday|bis|fin|au|hasta",
  ]),
  size: ranking([2, "size"], [1, "discount(?:depth|percent|pct)?|depth|rabatt|remise|descuento"]),
  factor: ranking([1, "(?:demand)?(?:factor|multiplier)|faktor|facteur"]),
  quantity: ranking([1, "quantity|qty|units|demand|menge|quantite|cantidad"]),
  extra: ranking([1, "extra(?:units|quantity|qty)?"]),
  ...LINK_HEADINGS,
  note: ranking([1, "notes?|comments?|remarks?|description"]),
  // A bare "No." or "Reference" is the event's own number.
  item: ITEM_HEADINGS.filter(([rank]) => rank >= 60),
  location: LOCATION_HEADINGS,
};

/** The first row that names both an event and its start. Titles may stand above it. */
function headerRowOf(top: Grid, account: Account): number {
  const names = (role: EventRole, cell: Cell): boolean =>
    rankOf(cell, HEADINGS[role]) > 0 || folded(headingOf(cell)) === account.choices.headingFor("events", role);
  const row = top.findIndex((cells) =>
    (["event", "from"] as const).every((role) => cells.some((cell) => names(role, cell))),
  );
  if (row >= 0) return row;
  throw new InputError(
    `events needs a header with "event" and "from". Head its columns so, or set ${columnSetting("event", "events")} and ${columnSetting("from", "events")}.`,
    "events",
  );
}

export interface EventColumns {
  roles: ColumnRoles;
  headerRow: number;
}

/** Finds the header of a table of events, and gives its columns their roles. */
export function* eventColumnsOf(source: TableSource, account: Account): Task<EventColumns> {
  const headerRow = headerRowOf(cellsOf(source, MAX_TITLE_ROWS), account);
  const table = yield* codedOf(source);
  checkRowCount("events", table.height - headerRow - 1);
  const columns = columnsUnder(table.columns, headerRow);
  const roles = new ColumnRoles(columns, "events", "events", account);
  for (const role of EVENT_ROLES) roles.find(role, ({ name }) => rankOf(name, HEADINGS[role]));
  for (const role of ["event", "from"] as const)
    if (!roles.get(role))
      throw new InputError(`events needs a column for ${role}. Set ${columnSetting(role, "events")}.`, "events");
  const used = EVENT_ROLES.filter((role) => roles.get(role) && role !== "note");
  const readings = used.map((role) => `${quoted(roles.get(role)!.name)} as ${lowered(ROLE_LABELS[role])}`);
  account.say(fact("columnUsed", `it reads ${listed(readings, "and")}.`));
  // Such a column may narrow an event to some items, cancel it, or give its effect.
  const unused = roles.free.filter((column) => usedCodes(column).length > 0).map(({ name }) => quoted(name));
  const reach = roles.get("item") ? "Every line counts" : "Every line counts, for all items";
  if (unused.length) account.note(warning("columnNotUsed", `${listed(unused, "and")} in events. ${reach}.`));
  return { roles, headerRow };
}
