import { setCellReader } from "../functions/blank-cells";
import type { Signal } from "../functions/shared-reads";
import { parseArea, splitAddress } from "../sheet/address";
import type { Grid } from "../sheet/cells";
import { area, type Area } from "../sheet/layout";
import { readValues } from "./cells";
import { inExcel, rangeAt } from "./excel";

// This file is loaded with the functions, so that they can look at the cells behind an argument.

/** A read waits while a cell is being edited, and a formula must not wait for ever. */
const PATIENCE_MILLISECONDS = 20000;

function placeAt(address: string): { sheet: string; part: Area } {
  const { sheet, local } = splitAddress(address);
  const part = parseArea(local);
  if (!sheet || !part) throw new Error(`${address} is no range of this workbook.`);
  return { sheet, part };
}

function values(address: string, rows: number, columns: number, signal: Signal): Promise<Grid | undefined> {
  return new Promise((resolve, reject) => {
    const { sheet, part } = placeAt(address);
    const timer = setTimeout(resolve, PATIENCE_MILLISECONDS, undefined);
    Excel.run({ delayForCellEdit: true }, (context) =>
      readValues(context, context.workbook.worksheets.getItem(sheet), { ...part, rows, columns }, { signal }),
    )
      .then(resolve, reject)
      .finally(() => clearTimeout(timer));
  });
}

function isEmpty(address: string, down: number, across: number): Promise<boolean> {
  return inExcel(async (context) => {
    const { sheet, part } = placeAt(address);
    const cell = rangeAt(context.workbook.worksheets.getItem(sheet), area(part.row + down, part.column + across));
    cell.load("valueTypes");
    await context.sync();
    return cell.valueTypes[0][0] === Excel.RangeValueType.empty;
  });
}

if (typeof Office === "object") setCellReader({ values, isEmpty });
