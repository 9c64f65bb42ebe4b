import { attempt, InputError, isProblem } from "../../common/errors";
import { exact } from "../../common/format";
import { normalise } from "../../common/names";
import type { Task } from "../../common/task";
import { dateText } from "../../demand/calendar";
import type { DemandEvent, EventKind } from "../../demand/events";
import { LARGEST } from "../../models/checks";
import { type Cell, errorOf, isBlank, isOmitted, shown } from "../../sheet/cells";
import type { Account, FailedLine } from "../account";
import { rowsByCode } from "../cells/coded-table";
import { visibleCode } from "../cells/codes";
import { evidenceIn, soleMark } from "../cells/column-numbers";
import { dateOrderOf, halfConverted } from "../cells/date-column";
import { DATE_SERIALS, type DateOrder, dateReadingsOf } from "../cells/dates";
import type { DecimalMark } from "../cells/number-text";
import { isDash, readNumber } from "../cells/numbers";
import { LINK_ROLES, type LinkRole } from "../roles";
import { codeReaderOf, datesIn, readerOf } from "../tables/line-readers";
import type { ColumnRoles } from "../tables/named-columns";
import type { TableSource } from "../tables/source";
import { eventColumnsOf } from "./event-columns";

export const OUT_OF_STOCK = "out of stock";
const SOLD_OUT_NAMES = /^(outofstock|stockouts?|soldout|oos|nostock)$/;
const AMOUNTS = ["factor", "quantity", "extra"] as const;
/** A higher factor is a percentage without its sign, or a quantity. */
const MOST_FACTOR = 100;
const LINES_PER_STEP = 5000;

/** A line of the events, as far as it says whom it is for. An empty item or location is all of them. */
export interface AddressedLine {
  /** Its row on the sheet, in the file or in the range, from 1. */
  number: number;
  item: string;
  location: string;
}

/**
 * Until it is placed in the history's buckets, its `from` and `to` are 0, and a `value` in units is that of all its
 * days. It is one object throughout, since a table can have very many.
 */
export type EventLine = AddressedLine & DemandEvent;

/** A line that says that its item replaces another, or sells like one. */
export interface LinkLine extends AddressedLine {
  kind: LinkRole;
  other: string;
  from?: number;
}

export interface EventLines {
  events: EventLine[];
  links: LinkLine[];
  failed: FailedLine[];
}

/** The same for names that differ only in case or spaces. */
export const eventNameOf = (label: string): string => visibleCode(label).toLowerCase().replaceAll(" ", "");

const refusal = (message: string): InputError => new InputError(message, "events");

/** Undefined where the dates do not settle it. Then each line whose date could be read in two ways fails. */
function dateOrderIn(roles: ColumnRoles, firstNumber: number): DateOrder | undefined {
  const dated = datesIn(roles, ["from", "to"], firstNumber);
  const order = attempt(() => dateOrderOf(dated));
  if (isProblem(order) && halfConverted(dated)) throw refusal(`In events, ${order.message}`);
  return isProblem(order) ? undefined : order;
}

function dayOf(cell: Cell, role: "from" | "to", order: DateOrder | undefined): number | undefined {
  if (isOmitted(cell)) return undefined;
  const { dayFirst, monthFirst } = dateReadingsOf(cell);
  if (!order && dayFirst && monthFirst && dayFirst !== monthFirst)
    throw refusal(`${role} (${shown(cell)}) could have the day or the month first. Write it as year-month-day.`);
  const day = (order === "monthFirst" ? monthFirst : (dayFirst ?? monthFirst)) ?? NaN;
  if (day >= DATE_SERIALS[0] && (role === "to" || day <= DATE_SERIALS[1])) return day;
  throw refusal(`${role} (${shown(cell)}) must be a date, such as 2026-03-31.`);
}

/** NaN for an empty cell. */
function amountOf(cell: Cell, role: "size" | (typeof AMOUNTS)[number], mark?: DecimalMark): number {
  if (isBlank(cell) || isDash(cell)) return NaN;
  if (role === "factor" && typeof cell === "string" && cell.trim().startsWith("+"))
    throw refusal(`factor (${shown(cell)}) must be a multiplier, such as 1.2 for 20% more.`);
  const value = readNumber(cell, role, mark);
  if (!(Math.abs(value) <= (role === "factor" ? MOST_FACTOR : LARGEST)))
    throw refusal(`${role} (${exact(value)}) is too large${role === "factor" ? ": 1.5 is half as much again" : ""}.`);
  if (value < 0 && role !== "size") throw refusal(`${role} (${exact(value)}) must not be negative.`);
  return value;
}

function namingOf(cell: Cell): Pick<EventLine, "kind" | "name" | "label"> {
  if (errorOf(cell)) throw refusal(`event holds the error ${shown(cell)}.`);
  const label = visibleCode(cell);
  const kind = SOLD_OUT_NAMES.test(normalise(label)) ? "soldOut" : /forecast/i.test(label) ? "ownForecast" : "learnt";
  return { kind, label, name: eventNameOf(label) };
}

/** Reads each line of a table of events by itself. One that is wrong fails, and the rest stand. */
export function* readEventLines(source: TableSource, account: Account): Task<EventLines> {
  const { roles, headerRow } = yield* eventColumnsOf(source, account);
  const firstNumber = (source.firstRowNumber ?? 1) + headerRow + 1;
  const order = dateOrderIn(roles, firstNumber);
  const amountCells = [...AMOUNTS, "size"].flatMap((role) => roles.get(role)?.values ?? []);
  const mark = soleMark(yield* evidenceIn(amountCells, (cell) => cell));
  const naming = readerOf(roles, "event", namingOf);
  const [item, location, ...others] = (["item", "location", ...LINK_ROLES] as const).map((role) =>
    codeReaderOf(roles, role),
  );
  const [from, to] = (["from", "to"] as const).map((role) => readerOf(roles, role, (cell) => dayOf(cell, role, order)));
  const [size, ...amounts] = (["size", ...AMOUNTS] as const).map((role) =>
    readerOf(roles, role, (cell) => amountOf(cell, role, mark)),
  );
  const read: EventLines = { events: [], links: [], failed: [] };

  const hasLinks = LINK_ROLES.some((role) => roles.get(role));

  function readLine(line: number, address: AddressedLine): void {
    address.item = item(line);
    address.location = location(line);
    const link = hasLinks ? others.findIndex((other) => other(line) !== "") : -1;
    if (link >= 0) {
      if (!address.item) throw refusal("item is empty. It must name the new item.");
      return void read.links.push({ ...address, kind: LINK_ROLES[link], other: others[link](line), from: from(line) });
    }
    const { kind: named, name, label } = naming(line);
    const first = from(line);
    if (!name) throw refusal("event is empty.");
    if (name === "replaces" || name === "sellslike")
      throw refusal(`the other item's code belongs in a column headed "${label}".`);
    if (first === undefined) throw refusal("from is empty.");
    const last = to(line) ?? first;
    if (last < first) throw refusal(`it ends on ${dateText(last)}, before it starts on ${dateText(first)}.`);
    let kind: EventKind = named === "ownForecast" ? "learnt" : named;
    let value = size(line);
    let given = -1;
    for (let position = 0; position < AMOUNTS.length; position++) {
      if (Number.isNaN(amounts[position](line))) continue;
      if (given >= 0) throw refusal(`it has both ${AMOUNTS[given]} and ${AMOUNTS[position]}. Give one.`);
      [given, kind, value] = [position, AMOUNTS[position], amounts[position](line)];
    }
    if (named === "soldOut" && (kind === "factor" || kind === "extra"))
      throw refusal(`a stock-out takes no ${kind}. For the demand that you know of, give a quantity.`);
    if (named === "ownForecast" && kind === "quantity") kind = named;
    const { number, item: code, location: place } = address;
    const scope = (code ? 2 : 0) + (place ? 1 : 0);
    read.events.push({
      number,
      item: code,
      location: place,
      kind,
      name,
      label,
      from: 0,
      to: 0,
      value,
      firstDay: first,
      lastDay: last,
      scope,
    });
  }

  const used = roles.all.filter((column) => !roles.free.includes(column) && column !== roles.get("note"));
  const emptiness = used.map(({ values }) => values.map(isOmitted));
  const isEmpty = (line: number): boolean => used.every(({ codes }, column) => emptiness[column][codes[line]]);
  // An item's events are made together, so they lie together in memory. That makes every later pass much quicker.
  for (const line of rowsByCode(roles.get("item") ?? { values: [""], codes: new Uint32Array(used[0].codes.length) })) {
    if (line % LINES_PER_STEP === 0) yield 0;
    if (isEmpty(line)) continue;
    const address = { number: firstNumber + line, item: "", location: "" };
    const problem = attempt(() => readLine(line, address));
    if (problem) read.failed.push({ ...address, reason: problem.message });
  }
  return read;
}
