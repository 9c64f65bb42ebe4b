// Writes workbooks that hold what a file cannot hold as it is into a folder. check-open-xml.mjs then looks.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { readBook } from "../../src/files/xlsx/read-book";
import { writeBook } from "../../src/files/xlsx/write-book";
import { AWKWARD_BOOKS } from "../support/awkward-books";
import { addInFiles, foreignWorkbook, formula } from "../support/workbook-files";

const foreign = foreignWorkbook([formula("Price*10", 0) + '<c r="XFD1" s="1"/>'], {
  otherRows: { 1048575: '<c r="Z1048576"><v>1</v></c>' },
  names: [
    ["Price", "Sales!$B:$B"],
    ["Own", "Sales!$A$1", 0],
    ["Own", "_xlfn.LAMBDA(_xlpm.x,_xlop.y,_xlpm.x)", 1],
  ],
  files: addInFiles("82abd50a-d4f9-46f4-85a7-de1546fa6138"),
});

async function main() {
  for (const [name, book] of Object.entries({ ...AWKWARD_BOOKS, foreign: (await readBook(foreign)).book }))
    writeFileSync(join(process.argv[2], `awkward-${name}.xlsx`), await writeBook(book));
}

main();
