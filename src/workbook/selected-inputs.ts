import type { Finding } from "../common/findings";
import { listenToCalls } from "../functions/call-listener";
import { DEFINITIONS } from "../functions/definitions";
import { functionOf } from "../functions/names-in-formulas";
import { MODELS } from "../models";
import type { Model } from "../models/description";
import { argumentsOf, readInputs } from "../reading/arguments";
import { readMethod, readModel } from "../reading/choices";
import { allFields, toValues, type Values } from "../reading/fields";
import { matchHeading } from "../reading/headings";
import { inputAndPolicyIndex, inputIndex, pairsOf, readNamedValues } from "../reading/named-values";
import { addressOf, parseArea, splitAddress } from "../sheet/address";
import { type Cell, isBlank } from "../sheet/cells";
import { argumentsAt, type Token, tokensOf } from "../sheet/formula-text";
import { area } from "../sheet/layout";
import { BOUNDS, boundsOf, type Context, inExcel, placeOf, rangeAt, WorkbookError } from "./excel";
import { readPlace, selectedBlock } from "./selected-table";

const WAIT_MILLISECONDS = 8000;
const MAX_DIRECT_CELLS = 5000;
const WITH_INPUT_BLOCK = ["SWEEP", "SIMULATE"];

export interface SelectedInputs {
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
    return fromBlock(model, "The selection", cells);
  });
}
