import { fact, warning } from "../../common/findings";
import { exact, listed, quoted } from "../../common/format";
import { groupsOf } from "../../common/lists";
import type { Account } from "../account";
import { visibleCode } from "../cells/codes";
import { type ItemRow, onHandOf } from "../plan-rows";
import { EACH, measureOf } from "../tables/measures";
import { STOCK_INPUTS } from "./stock-words";

const UNITS_NAMED = 4;

/** Puts each row's stock into the unit that its item sells in. The rows' codes must be as the sales write them. */
export function convertStock(rows: readonly ItemRow[], sold: readonly ItemRow[], account: Account): void {
  const salesUnits = new Map(sold.map(({ item, unit }) => [visibleCode(item), unit]));
  const judged = rows.flatMap((row) => {
    const salesUnit = salesUnits.get(visibleCode(row.item));
    if (!row.unit || salesUnit === undefined || row.inputs.onHand === undefined) return [];
    const [own, other] = [measureOf(row.unit), measureOf(salesUnit)];
    // Sales that name no unit may be in packs too, or in single units.
    if (!salesUnit)
      return own.base === EACH && own.size === 1 ? [] : { row, value: row.unit, factor: 1, isGuess: own.base === EACH };
    if (own.base === other.base && own.size === other.size) return [];
    const factor = own.base === other.base ? own.size / other.size : undefined;
    return { row, value: `${row.unit} sold as ${salesUnit}`, factor, isGuess: false };
  });
  if (judged.length === 0) return;
  const groups = [...groupsOf(judged, ({ value }) => value)];
  const cases = account.ask({
    table: "items",
    topic: "Stock unit",
    text: "The stock is not counted as the sales are. How many units of the sales is one of these?",
    options: {},
    takesNumber: true,
    isNoted: true,
    cases: groups.map(([value, own]) => ({
      value,
      lines: own.length,
      units: onHandOf(own.map(({ row }) => row)),
      answer: own[0].factor?.toString(),
    })),
  });
  cases.forEach(({ answer }, position) => {
    for (const { row } of groups[position][1]) {
      if (!answer)
        row.doubts.push(
          warning(
            "unitOfMeasure",
            `its stock is in ${quoted(row.unit)}, and counts as if it were in the unit of its sales.`,
          ),
        );
      const factor = Number(answer ?? 1);
      for (const name of STOCK_INPUTS) if (typeof row.inputs[name] === "number") row.inputs[name] *= factor;
      for (const name of ["unitCost", "price"]) if (typeof row.inputs[name] === "number") row.inputs[name] /= factor;
      if (factor !== 1) row.unit = "";
    }
  });
  const converted = cases
    .filter(({ answer }) => answer && answer !== "1")
    .map(({ value, answer }) => `${quoted(value)} counts as ${exact(Number(answer))}`);
  if (converted.length)
    account.note(
      fact(
        "unitOfMeasure",
        `in the stock, ${listed(converted.slice(0, UNITS_NAMED), "and")}. Packs and limits are not converted.`,
      ),
    );
  const guess = cases.find(({ isChosen }, position) => !isChosen && groups[position][1][0].isGuess);
  if (guess)
    account.note(
      warning(
        "unitOfMeasure",
        `some stock is in ${quoted(guess.value)}, and the sales are taken to be so too. If they are not, answer ${quoted(`Stock unit: ${guess.value}`)}.`,
      ),
    );
}
