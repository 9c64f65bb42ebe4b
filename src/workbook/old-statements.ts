import { STYLES } from "../reports/style/looks";
import { area } from "../sheet/layout";
import { literal } from "./cells";
import { inExcel, rangeAt } from "./excel";

const MARK = "Out of date: the plan has been updated since. Write the statement again from the pane.";
/** The one row that such a statement leaves empty above its table. */
const FREE_ROW = 4;

/** An earlier release did not save statements with their plan, so they cannot be updated. This marks them, and returns their names. */
export function markOldStatements(): Promise<string[]> {
  return inExcel(async (context) => {
    const sheets = context.workbook.worksheets.load("items/name,items/protection/protected");
    await context.sync();
    const tops = sheets.items.map((sheet) => rangeAt(sheet, area(0, 0, FREE_ROW + 1)).load("values"));
    await context.sync();
    const old = sheets.items.filter((_, index) => {
      const [title, , coming, , free] = tops[index].values.map(([text]) => String(text));
      return (
        /^Statement( for |$)/.test(title) && /^(Coming: .* of |Nothing is coming today)/.test(coming) && free === ""
      );
    });
    for (const sheet of old.filter(({ protection }) => !protection.protected)) {
      const cell = rangeAt(sheet, area(FREE_ROW, 0));
      cell.values = [[literal(MARK)]];
      cell.format.font.bold = true;
      cell.format.font.color = STYLES.warning.colour!;
    }
    await context.sync();
    return old.map(({ name }) => name);
  });
}
