import { exact } from "../../common/format";
import { readCsv } from "../../files/csv";
import { type Encoding, ENCODINGS } from "../../files/encodings";
import { sheetName } from "../../sheet/unique-names";
import type { Spreadsheet } from "../spreadsheet";
import { showStatus } from "../status";

const MAX_BYTES = 60e6;

/** Shows which encoding was guessed, and opens the file again in another. */
function offerEncodings(guessed: Encoding | undefined, reopen: (encoding: Encoding) => void): void {
  const select = document.querySelector<HTMLSelectElement>("#encoding")!;
  select.parentElement!.hidden = !guessed;
  select.replaceChildren(
    ...Object.entries(ENCODINGS).map(([name, label]) => new Option(label, name, false, name === guessed)),
  );
  select.onchange = () => reopen(select.value as Encoding);
}

/** Puts a user's file on a new sheet. The file stays in the browser. */
export async function openCsv(spreadsheet: Spreadsheet, file: File, encoding?: Encoding): Promise<void> {
  try {
    if (file.size > MAX_BYTES) throw new Error("It is over 60 MB.");
    const { rows, guessedEncoding } = readCsv(new Uint8Array(await file.arrayBuffer()), encoding);
    const caution =
      guessedEncoding &&
      `It was read as ${ENCODINGS[guessedEncoding]}. If letters look wrong, choose another encoding above.`;
    offerEncodings(guessedEncoding, (other) => void openCsv(spreadsheet, file, other));
    const taken = spreadsheet.workbook.getSheets().map((sheet) => sheet.getSheetName());
    const sheet = spreadsheet.addSheet(sheetName(file.name.replace(/\.\w+$/, ""), taken));
    spreadsheet.write(sheet, 0, 0, rows);
    sheet.activate();
    showStatus(
      `Opened ${file.name}: ${exact(rows.length)} rows. ${caution ?? 'Next, choose "Plan stock from sales" in the pane.'}`,
      { sticky: true },
    );
  } catch (error) {
    showStatus(`${file.name} could not be opened. ${(error as Error).message}`, { problem: true, sticky: true });
  }
}
