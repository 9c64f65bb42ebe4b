import { InputError } from "../../common/errors";
import { quoted } from "../../common/format";
import type { AbcClass } from "../../demand/pattern";
import type { Value } from "../../models/description";
import { visibleCode } from "../../reading/cells/codes";
import { supplierKey } from "../../reading/stock/supplier-column";

export const SCOPE_KINDS = ["supplier", "location", "abcClass"] as const;

/** Some of a plan's rows. */
export interface Scope {
  by: (typeof SCOPE_KINDS)[number];
  name: string;
}

export interface Scoped {
  supplier: string;
  location: Value;
  abcClass: AbcClass;
}

export function scopeInWords(scope: Scope | undefined): string {
  if (!scope) return "all rows";
  return scope.by === "abcClass" ? `class ${scope.name}` : `${scope.by} ${quoted(scope.name)}`;
}

export function isNamed({ by, name }: Scope, other: Value): boolean {
  return by === "supplier"
    ? supplierKey(name) === supplierKey(String(other))
    : visibleCode(name) === visibleCode(other);
}

/** All rows, where there is no scope. It throws if that leaves none. */
export function rowsIn<Row extends Scoped>(scope: Scope | undefined, rows: readonly Row[]): readonly Row[] {
  if (!scope) return rows;
  const own = rows.filter((row) => isNamed(scope, row[scope.by]));
  if (own.length === 0) throw new InputError(`The plan has no rows of ${scopeInWords(scope)}.`, "scope");
  return own;
}

/** Each supplier, location and class that tells some of the rows from the rest. */
export function scopesOf(rows: readonly Scoped[]): Scope[] {
  return SCOPE_KINDS.flatMap((by) => {
    const names = new Set(rows.map((row) => visibleCode(row[by])));
    return names.size > 1 ? [...names].sort().flatMap((name) => (name ? { by, name } : [])) : [];
  });
}
