import { parseArea } from "../../sheet/address";
import { overlaps } from "../../sheet/layout";

import { tableHeadings } from "../../sheet/unique-names";
import type { Sheet } from "../spreadsheet";
import { collection, demand, found, type HostObject, sameName, setter } from "./objects";
import { placeOf, rangeObject, type RangeObject } from "./range";
import type { HostState, Placed, Table } from "./state";

/** Tables and defined names share one set of names, with the same rules. */
export function demandFreeName(state: HostState, name: string): void {
  const valid = /^[\p{L}_\\][\p{L}\p{N}_.]{0,254}$/u.test(name) && !parseArea(name) && !/^(R\d*)?(C\d*)?$/i.test(name);
  demand(valid, `"${name}" is not a valid name.`);
  const taken = [
    ...state.tables.map((table) => table.name),
    ...state.spreadsheet.workbook.getDefinedNames().map((item) => item.getName()),
  ];
  demand(!taken.some((other) => sameName(other, name)), `The name "${name}" is taken.`, "ItemAlreadyExists");
}

function demandNoTable(state: HostState, { sheetId, area }: Placed, except?: Table): void {
  const clash = state.tables.some(
    (table) => table !== except && table.sheetId === sheetId && overlaps(table.area, area),
  );
  demand(!clash, "A table can't overlap another table.", "InvalidOperation");
}

function tableObject(state: HostState, table: Table): HostObject {
  const sheet = state.spreadsheet.workbook.getSheetBySheetId(table.sheetId)!;
  return {
    type: "Table",
    id: table.id,
    get: { Name: () => table.name, ShowTotals: () => table.showTotals ?? false },
    set: {
      Name: setter("string", (name: string) => {
        if (name !== table.name) demandFreeName(state, name);
        table.name = name;
      }),
      Style: setter("string", (style: string) => (table.look = { ...table.look, style })),
      ShowBandedRows: setter("boolean", (hasBands: boolean) => (table.look = { ...table.look, hasBands })),
      ShowFilterButton: setter(
        "boolean",
        (hasFilterButtons: boolean) => (table.look = { ...table.look, hasFilterButtons }),
      ),
    },
    call: {
      GetRange: () => rangeObject(state, sheet, table.area),
      Resize(range: RangeObject) {
        state.demandUnprotected(sheet);
        const { sheetId, area } = placeOf(range);
        demand(
          sheetId === table.sheetId && area.row === table.area.row && area.rows > 1 && overlaps(area, table.area),
          "A resized table keeps its header row, has a row under it, and overlaps its old range.",
        );
        demandNoTable(state, { sheetId, area }, table);
        table.area = area;
      },
      ConvertToRange() {
        state.demandUnprotected(sheet);
        state.tables = state.tables.filter((other) => other !== table);
        return rangeObject(state, sheet, table.area);
      },
    },
  };
}

function addTable(state: HostState, sheet: Sheet, range: RangeObject, hasHeaders: boolean): HostObject {
  const { spreadsheet } = state;
  const place = placeOf(range);
  state.demandUnprotected(sheet);
  demand(hasHeaders === true && place.sheetId === sheet.getSheetId(), "A table needs a header row on its own sheet.");
  demandNoTable(state, place);
  demand(
    !spreadsheet.spills(sheet).some((spill) => overlaps(spill, place.area)),
    "A table can't hold a spill.",
    "InvalidOperation",
  );

  const header = { ...place.area, rows: 1 };
  spreadsheet.write(sheet, header.row, header.column, [tableHeadings(spreadsheet.values(sheet, header)[0])]);

  const id = state.newId();
  const table = { ...place, id, name: `Table${id.slice(1, -1)}` };
  state.tables.push(table);
  return tableObject(state, table);
}

export function tablesObject(state: HostState, belongs: (table: Table) => boolean, sheet?: Sheet): HostObject {
  return collection(
    "TableCollection",
    () => state.tables.filter(belongs).map((table) => tableObject(state, table)),
    (key) => {
      const table = state.tables.find((item) => belongs(item) && (item.id === key || sameName(item.name, key)));
      return table && tableObject(state, table);
    },
    sheet
      ? { Add: (range: RangeObject, hasHeaders: boolean) => addTable(state, sheet, range, hasHeaders) }
      : { GetFirst: () => tableObject(state, found(state.tables.find(belongs), "The first table")) },
  );
}
