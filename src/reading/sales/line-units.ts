import { fact } from "../../common/findings";
import { exact, listed, quoted } from "../../common/format";
import { groupsOf } from "../../common/lists";
import type { Task } from "../../common/task";
import { headingOf } from "../../sheet/cells";
import type { Account } from "../account";
import { numbersOf } from "../cells/coded-numbers";
import { firstEqualRows } from "../cells/coded-table";
import type { DecimalMark } from "../cells/number-text";
import { EACH, isSameMeasure, type Measure, measureOf } from "../tables/measures";
import { cellAt, type ColumnRoles, type NamedColumn } from "../tables/named-columns";
import type { Lines } from "./lines";

/** A box holds more of one item than of another, so up to this many items are each asked about. */
const ITEMS_ASKED = 12;

/** The lines of one item in one unit of measure. */
interface Sold {
  item: number;
  unit: string;
  measure: Measure;
  lines: number[];
}

export interface Conversion {
  /** What one of a line's quantity comes to. Undefined if that is always 1. */
  factors?: Float64Array;
  /** The unit in which each item is planned, by its code, where the lines say. */
  units: Map<number, string>;
}

function soldBy(item: NamedColumn, unit: NamedColumn, lines: Lines): Map<number, Sold[]> {
  const firsts = firstEqualRows([item, unit]);
  const groups = groupsOf(
    lines.where((line) => headingOf(cellAt(unit, line)) !== "" && lines.quantities[line] !== 0),
    (line) => firsts[line],
  );
  const measures = unit.values.map((cell) => measureOf(headingOf(cell)));
  const sold = [...groups].map(([first, own]) => ({
    item: item.codes[first],
    unit: headingOf(cellAt(unit, first)),
    measure: measures[unit.codes[first]],
    lines: own,
  }));
  return groupsOf(sold, (each) => each.item);
}

/** Converts the items that are sold in several units by what the units' names say, and asks where they do not. */
function convertByName(lines: Lines, item: NamedColumn, unit: NamedColumn, account: Account): Conversion {
  const factors = new Float64Array(lines.count).fill(1);
  const units = new Map<number, string>();
  const converted: (Sold & { factor?: number })[] = [];
  for (const [code, sold] of soldBy(item, unit, lines)) {
    const [usual] = [...sold].sort((first, second) => second.lines.length - first.lines.length);
    if (sold.every(({ measure }) => isSameMeasure(measure, usual.measure))) {
      units.set(code, usual.unit);
      continue;
    }
    const isCounted = sold.some(({ measure }) => measure.base === EACH);
    const isOneBase = sold.every(({ measure }) => measure.base === usual.measure.base);
    const target = isCounted ? { base: EACH, size: 1 } : isOneBase ? usual.measure : undefined;
    if (target) units.set(code, isCounted ? EACH : usual.unit);
    for (const each of sold) {
      const factor = each.measure.base === target?.base ? each.measure.size / target.size : undefined;
      if (factor !== 1) converted.push({ ...each, factor });
    }
  }
  if (converted.length === 0) return { units };

  const question = {
    table: "sales" as const,
    topic: unit.name,
    options: { skip: "Leave out" },
    takesNumber: true,
    text: `Some items are sold in several units. How many units of stock is one of these, by ${quoted(unit.name)}?`,
  };
  const isEachAsked = converted.filter(({ factor }) => !factor).length <= ITEMS_ASKED;
  const ownName = (each: Sold): string => `${each.unit} of ${headingOf(item.values[each.item])}`;
  const nameOf = (each: (typeof converted)[number]): string =>
    account.chosen(question, ownName(each)) || (!each.factor && isEachAsked && !account.chosen(question, each.unit))
      ? ownName(each)
      : each.unit;
  const groups = [...groupsOf(converted, nameOf)];
  const cases = account.ask({
    ...question,
    cases: groups.map(([value, group]) => {
      const own = group.flatMap((each) => each.lines);
      const isKnown = group.every(({ factor }) => factor === group[0].factor);
      return {
        value,
        lines: own.length,
        units: lines.sizeOf(own),
        answer: isKnown ? group[0].factor?.toString() : undefined,
      };
    }),
  });
  cases.forEach(({ value, answer = "1" }, position) => {
    const own = groups[position][1].flatMap((each) => each.lines);
    if (answer === "skip") lines.leaveOut(own, `where ${quoted(unit.name)} is ${quoted(value)}`);
    else for (const line of own) factors[line] = Number(answer);
  });
  const said = cases
    .filter(({ answer }) => Number(answer))
    .map(({ value, answer }) => `${quoted(value)} counts as ${exact(Number(answer))}`);
  if (said.length)
    account.note(
      fact("unitOfMeasure", `for items that are sold in several, ${listed(said.slice(0, ITEMS_ASKED), "and")}.`),
    );
  return { factors, units };
}

/** Puts every line into the unit in which its item is stocked, less what a column says was returned of it. */
export function* convertUnits(
  lines: Lines,
  roles: ColumnRoles,
  mark: DecimalMark | undefined,
  account: Account,
): Task<Conversion> {
  const [returned, unit] = [roles.get("returned"), roles.get("unit")];
  if (returned) {
    const { numbers } = yield* numbersOf(returned, returned.name, mark);
    const own = lines.where((line) => Math.abs(numbers[line]) > 0 && lines.units[line] >= 0);
    for (const line of own) lines.units[line] -= Math.abs(numbers[line]);
    const said = fact("columnUsed", `${quoted(returned.name)} is taken off the quantity.`);
    if (own.length) account.note(said);
    else account.say(said);
  }
  const column = roles.get("conversion") ?? roles.get("baseQuantity");
  let conversion: Conversion = { units: new Map() };
  if (column) {
    const { numbers } = yield* numbersOf(column, column.name, mark);
    const isFactor = column === roles.get("conversion");
    conversion.factors = numbers.map((number, line) => Math.abs(isFactor ? number : number / lines.quantities[line]));
    conversion.factors = conversion.factors.map((factor) => (factor > 0 && factor < Infinity ? factor : 1));
    const changed = lines.where((line) => conversion.factors![line] !== 1);
    if (changed.length)
      account.note(fact("unitOfMeasure", `${lines.inWords(changed)} converted by ${quoted(column.name)}.`));
  } else if (unit) conversion = convertByName(lines, roles.get("item")!, unit, account);
  conversion.factors?.forEach((factor, line) => (lines.units[line] *= factor));
  return conversion;
}
