import { setCellReader } from "../functions/blank-cells";
import { parseArea, splitAddress } from "../sheet/address";
import type { Grid } from "../sheet/cells";
import { readValues } from "./cells";

// This file is loaded with the functions, so that they can look at the cells behind an argument.

/** A read waits while a cell is being edited, and a formula must not wait for ever. */
const PATIENCE_MILLISECONDS = 20000;

function readCells(address: string, rows: number, columns: number): Promise<Grid | undefined> {
  const { sheet, local } = splitAddress(address);
  const part = parseArea(local);
  if (!sheet || !part) return Promise.resolve(undefined);
  return new Promise((resolve, reject) => {
    const timer = setTimeout(resolve, PATIENCE_MILLISECONDS, undefined);
    Excel.run({ delayForCellEdit: true }, (context) =>
      readValues(context, context.workbook.worksheets.getItem(sheet), { ...part, rows, columns }),
    )
      .then(resolve, reject)
      .finally(() => clearTimeout(timer));
  });
}

if (typeof Office === "object") setCellReader(readCells);
