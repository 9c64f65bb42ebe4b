import { addressOf } from "../../sheet/address";
import { type Cell, errorOf, shown } from "../../sheet/cells";
import { area, type ChartLayout } from "../../sheet/layout";
import { MAX_MARKERS } from "../../sheet/styles";
import { inExcel, WorkbookError } from "../excel";
import { freeze, previewFreeze } from "../sharing/freeze";
import { restoreIn } from "../sharing/restore";
import { clearAndFitTables, tablesIn } from "../writing/tables";
import type { Scratch } from "./scratch";

export const CHECK_NAMESPACE = "urn:lotwise:check";

export interface Check {
  name: string;
  /** What a failure means for the user. */
  meaning: string;
  /** Throws if it fails. */
  run(scratch: Scratch): Promise<void>;
}

/** With these inputs the best order is 100 units. */
const CALL = "RMI_DECAY(100,50,0,1,0,0";
const isHundred = (cell: Cell): boolean => typeof cell === "number" && Math.abs(cell - 100) < 1e-6;

function expectThat(holds: boolean, seen: Cell): void {
  if (!holds) throw new WorkbookError(`Excel gave ${shown(seen)}.`);
}

function chartCheck(kind: ChartLayout["kind"], points: number, name: string): Check {
  return {
    name,
    meaning: "Results with such a chart may fail to write, or have Excel's own styling.",
    async run(scratch: Scratch): Promise<void> {
      const cells = Array.from({ length: points }, (_, point) => [point, point ** 2]);
      const [x, y] = [0, 1].map((column) => area(0, 12 + column, points));
      const chart = {
        kind,
        title: "Check",
        xTitle: "x",
        yTitle: "y",
        series: [{ name: "y", x, y }],
        place: area(0, 0, 10, 5),
      };
      await scratch.write([{ row: 0, column: x.column, cells }], [chart]);
    },
  };
}

export const CHECKS: Check[] = [
  {
    name: "Formulas calculate",
    meaning: "Lotwise's formulas show errors here. Restart Excel; if that does not help, deploy it with a namespace.",
    async run(scratch: Scratch): Promise<void> {
      const [[value]] = await scratch.read(await scratch.enter(`${CALL},,"Q")`));
      expectThat(isHundred(value), value);
    },
  },
  {
    name: "Results spill",
    meaning: "Reports and tables do not fill their cells. Name one output in each formula, or use the pane.",
    async run(scratch: Scratch): Promise<void> {
      const [[label, value]] = await scratch.read(await scratch.enter(`${CALL})`), 1, 2);
      expectThat(isHundred(value), value || label);
    },
  },
  {
    name: "Bad input gives an error",
    meaning: "A mistake in a formula may show as a number. Check your inputs in the pane.",
    async run(scratch: Scratch): Promise<void> {
      const [[value]] = await scratch.read(await scratch.enter('RMI_DECAY(-1,50,0,1,0,0,,"Q")'));
      expectThat(errorOf(value) === "#VALUE!", value);
    },
  },
  {
    name: "A blank is not taken for 0",
    meaning: "In formulas, an empty cell counts as 0, which can change a result. Fill every cell, or use the pane.",
    async run(scratch: Scratch): Promise<void> {
      const [, [mean]] = await scratch.read(await scratch.enter("DEMAND_STATS({0})", [[200, "", 0, 100]]), 2);
      expectThat(isHundred(mean), mean);
    },
  },
  {
    name: "Codes stay text",
    meaning: "Codes such as 00123 may be changed when they are written. Check them before you import a table.",
    async run(scratch: Scratch): Promise<void> {
      const codes = ["00123", "1-2", "=1+1", "TRUE"];
      const [read] = await scratch.read(await scratch.write([{ row: 0, column: 0, cells: [codes] }]), 1, codes.length);
      codes.forEach((code, index) => expectThat(read[index] === code, read[index]));
    },
  },
  {
    name: "Tables are made",
    meaning: "The pane cannot write plans or analyses. Formulas still work.",
    async run(scratch: Scratch): Promise<void> {
      await scratch.write([{ row: 0, column: 0, cells: [["Item"], ["A"]], tableName: "Check" }]);
    },
  },
  {
    name: "Tables move and grow",
    meaning: "Run again and Update may fail. Write the result to a new sheet instead.",
    async run(scratch: Scratch): Promise<void> {
      const corner = await scratch.write([{ row: 0, column: 0, cells: [["Item"], ["A"]], tableName: "Moving" }]);
      const place = { sheetId: scratch.sheetId, area: { ...corner, rows: 8, columns: 2 } };
      const goal = area(corner.row + 3, 0, 4, 2);
      await inExcel(async (context) => {
        const [{ name }] = await tablesIn(context, place);
        await clearAndFitTables(context, place, [{ name, area: goal, headings: ["Item", "Order"] }]);
        const found = (await tablesIn(context, place)).map((table) => `${table.name} ${addressOf(table.area)}`).join();
        expectThat(found === `${name} ${addressOf(goal)}`, found);
      });
    },
  },
  chartCheck("line", 3, "Line charts are made"),
  chartCheck("bar", 3, "Bar charts are made"),
  chartCheck("column", 3, "Column charts are made"),
  {
    name: "Settings are saved in the workbook",
    meaning: "Plans and analyses cannot be updated or opened again. Do not freeze formulas.",
    run: ({ id }) =>
      inExcel(async (context) => {
        const text = `Check ${id}`;
        const part = context.workbook.customXmlParts.add(`<check xmlns="${CHECK_NAMESPACE}">${text}</check>`);
        const xml = part.getXml();
        await context.sync();
        expectThat(xml.value.includes(text), xml.value);
      }),
  },
  {
    name: "Formulas freeze and come back",
    meaning: "Do not freeze your only copy of a workbook. Freeze a copy, and send that.",
    async run(scratch: Scratch): Promise<void> {
      const corner = await scratch.enter(`${CALL})`);
      await scratch.read(corner);
      const control = { onlySheet: scratch.sheetId };
      await freeze(await previewFreeze(scratch.prefix, control), scratch.prefix, control, scratch.id);
      const frozen = await scratch.contentAt(corner);
      expectThat(frozen === "Order quantity", frozen);
      await inExcel((context) => restoreIn(context, {}, scratch.id));
      const restored = await scratch.contentAt(corner);
      expectThat(typeof restored === "string" && restored.includes("RMI_DECAY("), restored);
      const [[, value]] = await scratch.read(corner, 1, 2);
      expectThat(isHundred(value), value);
    },
  },
  // Last, since its cells run on under those of the others.
  chartCheck("line", MAX_MARKERS + 1, "Long line charts are made"),
];
