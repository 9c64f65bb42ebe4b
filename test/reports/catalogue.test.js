import { runNow } from "../../src/common/task";
import { choiceOf, withNewBuckets } from "../../src/studies/catalogue/source";
import { startJob } from "../../src/reports/jobs";
import { records } from "../support/functions";
import { ITEM } from "../support/problems";

const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun"];
const A = [400, 500, 450, 380, 420, 450];
const B = [30, 45, 38, 52, 41, 34];
const BOTH = A.map((units, month) => units + B[month]);

function run(rows, { history, ...choices } = {}) {
  const values = Object.fromEntries(Object.entries(ITEM).slice(2));
  const cells = [["Code", ...MONTHS], ...rows];
  const layout = runNow(
    startJob({
      ...{ kind: "catalogue", title: "T", model: "VMI_RQ", method: "optimal", period: "year", values },
      ...{ source: { cells, formats: [] }, headerRow: 0, columns: {}, kept: [choiceOf(cells[0], 0)], replay: false },
      history: { first: choiceOf(cells[0], 1), last: choiceOf(cells[0], 6), bucketsPerPeriod: 12, ...history },
      ...choices,
    }),
  );
  const policies = records(layout.blocks.find(({ tableName }) => tableName === "Policies").cells);
  return {
    policies,
    account: layout.blocks
      .slice(layout.blocks.findIndex(({ cells }) => cells[0][0] === "How the table was read") + 1)
      .flatMap(({ cells }) => cells.flat()),
    findings: layout.findings,
  };
}

test("a subtotal is skipped and listed under the result, unless the user says that it is an item", () => {
  const rows = [
    ["M8", ...A],
    ["M10", ...B],
    ["Bolts total", ...BOTH],
  ];
  const { policies, account } = run(rows);
  expect(policies.map(({ Code }) => Code)).toEqual(["M8", "M10"]);
  expect(account).toEqual([
    'Buckets: 6 from "Jan" to "Jun", each a month.',
    'Totals row: row 4, "Bolts total", is skipped.',
  ]);
  expect(run(rows, { keepTotals: true }).policies).toHaveLength(3);
});

test("codes that differ in case are noted, or merged on request", () => {
  const rows = [
    ["ab-1", ...A],
    ["AB-1", ...B],
  ];
  expect(run(rows).policies.map(({ Note }) => Note)).toEqual(
    Array(2).fill(expect.stringContaining("differ only in case")),
  );
  expect(run(rows, { mergeCase: true }).policies).toEqual(run([["ab-1", ...BOTH]]).policies);
});

test("blanks count as the user says", () => {
  const demand = (blankIsZero) => run([["a", 10, "", "", 20, "", 30]], { history: { blankIsZero } }).policies[0].Demand;
  expect([demand(false), demand(true)]).toEqual([240, 120]);
});

test("a replay that the opening stock outlasts shows no fill rate", () => {
  const { policies, findings } = run(
    [
      ["fast", ...A],
      ["slow", 1, 2, 1, 1, 2, 1],
    ],
    { replay: true },
  );
  expect(policies.map((row) => typeof row["Replayed fill rate"])).toEqual(["number", "string"]);
  expect(policies[1].Note).toMatch(/nothing tested/i);
  expect(findings.join(" ")).toContain("same history that each policy was fitted on");
});

test("a saved history takes in new buckets, unless it stopped short on purpose", () => {
  const header = ["Code", ...MONTHS];
  const lastOf = (last, savedWidth) => {
    const history = { first: choiceOf(header, 1), last: choiceOf(header, last) };
    return withNewBuckets({ headerRow: 0, columns: {}, kept: [], history }, [header], savedWidth).history.last.heading;
  };
  expect([lastOf(4, 5), lastOf(3, 5)]).toEqual(["Jun", "Mar"]);
});
