import { request } from "node:http";
import { exampleOf, expectNear, solve } from "../support/functions";
import { usePlayground } from "../support/playground";

const playground = usePlayground({ hasGrid: true });

test("each paper's example opens with a live report", async () => {
  const planner = await playground.open();
  const costs = {
    VMI_RQ: 70765.49,
    JELS_STOCHLT: 2139.1,
    JELS_CTRLLT: 3366,
    VMI_DECAY: 19248.7,
    VMI_TRANSSHIP: 1548.93,
  };
  for (const [sheet, cost] of Object.entries(costs)) {
    expectNear(
      Object.fromEntries(await planner.values(`${sheet}!E5:F35`))["Total cost"],
      cost,
      sheet === "JELS_CTRLLT" ? 3e-3 : 5e-5,
    );
  }
  expect(
    planner.requests.map((item) => item.url()).filter((url) => !url.startsWith(playground.url) && /^http/.test(url)),
  ).toEqual([]);
});

test("a typed formula spills, follows its input, and explains its error", async () => {
  const planner = await playground.open();
  await planner.addSheet("Mine");
  await planner.type("A1", "1000");
  await planner.type("C1", "=JELS_STOCHLT(A1,5000,25,400,5,4,30,20/365)");
  const report = await planner.values("C1:D2");
  expect(report).toEqual([
    ["Order quantity", expect.closeTo(254.6, 1)],
    ["Shipments", 2],
  ]);

  await planner.type("A1", "2000");
  expect(await planner.value("D1")).toBe(
    solve("JELS_STOCHLT", { ...exampleOf("JELS_STOCHLT"), demand: 2000 }).orderQuantity,
  );

  await planner.type("A1", "6000");
  expect(await planner.values("C1:D2")).toEqual([
    ["#VALUE!", ""],
    ["", ""],
  ]);
  await planner.click("C1");
  await planner.page.getByText("productionRate (5,000) must be greater than demand (6,000)").waitFor();
});

test("pasted rows can be filled down under a header of output names", async () => {
  const planner = await playground.open({ permissions: ["clipboard-read", "clipboard-write"] });
  await planner.addSheet("Mine");
  await planner.page.evaluate(() => navigator.clipboard.writeText("demand\tQ\tTC\n100\n400\n900"));
  await planner.click("A1");
  await planner.page.keyboard.press("Control+V");
  await planner.page.waitForFunction(
    () => window.playground.spreadsheet.workbook.getActiveSheet().getRange("A4").getValue() === 900,
  );
  await planner.type("B2", "=RMI_DECAY(A2,50,0,1,0,0,,$B$1:$C$1)");
  await planner.select("B2:B4");
  await planner.page.keyboard.press("Control+D");
  await planner.calculated();
  const rows = await planner.values("B2:C4");
  rows.forEach((row, index) => row.forEach((value) => expectNear(value, 100 * (index + 1), 1e-12)));
});

test("the server keeps to loopback names and to its own folders", async () => {
  const { hostname, port } = new URL(playground.url);
  const status = (path, headers) =>
    new Promise((resolve, reject) =>
      request({ hostname, port, path, headers }, (response) => resolve(response.resume().statusCode))
        .on("error", reject)
        .end(),
    );
  expect(hostname).toBe("127.0.0.1");
  expect(await status("/addin/functions.json")).toBe(200);
  for (const path of [
    "/../node/cli.js",
    "/addin/../package.json",
    "/addin/%2e%2e/package.json",
    "/office-js/..%2fpackage.json",
    "/%",
  ]) {
    expect(await status(path)).toBe(404);
  }
  expect(await status("/", { host: "example.test" })).toBe(403);
});

test("a number is rounded to fit its cell in any font, and gets no exponent", async () => {
  const planner = await playground.openFresh();
  await planner.addSheet("Mine");
  await planner.withRange("A1:C1", ({ spreadsheet, sheet, area }) =>
    spreadsheet.style(sheet, area, { size: 14, bold: true }),
  );
  await planner.put("A1", [
    [{ formula: '=VMI_RQ(12000,400,,14/365,60,450,3,2,2,5,0.6,3000,{"Q","TC"})' }, "", 1586.72013456],
  ]);
  const drawn = await planner.page.waitForFunction(() => {
    const { fontMatrix } = playground.spreadsheet.workbook.getActiveSheet().getSkeleton().stylesCache;
    const cells = [0, 1, 2].map((column) => fontMatrix.getValue(0, column));
    return (
      cells.every((cell) => typeof cell?.cellData.v === "number") &&
      cells.map((cell) => String(cell.displayText ?? cell.cellData.v))
    );
  });
  expect(await drawn.jsonValue()).toEqual(
    [/^1586\.7/, /^8217\.4/, /^1586\.7/].map((start) => expect.stringMatching(start)),
  );
});
