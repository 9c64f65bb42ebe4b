import { sumOver } from "../../common/lists";
import type { FailedLine } from "../account";
import type { AddressedLine } from "../events/event-lines";
import type { ColumnRoles } from "../tables/named-columns";

/** A purchase order line, or a line of a ledger that is no sale. Its days are Excel's serial numbers. */
export interface OrderLine extends AddressedLine {
  /** Its place under the header, from 0. */
  index: number;
  supplier: string;
  reference: string;
  lineNumber: string;
  unit: string;
  /** What a column says that one of its quantity comes to. */
  conversion?: number;
  quantity: number;
  /** What came on the day `received`. It is negative for stock that a ledger takes away. */
  arrived: number;
  /** What is still to come. */
  open: number;
  /** A column says so, and not only the lack of a receipt. */
  isSaidOpen: boolean;
  /** What a part delivery left out, where nothing says whether that is to come. */
  doubtful: number;
  ordered?: number;
  due?: number;
  /** A later word on when it will come. Its supplier's record is still held against `due`. */
  revised?: number;
  received?: number;
}

export interface OrderTable {
  lines: OrderLine[];
  /** The lines that their status leaves out, such as cancelled ones. */
  leftOut: OrderLine[];
  failed: FailedLine[];
  roles: ColumnRoles;
  /** A ledger or a list of receipts says nothing of what is on order. */
  tellsOpen: boolean;
  /** It has every change to the stock, and not only the receipts. */
  isLedger: boolean;
}

export const openIn = (lines: readonly OrderLine[]): number => sumOver(lines, ({ open }) => open);
