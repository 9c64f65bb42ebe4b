import { InputError } from "../common/errors";
import type { Finding } from "../common/findings";
import { listed, quoted } from "../common/format";
import { NameIndex, normalise } from "../common/names";
import type { AbcClass } from "../demand/pattern";
import { checkNumber } from "../models/checks";
import type { NumberInput } from "../models/description";
import { DECIDED_BY, type DecidedBy, DECIDERS, type GivenInputs, PLAN_INPUTS } from "../planning/description";
import type { ShippingInputName } from "../planning/shipments/description";
import { asGrid, type Cell, headingOf, isBlank, isOmitted, shown } from "../sheet/cells";
import { supplierIn } from "./stock/supplier-column";
import { ColumnReader } from "./tables/column-reader";
import { readToday } from "./cells/dates";
import { checkScale, matchHeading, readHeading } from "./tables/headings";
import { pairsOf } from "./tables/named-values";
import { isReadingSetting, ReadingChoices, readingKey, readYesOrNo } from "./reading-choices";
import { timeNamedIn } from "./tables/heading-words";
import { isNumeric } from "./cells/numbers";
import { splitTimeUnit } from "./cells/time-units";
import { type Lookalike, unusedColumns } from "./tables/unused-columns";

const SETTING_INDEX = new NameIndex<NumberInput>(PLAN_INPUTS);

export interface PlanSettings {
  values: GivenInputs &
    Partial<
      Record<
        "stockBudget" | "bucketDays" | "today" | "horizonDays" | `targetFillRate${AbcClass}` | ShippingInputName,
        number
      >
    >;
  blankIsZero?: boolean;
  supplier?: string;
  /** The unit in which the lead time was given, such as "week". */
  leadUnit?: string;
  /** The values as they were written, by the names of their inputs. */
  texts: Record<string, string>;
  choices: ReadingChoices;
  /** unitLoad is the word "price". */
  isLoadedByPrice?: boolean;
  /** They may name a measure, such as kg. */
  loadHeadings: string[];
  /** What was assumed in reading them. */
  doubts: Finding[];
}

export const namesDecider = (heading: string): boolean =>
  ["decidedby", "decideby", "decider", "whodecides"].includes(normalise(heading));

export function readDecider(cell: Cell): DecidedBy {
  const decider = DECIDERS.find((word) => word === normalise(headingOf(cell)));
  if (decider) return decider;
  throw new InputError(`decidedBy (${shown(cell)}) must be "together" or "buyer".`, DECIDED_BY.name);
}

/** The same for all ways to write one setting's name. */
export function settingKey(name: string): string {
  if (namesDecider(name)) return DECIDED_BY.name;
  return isReadingSetting(name) ? readingKey(name) : (matchHeading(name, SETTING_INDEX)?.name ?? name);
}

/** Reads two columns of names and values. Titles are passed over; an unknown name with a number is not. */
export function readPlanSettings(range: Cell): PlanSettings {
  const settings: PlanSettings = { values: {}, texts: {}, choices: new ReadingChoices(), loadHeadings: [], doubts: [] };
  const headings = new Map<NumberInput, string>();
  for (const row of pairsOf(asGrid(range))) {
    const [heading, cell] = [headingOf(row[0]), row[1]];
    if (isOmitted(row[0]) && isOmitted(cell)) continue;
    if (row.length < 2) throw new InputError("settings needs two columns: names, and their values.", "settings");
    if (isReadingSetting(heading)) {
      if (!isOmitted(cell)) settings.choices.take(heading, cell);
      continue;
    }
    if (normalise(heading) === "supplier") {
      settings.supplier = supplierIn(cell);
      continue;
    }
    if (namesDecider(heading)) {
      if (isOmitted(cell)) continue;
      if (settings.values.decidedBy) throw new InputError("settings gives decidedBy twice.", "settings");
      settings.texts.decidedBy = settings.values.decidedBy = readDecider(cell);
      continue;
    }
    const match = readHeading(heading, SETTING_INDEX);
    if (!match || match.conflict) {
      const [near] = unusedColumns([heading], () => false, [], SETTING_INDEX, PLAN_LOOKALIKES);
      const isValue =
        typeof cell === "boolean" ||
        isNumeric(splitTimeUnit(cell).amount) ||
        /^[\d.,]+ ?\p{L}+$/u.test(headingOf(cell));
      if (!isValue && !(near && /\d/.test(headingOf(cell))) && !/ ?column$/i.test(heading)) continue;
      const advice = near?.place?.input
        ? `Did you mean ${near.place?.input}?`
        : `Use ${listed(
            SETTING_INDEX.items.map(({ name }) => name),
            "or",
          )}.`;
      throw new InputError(`settings: ${shown(row[0])} is not an input of the plan. ${advice}`, "settings");
    }
    const { item: quantity, qualifier } = match;
    const { name } = quantity;
    if (headings.has(quantity))
      throw new InputError(
        `settings gives ${name} twice: as ${quoted(headings.get(quantity)!)} and ${quoted(heading)}.`,
        "settings",
      );
    if (isBlank(cell)) continue;
    headings.set(quantity, heading);
    settings.texts[name] = headingOf(cell);
    if (name === "blankIsZero") {
      settings.blankIsZero = readYesOrNo(cell, name);
      continue;
    }
    if (name === "today") {
      if (!isOmitted(cell)) settings.values.today = readToday(cell);
      continue;
    }
    if (name === "leadTimeDays") settings.leadUnit = splitTimeUnit(cell).time ?? timeNamedIn(heading);
    if (quantity.unit === "load") settings.loadHeadings.push(heading);
    if (name === "unitLoad" && normalise(headingOf(cell)) === "price") {
      settings.isLoadedByPrice = true;
      continue;
    }
    checkScale(heading, quantity);
    // A value that stands alone has a decimal point, as in a formula.
    const reader = new ColumnReader(
      { index: 1, heading, quantity, qualifier },
      headingOf(cell).includes(".") ? "." : undefined,
    );
    reader.judgePercentages([row]);
    const value = reader.read(row)!;
    checkNumber(quantity, value);
    settings.values[name as Exclude<keyof PlanSettings["values"], "decidedBy">] = value;
    settings.doubts.push(...reader.doubtsIn(row));
  }
  return settings;
}

export const PLAN_LOOKALIKES: Lookalike[] = [
  {
    headings: ["service level", "cycle service level", "CSL", "service target", "fill rate"],
    reason: 'may be a past result, or the chance of no stockout. For a fill rate to meet, head it "Target fill rate".',
    input: "targetFillRate",
  },
  { headings: ["decided by"], reason: "is for all rows together. Put it in the settings." },
  {
    headings: ["stock budget", "budget"],
    reason: "is for all rows together. Put it in the settings.",
    input: "stockBudget",
  },
];
