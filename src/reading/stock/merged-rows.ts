import { InputError, isProblem, type Problem } from "../../common/errors";
import { warning } from "../../common/findings";
import { firstFew, quoted } from "../../common/format";
import { sumOver } from "../../common/lists";
import { keyInWords } from "../cells/codes";
import type { ItemRow, RowInputs } from "../plan-rows";
import { isSameMeasure, measureOf } from "../tables/measures";
import type { StockRow } from "./stock-parts";
import { STOCK_INPUTS } from "./stock-words";
import { supplierKey } from "./supplier-column";

/** Levels and room belong to a place, so those of several warehouses add up too. */
const OF_A_PLACE = ["currentMin", "currentMax", "capacity"];

/** One row for an item's lots, bins or warehouses. It is a problem if they are the same row twice. */
export function mergedRow(rows: readonly StockRow[], key: string): ItemRow | Problem {
  if (rows.length === 1) return rows[0];
  if (new Set(rows.map(({ part }) => part)).size < rows.length)
    return new InputError(
      `items has ${keyInWords(key)} more than once. Give it one row, or a column such as "Lot" that tells its rows apart.`,
      "item",
    );
  if (rows.some(({ unit }) => unit && rows[0].unit && !isSameMeasure(measureOf(unit), measureOf(rows[0].unit))))
    return new InputError(`items has ${keyInWords(key)} in more than one unit of measure.`, "item");
  const arePlaces = new Set(rows.map(({ location }) => location)).size === rows.length;
  const inputs: RowInputs = {};
  const doubts = [...new Set(rows.flatMap((row) => row.doubts))];
  for (const name of new Set(rows.flatMap((row) => Object.keys(row.inputs)))) {
    const giving = rows.filter((row) => row.inputs[name] !== undefined);
    const values = giving.map((row) => row.inputs[name] as number);
    const isSame = values.every((value) => value === values[0]);
    if (values.length === 0) continue;
    if (values.some(isProblem)) {
      inputs[name] = values.find(isProblem);
    } else if (STOCK_INPUTS.includes(name) || (arePlaces && OF_A_PLACE.includes(name))) {
      inputs[name] = sumOver(values, (value) => value);
    } else if (isSame) {
      inputs[name] = values[0];
    } else if (name === "price" || name === "unitCost") {
      const priced = giving.filter((row) => row.inputs[name]);
      const weightOf = (row: StockRow): number => Math.max(1e-9, Number(row.inputs.onHand) || 0);
      inputs[name] = sumOver(priced, (row) => weightOf(row) * (row.inputs[name] as number)) / sumOver(priced, weightOf);
    } else {
      inputs[name] = new InputError(
        `${name} differs between the rows of ${keyInWords(key)} in items. Give them all the same one.`,
        name,
      );
    }
  }
  const suppliers = [...new Set(rows.flatMap(({ supplier }) => supplier || []))].sort();
  if (new Set(suppliers.map(supplierKey)).size > 1)
    doubts.push(
      warning(
        "columnAssumed",
        `items has ${firstFew(suppliers.map(quoted))} as its supplier. It is ordered from the first.`,
      ),
    );
  return { ...rows[0], supplier: suppliers.at(0), inputs, doubts };
}
