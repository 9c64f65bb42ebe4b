import { dateText, serialOf, stepInWords } from "../../src/demand/calendar";
import { readBucketHeader } from "../../src/reading/sales/bucket-header";

const monthly = (count, day = 1) =>
  Array.from({ length: count }, (_, month) => serialOf(2026, month + 1 + (day ? 0 : 1), day));
const every = (days, count = 5) => Array.from({ length: count }, (_, index) => 46027 + days * index);
const read = (cells) => {
  const { step, start, irregularity, doubt } = readBucketHeader(["Item", ...cells]);
  return {
    step: step && stepInWords(step),
    start: start && dateText(start),
    irregularity: irregularity?.message,
    doubt,
  };
};

test.each([
  [every(1), "a day", "2026-01-05"],
  [every(7), "a week", "2026-01-05"],
  [every(14), "a fortnight", "2026-01-05"],
  [every(28), "28 days", "2026-01-05"],
  [monthly(4), "a month", "2026-01-01"],
  [monthly(4, 0), "a month", "2026-01-01"],
  [monthly(3).slice(1), "a month", "2026-02-01"],
  [[1, 4, 7].map((month) => serialOf(2026, month, 1)), "a quarter", "2026-01-01"],
  [["2026-01-02", "2026-02-02", "2026-03-02", "2026-04-01"], "a month", "2026-01-01"],
  [["01/11/2025", "01/12/2025", "01/01/2026"], "a month", "2025-11-01"],
  [["w/c 05/01/2026", "w/c 12/01/2026", "w/c 19/01/2026"], "a week", "2026-01-05"],
  [[202511, 202512, 202601], "a month", "2025-11-01"],
  [[202551, 202552, 202601], "a week", "2025-12-15"],
  [["2026-01", "2026-02"], "a month", "2026-01-01"],
  [["11/2025", "12/2025", "01/2026"], "a month", "2025-11-01"],
  [["Dec-24", "Jan-25"], "a month", "2024-12-01"],
  [["March 2026", "April 2026"], "a month", "2026-03-01"],
  [["2026M01", "2026M02"], "a month", "2026-01-01"],
  [["2026-W52", "2026-W53", "2027-W01"], "a week", "2026-12-21"],
  [["W05 2026", "W06 2026"], "a week", "2026-01-26"],
  [["Q4 2025", "Q1 2026"], "a quarter", "2025-10-01"],
  [["4Q25", "1Q26"], "a quarter", "2025-10-01"],
  [["FY24", "FY25"], "a year", "2024-01-01"],
  [["Nov", "Dec", "Jan"], "a month", undefined],
  [["Week 51", "Week 52", "Week 1"], "a week", undefined],
  [["Week 103", "Week 104"], "a week", undefined],
  [["Jan", "Feb", "Mar", "Q1", "Apr", "Total"], "a month", undefined],
])("%j is %s from %s", (cells, step, start) => {
  expect(read(cells)).toEqual({ step, start });
});

test.each([
  [["01/01/2026", "02/01/2026", "03/01/2026"], /day or the month first/],
  [[1, 2, 3, 4], /only numbers/],
  [["P1", "P2", "P3"], /does not say how long/],
  [["Jan-24", "Jan-25", "Jan-26"], /12 months apart/],
  [[46023, 46054, "13/01/2026"], /swapped/],
  [[46023, 46026, 46040, 46045], /not evenly spaced/],
])("%j is asked about", (cells, doubt) => {
  expect(read(cells)).toMatchObject({ step: undefined, doubt: expect.stringMatching(doubt) });
});

test.each([
  [every(7).toSpliced(2, 1), "gap between 2026-01-12 and 2026-01-26"],
  [every(7).toReversed(), "2026-01-26 stands after 2026-02-02, out of order"],
  [["Jan-26", "Mar-26", "Feb-26"], '"Feb-26" stands after "Mar-26"'],
  [["W1", "W2", "W2", "W3"], '"W2" stands twice'],
])("the fault in %j is named", (cells, words) => {
  expect(read(cells).irregularity).toContain(words);
});

test("ordinary headings are no buckets", () => {
  expect(readBucketHeader(["Item", "Market", "Month", "Decay", "Week", "Price", 0.5])).toBeUndefined();
});
