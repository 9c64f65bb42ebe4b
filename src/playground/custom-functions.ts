import {
  ArrayValueObject,
  BaseFunction,
  type BaseReferenceObject,
  type BaseValueObject,
  BooleanValueObject,
  type ErrorType,
  ErrorValueObject,
  FunctionType,
  type FunctionVariantType,
  IDescriptionService,
  IFunctionService,
  NumberValueObject,
  StringValueObject,
} from "@univerjs/engine-formula";
import { addressOf, sheetPrefix } from "../sheet/address";
import { area, type Area, overlaps } from "../sheet/layout";
import { widenForSpill } from "./display";
import { areaOfRange, BUSY, type Spreadsheet } from "./spreadsheet";

/** An entry of functions.json. */
export interface Metadata {
  id: string;
  name: string;
  description: string;
  options?: { cancelable?: boolean; requiresParameterAddresses?: boolean };
  parameters: { name: string; description: string; dimensionality: string; optional?: boolean }[];
}

/** A result as office.js reports it. */
export interface Answer {
  id: number;
  value: unknown;
  failed?: boolean;
  errorCode?: number;
}

/** A message to office.js's custom-function runtime: its type, and its body as JSON. */
export type Message = [type: number, body: string];

/** What an empty cell within a range arrives as. */
export type Blank = "" | 0 | null;

interface Call {
  id: number;
  sheetId: string;
  cell: Area;
  answer?: Answer;
  /** The last calculation that used it. */
  round: number;
}

const INVOKE = 1000;
const CANCEL = 1001;
const CANCELABLE = 1;
const ALLOW_ERRORS = 4;
const NOT_AVAILABLE = 1;
const QUIET_MILLISECONDS = 200;
const CALLS_KEPT_PER_CELL = 16;

function errorText({ errorCode }: Answer): string {
  return errorCode === NOT_AVAILABLE ? "#N/A" : "#VALUE!";
}

function fromUniver(value: BaseValueObject | null | undefined | void): unknown {
  if (!value || value.isNull()) return null;
  return value.isError() ? { type: "CustomFunctionError", code: value.getValue() } : value.getValue();
}

function referenceIn(argument: FunctionVariantType | undefined): BaseReferenceObject | undefined {
  return argument?.isReferenceObject() ? (argument as BaseReferenceObject) : undefined;
}

/** As Excel passes an argument: omitted is null. */
function argumentOf(value: BaseValueObject | undefined, matrix: boolean, blank: Blank): unknown {
  if (!value?.isArray()) return matrix && value && !value.isNull() ? [[fromUniver(value)]] : fromUniver(value);
  const array = value as ArrayValueObject;
  const [rows, columns] = [array.getRowCount(), array.getColumnCount()];
  if (!matrix && rows * columns === 1) return fromUniver(array.getRealValue(0, 0));
  return Array.from({ length: rows }, (_, row) =>
    Array.from({ length: columns }, (_, column) => fromUniver(array.getRealValue(row, column)) ?? blank),
  );
}

function toUniver(value: unknown): BaseValueObject {
  if (Array.isArray(value)) {
    const cells = (value as unknown[][]).map((row) => row.map(toUniver));
    if (cells.length === 1 && cells[0].length === 1) return cells[0][0];
    const size = { rowCount: cells.length, columnCount: cells[0].length };
    return ArrayValueObject.create({
      calculateValueList: cells,
      ...size,
      unitId: "",
      sheetId: "",
      row: -1,
      column: -1,
    });
  }
  if (typeof value === "string") return StringValueObject.create(value);
  // Excel shows a null as 0.
  return typeof value === "boolean" ? BooleanValueObject.create(value) : NumberValueObject.create(Number(value));
}

/**
 * Runs the add-in's functions as Excel does. A cell shows #BUSY! while its call is with office.js, and is
 * calculated again when the answer comes, so that a column of formulas goes out in one batch.
 */
export class CustomFunctionCalls {
  /** A test can set these, to be an Excel that passes blanks as 0, or that has cached the last release's metadata. */
  blank: Blank = "";
  givesAddresses = true;
  /** Calls are for the value that Excel previews while a formula is being edited. */
  isPreviewing = false;
  private readonly byCell = new Map<string, Map<string, Call>>();
  private readonly waiting = new Map<number, Call>();
  private outbox: Message[] = [];
  private send?: (messages: Message[]) => void;
  private nextId = 1;

  private calculating = false;
  private round = 0;
  private lastActivity = 0;

  constructor(private readonly spreadsheet: Spreadsheet) {
    const engine = spreadsheet.api.getFormula();
    engine.calculationStart(() => {
      this.calculating = true;
      this.round++;
    });
    engine.calculationEnd(() => (this.calculating = false));
    spreadsheet.workbook.onCommandExecuted(
      ({ id }) => void (id.includes(".mutation.") && (this.lastActivity = performance.now())),
    );
  }

  /** Resolves once the runtime is up and no cell is calculating. Univer starts a moment after a change. */
  async settled(): Promise<void> {
    this.lastActivity = performance.now();
    do await new Promise((resolve) => setTimeout(resolve, 30));
    while (
      !this.send ||
      this.calculating ||
      this.waiting.size > 0 ||
      performance.now() - this.lastActivity < QUIET_MILLISECONDS
    );
  }

  register(functions: Metadata[], prefix: string): void {
    const injector = this.spreadsheet.univer.__getInjector();
    const calculate = this.calculate.bind(this);
    for (const metadata of functions) {
      const executor = new (class extends BaseFunction {
        override needsReferenceObject = true;
        override calculate(...given: FunctionVariantType[]): BaseValueObject {
          return calculate(metadata, this.subUnitId!, area(this.row, this.column), given);
        }
      })(prefix + metadata.name);
      injector.get(IFunctionService).registerExecutors(executor);
    }
    injector.get(IDescriptionService).registerDescriptions(
      functions.map(({ name, description, parameters }) => ({
        functionName: prefix + name,
        functionType: FunctionType.User,
        description,
        abstract: description,
        functionParameter: parameters.map((item) => ({
          name: item.name,
          detail: item.description,
          example: "",
          require: item.optional ? 0 : 1,
          repeat: 0,
        })),
      })),
    );
  }

  /** The runtime has started, or started again. */
  connect(send: (messages: Message[]) => void): void {
    this.send = send;
    this.flush();
  }

  disconnect(): void {
    this.send = undefined;
  }

  /** Forgets every call, for another workbook. */
  reset(): void {
    this.disconnect();
    this.byCell.clear();
    this.waiting.clear();
    this.outbox = [];
  }

  receive(answers: Answer[]): void {
    const answered = answers.flatMap((answer) => {
      const call = this.waiting.get(answer.id);
      this.waiting.delete(answer.id);
      if (!call) return [];
      call.answer = answer;
      const sheet = this.spreadsheet.workbook.getSheetBySheetId(call.sheetId);
      const cells = answer.value as unknown[][];
      if (sheet && Array.isArray(cells)) {
        this.spreadsheet.makeRoom(sheet, { ...call.cell, rows: cells.length, columns: cells[0].length });
        widenForSpill(sheet, call.cell.column, cells);
      }
      return { sheetId: call.sheetId, part: call.cell };
    });
    this.lastActivity = performance.now();
    this.spreadsheet.recalculate(answered);
  }

  /** Calls the functions in these cells afresh. */
  repeat(sheetId: string, part: Area): void {
    for (const [key, calls] of this.byCell) {
      if ([...calls.values()].some((call) => call.sheetId === sheetId && overlaps(call.cell, part)))
        this.byCell.delete(key);
    }
    this.spreadsheet.recalculate([{ sheetId, part }]);
  }

  /** The message of the error that a cell's function last returned. */
  messageAt(sheetId: string, cell: Area, shownError: string): string | undefined {
    const answers = [...(this.byCell.get(sheetId + addressOf(cell))?.values() ?? [])].map((call) => call.answer);
    return answers.reverse().find((answer) => answer?.failed && errorText(answer) === shownError)?.value as
      string | undefined;
  }

  private calculate(metadata: Metadata, sheetId: string, cell: Area, given: FunctionVariantType[]): BaseValueObject {
    const values = given.map((item) => referenceIn(item)?.toArrayValueObject() ?? (item as BaseValueObject));
    if (values.length > metadata.parameters.length) return ErrorValueObject.create("#VALUE!" as ErrorType);
    const list = JSON.stringify(
      metadata.parameters.map((item, index) => argumentOf(values[index], item.dimensionality === "matrix", this.blank)),
    );
    if (list.includes(`"${BUSY}"`)) return ErrorValueObject.create(BUSY as ErrorType);

    const calls = this.byCell.get(sheetId + addressOf(cell)) ?? new Map<string, Call>();
    this.byCell.set(sheetId + addressOf(cell), calls);
    const key = metadata.id + list;
    // Excel does not remember answers. If an input goes back to an earlier value, it calls again.
    if (!calls.has(key))
      for (const [other, { answer, round }] of calls) if (answer && round < this.round) calls.delete(other);
    const call = calls.get(key) ?? this.invoke(metadata, sheetId, cell, list, given);
    call.round = this.round;
    // A map keeps its order, so this moves the call to the recent end.
    calls.delete(key);
    calls.set(key, call);
    if (calls.size > CALLS_KEPT_PER_CELL) this.forgetOldest(calls);

    const { answer } = call;
    if (!answer) return ErrorValueObject.create(BUSY as ErrorType);
    return answer.failed ? ErrorValueObject.create(errorText(answer) as ErrorType) : toUniver(answer.value);
  }

  private forgetOldest(calls: Map<string, Call>): void {
    const [[key, { id }]] = calls;
    calls.delete(key);
    if (this.waiting.delete(id)) this.outbox.push([CANCEL, JSON.stringify({ invocationId: id })]);
  }

  /** Empty for a constant, or an array that a formula made. */
  private addressOfArgument(argument: FunctionVariantType | undefined): string {
    const reference = referenceIn(argument);
    const sheet = reference && this.spreadsheet.workbook.getSheetBySheetId(reference.getSheetId());
    return sheet ? sheetPrefix(sheet.getSheetName()) + addressOf(areaOfRange(reference.getRangePosition())) : "";
  }

  private invoke(metadata: Metadata, sheetId: string, cell: Area, list: string, given: FunctionVariantType[]): Call {
    const call = { id: this.nextId++, sheetId, cell, round: this.round };
    const address = sheetPrefix(this.spreadsheet.workbook.getSheetBySheetId(sheetId)!.getSheetName()) + addressOf(cell);
    const flags = ALLOW_ERRORS | (metadata.options?.cancelable ? CANCELABLE : 0);
    const wantsAddresses = metadata.options?.requiresParameterAddresses && this.givesAddresses;
    const addresses = JSON.stringify(
      wantsAddresses ? metadata.parameters.map((_, index) => this.addressOfArgument(given[index])) : null,
    );
    this.waiting.set(call.id, call);
    this.outbox.push([
      INVOKE,
      `[${call.id},"${metadata.id}",${list},${JSON.stringify(address)},${flags},${addresses}]`,
    ]);
    setTimeout(() => this.flush());
    return call;
  }

  private flush(): void {
    if (!this.send || this.outbox.length === 0) return;
    this.send(this.outbox);
    this.outbox = [];
  }
}
