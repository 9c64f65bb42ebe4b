import { addressOf, parseArea, sheetPrefix, splitAddress } from "../../sheet/address";
import type { Sheet, Workbook } from "../spreadsheet";
import { collection, type HostObject, sameName, setter } from "./objects";
import { placeOf, rangeObject, type RangeObject } from "./range";
import type { HostState } from "./state";
import { demandFreeName } from "./tables";

type DefinedName = ReturnType<Workbook["getDefinedNames"]>[number];

function nameObject(state: HostState, item: DefinedName): HostObject {
  const target = (): string => item.getFormulaOrRefString().replace(/^=/, "");
  return {
    type: "NamedItem",
    id: item.getName(),
    get: { Name: () => item.getName(), Formula: () => `=${target()}` },
    set: { Visible: setter("boolean", (visible: boolean) => item.setHidden(!visible)) },
    call: {
      Delete: () => item.delete(),
      GetRangeOrNullObject() {
        const { sheet: sheetName, local } = splitAddress(target());
        const [sheet, part] = [state.spreadsheet.workbook.getSheetByName(sheetName ?? ""), parseArea(local)];
        return sheet && part ? rangeObject(state, sheet, part) : null;
      },
    },
  };
}

/** The names of a sheet, or of the workbook. Univer keeps them, so they follow inserted rows and renamed sheets. */
export function namesObject(state: HostState, sheet?: Sheet): HostObject {
  const { workbook } = state.spreadsheet;
  const names = (): DefinedName[] =>
    workbook
      .getDefinedNames()
      .filter((item) => (sheet ? item.getLocalSheetId() === sheet.getSheetId() : item.isWorkbookScope()));
  const named = (name: string): HostObject | undefined => {
    const item = names().find((candidate) => sameName(candidate.getName(), name));
    return item && nameObject(state, item);
  };
  function add(name: string, range: RangeObject): HostObject | undefined {
    demandFreeName(state, name);
    const reference = sheetPrefix(range.sheet.getSheetName()) + addressOf(placeOf(range).area, "$");
    workbook.insertDefinedNameBuilder(
      workbook.newDefinedNameBuilder().setName(name).setRef(reference).setScopeToWorkbook().build(),
    );
    return named(name);
  }
  return collection(
    "NamedItemCollection",
    () => names().map((item) => nameObject(state, item)),
    named,
    sheet ? {} : { Add: add },
  );
}
