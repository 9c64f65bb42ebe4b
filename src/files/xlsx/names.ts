import { splitAddress } from "../../sheet/address";
import type { BookName } from "./book";

/** What a name such as Rate or Sheet2!Rate means in a formula on `sheet`. */
export type NameFinder = (source: string, sheet?: string) => BookName | undefined;

/** A sheet's own name comes before the workbook's. Neither depends on case. */
export function nameFinder(names: readonly BookName[]): NameFinder {
  const keyOf = (name: string, sheet: string = ""): string => `${sheet}!${name}`.toUpperCase();
  const byKey = new Map(names.map((item) => [keyOf(item.name, item.sheet), item]));
  return (source, home) => {
    const { sheet = home, local } = splitAddress(source);
    return byKey.get(keyOf(local, sheet)) ?? byKey.get(keyOf(local));
  };
}
