import { areaOfRange } from "../spreadsheet";
import { namesObject } from "./names";
import { collection, demand, found, type HostObject } from "./objects";
import { rangeObject } from "./range";
import type { HostState } from "./state";
import { tablesObject } from "./tables";
import { worksheetsObject } from "./worksheets";

function parsed(xml: string): Element {
  const document = new DOMParser().parseFromString(xml, "application/xml");
  demand(!document.querySelector("parsererror"), "The XML is not well formed.");
  return document.documentElement;
}

function xmlPartsObject(state: HostState, namespace?: string): HostObject {
  const { xmlParts } = state;
  const part = (id: string): HostObject => ({
    type: "CustomXmlPart",
    id,
    get: { Id: () => id },
    call: {
      GetXml: () => found(xmlParts.get(id), "The XML part"),
      SetXml: (xml: string) => void (parsed(xml) && xmlParts.set(id, xml)),
      Delete: () => void xmlParts.delete(id),
    },
  });
  return collection(
    "CustomXmlPartCollection",
    () =>
      [...xmlParts].filter(([, xml]) => !namespace || parsed(xml).namespaceURI === namespace).map(([id]) => part(id)),
    (id) => (xmlParts.has(id) ? part(id) : undefined),
    {
      GetByNamespace: (wanted: string) => xmlPartsObject(state, wanted),
      Add(xml: string) {
        const id = state.newId();
        parsed(xml);
        xmlParts.set(id, xml);
        return part(id);
      },
    },
  );
}

export function workbookObject(state: HostState, references: Map<string, HostObject>): HostObject {
  const { workbook } = state.spreadsheet;
  return {
    type: "Workbook",
    get: {
      Worksheets: () => worksheetsObject(state),
      Tables: () => tablesObject(state, () => true),
      Names: () => namesObject(state),
      CustomXmlParts: () => xmlPartsObject(state),
      Protection: () => ({ type: "WorkbookProtection", get: { Protected: () => state.structureProtected } }),
      Application: () => ({
        type: "Application",
        get: { CalculationMode: () => state.calculationMode, CalculationState: () => state.calculationState },
      }),
    },
    call: {
      GetSelectedRange() {
        const sheet = workbook.getActiveSheet();
        demand(
          (sheet.getSelection()?.getActiveRangeList().length ?? 1) <= 1,
          "Several ranges are selected.",
          "InvalidSelection",
        );
        return rangeObject(state, sheet, areaOfRange((sheet.getActiveRange() ?? sheet.getRange(0, 0)).getRange()));
      },
      _RemoveReference: (id: string) => void references.delete(id),
    },
  };
}
