import { InputError } from "../../common/errors";

/** EDI is made of segments and not of rows. `start` is how a file or a table begins. */
export function checkNotEdi(start: string): void {
  const isX12 = /^\s*(ISA(\W)\d\d\2|ST\*\d{3}\*)/.test(start);
  if (!isX12 && !/^\s*(UNA:\+|UNB\+|UNH\+)/.test(start)) return;
  throw new InputError(
    `It is an EDI message (${isX12 ? "X12" : "EDIFACT"}), and no table. Export its lines from your EDI system as CSV or .xlsx.`,
  );
}
