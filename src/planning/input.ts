import type { NumberInput, Unit } from "../models/description";

/** Describes one of the plan's inputs. An empty `blankMeans` makes it required. */
export function input<const Name extends string>(
  name: Name,
  label: string,
  unit: Unit,
  help: string,
  blankMeans: string,
  more: Partial<Pick<NumberInput, "range" | "synonyms" | "looseSynonyms">> = {},
): NumberInput & { name: Name } {
  return { name, label, unit, help, blankMeans, range: "nonNegative", example: 0, ...more };
}
