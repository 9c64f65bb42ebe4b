import type { Control } from "../../common/task";
import { addressOf, sheetPrefix } from "../../sheet/address";
import type { Cell } from "../../sheet/cells";
import { area, type Area } from "../../sheet/layout";
import { readContents, readValues } from "../cells";
import { BOUNDS, boundsOf, type Context } from "../excel";

/** A cell or a name that needs the user's attention, and why. */
export interface Remark {
  where: string;
  reason: string;
}

/** LibreOffice saves the constants TRUE and FALSE as formulas. */
function asConstant(content: Cell, value: Cell): Cell {
  return content === "=TRUE()" || content === "=FALSE()" ? value : content;
}

/** All that is on a sheet, read once. */
export class SheetScan {
  constructor(
    readonly id: string,
    readonly name: string,
    readonly isProtected: boolean,
    private readonly used: Area,
    private readonly contents: Cell[][],
    private readonly values: Cell[][],
  ) {}

  private slice(grid: Cell[][], { row, column, rows, columns }: Area): Cell[][] {
    return Array.from({ length: rows }, (_, down) =>
      Array.from(
        { length: columns },
        (_, across) => grid[row + down - this.used.row]?.[column + across - this.used.column] ?? "",
      ),
    );
  }

  valuesIn(part: Area): Cell[][] {
    return this.slice(this.values, part);
  }

  contentsIn(part: Area): Cell[][] {
    const values = this.valuesIn(part);
    return this.slice(this.contents, part).map((row, down) =>
      row.map((content, across) => asConstant(content, values[down][across])),
    );
  }

  /** Text that starts with "=" reads the same as a formula and as a value, which a formula never does. */
  formulaAt({ row, column }: Area): string | undefined {
    const [down, across] = [row - this.used.row, column - this.used.column];
    const content = asConstant(this.contents[down]?.[across], this.values[down]?.[across]);
    return typeof content === "string" && content.startsWith("=") && content !== this.values[down][across]
      ? content
      : undefined;
  }

  *formulas(): Generator<FormulaCell> {
    for (const [down, row] of this.contents.entries()) {
      for (const [across, content] of row.entries()) {
        if (typeof content !== "string" || !content.startsWith("=")) continue;
        const cell = area(this.used.row + down, this.used.column + across);
        if (this.formulaAt(cell)) yield { sheet: this, cell, formula: content };
      }
    }
  }

  addressOf(part: Area): string {
    return sheetPrefix(this.name) + addressOf(part);
  }
}

export interface FormulaCell {
  sheet: SheetScan;
  cell: Area;
  formula: string;
}

/** Identifies a cell, whatever the case of its sheet's name. */
export function cellKey(sheetName: string, { row, column }: Area): string {
  return `${sheetName.toLowerCase()}!${row},${column}`;
}

export interface ScanControl extends Control {
  /** The id of the one sheet to look at. */
  onlySheet?: string;
}

/** Reads every sheet, hidden ones too. */
export async function scanSheets(context: Context, control: ScanControl): Promise<SheetScan[]> {
  const sheets = context.workbook.worksheets.load("items/id,items/name,items/protection/protected");
  await context.sync();
  const ranges = sheets.items.map((sheet) => sheet.getUsedRangeOrNullObject(true).load(BOUNDS));
  await context.sync();

  const scans: SheetScan[] = [];
  for (const [index, sheet] of sheets.items.entries()) {
    if ((control.onlySheet ?? sheet.id) !== sheet.id) continue;
    const used = ranges[index].isNullObject ? area(0, 0, 0, 1) : boundsOf(ranges[index]);
    const contents = await readContents(context, sheet, used, { signal: control.signal });
    // Where nothing looks like a formula, the contents are the values.
    const hasFormulas = contents.some((row) =>
      row.some((content) => typeof content === "string" && content.startsWith("=")),
    );
    const values = hasFormulas ? await readValues(context, sheet, used, { signal: control.signal }) : contents;
    scans.push(new SheetScan(sheet.id, sheet.name, sheet.protection.protected, used, contents, values));
    control.onProgress?.(scans.length / sheets.items.length);
  }
  return scans;
}
