import { fingerprintNow, resavedFingerprint } from "../../src/sheet/fingerprint";
import { area } from "../../src/sheet/layout";
import { planFreeze } from "../../src/workbook/sharing/freeze-plan";
import { follow, trackingFormula } from "../../src/workbook/sharing/references";
import { planRestore } from "../../src/workbook/sharing/restore-plan";
import { SheetScan } from "../../src/workbook/sharing/scan";
import { trackingSheetName } from "../../src/workbook/storage/frozen";

const OURS = "=VMI_DECAY(1,1,1,1,1,1)";
const SPILL = [
  [1, 2],
  [3, 4],
  [5, 6],
];

/** A sheet from rows of constants and formulas. A formula shows 1, unless `shown` has its text. */
function sheetOf(name, contents, { isProtected = false, shown = {} } = {}) {
  const values = contents.map((row) => row.map((cell) => (String(cell).startsWith("=") ? (shown[cell] ?? 1) : cell)));
  return new SheetScan(name, name, isProtected, area(0, 0, contents.length, contents[0].length), contents, values);
}

function plan(sheets, more) {
  const formulas = sheets.flatMap((sheet) => [...sheet.formulas()]);
  const ours = formulas.filter(({ formula }) => formula === OURS).map((item) => ({ ...item, range: area(0, 0, 3, 2) }));
  return planFreeze({ formulas, ours, names: [], rules: [], ...more }, "");
}

const live = (options) =>
  sheetOf(
    "Main",
    [
      [OURS, 2, "=SUM(A1#)+A1"],
      [3, 4, ""],
      [5, 6, ""],
    ],
    options,
  );

describe("planning a freeze", () => {
  test("a spill becomes values, and references to it become ranges", () => {
    const { toFreeze, toRewrite, findings } = plan([live(), sheetOf("Use", [["=B1+ROWS(Main!$A$1#)", "=A1#"]])]);
    expect(toFreeze.map(({ values }) => values)).toEqual([SPILL]);
    expect(toRewrite.map(({ rewritten, spills }) => [rewritten, spills])).toEqual([
      ["=SUM(A1:B3)+A1", [0]],
      ["=B1+ROWS(Main!$A$1:$B$3)", [1]],
    ]);
    expect(findings).toEqual([]);
  });

  test.each([
    [[live({ isProtected: true })], {}, /protected/],
    [[live({ shown: { [OURS]: { code: "#BUSY!" } } })], {}, /still calculating/],
    [[live(), sheetOf("Use", [["=Main!A1#"]], { isProtected: true })], {}, /from a protected sheet/],
    [[live()], { names: [{ name: "report", formula: "=Main!$A$1#" }] }, /name report/],
  ])("what cannot be frozen stays a formula, and nothing is rewritten for it (%#)", (sheets, more, reason) => {
    const findings = [{ where: "Main!A1", reason: expect.stringMatching(reason) }];
    expect(plan(sheets, more)).toEqual({ toFreeze: [], toRewrite: [], findings, isPending: false });
  });

  test("an indirect spill is reported, and manual calculation freezes nothing", () => {
    const { findings } = plan([live(), sheetOf("Use", [["=report#"]])]);
    expect(findings.map(({ where }) => where)).toEqual(["Use!A1"]);
    expect(plan([live()], { staleness: "manual" })).toMatchObject({
      toFreeze: [],
      findings: [{ where: "The workbook" }],
    });
  });
});

describe("planning a restore", () => {
  const id = "0123abcd";
  const entries = [
    { row: 0, address: "Main!A1", formula: OURS, fingerprints: [fingerprintNow(SPILL)] },
    { row: 1, address: "Main!C1", formula: "=SUM(A1#)+A1", fingerprints: [], spills: [0] },
  ];
  const tracker = sheetOf(
    trackingSheetName(id),
    [area(0, 0, 3, 2), area(0, 2)].map((range) => [trackingFormula("Main", range, "")]),
  );
  const verdictOn = (formula) => {
    const main = sheetOf(
      "Main",
      SPILL.map((row, index) => [...row, index ? "" : formula]),
    );
    return planRestore([{ id, state: "frozen", entries }], [main, tracker]).get(entries[1]);
  };

  test("a range gets its # back, and an edit to another reference stays", () => {
    expect(verdictOn("=SUM(A1:B3)+A1").enter.formula).toBe("=SUM(A1#)+A1");
    expect(verdictOn("=SUM(A1:B3)+B2").enter.formula).toBe("=SUM(A1#)+B2");
  });

  test("values as LibreOffice saves them are not taken for an edit", () => {
    const values = [[false, 43441.58231486445, -0.02026076482642075]];
    const entry = { ...entries[0], fingerprints: [fingerprintNow(values)], resaved: resavedFingerprint(values) };
    const follower = sheetOf(trackingSheetName(id), [[trackingFormula("Main", area(0, 0, 1, 3), "")]]);
    const shown = { "=TRUE()": true, "=FALSE()": false };
    const verdictOf = (row) =>
      planRestore([{ id, state: "frozen", entries: [entry] }], [sheetOf("Main", [row], { shown }), follower]).get(
        entry,
      );
    expect(verdictOf(values[0])).toHaveProperty("enter");
    expect(verdictOf(["=FALSE()", 43441.5823148645, -0.0202607648264208])).toHaveProperty("enter");
    expect(verdictOf(["=FALSE()", 43441.5823148646, -0.0202607648264208])).toHaveProperty("keep");
    expect(verdictOf(["=TRUE()", 43441.5823148645, -0.0202607648264208])).toHaveProperty("keep");
  });

  test("text that reads =TRUE() stays text", () => {
    const sheet = sheetOf("Main", [["=TRUE()"]], { shown: { "=TRUE()": "=TRUE()" } });
    expect(sheet.contentsIn(area(0, 0))).toEqual([["=TRUE()"]]);
  });

  test.each(["=SUM(A1:A2)+A1", "=SUM(A1:B9)+A1", "=SUM(A1)+A1", "=MAX(A1:B3)+A1"])("the edit %s is kept", (formula) => {
    expect(verdictOn(formula)).toEqual({ where: "Main!C1", keep: "It has been changed since it was frozen." });
  });
});

describe("trimmed references", () => {
  const formula = "=DEMAND_HISTORY(A:.A, Data!B2.:.B99, C:C)";

  test("they follow an inserted column, and keep their trimming", () => {
    expect(trackingFormula("S", area(0, 4), formula)).toBe("=IF(FALSE,COUNTA(S!E1,S!A:A,Data!B2:B99,S!C:C),0)");
    expect(follow("=IF(FALSE,COUNTA(S!F1,S!B:B,Data!B3:B100,S!D:D),0)", formula).formula).toBe(
      "=DEMAND_HISTORY(B:.B, Data!B3.:.B100, D:D)",
    );
  });

  test("those that the first release did not follow come back as saved, and are marked", () => {
    const saved = "=DEMAND_HISTORY(A:.A, B:.B, C:.C)";
    expect(follow("=IF(FALSE,COUNTA(S!E1),0)", saved)).toMatchObject({ formula: saved, isUnadjusted: true });
  });
});
