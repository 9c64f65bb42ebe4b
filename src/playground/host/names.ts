import { addressOf, parseArea, sheetPrefix, splitAddress } from "../../sheet/address";
import { type DefinedName, type Sheet, WHOLE_WORKBOOK } from "../spreadsheet";
import { collection, type HostObject, sameName, setter } from "./objects";
import { placeOf, rangeObject, type RangeObject } from "./range";
import type { HostState } from "./state";
import { demandFreeName } from "./tables";

function nameObject(state: HostState, item: DefinedName): HostObject {
  const { spreadsheet } = state;
  const target = (): string => item.formulaOrRefString.replace(/^=/, "");
  return {
    type: "NamedItem",
    id: item.name,
    get: { Name: () => item.name, Formula: () => `=${target()}`, Visible: () => !item.hidden },
    set: {
      Visible: setter("boolean", (visible: boolean) => spreadsheet.setName({ ...item, hidden: !visible })),
      Formula: setter("string", (formula: string) =>
        spreadsheet.setName({ ...item, formulaOrRefString: formula.slice(1) }),
      ),
    },
    call: {
      Delete: () => spreadsheet.deleteName(item),
      GetRangeOrNullObject() {
        const { sheet: sheetName, local } = splitAddress(target());
        const [sheet, part] = [spreadsheet.workbook.getSheetByName(sheetName ?? ""), parseArea(local)];
        return sheet && part ? rangeObject(state, sheet, part) : null;
      },
    },
  };
}

/** The names of a sheet, or of the workbook. Univer keeps them, so they follow inserted rows and renamed sheets. */
export function namesObject(state: HostState, sheet?: Sheet): HostObject {
  const { spreadsheet } = state;
  const names = (): DefinedName[] =>
    spreadsheet
      .definedNames()
      .filter(({ localSheetId = WHOLE_WORKBOOK }) => localSheetId === (sheet?.getSheetId() ?? WHOLE_WORKBOOK));
  const named = (name: string): HostObject | undefined => {
    const item = names().find((candidate) => sameName(candidate.name, name));
    return item && nameObject(state, item);
  };
  function add(name: string, range: RangeObject): HostObject | undefined {
    demandFreeName(state, name);
    const reference = sheetPrefix(range.sheet.getSheetName()) + addressOf(placeOf(range).area, "$");
    spreadsheet.setName({ name, formulaOrRefString: reference });
    return named(name);
  }
  return collection(
    "NamedItemCollection",
    () => names().map((item) => nameObject(state, item)),
    named,
    sheet ? {} : { Add: add },
  );
}
