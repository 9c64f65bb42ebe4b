import fc from "fast-check";
import { keptLayout } from "../../src/reports/carry-over/kept-cells";
import { paintsOf } from "../../src/reports/style/looks";
import { movedFormula } from "../../src/reports/carry-over/moved-formulas";
import { SheetBuilder } from "../../src/reports/style/sheet-builder";
import { addressOf } from "../../src/sheet/address";
import { fingerprintNow } from "../../src/sheet/fingerprint";
import { area } from "../../src/sheet/layout";
import { runNow } from "../../src/common/task";
import { startJob } from "../../src/reports/jobs";
import { liveSweep } from "../../src/reports/sweeps/live-sweep";
import { sampleScenario } from "../../src/studies/scenario";
import { modelNamed } from "../support/functions";
import { SheetModel } from "../support/sheet-model";

/** A list with a title in row 1, its total in A5, its header in row 7, and an item's order as its last digit and `week`. */
function listOf(items, { week = 0, hasCost = false, isInput = false, warnings = [] } = {}) {
  const sheet = new SheetBuilder();
  sheet.title("A list", [`Week ${week}`]);
  sheet.say(warnings);
  sheet.keyFigures(() => [{ label: "Units", value: table.sum("Order") }]);
  const table = sheet.table(
    "Orders",
    [
      { heading: "Item", of: (item) => item },
      { heading: "Cost", of: () => 2.5, isWanted: hasCost },
      { heading: "Order", isInput, of: (item) => 10 * item.charCodeAt(0) + week },
      { heading: "Twice", of: (_, cell) => ({ formula: "={0}*2", areas: [cell("Order")] }) },
      { heading: "Note", of: () => "" },
    ],
    [...items],
  );
  sheet.totals(table, ["Order"]);
  return sheet.finish("List");
}

function twoTables(first, second) {
  const sheet = new SheetBuilder();
  for (const [name, items] of [
    ["First", first],
    ["Second", second],
  ]) {
    sheet.table(
      name,
      [
        { heading: name, of: (item) => item },
        { heading: `${name} order`, of: () => 1 },
      ],
      [...items],
    );
    sheet.row++;
  }
  return sheet.finish("Two");
}

const keptOf = ({ kept }) => kept.map(({ item, column, content, formula }) => [item, column, formula ?? content]);
const movesOf = ({ moves }) => moves.map(({ from, to }) => `${addressOf(from)}>${addressOf(to)}`);
const askedOf = ({ replaced, hasUnknownEdits }) => [
  ...replaced.map((cell) => addressOf(cell)),
  ...(hasUnknownEdits ? ["?"] : []),
];

test("a column beside a table follows its items unasked, and is listed for an item that leaves", () => {
  const sheet = new SheetModel(listOf("ABC"));
  sheet.put("E7", ["PO number"], ["PO-A"], ["PO-B"], ["PO-C"]);
  const carried = sheet.update(listOf("DCA", { week: 1, warnings: ["Old sales"] }));
  expect(sheet.rows().map((row) => [row.Item, row["PO number"]])).toEqual([
    ["D", ""],
    ["C", "PO-C"],
    ["A", "PO-A"],
  ]);
  expect([askedOf(carried), keptOf(sheet)]).toEqual([[], [["B", "PO number", "PO-B"]]]);
  expect(movesOf(carried)).toEqual(["E10>E10", "E8>E11"]);
});

test("the formats of neighbouring cells move as one, and a heading's only outside the table", () => {
  const sheet = new SheetModel(listOf("ABC"));
  sheet.put("E7", ["PO", "Due", "", "Far"], ["a", 1, "", "x"]);
  expect(movesOf(sheet.update(listOf("CAB")))).toEqual([
    "H7>H7",
    "E10:F10>E8:F8",
    "E8:F9>E9:F10",
    "H10>H8",
    "H8:H9>H9:H10",
  ]);
  const parted = new SheetModel(listOf("AB"));
  parted.put("E7", ["PO"]);
  expect(movesOf(parted.update(listOf("ACB")))).toEqual(["E8>E8", "E9>E10"]);
});

test("so does one that is inserted, on the left, with no heading, or apart with a heading", () => {
  const sheet = new SheetModel(listOf("AB"));
  sheet.insertColumn(1);
  sheet.insertColumn(0);
  sheet.put("A8", ["left", "A", "within", 650, "=D8*2", "", "touching", "", "apart", "", "loose"]);
  sheet.put("I7", ["Mine"]);
  const carried = sheet.update(listOf("BA"));
  expect(sheet.cells[8].slice(0, 9).map((cell) => cell.formula ?? cell)).toEqual([
    "left",
    "A",
    "within",
    650,
    "=D9*2",
    "",
    "touching",
    "",
    "apart",
  ]);
  expect([sheet.at("K8"), sheet.at("B5"), sheet.at("D11")]).toEqual(["loose", "=SUM(D8:D9)", "=SUM(D8:D9)"]);
  expect([askedOf(carried), carried.apart.map((cell) => addressOf(cell)), sheet.kept]).toEqual([[], ["K8"], []]);
});

test("a list of the user's that starts further up is not taken for a column of the table", () => {
  const sheet = new SheetModel(listOf("AB"));
  sheet.put("E1", ...Array.from({ length: 12 }, (_, row) => [`mine ${row + 1}`]));
  sheet.update(listOf("BA"));
  expect([sheet.at("E8"), sheet.at("E9"), sheet.kept]).toEqual(["mine 8", "mine 9", []]);
});

test("columns keep their places when a new one comes, since formulas count on them", () => {
  const sheet = new SheetModel(listOf("AB"));
  sheet.put("E7", ["cost"], [9]);
  sheet.update(listOf("AB", { hasCost: true }));
  expect(sheet.rows()[0]).toEqual({ Item: "A", Order: 650, Twice: "=B8*2", Note: "", "cost (yours)": 9, Cost: 2.5 });
  expect([sheet.at("A5"), sheet.at("B11")]).toEqual(["=SUM(B8:B9)", "=SUM(B8:B9)"]);
});

test.each([
  ['=B8*$H$1+Rates!B8&"B8"', '=B10*$H$1+Rates!B8&"B8"'],
  ["=B8/SUM($B$8:$B$9)+B8/$B$11", "=B10/SUM($B$8:$B$10)+B10/$B$12"],
  ["=SUM(B$8:B8)+Sheet!$B8+$A$5", "=SUM(B$8:B10)+Sheet!$B10+$A$5"],
  ["=[@Order]*SUM({1})+$B$9", "=[@Order]*SUM({1})+$B$9"],
])("a formula beside a table goes on meaning the same: %s", (formula, moved) => {
  const sheet = new SheetModel(listOf("AB"));
  sheet.put("E7", ["Mine"], [formula]);
  sheet.update(listOf("CBA"));
  expect(sheet.at("E10")).toBe(moved);
});

test("a sort or a deleted row is no edit, and a typed cell is found among sorted rows", () => {
  const sheet = new SheetModel(listOf("ABCD"));
  sheet.sort((index) => -index);
  sheet.deleteRow(8);
  expect(askedOf(sheet.update(listOf("ABCD", { week: 1 })))).toEqual([]);
  sheet.sort((index) => -index);
  sheet.put("D9", ["Ring them"]);
  sheet.put("A1", ["My title"]);
  sheet.put("C4", ["Checked"]);
  sheet.put("A14", ["In the way"]);
  expect(askedOf(sheet.update(listOf("ABCDE")))).toEqual(["D9", "A1", "A14"]);
  expect(keptOf(sheet)).toEqual([
    ["C", "Note", "Ring them"],
    ["", "A1", "My title"],
    ["", "A14", "In the way"],
  ]);
  expect(sheet.at("C4")).toBe("Checked");
});

test("a column of ours under another heading is not kept as the user's, with its old figures", () => {
  const sheet = new SheetModel(listOf("AB"));
  sheet.insertColumn(1);
  sheet.put("B7", ["Mine", "Quantity"]);
  expect(askedOf(sheet.update(listOf("AB", { week: 1 })))).toEqual(["C7"]);
  expect(sheet.rows()[0]).toEqual({ Item: "A", Mine: "", Order: 651, Twice: "=C8*2", Note: "" });
});

test("a heading that is changed beside a new column, with cells typed under it, is still known", () => {
  const sheet = new SheetModel(listOf("ABC", { isInput: true }));
  sheet.insertColumn(2);
  sheet.put("B7", ["To buy", "Mine"], [600, "x"]);
  expect(askedOf(sheet.update(listOf("ABC", { isInput: true })))).toEqual(["B7", "B8", "B9", "B10"]);
  expect(sheet.rows()[0]).toEqual({ Item: "A", Order: 650, Mine: "x", Twice: "=B8*2", Note: "" });
});

test("only the typed cell of a row is kept, and all of a row that the user has added", () => {
  const sheet = new SheetModel(listOf("ABCD", { isInput: true }));
  sheet.deleteRow(7);
  sheet.put("D8", ["Mine"]);
  sheet.put("A10", ["Z", 50, ""]);
  expect(askedOf(sheet.update(listOf("ABCD", { isInput: true })))).toEqual(["D8", "A10", "B10"]);
});

test("two cells that have changed places are found, and so is a value that we wrote further down", () => {
  const sheet = new SheetModel(listOf("AB"));
  sheet.put("B8", [660], [650]);
  sheet.put("A1", ["Units"]);
  expect(askedOf(sheet.update(listOf("AB")))).toEqual(["B8", "B9", "A1"]);
});

test("a column with one formula gives it to new rows, and its total follows the table's end", () => {
  const sheet = new SheetModel(listOf("AB"));
  sheet.put("E7", ["With tax"], ["=B8*1.2"], ["=B9*1.2"], [""], ["=SUM(E8:E9)"]);
  const carried = sheet.update(listOf("CDEA"));
  expect([askedOf(carried), movesOf(carried)]).toEqual([[], ["E8>E11", "E8>E8", "E8>E9", "E8>E10", "E11>E13"]]);
  expect(["E8", "E11", "E13"].map((address) => sheet.at(address))).toEqual(["=B8*1.2", "=B11*1.2", "=SUM(E8:E11)"]);
  sheet.update(listOf("A"));
  expect([sheet.at("E10"), sheet.at("E13"), sheet.kept]).toEqual(["=SUM(E8:E8)", "", []]);
});

test.each([
  ["=B8*1.2", "=B9*1.3"],
  ["=12*40", "=12*40"],
])("the formulas %s and %s are each about their own item", (first, second) => {
  const sheet = new SheetModel(listOf("AB"));
  sheet.put("E7", ["Mine"], [first], [second]);
  sheet.update(listOf("AC"));
  expect([sheet.at("E8"), sheet.at("E9"), keptOf(sheet)]).toEqual([first, "", [["B", "Mine", second]]]);
});

test.each(["A", ""])("a total and a share take in the whole column again, after a week with the items %j", (items) => {
  const sheet = new SheetModel(listOf("AB"));
  sheet.put("E7", ["Share"], ["=SUM(B8:C8)/SUM($B$8:$B$9)"], ["=SUM(B9:C9)/SUM($B$8:$B$9)"], [""], ["=SUM(E8:E9)"]);
  sheet.update(listOf(items));
  sheet.update(listOf("ABC"));
  expect([sheet.at("E10"), sheet.at("E12")]).toEqual(["=SUM(B10:C10)/SUM($B$8:$B$10)", "=SUM(E8:E10)"]);
});

test("a running total starts again from the new first row, and outlives a week with one row", () => {
  const sheet = new SheetModel(listOf("ABC"));
  sheet.put("E7", ["So far"], ["=B8"], ["=E8+B9"], ["=E9+B10"]);
  sheet.update(listOf("CDBE", { warnings: ["Old sales"] }));
  expect([sheet.rows().map((row) => row["So far"]), sheet.kept]).toEqual([
    ["=B9", "=E9+B10", "=E10+B11", "=E11+B12"],
    [],
  ]);
  sheet.update(listOf("A"));
  sheet.update(listOf("BC"));
  expect([sheet.at("E8"), sheet.at("E9"), sheet.kept]).toEqual([
    "=IF(ROW()=ROW($E$7)+1,B8,E7+B8)",
    "=IF(ROW()=ROW($E$7)+1,B9,E8+B9)",
    [],
  ]);
});

test("a formula about another row follows that row's item, and breaks aloud if the item has left", () => {
  const sheet = new SheetModel(listOf("ABC"));
  sheet.put("E7", ["Budget"], [2000], ["=E8-B12"]);
  sheet.update(listOf("BCA"));
  expect(sheet.at("E8")).toBe("=E10-B12");
  const { doubts } = sheet.update(listOf("BC"));
  expect([sheet.at("E8"), doubts]).toEqual(["=#REF!-B11", [area(7, 4)]]);
});

test("a total follows a table that has others above it, or under it", () => {
  const sheet = new SheetModel(twoTables("A", "BC"));
  sheet.put("C1", ["Mine"], [1], ["=SUM(C2:C2)"]);
  sheet.put("D4", ["Far"], [1], [2], ["=SUM(D5:D6)+C3+B2"]);
  const { doubts } = sheet.update(twoTables("DAE", "CBF"));
  expect([sheet.at("C5"), sheet.at("D10"), doubts.map((cell) => addressOf(cell))]).toEqual([
    "=SUM(C2:C4)",
    "=SUM(D7:D9)+C5+B2",
    ["D10"],
  ]);
});

test.each([
  ["=SUM(Sheet!B8:B9)+SUM(sheet!$B$7:$B$9)", "=SUM(Sheet!B9:B11)+SUM(sheet!$B$8:$B$11)", false],
  ["=VLOOKUP(A1,Sheet!A8:D500,2,0)+SUM(Sheet!B:B)", "=VLOOKUP(A1,Sheet!A9:D500,2,0)+SUM(Sheet!B:B)", false],
  ["=Sheet!B11+Sheet!$A$5&Sheet!A4&Sheet!A2&Sheet!B7", "=Sheet!B13+Sheet!$A$6&Sheet!A5&Sheet!A2&Sheet!B8", false],
  ["=B8+Other!B8+Sheet!H8+Sheet!B20", "=B8+Other!B8+Sheet!H8+Sheet!B20", false],
  ["=SUM(Sheet!B30:B40)+Sheet!B200", "=SUM(Sheet!B30:B40)+Sheet!B200", false],
  ["=Sheet!B10", "=Sheet!B11", true],
  ["=VLOOKUP(1,Sheet!8:$9,2)", "=VLOOKUP(1,Sheet!9:$11,2)", false],
  ["=SUM(Sheet!B8:B11)", "=SUM(Sheet!B9:B12)", true],
  ["=Sheet!B8", "=Sheet!B9", false],
  ["=Sheet!B9", "=Sheet!B10", true],
])("a formula on another sheet follows the list as it moves and grows: %s", (given, formula, isInDoubt) => {
  const sheet = new SheetModel(listOf("AB"));
  sheet.put("B20", ["Freight"]);
  const { move } = sheet.update(listOf("ACB", { week: 1, warnings: ["Old sales"] }));
  expect(movedFormula(given, { sheet: "Mine" }, [move])).toEqual({ formula, isInDoubt });
});

test("a link to a sentence that has gone, and a lookup across columns that have parted, are in doubt", () => {
  const sheet = new SheetModel(listOf("AB", { hasCost: true, warnings: ["Old sales"] }));
  const { move } = sheet.update(listOf("AB"));
  const moved = (formula) => movedFormula(formula, { sheet: "Mine" }, [move]);
  expect(["=Sheet!A3", "=VLOOKUP(1,Sheet!A9:C10,3)", "=SUM(Sheet!C:C)"].map(moved)).toEqual([
    { formula: "=Sheet!A3", isInDoubt: true },
    { formula: "=VLOOKUP(1,Sheet!A8:B9,3)", isInDoubt: true },
    { formula: "=SUM(Sheet!B:B)", isInDoubt: false },
  ]);
});

test("references keep up with a list that outgrows them, and stay on cells that stay", () => {
  const sheet = new SheetModel(listOf("A"));
  sheet.put("B12", ["In the way"]);
  sheet.put("C15", ["Stays"]);
  const movedBy =
    ({ move }) =>
    (formula) =>
      Object.values(movedFormula(formula, { sheet: "Sheet" }, [move]));
  expect(["=B9", "=A5#"].map(movedBy(sheet.update(listOf("A"))))).toEqual([
    ["=B9", false],
    ["=A5#", false],
  ]);
  expect(["=SUM(B8:B11)", "=B12", "=C15"].map(movedBy(sheet.update(listOf("ABCDEF", { warnings: ["Old"] }))))).toEqual([
    ["=SUM(B9:B14)", true],
    ["=B12", true],
    ["=C15", false],
  ]);
});

test("a total is found in its column's new place, and an input among others of its name", () => {
  const list = new SheetModel(listOf("AB", { hasCost: true }));
  expect(movedFormula("=C11", { sheet: "Sheet" }, [list.update(listOf("AB")).move]).formula).toBe("=B11");
  const inputs = (row) => ({
    blocks: [
      {
        row,
        column: 0,
        cells: [
          ["Cost", 1],
          ["Cost", 2],
        ],
      },
    ],
    charts: [],
    widths: [],
  });
  const { move } = new SheetModel(inputs(0)).update(inputs(3));
  expect(movedFormula("=B1+B2", { sheet: "Sheet" }, [move]).formula).toBe("=B4+B5");
});

test("a filled column stays on the first line, and says so where that is another item", () => {
  const sheet = new SheetModel(listOf("AB"));
  sheet.put("E7", ["Index", "So far"], ["=B8/$B$8", "=SUM(B$8:B8)"], ["=B9/$B$8", "=SUM(B$8:B9)"]);
  const { doubts } = sheet.update(listOf("BC"));
  expect([sheet.at("E9"), sheet.at("F9"), doubts.map((cell) => addressOf(cell))]).toEqual([
    "=B9/$B$8",
    "=SUM(B$8:B9)",
    ["E8", "E9"],
  ]);
});

test("a block of the user's does not become a column when the header comes to stand on its row", () => {
  const sheet = new SheetModel(listOf("ABC"));
  sheet.put("H8", ["Budget", 1000], ["Freight", 50]);
  sheet.update(listOf("ABC", { warnings: ["Old sales"] }));
  sheet.update(listOf("CB", { warnings: ["Old sales", "Misfit"] }));
  sheet.update(listOf("D"));
  expect([["H8", "I8", "H9", "I9"].map((address) => sheet.at(address)), sheet.kept]).toEqual([
    ["Budget", 1000, "Freight", 50],
    [],
  ]);
});

describe("a sweep that is run again with more steps", () => {
  const scenario = { ...sampleScenario(modelNamed("VMI_RQ")), title: "Sweep", outputs: ["totalCost"] };
  const steps = (input, ...changes) => ({ input, mode: "percent", changes });
  const layoutOf = (job) => runNow(startJob({ ...scenario, ...job }));
  const moved = ({ move }, formula) => movedFormula(formula, { sheet: "Sheet" }, [move]);

  test("has its grid in order, and a range over the old one in doubt", () => {
    const grid = (...changes) =>
      layoutOf({ kind: "grid", down: steps("demand", 0.1), across: steps("demandSd", ...changes) });
    const sheet = new SheetModel(grid(0.1));
    const body = addressOf({ ...sheet.tables[0], column: 1, columns: 2 });
    expect(moved(sheet.update(grid(0.1)), `=MAX(${body})`).isInDoubt).toBe(false);
    expect(moved(sheet.update(grid(-0.1, 0.1, 0.2)), `=MAX(${body})`).isInDoubt).toBe(true);
    expect(sheet.cells[sheet.tables[0].row].slice(1, 6)).toEqual(["360", "400", "440", "480", "Note"]);
  });

  test("as live formulas has a link follow its step, and tells of what is in doubt or stays behind", () => {
    const live = (...changes) =>
      liveSweep({ ...scenario, kind: "oneAtATime", charted: "totalCost", sweeps: [steps("demand", ...changes)] }, "");
    const sheet = new SheetModel(live(0.1));
    const base = sheet.cells.findIndex(([change]) => change === 0) + 1;
    sheet.put(`T${base}`, ["base"]);
    const same = sheet.update(live(0.1));
    expect([moved(same, `=D${base}`), same.apart]).toEqual([{ formula: `=D${base}`, isInDoubt: false }, []]);
    const wider = liveSweep(
      { ...scenario, outputs: ["orderQuantity", "totalCost"], charted: "totalCost", sweeps: [steps("demand", 0.1)] },
      "",
    );
    expect(moved(sheet.update(wider), `=D${base}`).isInDoubt).toBe(true);
    sheet.update(live(0.1));
    const longer = sheet.update(live(-0.1, 0.1));
    expect([moved(longer, `=D${base}`), longer.apart]).toEqual([
      { formula: `=D${base + 1}`, isInDoubt: true },
      [area(base - 1, 19)],
    ]);
  });
});

test("a link to a column or a table that is no longer written is in doubt", () => {
  const doubtsOf = ({ move }, ...formulas) =>
    formulas.map((formula) => movedFormula(formula, { sheet: "Sheet" }, [move]).isInDoubt);
  const list = new SheetModel(listOf("AB", { hasCost: true }));
  expect(doubtsOf(list.update(listOf("AB")), "=B8", "=SUM(B:B)", "=C8", "=B30")).toEqual([true, true, false, false]);
  const both = twoTables("A", "BC");
  const first = { ...both, blocks: both.blocks.slice(0, 1) };
  expect(doubtsOf(new SheetModel(both).update(first), "=SUM(B5:B6)", "=B2")).toEqual([true, false]);
});

test("a column that a sort has left out is asked about", () => {
  const unsortedAfter = (rankOf) => {
    const sheet = new SheetModel(listOf("ABC"));
    sheet.put("E7", ["Touching", "", "Apart", "", "Empty"], ["a", "", "b"]);
    sheet.insertColumn(0);
    sheet.put("A7", ["Left"], ["c"]);
    sheet.sort(rankOf);
    return sheet.update(listOf("ABC")).unsorted.map((cell) => addressOf(cell));
  };
  expect([unsortedAfter((index) => index), unsortedAfter((index) => -index)]).toEqual([[], ["A7", "H7"]]);
});

test("the heading of a column beside one table is not taken for a total under the table above", () => {
  const sheet = new SheetModel(twoTables("A", "BC"));
  sheet.put("C1", ["Mine"], [1], [""], ["Other"], [2]);
  expect([movesOf(sheet.update(twoTables("AD", "BC"))), sheet.rows(1)[0].Other]).toEqual([["C2>C2", "C5:C6>C6:C7"], 2]);
});

test("kept numbers and texts line up, whichever a batch has more of", () => {
  const layout = keptLayout([{ sheet: "List", item: "A", column: "Order", content: 5, reason: "" }], 46000, false);
  const { style } = paintsOf(layout).find(({ part, style }) => part.column === 4 && style.align);
  expect(style.align).toBe("left");
});

test("a line that is typed just under the table is listed whole, under its item", () => {
  const sheet = new SheetModel(listOf("AB"));
  sheet.put("E7", ["Remark"]);
  sheet.put("A10", ["Z", 50, "", "", "Rush"]);
  sheet.update(listOf("A"));
  expect(keptOf(sheet)).toEqual([
    ["Z", "Remark", "Rush"],
    ["Z", "Item", "Z"],
    ["Z", "Order", 50],
  ]);
});

test("rows with one key are told apart by their other cells", () => {
  const twice = (orders) => {
    const sheet = new SheetBuilder();
    sheet.table(
      "Loads",
      [
        { heading: "Item", of: () => "A" },
        { heading: "Sent", of: (units) => units },
      ],
      orders,
      { renamed: { Quantity: "Sent" } },
    );
    return sheet.finish("Loads");
  };
  const sheet = new SheetModel(twice([5, 7]));
  sheet.put("B1", ["Quantity"]);
  sheet.saved = { fingerprint: fingerprintNow(sheet.cells) };
  sheet.put("C1", ["Driver"], ["first"], ["second"]);
  sheet.update(twice([7, 5]));
  expect(sheet.rows().map(({ Driver }) => Driver)).toEqual(["second", "first"]);
});

test("nothing stale stays of a table that cannot be found, or is no longer written", () => {
  const lost = new SheetModel(listOf("ABCDEFG"));
  lost.put("A7", ["w", "x", "y", "z"]);
  lost.update(listOf("A"));
  expect([lost.at("B13"), keptOf(lost)]).toEqual(["", expect.arrayContaining([["", "B13", 700]])]);
  const gone = new SheetModel(listOf("A"));
  gone.put("E7", ["Mine"], ["kept"]);
  const list = listOf("A");
  gone.update({ ...list, blocks: list.blocks.slice(0, 2) });
  expect(keptOf(gone).map((cell) => cell[2])).toEqual(["Mine", "kept"]);
});

test("an Excel table of the user's beside ours is left alone", () => {
  const sheet = new SheetModel(listOf("AB"));
  sheet.put("F7", ["Supplier"], ["one"], ["two"]);
  sheet.tables.push(area(6, 5, 3));
  sheet.update(listOf("BA"));
  expect([sheet.at("F8"), sheet.at("F9")]).toEqual(["one", "two"]);
});

test("where the user is meant to type, a formula is kept, and so is all else once a column has gone", () => {
  const sheet = new SheetModel(listOf("AB", { isInput: true }));
  sheet.put("B8", [7], ["=3*4"]);
  expect([askedOf(sheet.update(listOf("AB", { isInput: true }))), keptOf(sheet)]).toEqual([
    [],
    [["B", "Order", "=3*4"]],
  ]);
  sheet.put("B8", [7]);
  sheet.put("D7", [""]);
  expect(askedOf(sheet.update(listOf("AB", { isInput: true })))).toEqual(["B8", "B9"]);
});

test("a result with only a fingerprint keeps the user's columns too, and asks about other edits", () => {
  function released() {
    const sheet = new SheetModel(listOf("AB"));
    sheet.saved = { fingerprint: fingerprintNow(sheet.cells.map((row) => row.map((cell) => cell.formula ?? cell))) };
    sheet.insertColumn(2);
    sheet.put("C7", ["Within", "Twice", "Note", "Beside"], ["w", "=B8*2", "", "b"]);
    return sheet;
  }
  const sheet = released();
  expect(askedOf(sheet.update(listOf("BA")))).toEqual([]);
  expect(sheet.rows()[1]).toMatchObject({ Item: "A", Within: "w", Beside: "b" });
  const edited = released();
  edited.put("B9", [1]);
  expect(askedOf(edited.update(listOf("BA")))).toEqual(["?"]);
});

const place = fc.nat(1000);
const STEP = fc.oneof(
  fc.record({ beside: place, row: place }),
  fc.record({ anywhere: place, row: place }),
  fc.record({ insert: place }),
  fc.record({ sort: fc.array(place, { minLength: 8, maxLength: 8 }) }),
  fc.record({
    items: fc.shuffledSubarray([..."ABCDEFGH"]),
    hasCost: fc.boolean(),
    warnings: fc.subarray(["One", "Two"]),
  }),
);

test("any run of edits, sorts and updates loses no typed cell, and leaves none beside another item", () => {
  const counts = { followed: 0, kept: 0 };
  function play(steps) {
    const sheet = new SheetModel(listOf("ABC"), area(1, 1));
    /** The item that each typed text stands beside, if any. */
    const typed = new Map();
    const find = (heading) => sheet.cells[sheet.tables[0].row].indexOf(heading);
    function type(row, column, isBeside) {
      if (typed.has(sheet.cells[row][column]) || sheet.cells[row][column] === "Item") return;
      const text = `typed ${typed.size}`;
      typed.set(text, isBeside ? sheet.cells[row][find("Item")] : "");
      sheet.cells[row][column] = text;
    }
    for (const [week, step] of [...steps, { items: "HGFEDCBA" }].entries()) {
      const [table] = sheet.tables;
      if ("beside" in step) {
        const ours = ["Item", "Cost", "Order", "Twice", "Note"].map(find);
        const free = Array.from({ length: table.columns + 1 }, (_, across) => table.column + across).filter(
          (column) => !ours.includes(column),
        );
        const [row, column] = [table.row + 1 + (step.row % (table.rows - 1)), free[step.beside % free.length]];
        const isList = [0, 1, 2].every((up) => sheet.cells[table.row - up][column] !== "");
        type(row, column, !isList && /^[A-H]$/.test(sheet.cells[row][find("Item")]));
      } else if ("anywhere" in step) {
        const [row, column] = [step.row % 20, step.anywhere % 14];
        if (row < table.row - 2 || row >= table.row + table.rows || (row > table.row && column !== find("Item")))
          type(row, column, false);
      } else if ("insert" in step) sheet.insertColumn(step.insert % 8);
      else if ("sort" in step) sheet.sort((index) => step.sort[index]);
      else {
        const before = sheet.cells;
        // A column with no heading that the user has parted from the table stays, and they are told so.
        for (const { row, column } of sheet.update(listOf(step.items, { ...step, week })).apart)
          typed.set(before[row][column], "");
      }
    }
    for (const [text, item] of typed) {
      const rows = sheet.cells.filter((line) => line.includes(text)).map((line) => line[find("Item")]);
      const listed = sheet.kept.filter(({ content }) => content === text).map((cell) => cell.item);
      expect([text, ...rows, ...listed]).toEqual([text, item || expect.anything()]);
      if (item) counts[rows.length ? "followed" : "kept"]++;
    }
  }
  fc.assert(fc.property(fc.array(STEP, { minLength: 6, maxLength: 25, size: "max" }), play), {
    seed: 20,
    numRuns: 300 * Number(process.env.RUNS ?? 1),
  });
  expect(Math.min(counts.followed, counts.kept)).toBeGreaterThan(100);
});

test("through any run of updates, links to a column, its total and a key figure go on reading them", () => {
  const update = fc.record({
    items: fc.shuffledSubarray([..."ABCDE"]),
    hasCost: fc.boolean(),
    warnings: fc.subarray(["One", "Two", "Three"]),
  });
  function linksTo({ tables: [{ row, rows }], cells }) {
    const column = cells[row].indexOf("Order");
    const [top, end] = [row + 1, row + rows - 1].map((each) => addressOf(area(each, column)));
    const figure = cells.findIndex(([label]) => label === "Units") + 1;
    return `=SUM(Sheet!${top}:${end})+Sheet!${addressOf(area(row + rows + 1, column))}+Sheet!${addressOf(area(figure, 0))}`;
  }
  function play(updates) {
    const sheet = new SheetModel(listOf("ABC"));
    for (const step of updates) {
      const [before, { move }] = [linksTo(sheet), sheet.update(listOf(step.items, step))];
      expect(movedFormula(before, { sheet: "Mine" }, [move])).toEqual({ formula: linksTo(sheet), isInDoubt: false });
    }
  }
  fc.assert(fc.property(fc.array(update, { minLength: 4 }), play), {
    seed: 20,
    numRuns: 40 * Number(process.env.RUNS ?? 1),
  });
});
