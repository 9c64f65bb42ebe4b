import { attempt, InputError, isProblem } from "../../common/errors";
import { type Finding, warning } from "../../common/findings";
import { counted, exact } from "../../common/format";
import { groupsOf, sumOver } from "../../common/lists";
import { dateText } from "../../demand/calendar";
import { type OpenOrder, type Terms, withOpenOrders } from "../../planning/terms";
import { asGrid, type Cell, type Grid, isBlank, isOmitted, shown } from "../../sheet/cells";
import { keyOf } from "../cells/codes";
import { dateOrderOf } from "../cells/date-column";
import { type DateOrder, dateReadingsOf } from "../cells/dates";
import { checkRowCount } from "../tables/limits";
import { readNumber } from "../cells/numbers";
import { type OrderColumns, orderColumnsOf, type OrderRole } from "./order-columns";
import type { Sales } from "../plan-rows";
import { MOST_DAYS_AWAY } from "../sales/timeline";

const DATE_ROLES = ["due", "ordered", "received"] as const;
/** A line that was received short longer ago than this many days is no news. */
const RECENT_DAYS = 31;

/** A line of the table, by its number within the range. */
interface Line {
  number: number;
  cells: readonly Cell[];
}

function refusal(message: string): InputError {
  return new InputError(message, "orders");
}

/** Reads a table of purchase order lines, and gives each row of a plan those that are open. */
export class OpenOrders {
  /** What concerns no one row. */
  readonly findings: Finding[];
  private readonly columns: OrderColumns["columns"];
  private readonly byKey: Map<string, Line[]>;
  private readonly dateOrder: DateOrder;

  /** `today` is undefined for a history without dates. */
  constructor(
    range: Cell,
    private readonly history: Sales,
    private readonly today: number | undefined,
  ) {
    const grid: Grid = asGrid(range);
    const { headerRow, columns, findings } = orderColumnsOf(grid);
    checkRowCount("orders", grid.length - headerRow - 1);
    this.columns = columns;
    const lines = grid
      .map((cells, row) => ({ number: row + 1, cells }))
      .filter(({ cells }, row) => row > headerRow && !cells.every(isOmitted));
    if (lines.length > 0) this.checkCanJoin();
    this.dateOrder = this.dateOrderIn(lines);
    const keyRoles: OrderRole[] = history.hasLocations ? ["item", "location"] : ["item"];
    this.byKey = groupsOf(lines, (line) => keyOf(keyRoles.map((role) => this.cellOf(line, role))));
    this.findings = lines.length > 0 ? [...findings, ...this.laterThanToday(lines)] : [];
  }

  private checkCanJoin(): void {
    const { history, columns } = this;
    if (!history.hasItems) throw refusal('history has no column headed "item" to join orders by.');
    if (!history.hasLocations && columns.location !== undefined)
      throw refusal("orders has locations, and history has none.");
    if (history.hasLocations && columns.location === undefined)
      throw refusal('history has locations, so orders needs a column headed "location".');
    if (columns.due === undefined && columns.ordered === undefined)
      throw refusal('orders needs a column headed "due" or "ordered". For orders without dates, use onOrder.');
    if (this.today === undefined) throw refusal("history has no dates, so the dates in orders need the setting today.");
  }

  private cellOf({ cells }: Line, role: OrderRole): Cell {
    return cells[this.columns[role] ?? -1];
  }

  private dateOrderIn(lines: readonly Line[]): DateOrder {
    const dates = new Map<Cell, number>();
    for (const line of lines) for (const role of DATE_ROLES) dates.set(this.cellOf(line, role), line.number);
    const dated = [...dates].map(([cell, line]) => ({ cell, line }));
    const order = attempt(() =>
      dateOrderOf(dated.filter(({ cell }) => Object.values(dateReadingsOf(cell)).some(Boolean))),
    );
    if (isProblem(order)) throw refusal(`In orders, ${order.message}`);
    return order;
  }

  /** Undefined for an empty cell. */
  private dayOf(line: Line, role: (typeof DATE_ROLES)[number]): number | undefined {
    const cell = this.cellOf(line, role);
    if (isOmitted(cell)) return undefined;
    const day = dateReadingsOf(cell)[this.dateOrder] ?? NaN;
    if (Math.abs(day - this.today!) <= MOST_DAYS_AWAY) return day;
    throw refusal(`${role} (${shown(cell)}) must be a date within ten years of today.`);
  }

  private unitsOf(line: Line, role: "quantity" | "receivedQuantity"): number | undefined {
    const cell = this.cellOf(line, role);
    const units = isBlank(cell) ? undefined : readNumber(cell, role);
    if (units! < 0) throw refusal(`${role} (${exact(units!)}) must not be negative.`);
    return units;
  }

  /** An order that was placed or received after today shows that today is wrong, and so are the days until each delivery. */
  private laterThanToday(lines: readonly Line[]): Finding[] {
    const today = this.today!;
    for (const role of ["ordered", "received"] as const) {
      const last = lines.reduce(
        (latest, line) => Math.max(latest, Number(attempt(() => this.dayOf(line, role))) || 0),
        0,
      );
      if (last <= today) continue;
      const closed = role === "received" ? " It counts as on hand already." : "";
      return [
        warning(
          "staleHistory",
          `a line was ${role} on ${dateText(last)}, and today is taken as ${dateText(today)}.${closed} Set today.`,
        ),
      ];
    }
    return [];
  }

  /** The units that are still to come and their day, or undefined for a line that is closed. */
  private read(line: Line, { lead }: Terms, findings: Finding[]): { quantity: number; day: number } | undefined {
    const ordered = this.unitsOf(line, "quantity");
    if (ordered === undefined) throw refusal("quantity is empty.");
    const [received, arrived] = [this.dayOf(line, "received"), this.unitsOf(line, "receivedQuantity")];
    const quantity = ordered - (arrived ?? (received === undefined ? 0 : ordered));
    if (quantity <= 0) return undefined;
    if (received === undefined) {
      const day = this.dayOf(line, "due") ?? this.dayOf(line, "ordered")! + lead * this.history.bucketDays;
      if (Number.isNaN(day)) throw refusal("it has no due date, and no date on which it was ordered.");
      return { quantity, day };
    }
    if (this.today! - received <= RECENT_DAYS)
      findings.push(
        warning(
          "shortDelivery",
          `line ${line.number} of orders came ${exact(quantity)} short, and the rest is not expected.`,
        ),
      );
    return undefined;
  }

  /** Dates are whole days and months differ in length, so a day that close to a lead time or a review is meant as it. */
  private dueOf(day: number, { lead, review }: Terms): number {
    const { bucketDays } = this.history;
    const days = Math.max(0, day - this.today!);
    const isNear = (time: number): boolean => Math.abs(days - time * bucketDays) < (bucketDays > 28 ? 3 : 1 - 1e-9);
    return [lead, lead + review].find(isNear) ?? days / bucketDays;
  }

  /** The terms with the open lines of these keys in place of `onOrder`, which is what was given. A line that fails is left out. */
  applyTo(keys: readonly string[], terms: Terms, onOrder: number | undefined, findings: Finding[]): Terms {
    const open: OpenOrder[] = [];
    const late: { quantity: number; day: number }[] = [];
    for (const line of keys.flatMap((key) => this.byKey.get(key) ?? [])) {
      const read = attempt(() => this.read(line, terms, findings));
      if (isProblem(read))
        findings.push(warning("rowsLeftOut", `line ${line.number} of orders, since ${read.message}`));
      else if (read) {
        open.push({ quantity: read.quantity, due: this.dueOf(read.day, terms) });
        if (read.day < this.today!) late.push(read);
      }
    }
    if (late.length > 0) {
      const since = dateText(late.reduce((first, { day }) => Math.min(first, Math.ceil(day)), Infinity));
      const units = counted(
        sumOver(late, ({ quantity }) => quantity),
        "unit",
      );
      findings.push(warning("overdue", `${units}, due since ${since}. The order counts on them to arrive today.`));
    }
    const total = sumOver(open, ({ quantity }) => quantity);
    if (onOrder !== undefined && Math.abs(onOrder - total) > 1e-9)
      findings.push(
        warning(
          "onOrderDiffers",
          `it is ${exact(onOrder)}, but the open lines of orders come to ${exact(total)}, and they are used.`,
        ),
      );
    return withOpenOrders(terms, open);
  }

  /** The keys of the lines that have no received date. */
  get openKeys(): string[] {
    const isOpen = (line: Line): boolean => isOmitted(this.cellOf(line, "received"));
    return [...this.byKey].flatMap(([key, lines]) => (lines.some(isOpen) ? key : []));
  }
}
