import { BaseFunction, type BaseReferenceObject, SuffixNodeFactory } from "@univerjs/engine-formula";
import { area } from "../sheet/layout";
import type { Spreadsheet } from "./spreadsheet";

const REFERENCES = new BaseFunction("#");

/** Univer parses A1#, but always answers #VALUE!. This makes it the range that A1 spills into, as in Excel. */
export function supportSpillReferences(spreadsheet: Spreadsheet): void {
  const factory = spreadsheet.univer.__getInjector().get(SuffixNodeFactory);
  const createNode = factory.checkAndCreateNodeType.bind(factory);
  factory.checkAndCreateNodeType = (token) => {
    const node = createNode(token);
    if (node?.getToken() !== "#") return node;
    const unsupported = node.execute.bind(node);
    node.execute = () => {
      const corner = node.getChildren()[0]?.getValue() as BaseReferenceObject | undefined;
      if (!corner?.isReferenceObject()) return unsupported();
      const { startRow, startColumn } = corner.getRangePosition();
      // The calculation under way knows the newest size.
      const [spill] = [corner.getRuntimeArrayFormulaRange(), corner.getArrayFormulaRange()].flatMap(
        (ranges) => ranges?.[corner.getUnitId()]?.[corner.getSheetId()]?.[startRow]?.[startColumn] ?? [],
      );
      REFERENCES.setRefInfo(corner.getUnitId(), corner.getSheetId(), startRow, startColumn);
      const sheet = spreadsheet.workbook.getSheetBySheetId(corner.getSheetId());
      if (!sheet || !spreadsheet.formulas(sheet, area(startRow, startColumn))[0][0]) return unsupported();
      // Before there is a spill, the corner alone makes this cell depend on it.
      node.setValue(spill ? REFERENCES.createReferenceObject(corner, spill) : corner);
    };
    return node;
  };
}
