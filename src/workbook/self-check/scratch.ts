import type { Value } from "../../models/description";
import { type Cell, errorOf } from "../../sheet/cells";
import { type Area, area, type Block, type ChartLayout } from "../../sheet/layout";
import { readContents, readValues } from "../cells";
import { Chunks, type Context, inExcel, WorkbookError } from "../excel";
import { queueBlocks } from "../writing/blocks";
import { queueCharts } from "../writing/charts";
import { queuePaints } from "../writing/looks";

const WAIT = { looks: 60, milliseconds: 250 };

/** The sheet on which the checks work, through the same code as the rest of the pane. */
export class Scratch {
  private nextRow = 0;

  /** `id` names all that the checks add to the workbook. */
  constructor(
    readonly id: string,
    readonly sheetId: string,
    readonly prefix: string,
  ) {}

  /** Writes a layout under what is there, and returns its corner. */
  async write(blocks: Block[], charts: ChartLayout[] = []): Promise<Area> {
    const origin = area(this.nextRow, 0);
    this.nextRow += 30;
    await inExcel(async (context) => {
      const chunks = new Chunks(context);
      const canvas = {
        chunks,
        sheet: this.sheetIn(context),
        origin,
        nameTable: (wish: string) => `Lotwise${wish}_${this.id}`,
      };
      await queueBlocks(canvas, blocks);
      await queuePaints(canvas, { name: "", blocks, charts, widths: [] });
      const stylings = await queueCharts(canvas, charts, `Check ${origin.row} `);
      await chunks.flush();
      for (const style of stylings) style();
      await chunks.flush();
    });
    return origin;
  }

  /** Enters a call of one of our functions. `cells` go to its right, and {0} in the call stands for them. */
  async enter(call: string, cells: Value[][] = [[""]]): Promise<Area> {
    const given = area(0, 8, cells.length, cells[0].length);
    return this.write([
      { row: 0, column: given.column, cells },
      { row: 0, column: 0, cells: [[{ formula: `=${this.prefix}${call}`, areas: [given] }]] },
    ]);
  }

  /** The values from a corner on, once that cell has been calculated. */
  async read(corner: Area, rows: number = 1, columns: number = 1): Promise<Cell[][]> {
    for (let looks = 0; looks < WAIT.looks; looks++) {
      const values = await inExcel((context) =>
        readValues(context, this.sheetIn(context), { ...corner, rows, columns }),
      );
      if (values[0][0] !== "" && !/BUSY|GETTING/.test(errorOf(values[0][0]) ?? "")) return values;
      await new Promise((resolve) => setTimeout(resolve, WAIT.milliseconds));
    }
    throw new WorkbookError("The cell was not calculated in time.");
  }

  async contentAt(corner: Area): Promise<Cell> {
    return (await inExcel((context) => readContents(context, this.sheetIn(context), corner)))[0][0];
  }

  sheetIn(context: Context): Excel.Worksheet {
    return context.workbook.worksheets.getItem(this.sheetId);
  }
}
