import { readFileSync } from "node:fs";
import { join } from "node:path";
import { readCsv } from "../../src/api";
import { accountOf, planOf } from "../support/exports";

const fileOf = (name) => readCsv(readFileSync(join(__dirname, "../fixtures/layouts", `${name}.csv`)));

// Each invented export sells 20 of A1 and 10 of B2 a week, among lines that are no sales. A1 has 35 to count on.
describe.each([
  "quickbooks",
  "sap",
  "business-central",
  "odoo",
  "erpnext",
  "netsuite",
  "xero",
  "shopify",
  "amazon",
  "square",
])("%s", (system) => {
  const tables = () => [fileOf(`${system}-sales`), fileOf(`${system}-stock`)];

  test("gives the right levels and orders, with no question", () => {
    expect(planOf(...tables())).toMatchObject([
      { item: expect.stringContaining("A1"), forecast: expect.closeTo(20), orderUpToLevel: 60, orderNow: 25 },
      { item: expect.stringContaining("B2"), forecast: expect.closeTo(10), orderUpToLevel: 30, orderNow: 0 },
    ]);
  });

  test("has its units accounted for, and no warning but of a guessed column", () => {
    const { units, findings, questions } = accountOf(...tables());
    expect(units.sold).toBe(300);
    expect(questions.flatMap(({ cases }) => cases.filter(({ answer }) => !answer))).toEqual([]);
    const warnings = findings.filter(({ severity }) => severity !== "info").map(({ message }) => message);
    expect(warnings).toEqual(
      system === "xero" ? [expect.stringMatching(/"Quantity" is taken as the stock on hand/)] : [],
    );
  });
});
