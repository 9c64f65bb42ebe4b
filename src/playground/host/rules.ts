import { addressOf, sheetPrefix } from "../../sheet/address";
import { type Area, overlaps } from "../../sheet/layout";
import type { Sheet } from "../spreadsheet";
import { collection, demand, type HostObject } from "./objects";
import type { HostState, Rule } from "./state";

export function rangeAreasObject(sheet: Sheet, parts: Area[], rangeOf?: (part: Area) => HostObject): HostObject | null {
  const get = {
    Address: () => parts.map((part) => sheetPrefix(sheet.getSheetName()) + addressOf(part)).join(","),
    AreaCount: () => parts.length,
    ...(rangeOf && {
      Areas: () =>
        collection(
          "RangeCollection",
          () => parts.map(rangeOf),
          () => undefined,
        ),
    }),
  };
  return parts.length ? { type: "RangeAreas", get } : null;
}

function rulesIn(state: HostState, sheet: Sheet, part: Area): Rule[] {
  return state.rules.filter((rule) => rule.sheetId === sheet.getSheetId() && overlaps(rule.area, part));
}

function validationsIn(state: HostState, sheet: Sheet, part: Area): Rule[] {
  return rulesIn(state, sheet, part).filter(({ kind }) => kind === "validation");
}

/** As in Excel, neighbouring columns come as one area, whatever their rules. */
export function validatedAreas(state: HostState, sheet: Sheet, part: Area): Area[] {
  const areas: Area[] = [];
  for (const { area } of validationsIn(state, sheet, part)) {
    const last = areas.at(-1);
    if (last?.row === area.row && last.rows === area.rows && last.column + last.columns === area.column)
      last.columns += area.columns;
    else areas.push({ ...area });
  }
  return areas;
}

/** A rule that the area touches goes whole. */
export function clearValidations(state: HostState, sheet: Sheet, part: Area): void {
  const doomed = validationsIn(state, sheet, part);
  state.rules = state.rules.filter((rule) => !doomed.includes(rule));
}

export function validationObject(state: HostState, sheet: Sheet, part: Area): HostObject {
  const rules = (): Rule[] => validationsIn(state, sheet, part);
  return {
    type: "DataValidation",
    get: {
      Type: () => ["None", "List"][rules().length] ?? "Inconsistent",
      Rule: () => ({ list: rules().length === 1 ? { source: rules()[0].formula, inCellDropDown: true } : null }),
      ErrorAlert: () => rules()[0]?.errorAlert ?? { showAlert: true, style: "Stop", title: "", message: "" },
    },
    set: {
      Rule({ list }: Excel.DataValidationRule) {
        demand(typeof list?.source === "string", "The simulated host validates only by a list.", "ApiNotFound");
        demand(rules().length === 0, "The range has a rule already.");
        state.rules.push({ sheetId: sheet.getSheetId(), area: part, kind: "validation", formula: list.source });
      },
      ErrorAlert: (errorAlert: object) => rules().forEach((rule) => Object.assign(rule, { errorAlert })),
    },
    call: { Clear: () => clearValidations(state, sheet, part) },
  };
}

export function conditionalFormatsObject(
  state: HostState,
  sheet: Sheet,
  part: Area,
  call: HostObject["call"],
): HostObject {
  const formats = rulesIn(state, sheet, part)
    .filter(({ kind }) => kind !== "validation")
    .map(({ kind, formula, area }, index): HostObject => {
      const rule = { type: "ConditionalFormatRule", get: { Formula: () => formula } };
      const holder = { type: kind, get: { Rule: () => (kind === "Custom" ? rule : { formula1: formula }) } };
      return {
        type: "ConditionalFormat",
        id: String(index),
        get: { Id: () => String(index), Type: () => kind, [kind]: () => holder },
        call: { GetRanges: () => rangeAreasObject(sheet, [area]) },
      };
    });
  return collection(
    "ConditionalFormatCollection",
    () => formats,
    (id) => formats[Number(id)],
    call,
  );
}
