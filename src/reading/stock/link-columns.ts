import { isOmitted } from "../../sheet/cells";
import { visibleCode } from "../cells/codes";
import { isDash, saysUnknown } from "../cells/numbers";
import type { ItemRow } from "../plan-rows";
import { LINK_ROLES, type LinkRole } from "../roles";
import { type Ranking, ranking, rankOf } from "../tables/identity-headings";
import { cellAt, type ColumnRoles } from "../tables/named-columns";

const ITEM = "(?:item|sku|code|product|article)?(?:code|no|number)?";

/** The headings of the columns that hold another item's code. */
export const LINK_HEADINGS: Record<LinkRole, Ranking> = {
  replaces: ranking([1, `(?:replaces|supersedes|predecessor)${ITEM}|ersetzt|vorganger|remplace|sustituyea`]),
  sellsLike: ranking([1, `sellslike${ITEM}|likeitem`]),
};

/** They are taken before the item's own column is sought, since they hold codes too. */
export function takeLinkColumns(roles: ColumnRoles): void {
  for (const role of LINK_ROLES) roles.find(role, ({ name }) => rankOf(name, LINK_HEADINGS[role]));
}

/** Gives a row the codes that it names on one line of its table. */
export function readLinks(row: ItemRow, roles: ColumnRoles, line: number): void {
  for (const role of LINK_ROLES) {
    const column = roles.get(role);
    const cell = column && cellAt(column, line);
    if (!isOmitted(cell) && !isDash(cell) && !saysUnknown(cell)) row[role] = visibleCode(cell);
  }
}

export const hasLink = (row: ItemRow): boolean => LINK_ROLES.some((role) => row[role]);
