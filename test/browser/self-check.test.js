import { usePlayground } from "../support/playground";

const playground = usePlayground();

/** Returns the checks that fail, once it has seen that the workbook is as it was. */
async function failuresIn(planner) {
  const before = await planner.snapshot();
  await planner.press("Check this Excel");
  const report = await planner.pane.getByLabel("A report to copy").inputValue();
  expect(report).toMatch(/^Excel 16\.0\.18000\.1 on PC\n/);
  await planner.calculated();
  expect(await planner.snapshot()).toEqual(before);
  return [...report.matchAll(/^FAIL ([^.]+)/gm)].map(([, name]) => name);
}

async function withOwnFormula() {
  const planner = await playground.openFresh();
  await planner.keepOnly("VMI_RQ");
  await planner.calculated();
  return planner;
}

test("every check passes on a sound host, and the user's formulas are left alone", async () => {
  expect(await failuresIn(await withOwnFormula())).toEqual([]);
});

test("the checks of blanks, codes, errors, tables, charts and saving each fail on a host that is broken there", async () => {
  const planner = await withOwnFormula();
  await planner.page.evaluate(() => {
    const { state, spreadsheet } = playground;
    const [write, receive] = [spreadsheet.write.bind(spreadsheet), state.calls.receive.bind(state.calls)];
    Object.assign(state.calls, { blank: 0, givesAddresses: false });
    state.calls.receive = (answers) =>
      receive(answers.map((answer) => (answer.failed ? { id: answer.id, value: [[0]] } : answer)));
    spreadsheet.write = (sheet, row, column, cells) =>
      write(
        sheet,
        row,
        column,
        cells.map((cells) => cells.map((cell) => (cell === "00123" ? 123 : cell))),
      );
    [state.tables, state.charts].forEach(Object.freeze);
    state.xmlParts.set = () => undefined;
  });
  expect(await failuresIn(planner)).toEqual([
    "Bad input gives an error",
    "A blank is not taken for 0",
    "Codes stay text",
    "Tables are made",
    "Tables move and grow",
    "Line charts are made",
    "Bar charts are made",
    "Column charts are made",
    "Settings are saved in the workbook",
    "Formulas freeze and come back",
    "Long line charts are made",
  ]);
});

test("the checks of spills and of names fail on a host that is broken there", async () => {
  const planner = await withOwnFormula();
  await planner.page.evaluate(() => {
    const { calls } = playground.state;
    const receive = calls.receive.bind(calls);
    calls.receive = (answers) =>
      receive(answers.map((answer) => (answer.failed ? answer : { ...answer, value: [[answer.value[0][0]]] })));
  });
  expect((await failuresIn(planner))[0]).toBe("Results spill");
  await planner.page.evaluate(() => {
    const { spreadsheet } = playground;
    const write = spreadsheet.write.bind(spreadsheet);
    const unknown = (cell) => (cell?.formula ? { formula: cell.formula.replace("RMI_", "UNKNOWN_") } : cell);
    spreadsheet.write = (sheet, row, column, cells) =>
      write(
        sheet,
        row,
        column,
        cells.map((cells) => cells.map(unknown)),
      );
  });
  expect((await failuresIn(planner))[0]).toBe("Formulas calculate");
});
