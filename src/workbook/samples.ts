import { splitAddress } from "../sheet/address";
import { area, areaOf, type Layout } from "../sheet/layout";
import { inExcel, type Place, rangeAt } from "./excel";
import { writeLayouts, type WriteOptions } from "./writing/write-layout";

/** The id of a sheet that has the layout's name and title. */
function findSheet(name: string, { blocks }: Layout): Promise<string | undefined> {
  return inExcel(async (context) => {
    const sheet = context.workbook.worksheets.getItemOrNullObject(name).load("id");
    await context.sync();
    if (sheet.isNullObject) return undefined;
    const title = rangeAt(sheet, area(0, 0)).load("values");
    await context.sync();
    return title.values[0][0] === blocks[0].cells[0][0] ? sheet.id : undefined;
  });
}

/** Where a sample's table is: its last two blocks. It is written to a new sheet, unless the workbook has it already. */
export async function placeSample(layout: Layout, options: WriteOptions): Promise<Place> {
  let sheetId = await findSheet(layout.name, layout);
  if (!sheetId) {
    const [{ address }] = await writeLayouts([{ layout, destination: "newSheet" }], options);
    sheetId = await findSheet(splitAddress(address).sheet!, layout);
  }
  const [header, body] = layout.blocks.slice(-2).map(areaOf);
  return { sheetId: sheetId!, area: { ...header, rows: 1 + body.rows } };
}
