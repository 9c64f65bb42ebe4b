import { functionOf, withProperNames } from "../../src/functions/names-in-formulas";
import { skeletonOf, tokensOf } from "../../src/sheet/formula-text";
import { sheetName, tableName } from "../../src/sheet/unique-names";
import { follow, trackingFormula } from "../../src/workbook/sharing/references";

const sources = (formula, kind) => tokensOf(formula).flatMap((token) => (token.kind === kind ? token.source : []));

test("references are told from text, names, calls and table columns", () => {
  const formula = `=LOG10(A1)+'It''s 1'!$B$2:C9+"D4 ""E5"""&Sales[[#Data],[Q1]]+Rates!A1#+1E5+SUM(A:A,3:4)+Tax2024x+#REF!+[Book.xlsx]S!A1`;
  expect(
    tokensOf(formula)
      .map(({ source }) => source)
      .join(""),
  ).toBe(formula);
  expect(sources(formula, "reference")).toEqual([
    "A1",
    "'It''s 1'!$B$2:C9",
    "Rates!A1#",
    "A:A",
    "3:4",
    "#REF!",
    "[Book.xlsx]S!A1",
  ]);
  expect(sources(formula, "call")).toEqual(["LOG10", "SUM"]);
});

test("our functions are known bare, with our namespace and as saved, and nobody else's are", () => {
  const formula =
    '=vmi_rq(1)+_xldudf_ACME_SWEEP(2)+ACME.RMI_RT(3)+OTHER.SWEEP(4)+MY_VMI_RQ(5)+_xldudf_SIMULATE(6)&"VMI_RQ(7)"';
  expect(tokensOf(formula).flatMap((token) => functionOf(token, "ACME.") ?? [])).toEqual([
    "VMI_RQ",
    "SWEEP",
    "RMI_RT",
    "SIMULATE",
  ]);
  expect(withProperNames("=SUM(_xldudf_VMI_RQ(A1))", "")).toBe("=SUM(VMI_RQ(A1))");
  expect(skeletonOf("=_xldudf_VMI_RQ( Old!A1#)")).toBe(skeletonOf("=VMI_RQ($C$9:D10)"));
});

test("a tracked formula comes back exactly, or as Excel has adjusted its references", () => {
  const formula = `=VMI_RQ($A1, 'Data'!B$2, Data!C3#, "A1", Data!rate)`;
  const range = { row: 4, column: 4, rows: 2, columns: 2 };
  const tracking = trackingFormula("My plan", range, formula);
  expect(follow(tracking, formula)).toEqual({ sheet: "My plan", range, formula });
  const moved = "=IF(FALSE,COUNTA(New!E7:F8,New!$A3,'Q 2'!B$2,'Q 2'!C3,'Q 2'!rate),0)";
  expect(follow(moved, formula).formula).toBe(`=VMI_RQ($A3, 'Q 2'!B$2, 'Q 2'!C3#, "A1", 'Q 2'!rate)`);
  expect(follow(moved.replace("New!$A3", "New!#REF!"), formula).formula).toBeUndefined();
  expect(follow(moved.replace("New!E7:F8", "#REF!"), formula)).toBeUndefined();
});

test("names of sheets and tables are made valid and unique", () => {
  expect(sheetName("'a/b: [c]?'", [])).toBe("a b c");
  expect(sheetName("history", [])).toBe("history (2)");
  expect(sheetName("***", [])).toBe("Lotwise");
  expect(sheetName("x".repeat(40), ["X".repeat(31)])).toBe(`${"x".repeat(27)} (2)`);
  expect([tableName("Q1", []), tableName("2 ways", []), tableName("Sweep", ["SWEEP"])]).toEqual([
    "_Q1",
    "_2_ways",
    "Sweep_2",
  ]);
});
