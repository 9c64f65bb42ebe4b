import { IUndoRedoService } from "@univerjs/core";
import { sheetName } from "../../sheet/unique-names";
import type { HostState } from "../host/state";
import type { Sheet } from "../spreadsheet";
import { addNames, namesOf } from "./defined-names";

/** Empties the workbook, and has `fill` make its sheets. `fill` returns the one to show. */
export function replaceSheets(state: HostState, names: readonly string[], fill: () => Sheet): void {
  const { spreadsheet } = state;
  const { workbook } = spreadsheet;
  const old = workbook.getSheets();
  // A workbook must always have a sheet.
  const standIn = spreadsheet.addSheet(sheetName("Opening", [...old.map((sheet) => sheet.getSheetName()), ...names]));
  standIn.activate();
  for (const name of spreadsheet.definedNames()) spreadsheet.deleteName(name);
  for (const sheet of old) spreadsheet.deleteSheet(sheet);
  const active = fill().activate();
  spreadsheet.deleteSheet(standIn);
  active.activate();
  spreadsheet.univer.__getInjector().get(IUndoRedoService).clearUndoRedo(workbook.getId());
}

/** Copies the whole workbook, and returns the way to put it back. */
export function keepWorkbook(state: HostState): () => void {
  const { spreadsheet } = state;
  const { workbook } = spreadsheet;
  const sheets = workbook.getSheets().map((sheet) => structuredClone(sheet.getSheet().getSnapshot()));
  const [names, activeId] = [namesOf(spreadsheet), workbook.getActiveSheet().getSheetId()];
  const { tables, charts, colourScales, xmlParts, addIns, settings } = state;
  const objects = structuredClone({ tables, charts, colourScales, xmlParts, addIns, settings });
  return () =>
    replaceSheets(
      state,
      sheets.map(({ name }) => name),
      () => {
        for (const sheet of sheets)
          workbook.create(sheet.name, sheet.rowCount, sheet.columnCount, { sheet: { ...sheet, cellData: {} } });
        addNames(spreadsheet, names);
        // Entered as a change, so that formulas are calculated and spill again.
        for (const { id, cellData } of sheets) spreadsheet.setCells(workbook.getSheetBySheetId(id)!, cellData);
        Object.assign(state, objects);
        return workbook.getSheetBySheetId(activeId)!;
      },
    );
}
