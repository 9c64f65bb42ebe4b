import { InputError } from "../../common/errors";
import { type Finding, warning } from "../../common/findings";
import { quoted } from "../../common/format";
import { checkNumber } from "../../models/checks";
import type { NumberInput } from "../../models/description";
import { type Cell, headingOf } from "../../sheet/cells";
import type { Account } from "../account";
import { timeFactor } from "../cells/time-units";
import { PLAN_LOOKALIKES } from "../plan-settings";
import { columnSetting, ROW_INDEX, type TableName } from "../roles";
import type { ColumnReader } from "../tables/column-reader";
import type { Column } from "../tables/header";
import { timeNamedIn, withoutTime } from "../tables/heading-words";
import { readHeading } from "../tables/headings";
import { ranking, rankOf } from "../tables/identity-headings";
import { type ColumnRoles, filledSample, mostlyHolds, type NamedColumn } from "../tables/named-columns";
import { unusedColumns } from "../tables/unused-columns";
import { STOCK_INPUTS, stockKindOf } from "./stock-words";

/** The usual German, French and Spanish headings. */
const ABROAD = Object.entries({
  leadTimeDays:
    "(?:plan)?lieferzeit(?:in)?|(?:wieder)?beschaffungszeit(?:in)?|delai(?:delivraison|dapprovisionnement|fournisseur)?(?:en)?|(?:plazo|tiempo)deentrega(?:en)?",
  price: "(?:einzel|verkaufs|stuck|vk)?preis|prix(?:unitaire|devente)?(?:ht)?|precio(?:unitario|deventa)?|pvp",
  unitCost:
    "(?:einkaufs|einstands|ek)preis|prixdachat|prixderevient|coutunitaire|(?:coste|costo)(?:unitario)?|preciodecompra",
  packSize: "verpackungseinheit|vpe|gebinde(?:grosse)?|colisage|conditionnement|unidadesporcaja",
  minOrderQuantity: "mindestbestellmenge|mindestabnahme|quantiteminimale(?:decommande)?|minimumdecommande|pedidominimo",
  currentMin: "meldebestand|mindestbestand|pointdecommande|stockmini(?:mum)?|puntodepedido|stockminimo",
  currentMax: "hochstbestand|maximalbestand|stockmaxi(?:mum)?|stockmaximo",
}).map(([name, pattern]) => ({ input: ROW_INDEX.find(name)!, patterns: ranking([1, pattern]) }));

/** Lead times up to this could be counted in weeks or months. */
const FEW_WEEKS = 13;

/** The input that a heading names beyond doubt, in any of the four languages. */
export function inputNamedBy(heading: string): NumberInput | undefined {
  const match = readHeading(heading, ROW_INDEX);
  if (match && !match.conflict && !match.isLoose && !match.qualifier) return match.item;
  return ABROAD.find(({ patterns }) => rankOf(withoutTime(heading), patterns))?.input;
}

/** Settles the unit of a column of lead times whose heading names none. Any other column is returned as it is. */
export function durationColumn(column: Column, cells: NamedColumn, table: TableName, account: Account): Column {
  const numbers = filledSample(cells).filter((cell) => typeof cell === "number");
  if (
    !["leadTimeDays", "leadTimeSdDays"].includes(column.quantity.name) ||
    timeNamedIn(column.heading) ||
    numbers.length === 0
  )
    return column;
  const [{ answer, isChosen }] = account.ask({
    table,
    topic: column.heading,
    text: `What does ${quoted(column.heading)} count?`,
    options: { days: "Days", weeks: "Weeks", months: "Months" },
    cases: [{ value: "", lines: 0, units: 0, answer: "days" }],
  });
  const { leadUnit = "day" } = account.context;
  const median = numbers.sort((first, second) => first - second)[numbers.length >> 1];
  if (!isChosen && leadUnit !== "day" && median <= FEW_WEEKS && numbers.some((days) => days % 7 !== 0))
    account.note(
      warning(
        "columnAssumed",
        `${quoted(column.heading)} is read in days, so ${median} is not ${median} ${leadUnit}s. If it is, head it "${column.quantity.label} (${leadUnit}s)".`,
      ),
    );
  return answer === "days" ? column : { ...column, factor: timeFactor("span", timeNamedIn(answer!)) };
}

/** A row's value in a column, checked against its input's range. Undefined for an empty cell. */
export function readInput(reader: ColumnReader, row: readonly Cell[]): number | undefined {
  const value = reader.read(row);
  if (value !== undefined) checkNumber(reader.column.quantity as NumberInput, value);
  return value;
}

/** Why each column that comes close to an input is not used. `headings` has those of the inputs that are given. */
export function unusedInputColumns(roles: ColumnRoles, headings: ReadonlyMap<string, string>): Finding[] {
  const names: Cell[] = [];
  // A column of words, such as "Price list", cannot be an input.
  const hasDigits = (column: NamedColumn): boolean =>
    filledSample(column).length === 0 || mostlyHolds(column, (cell) => /\d/.test(headingOf(cell)));
  for (const { index, name } of roles.free.filter(hasDigits)) names[index] = name;
  const givers = [...headings].map(([name, heading]) => ({ index: -1, heading, quantity: ROW_INDEX.find(name)! }));
  return unusedColumns(names, () => false, givers, ROW_INDEX, PLAN_LOOKALIKES).filter(({ place, severity }) => {
    const { input = "", column } = place!;
    const { words } = roles.free.find(({ index }) => index === column)!;
    // An item master has several costs, and "Reorder quantity" is nothing on order.
    const isOtherThing = headings.has(input)
      ? severity === "info" || input === "unitCost"
      : STOCK_INPUTS.includes(input) && stockKindOf(words) === "other";
    return !roles.isSettled(input) && !isOtherThing;
  });
}

export function twinsError(table: TableName, name: string, first: string, second: string): InputError {
  return new InputError(
    `Two columns give ${name}: ${quoted(first)} and ${quoted(second)}. Remove one, or set ${columnSetting(name, table)}.`,
    name,
  );
}
