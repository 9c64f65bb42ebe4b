import { addressOf } from "../sheet/address";
import { errorOf } from "../sheet/cells";
import { area } from "../sheet/layout";
import type { CustomFunctionCalls } from "./custom-functions";
import { BUSY, type Spreadsheet } from "./spreadsheet";

// The cell's own text waits this long, so that the recalculation after a message does not wipe it.
const STICKY_MILLISECONDS = 4000;
let stickyUntil = 0;

export function showStatus(
  text: string,
  { problem = false, sticky = false }: { problem?: boolean; sticky?: boolean } = {},
): void {
  if (sticky) stickyUntil = Date.now() + STICKY_MILLISECONDS;
  else if (Date.now() < stickyUntil) return;
  const status = document.getElementById("status")!;
  status.textContent = text;
  status.classList.toggle("problem", problem);
}

/** Shows the selected cell in full: an error with its message, as Excel's tooltip would, or a long warning. */
export function showSelectedCell(spreadsheet: Spreadsheet, calls: CustomFunctionCalls): void {
  const sheet = spreadsheet.workbook.getActiveSheet();
  const active = sheet.getActiveCell();
  const cell = area(active?.getRow() ?? 0, active?.getColumn() ?? 0);
  const [[value]] = spreadsheet.values(sheet, cell);
  const error = value === BUSY ? undefined : errorOf(value);
  if (error)
    showStatus(`${addressOf(cell)}: ${error} ${calls.messageAt(sheet.getSheetId(), cell, error) ?? ""}`, {
      problem: true,
    });
  else
    showStatus(
      value === ""
        ? "Select a cell to read its full text, or the message behind its error."
        : `${addressOf(cell)}: ${value}`,
    );
}
