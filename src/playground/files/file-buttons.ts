import { counted } from "../../common/format";
import { readBook } from "../../files/xlsx/read-book";
import { saveBook } from "../../files/xlsx/write-book";
import type { HostState } from "../host/state";
import { showStatus } from "../status";
import { calculationFailures } from "./calculation-failures";
import { supportDefinedNames } from "./defined-names";
import { calculateBook, showBook } from "./from-book";
import { adoptFormulas, changedResults } from "./last-results";
import { openCsv } from "./open-csv";
import { keepWorkbook } from "./replace-workbook";
import { csvOf } from "./save-csv";
import { bookOf } from "./to-book";
import { UnsavedWork } from "./unsaved-work";

const element = <Kind extends HTMLElement>(id: string): Kind => document.getElementById(id) as Kind;

function download(name: string, bytes: Uint8Array): void {
  const href = URL.createObjectURL(new Blob([bytes as Uint8Array<ArrayBuffer>]));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

/** "Sales.xlsx" is saved as "Sales (Lotwise).xlsx", and that as "Sales (Lotwise 2).xlsx", so no original is replaced. */
function copyName(original: string, extension: string): string {
  const [, base, mark, count = "1"] = /^(.*?)( \(Lotwise(?: (\d+))?\))?$/s.exec(original.replace(/\.xls[xm]$/i, ""))!;
  return `${base} (Lotwise${mark ? ` ${Number(count) + 1}` : ""}).${extension}`;
}

const LIST_HEADINGS = {
  opened: ["What could not be kept", "Your file is unchanged. The workbook here, and any copy that you save, lacks:"],
  saved: [
    "What was changed in the copy",
    "Excel would have offered to repair the file. The workbook here is unchanged.",
  ],
};

function showList(kind: keyof typeof LIST_HEADINGS, sentences: readonly string[]): void {
  const dialog = element<HTMLDialogElement>("losses");
  const items = sentences.map((textContent) => Object.assign(document.createElement("li"), { textContent }));
  [dialog.querySelector("h2")!.textContent, dialog.querySelector("p")!.textContent] = LIST_HEADINGS[kind];
  dialog.querySelector("ul")!.replaceChildren(...items);
  if (items.length) dialog.showModal();
}

/** The header's buttons that open and save files. Files stay in the browser. */
export function attachFileButtons(state: HostState, prefix: string, addInId: string, signal: AbortSignal): void {
  const { spreadsheet, calls } = state;
  const unsaved = new UnsavedWork(state, signal);
  const controls = element<HTMLFieldSetElement>("files");
  const failures = calculationFailures(spreadsheet);
  // The samples' first results widen some columns, which is no work of the user's.
  const started = calls.settled().then(() => unsaved.markSaved());
  let opened = "Workbook";
  supportDefinedNames(spreadsheet);

  /** As in Excel, another workbook gets a fresh add-in. */
  async function withFreshAddIn(replace: () => void): Promise<void> {
    calls.reset();
    try {
      replace();
    } finally {
      element<HTMLIFrameElement>("pane").contentWindow!.location.reload();
    }
    await calls.settled();
  }

  async function openWorkbook(file: File): Promise<string> {
    const { book, losses } = await readBook(new Uint8Array(await file.arrayBuffer()));
    if (unsaved.exists && !confirm(`${file.name} will replace this workbook, and your unsaved changes will be lost.`))
      return `${file.name} was not opened.`;
    losses.push(...adoptFormulas(book, spreadsheet, prefix));
    const [putBack, wasSaved] = [keepWorkbook(state), !unsaved.exists];
    try {
      failures.length = 0;
      await withFreshAddIn(() => showBook(state, book, addInId));
      await calculateBook(state, book);
      if (failures.length) throw new Error("Its formulas could not be calculated.", { cause: failures[0] });
      losses.unshift(...changedResults(book, spreadsheet));
    } catch (cause) {
      await withFreshAddIn(putBack);
      if (wasSaved) unsaved.markSaved();
      throw new Error(`${(cause as Error).message} Your workbook is as it was.`, { cause });
    }
    opened = file.name;
    unsaved.markSaved();
    showList("opened", losses);
    return `Opened ${file.name}: ${counted(book.sheets.filter(({ visibility }) => !visibility).length, "sheet")}.`;
  }

  async function saveWorkbook(): Promise<string> {
    const [name, { version }] = [copyName(opened, "xlsx"), unsaved];
    const { bytes, changes } = await saveBook(bookOf(state, prefix, addInId));
    download(name, bytes);
    unsaved.markSaved(version);
    showList("saved", changes);
    return `Saved ${name} to your downloads.`;
  }

  function saveSheet(): string {
    const sheet = spreadsheet.workbook.getActiveSheet();
    const name = copyName(sheet.getSheetName(), "csv");
    download(name, csvOf(spreadsheet, sheet));
    return `Saved ${name} to your downloads. It holds this sheet's values only.`;
  }

  /** One at a time, and only once the cell being edited and every formula are done. */
  async function run(doing: string, failure: string, action: () => string | Promise<string>): Promise<void> {
    controls.disabled = true;
    showStatus(doing, { sticky: true });
    try {
      if (spreadsheet.workbook.isCellEditing()) await spreadsheet.workbook.endEditingAsync(true);
      await Promise.all([started, calls.settled()]);
      showStatus(await action(), { sticky: true });
    } catch (error) {
      showStatus(`${failure} ${(error as Error).message}`, { problem: true, sticky: true });
    } finally {
      controls.disabled = false;
    }
  }

  const picker = element<HTMLInputElement>("open-file");
  picker.addEventListener("change", () => {
    const [file] = picker.files ?? [];
    picker.value = "";
    if (!file) return;
    if (!/\.xls[xmb]?$/i.test(file.name)) return void openCsv(spreadsheet, file);
    void run(`Opening ${file.name}…`, `${file.name} could not be opened.`, () => openWorkbook(file));
  });
  element("save-workbook").onclick = () => run("Saving…", "The workbook could not be saved.", saveWorkbook);
  element("save-sheet").onclick = () => run("Saving…", "The sheet could not be saved.", saveSheet);
}
