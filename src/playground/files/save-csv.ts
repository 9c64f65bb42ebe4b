import { dateOf } from "../../demand/calendar";
import { writeCsv } from "../../files/csv";
import { showsDate } from "../../files/xlsx/load";
import type { Value } from "../../models/description";
import { addressOf, SHEET_COLUMNS, SHEET_ROWS } from "../../sheet/address";
import { area } from "../../sheet/layout";
import type { Sheet, Spreadsheet } from "../spreadsheet";

const MOST_CELLS = 2e7;

/** A number keeps all its digits. Only a date, or a code with leading zeros, would be lost as a bare number. */
function writtenForm(value: Value, format: string = ""): Value {
  if (typeof value !== "number") return value;
  if (/^0{2,}$/.test(format) && Number.isInteger(value) && value >= 0)
    return String(value).padStart(format.length, "0");
  const date = new Date(Math.round(dateOf(value).getTime() / 1000) * 1000);
  if (!showsDate(format) || Number.isNaN(date.getTime())) return value;
  return date
    .toISOString()
    .replace(/(T00:00:00)?\.000Z/, "")
    .replace("T", " ");
}

export function csvOf(spreadsheet: Spreadsheet, sheet: Sheet): Uint8Array {
  const used = spreadsheet.used(sheet, area(0, 0, SHEET_ROWS, SHEET_COLUMNS));
  if (!used) throw new Error("The sheet is empty.");
  if (used.rows * used.columns > MOST_CELLS)
    throw new Error(`Its values span ${addressOf(used)}. Clear the far ones first.`);
  const formatAt = (down: number, across: number): string | undefined =>
    spreadsheet.styleAt(sheet, used.row + down, used.column + across)?.n?.pattern;
  return writeCsv(
    spreadsheet
      .values(sheet, used)
      .map((row, down) => row.map((value, across) => writtenForm(value, formatAt(down, across)))),
  );
}
