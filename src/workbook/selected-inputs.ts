import type { Finding } from "../common/findings";
import { listenToCalls } from "../functions/call-listener";
import { DEFINITIONS } from "../functions/definitions";
import { functionOf } from "../functions/names-in-formulas";
import { MODELS } from "../models";
import type { Model } from "../models/description";
import { type Period, periodNamed, toPeriods } from "../models/periods";
import { argumentsOf, readInputs } from "../reading/cells/arguments";
import { readMethod, readModel } from "../reading/cells/choices";
import { allFields, toValues, type Values } from "../reading/tables/fields";
import { matchHeading } from "../reading/tables/headings";
import { inputAndPolicyIndex, inputIndex, pairsOf, readNamedValues } from "../reading/tables/named-values";
import { addressOf, parseArea, sheetPrefix, splitAddress } from "../sheet/address";
import { type Cell, headingOf, isBlank } from "../sheet/cells";
import { argumentsAt, type Token, tokensOf } from "../sheet/formula-text";
import { area } from "../sheet/layout";
import { BOUNDS, boundsOf, type Context, inExcel, placeOf, rangeAt, WorkbookError } from "./excel";
import { readPlace, selectedBlock } from "./selected-table";
import type { Located } from "./storage/analyses";

const WAIT_MILLISECONDS = 8000;
const MAX_DIRECT_CELLS = 5000;
const RATE_UNIT = /^units per (\w+)/;
const WITH_INPUT_BLOCK = ["SWEEP", "SIMULATE"];

/** The cell of a model's formula. */
export interface FormulaPlace extends Located {
  functionName: string;
}

export interface SelectedInputs {
  /** Where they came from, if that is a model's own formula. */
  formula?: FormulaPlace;
  units?: Record<string, Period>;
  model: Model;
  method?: string;
  values: Values;
  timeUnit?: string;
  doubts?: Finding[];
}

/** Queues the reading of an argument that is a constant or a plain reference. Undefined for anything else. */
function queueArgument(context: Context, home: Excel.Worksheet, tokens: Token[]): (() => Cell) | undefined {
  const source = tokens.map((token) => token.source).join("");
  if (source === "") return () => null;
  if (/^-?[\d.]+(e[-+]?\d+)?$/i.test(source)) return () => Number(source);
  if (tokens.length > 1) return undefined;
  if (tokens[0].kind === "text") return () => source.slice(1, -1).replaceAll('""', '"');
  const { sheet, local } = splitAddress(source);
  const part = tokens[0].kind === "reference" && !/[[:]/.test(sheet ?? "") ? parseArea(local) : undefined;
  if (!part || part.rows * part.columns > MAX_DIRECT_CELLS) return undefined;
  const range = rangeAt(sheet ? context.workbook.worksheets.getItem(sheet) : home, part).load("values");
  return () => (part.rows * part.columns === 1 ? (range.values[0][0] as Cell) : range.values);
}

/** Has Excel calculate the cell again, and overhears the arguments. That covers names, table columns and any expression. */
async function overhearArguments(context: Context, cell: Excel.Range, name: string): Promise<Cell[]> {
  const local = addressOf(boundsOf(cell));
  let stop = (): void => undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const heard = new Promise<Cell[] | undefined>((resolve) => {
    stop = listenToCalls(
      (call) =>
        void (call.name === name && (!call.address || call.address.endsWith(`!${local}`)) && resolve(call.values)),
    );
    timer = setTimeout(resolve, WAIT_MILLISECONDS, undefined);
  });
  try {
    cell.calculate();
    await context.sync();
    const values = await heard;
    if (!values)
      throw new WorkbookError(
        `Excel did not calculate ${name} in ${local}, so its inputs are not known. Enter the formula again, then retry.`,
      );
    return values;
  } finally {
    stop();
    clearTimeout(timer);
  }
}

function fromBlock(model: Model, argument: string, block: Cell, method?: Cell): SelectedInputs {
  const read = readNamedValues(model, argument, block, inputAndPolicyIndex(model));
  const values = Object.fromEntries(
    Object.entries(read.values).filter(([name]) => allFields(model).some((field) => field.name === name)),
  );
  const given = method || read.method;
  return {
    model,
    values,
    timeUnit: read.timeUnit,
    doubts: read.doubts,
    method: isBlank(given) ? undefined : readMethod(model, given),
  };
}

/** A block that the pane wrote has each input's unit in its third column, and its durations in their own units. */
function withStatedUnits(read: SelectedInputs, cells: Cell[][]): SelectedInputs {
  const stated = (pattern: RegExp, row: Cell[]): Period | undefined =>
    periodNamed(pattern.exec(headingOf(row[2]))?.[1]);
  const period = cells.map((row) => stated(RATE_UNIT, row)).find(Boolean);
  if (!period) return read;
  const values = { ...read.values };
  const units: Record<string, Period> = {};
  for (const row of cells) {
    const [field, unit] = [matchHeading(row[0], inputIndex(read.model)), stated(/^(\w+)s(?:;|$)/, row)];
    if (field?.unit !== "duration" || !unit || !(field.name in values)) continue;
    values[field.name] = toPeriods(values[field.name], unit, period);
    units[field.name] = unit;
  }
  return { ...read, values, units, timeUnit: period };
}

async function fromFormula(context: Context, prefix: string): Promise<SelectedInputs | undefined> {
  const selected = await placeOf(context, context.workbook.getSelectedRange());
  const home = context.workbook.worksheets.getItem(selected.sheetId);
  const corner = rangeAt(home, area(selected.area.row, selected.area.column)).load([...BOUNDS, "formulas"]);
  const parent = corner.getSpillParentOrNullObject().load([...BOUNDS, "formulas"]);
  await context.sync();
  const cell = parent.isNullObject ? corner : parent;
  const formula = String(cell.formulas[0][0]);
  const tokens = formula.startsWith("=") ? tokensOf(formula) : [];
  const usable = [...MODELS.map(({ name }) => name), ...WITH_INPUT_BLOCK];
  const position = tokens.findIndex((token) => usable.includes(functionOf(token, prefix) ?? ""));
  if (position < 0) return undefined;

  const name = functionOf(tokens[position], prefix)!;
  const readers = argumentsAt(tokens, position).map((argument) => queueArgument(context, home, argument));
  await context.sync();
  const values = readers.every((read) => read !== undefined)
    ? readers.map((read) => read())
    : await overhearArguments(context, cell, name);
  if (WITH_INPUT_BLOCK.includes(name)) {
    const method = DEFINITIONS.find((definition) => definition.name === name)!.parameters.findIndex(
      (parameter) => parameter.name === "method",
    );
    return fromBlock(readModel(values[0]), "inputs", values[1], values[method]);
  }
  const place = { sheetId: selected.sheetId, area: boundsOf(cell) };
  return { ...inputsOfCall(name, values), formula: await formulaStillAt({ ...place, functionName: name }, prefix) };
}

/** The formula with its present address, or undefined if it has moved or gone. */
export function formulaStillAt(
  formula: Omit<FormulaPlace, "address">,
  prefix: string,
): Promise<FormulaPlace | undefined> {
  return inExcel(async (context) => {
    const sheet = context.workbook.worksheets.getItemOrNullObject(formula.sheetId).load("name");
    await context.sync();
    if (sheet.isNullObject) return undefined;
    const cell = rangeAt(sheet, formula.area).load("formulas");
    await context.sync();
    const text = String(cell.formulas[0][0]);
    const isThere =
      text.startsWith("=") && tokensOf(text).some((token) => functionOf(token, prefix) === formula.functionName);
    return isThere ? { ...formula, address: sheetPrefix(sheet.name) + addressOf(formula.area) } : undefined;
  });
}

/** A formula does not know its period, but the block that the pane wrote beside it names one. */
export async function statedPeriod(formula: FormulaPlace | undefined): Promise<Period | undefined> {
  if (!formula || formula.area.column < 2) return undefined;
  const beside = { ...formula, area: { ...formula.area, column: formula.area.column - 2 } };
  const [[unit]] = await inExcel((context) => readPlace(context, beside));
  return periodNamed(RATE_UNIT.exec(headingOf(unit))?.[1]);
}

export function inputsOfCall(name: string, values: Cell[]): SelectedInputs {
  const model = readModel(name);
  return {
    model,
    values: toValues(model, readInputs(model, values)),
    method: readMethod(model, values[argumentsOf(model).indexOf("method")]),
  };
}

/** Inputs from the selected formula, or from a selected block of names and values. A block prefers the `current` model. */
export function readSelectedInputs(current: Model, prefix: string): Promise<SelectedInputs> {
  return inExcel(async (context) => {
    const found = await fromFormula(context, prefix);
    if (found) return found;
    const cells = await readPlace(context, await selectedBlock(context, false));
    const matches = (model: Model): number =>
      pairsOf(cells).filter(([name]) => matchHeading(name, inputIndex(model))).length;
    const model = MODELS.reduce((best, other) => (matches(other) > matches(best) ? other : best), current);
    if (matches(model) === 0) {
      throw new WorkbookError(
        "Select a cell with a Lotwise formula, or two columns: the names of the inputs, and their values.",
      );
    }
    return withStatedUnits(fromBlock(model, "The selection", cells), cells);
  });
}
