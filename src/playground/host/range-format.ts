import { rangeOf } from "../../common/lists";
import type { Area } from "../../sheet/layout";
import type { CellStyle } from "../../sheet/styles";
import { fitRows, setRowHeight } from "../row-heights";
import type { Sheet } from "../spreadsheet";
import { collection, type HostObject, setter } from "./objects";
import type { HostState } from "./state";

export function formatObject(state: HostState, sheet: Sheet, part: Area): HostObject {
  const { spreadsheet } = state;
  function style<Kind>(
    allowed: Parameters<typeof setter>[0],
    of: (value: Kind) => CellStyle,
    cells: Area = part,
  ): (value: Kind) => void {
    return setter(allowed, (value: Kind) => {
      state.demandUnprotected(sheet);
      spreadsheet.style(sheet, cells, of(value));
    });
  }
  const lines: Partial<Record<string, Area>> = {
    EdgeBottom: { ...part, row: part.row + part.rows - 1, rows: 1 },
    InsideHorizontal: { ...part, rows: part.rows - 1 },
  };
  const border = (side: string): HostObject | undefined =>
    lines[side] && {
      type: "RangeBorder",
      set: {
        Style: style(["Continuous"], () => ({ rule: "#000000" }), lines[side]),
        Color: style("string", (rule: string) => ({ rule }), lines[side]),
      },
    };
  return {
    type: "RangeFormat",
    get: {
      Font: () => ({
        type: "RangeFont",
        set: {
          Name: style("string", (font: string) => ({ font })),
          Bold: style("boolean", (bold: boolean) => ({ bold })),
          Size: style("number", (size: number) => ({ size })),
          Color: style("string", (colour: string) => ({ colour })),
        },
      }),
      Fill: () => ({ type: "RangeFill", set: { Color: style("string", (fill: string) => ({ fill })) } }),
      Borders: () => collection("RangeBorderCollection", () => [], border),
    },
    set: {
      HorizontalAlignment: style(["Left", "Right"], (side: string) => ({ align: side === "Left" ? "left" : "right" })),
      VerticalAlignment: style(["Top"], () => ({ isAtTop: true })),
      IndentLevel: style("number", (level: number) => ({ isIndented: level > 0 })),
      WrapText: style("boolean", (wraps: boolean) => ({ wraps })),
      ColumnWidth: setter("number", (points: number) =>
        spreadsheet.setWidths(sheet, part.column, new Array<number>(part.columns).fill(points)),
      ),
      RowHeight: setter("number", (points: number) => setRowHeight(spreadsheet, sheet, part, points)),
    },
    call: { AutofitRows: () => fitRows(spreadsheet, sheet, rangeOf(part.row, part.rows)) },
  };
}
