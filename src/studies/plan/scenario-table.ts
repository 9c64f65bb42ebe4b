import { type Change, tidy } from "../../common/changes";
import { attempt, InputError, isProblem, type Problem } from "../../common/errors";
import { type Finding, warning } from "../../common/findings";
import { exact, listed, percent, quoted, rounded } from "../../common/format";
import { NameIndex, normalise } from "../../common/names";
import { isShare, type NumberInput, type Value } from "../../models/description";
import { DECIDED_BY, PLAN_INPUTS } from "../../planning/description";
import { type PlanScenario, SCENARIO_INPUTS } from "../../planning/scenario-inputs";
import { readChange, withoutDirection } from "../../reading/cells/changes";
import { splitTimeUnit, timeFactor } from "../../reading/cells/time-units";
import { namesDecider, readDecider } from "../../reading/plan-settings";
import { saysPercent, timeNamedIn } from "../../reading/tables/heading-words";
import { checkScale, readHeading } from "../../reading/tables/headings";
import { type Cell, errorOf, type Grid, headingOf, isBlank, isOmitted, shown } from "../../sheet/cells";
import type { PlanInputToday } from "./swept-inputs";

export const MOST_SCENARIOS = 500;
const USUAL_SWING = "20%";
const LABEL_HEADINGS = ["scenario", "name", "label", "case", "description", "comment", "remarks"];
const INPUT_INDEX = new NameIndex<NumberInput>(PLAN_INPUTS);

/** A column of the scenarios gives an input, says who decides, or only names them. */
interface ScenarioColumn {
  index: number;
  heading: string;
  input: NumberInput | "decidedBy" | "label";
}

export interface ScenarioTable {
  columns: ScenarioColumn[];
  rows: Grid;
}

function inputUnder(cell: Cell): ScenarioColumn["input"] {
  const heading = headingOf(cell);
  if (namesDecider(heading)) return "decidedBy";
  if (LABEL_HEADINGS.includes(normalise(heading))) return "label";
  const match = readHeading(heading, INPUT_INDEX);
  const isKnown = match && !match.conflict && !match.qualifier;
  if (isKnown && SCENARIO_INPUTS.includes(match.item)) {
    checkScale(heading, match.item);
    return match.item;
  }
  const names = [...SCENARIO_INPUTS, DECIDED_BY].map(({ name }) => name);
  const fault = isKnown ? "does not change the levels" : "is not an input of the plan";
  throw new InputError(`scenarios: ${shown(cell)} ${fault}. Use ${listed(names, "or")}.`, "scenarios");
}

/** Refuses a table that is wrong as a whole, before any work is done. */
export function openScenarios([header = [], ...rows]: Grid): ScenarioTable {
  if (rows.length > MOST_SCENARIOS)
    throw new InputError(`scenarios has ${exact(rows.length)} rows. The limit is ${MOST_SCENARIOS}.`, "scenarios");
  const columns = header.flatMap((cell, index): ScenarioColumn[] => {
    if (!isOmitted(cell)) return [{ index, heading: headingOf(cell), input: inputUnder(cell) }];
    if (rows.every((row) => isOmitted(row[index]))) return [];
    throw new InputError(`scenarios: column ${index + 1} has values and no heading.`, "scenarios");
  });
  const twin = columns.find(
    ({ input }, at) => input !== "label" && columns.findIndex((other) => other.input === input) < at,
  );
  if (twin) throw new InputError(`scenarios gives ${quoted(twin.heading)} twice.`, "scenarios");
  if (rows.length === 0 || columns.every(({ input }) => input === "label"))
    throw new InputError("scenarios needs a header of input names, and under it a row for each scenario.", "scenarios");
  return { columns, rows };
}

/** A number takes its unit from the heading, as in "Lead time (weeks)", unless it has one of its own. */
function changeUnder(heading: string, cell: Cell, input: NumberInput): Change | undefined {
  const change = readChange(cell, input);
  if (!change || change.kind === "percent") return change;
  if (typeof cell === "number" && cell < 0)
    throw new InputError(
      `${input.name} (${exact(cell)}) must be 0 or more. Give a change as text, such as "20% less" or "-20%".`,
      input.name,
    );
  const text = withoutDirection(headingOf(cell));
  const inPercent = isShare(input.unit) && saysPercent(heading) && !/[%a-z]/i.test(text) && Math.abs(change.amount) > 1;
  const factor = splitTimeUnit(text).time ? 1 : timeFactor(input.unit, timeNamedIn(heading));
  return { ...change, amount: tidy((change.amount * factor) / (inPercent ? 100 : 1)) };
}

/** The two ways in which a cell may not mean what its writer did. */
function doubtsOf(cell: Cell, { kind, amount }: Change, today: PlanInputToday | undefined): Finding[] {
  if (!today) return [];
  const { name, unit, base } = today;
  if (kind === "percent" && unit === "fraction" && base > 0 && amount !== 0)
    return [
      warning(
        "changeAssumed",
        `${shown(cell)} is a share of ${name}, so ${percent(base)} becomes ${percent(base * (1 + amount))}. For points, write "+2 points".`,
      ),
    ];
  if (typeof cell !== "number" || !(cell > 0 && cell < 1 && amount < base / 2)) return [];
  return [
    warning(
      "changeAssumed",
      `${name} is set to ${rounded(amount)}, from ${rounded(base)}. If you typed +${percent(cell)}, Excel made a number of it: write "${percent(cell)} more".`,
    ),
  ];
}

/** One row of the table, or why it cannot be read. */
export function readScenario(
  { columns }: ScenarioTable,
  row: readonly Cell[],
  today: readonly PlanInputToday[],
): { scenario: PlanScenario; doubts: Finding[] } | Problem {
  const [scenario, doubts]: [PlanScenario, Finding[]] = [{ changes: {} }, []];
  for (const { index, heading, input } of columns) {
    const cell = row[index];
    if (input === "label" || isBlank(cell)) continue;
    const read = attempt(() =>
      input === "decidedBy" ? (isOmitted(cell) ? undefined : readDecider(cell)) : changeUnder(heading, cell, input),
    );
    if (isProblem(read)) return read;
    if (typeof read === "string") scenario.decidedBy = read;
    if (typeof read !== "object" || input === "decidedBy") continue;
    scenario.changes[input.name] = read;
    doubts.push(
      ...doubtsOf(
        cell,
        read,
        today.find(({ name }) => name === input.name),
      ),
    );
  }
  return { scenario, doubts };
}

/** A row's cells as they were given. An error in them would fail the whole spill, and the note names it. */
export function echoOf({ columns }: ScenarioTable, row: readonly Cell[]): Value[] {
  return columns.map(({ index }) => {
    const cell = row[index];
    return isBlank(cell) || errorOf(cell) || (typeof cell === "number" && !Number.isFinite(cell))
      ? ""
      : (cell as Value);
  });
}

function movesOf({ range, base, isMixed, usualShift }: PlanInputToday): Value[] {
  if (!range.startsWith("fraction")) return [`-${USUAL_SWING}`, `+${USUAL_SWING}`];
  const step = usualShift ?? base / 5;
  if (isMixed) return ["-", "+"].map((sign) => `${sign}${Number((100 * step).toPrecision(3))} points`);
  return [base - step, base + step].map(tidy).filter((value) => value <= 1);
}

/** Today's inputs; then each that is in use, down and up; then the other way to decide. */
export function usualScenarios(today: readonly PlanInputToday[], isBuyerAlone: boolean): Grid {
  const used = today.filter(({ isInUse, base }) => isInUse && base > 0);
  const names = used.map(({ name }) => name);
  const moves = used.flatMap((input) => movesOf(input).map((cell) => ({ [input.name]: cell })));
  if (names.includes("vendorSetupCost")) {
    names.push(DECIDED_BY.name);
    moves.push({ [DECIDED_BY.name]: isBuyerAlone ? "together" : "buyer" });
  }
  return [names, names.map(() => ""), ...moves.map((move) => names.map((name) => move[name] ?? ""))];
}
