import { readFileSync } from "node:fs";
import { columnLetters } from "../../src/sheet/address";
import { launchBrowser, startDemo } from "./browser";
import { records } from "./functions";

/** A test's scripts run too briefly for the last stage of compiling to pay, and there is memory to spare. */
const SCRIPT_FLAGS = "--js-flags=--no-turbofan --min-semi-space-size=64 --max-semi-space-size=64";

/** A planner at the playground: the page, the pane's frame, and the cells behind them. */
export class Planner {
  constructor(page) {
    this.page = page;
    this.pane = page.frameLocator("#pane");
    this.problems = [];
    this.requests = [];
    page.setDefaultTimeout(60000);
    page.on("pageerror", (error) => this.problems.push(error.message));
    page.context().on("request", (request) => this.requests.push(request));
  }

  /** Runs `action` in the page with Univer's range for an address such as "Sheet!A1:B2", or "A1" on the active sheet. */
  withRange(address, action, argument) {
    return this.page.evaluate(
      ([address, source, argument]) => {
        const { spreadsheet } = playground;
        const [local, name] = address.split("!").reverse();
        const sheet = name ? spreadsheet.workbook.getSheetByName(name) : spreadsheet.workbook.getActiveSheet();
        const range = sheet.getRange(local || "A1");
        const everything = { row: 0, column: 0, rows: 1e6, columns: 1e4 };
        const area = local
          ? { row: range.getRow(), column: range.getColumn(), rows: range.getHeight(), columns: range.getWidth() }
          : spreadsheet.used(sheet, everything);
        return (0, eval)(source)({ spreadsheet, sheet, range, area }, argument);
      },
      [address, String(action), argument],
    );
  }

  /** "Sheet!" reads the whole sheet. */
  values(address) {
    return this.withRange(address, ({ spreadsheet, sheet, area }) => (area ? spreadsheet.values(sheet, area) : []));
  }

  async value(address) {
    return (await this.values(address))[0][0];
  }

  formulas(address) {
    return this.withRange(address, ({ spreadsheet, sheet, area }) => (area ? spreadsheet.formulas(sheet, area) : []));
  }

  /** Text stays text, and `{ formula }` is a formula. */
  async put(address, cells) {
    await this.withRange(
      address,
      ({ spreadsheet, sheet, area }, cells) => spreadsheet.write(sheet, area.row, area.column, cells),
      cells,
    );
    await this.calculated();
  }

  select(address) {
    return this.withRange(address, ({ sheet, range }) => void (sheet.activate(), range.activate()));
  }

  addSheet(name) {
    return this.page.evaluate((name) => void playground.spreadsheet.addSheet(name).activate(), name);
  }

  sheetNames() {
    return this.page.evaluate(() => playground.spreadsheet.workbook.getSheets().map((sheet) => sheet.getSheetName()));
  }

  /** Clicks a cell of the active sheet with the mouse. */
  async click(address) {
    const { x, y } = await this.withRange(address, ({ range }) => {
      const { startX, startY, endX, endY } = range.getCell();
      const canvas = [...document.querySelectorAll("#sheet canvas")]
        .sort((left, right) => right.height - left.height)[0]
        .getBoundingClientRect();
      return { x: canvas.x + (startX + endX) / 2, y: canvas.y + (startY + endY) / 2 };
    });
    await this.page.mouse.click(x, y);
  }

  async type(address, text) {
    await this.click(address);
    await this.page.keyboard.type(text, { delay: 5 });
    await this.page.keyboard.press("Enter");
    await this.calculated();
  }

  tab(name) {
    return this.pane.getByRole("tab", { name }).click();
  }

  async chooseCatalogue() {
    await this.tab("Plan");
    await this.fill({ "Work out the levels from": "A paper's model, with your costs" });
  }

  /** A visible field of the pane. */
  field(label, within = this.pane) {
    return within.getByLabel(label, { exact: true }).and(this.pane.locator("input, select")).filter({ visible: true });
  }

  async fill(entries, within) {
    for (const [label, value] of Object.entries(entries)) {
      const field = this.field(label, within);
      if (typeof value === "boolean") await field.setChecked(value);
      else if (await field.evaluate((element) => element.tagName === "SELECT"))
        await field.selectOption({ label: value });
      else await field.fill(String(value));
    }
  }

  group(name) {
    return this.pane.getByRole("group", { name, exact: true });
  }

  button(name, within = this.pane) {
    return within.getByRole("button", { name, exact: true });
  }

  /** Waits for the pane's work to end, and returns its message. With `answer`, it first answers the question that must come. */
  async outcome(answer) {
    if (answer) {
      this.question = await this.pane.getByRole("alertdialog").innerText();
      await this.button(answer, this.pane.getByRole("alertdialog")).click();
    }
    await this.pane.locator("footer [role=progressbar]").waitFor({ state: "detached", timeout: 100000 });
    return (await this.pane.locator("footer").textContent()).replace("×", "");
  }

  async press(name, answer, within) {
    await this.button(name, within).click();
    return this.outcome(answer);
  }

  /** Sets properties of the simulated host, such as `fault`. */
  host(settings) {
    return this.page.evaluate((settings) => void Object.assign(playground.host, settings), settings);
  }

  /** An Excel table's rows, as objects. */
  async table(name) {
    const cells = await this.page.evaluate((name) => {
      const { sheetId, area } = playground.state.tables.find((table) => table.name === name);
      return playground.spreadsheet.values(playground.spreadsheet.workbook.getSheetBySheetId(sheetId), area);
    }, name);
    return records(cells);
  }

  charts() {
    return this.page.evaluate(() => {
      const { spreadsheet, state } = playground;
      const cells = ({ sheetId, area }) =>
        spreadsheet.values(spreadsheet.workbook.getSheetBySheetId(sheetId), area).flat();
      return state.charts.map((chart) => ({
        ...chart,
        series: chart.series.map(({ name, x, y }) => ({ name, x: cells(x), y: cells(y) })),
      }));
    });
  }

  /** All that the workbook holds, to show that nothing has changed. */
  snapshot() {
    return this.page.evaluate(() => {
      const { spreadsheet, state } = playground;
      const sheets = spreadsheet.workbook.getSheets().map((sheet) => {
        const area = spreadsheet.used(sheet, { row: 0, column: 0, rows: 1e6, columns: 1e4 });
        return [
          sheet.getSheetName(),
          area,
          area && spreadsheet.values(sheet, area),
          area && spreadsheet.formulas(sheet, area),
        ];
      });
      const tables = state.tables.map(({ name, area }) => ({ name, area }));
      const names = spreadsheet.workbook
        .getDefinedNames()
        .map((item) => [item.getName(), item.getFormulaOrRefString()]);
      return {
        sheets,
        tables,
        names,
        charts: state.charts.map(({ name }) => name),
        parts: [...state.xmlParts.values()],
      };
    });
  }

  keepOnly(kept) {
    return this.page.evaluate((kept) => {
      const { spreadsheet } = playground;
      for (const sheet of spreadsheet.workbook.getSheets())
        if (sheet.getSheetName() !== kept) spreadsheet.deleteSheet(sheet);
    }, kept);
  }

  /** As a colleague would open the pane: with nothing but the workbook. */
  async reopenPane() {
    await this.page.frames()[1].goto(this.page.frames()[1].url());
    await this.calculated();
  }

  /** Clicks one of the playground's buttons that save, and returns the file. */
  async save(name = "Save workbook") {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.button(name, this.page).click()]);
    return { name: download.suggestedFilename(), buffer: readFileSync(await download.path()) };
  }

  /** Opens a workbook, and returns what the page says of it. */
  async openFile({ name, buffer }) {
    await this.page.setInputFiles("#open-file", {
      name,
      buffer: Buffer.from(buffer),
      mimeType: "application/octet-stream",
    });
    await this.page.locator("#save-workbook:enabled").waitFor();
    const losses = await this.page.locator("#losses[open] li").allInnerTexts();
    const status = await this.page.locator("#status").innerText();
    if (losses.length) await this.button("Close", this.page).click();
    return { status, losses };
  }

  /** Where an Excel table stands: its sheet's name, its area and its headings. */
  placeOfTable(name) {
    return this.page.evaluate((name) => {
      const { sheetId, area } = playground.state.tables.find((table) => table.name === name);
      const sheet = playground.spreadsheet.workbook.getSheetBySheetId(sheetId);
      return {
        sheet: sheet.getSheetName(),
        ...area,
        headings: playground.spreadsheet.values(sheet, { ...area, rows: 1 })[0],
      };
    }, name);
  }

  /** The address of a cell in the table's row `down`, where its header is 0. `column` is a heading, or a number from 0. */
  async addressIn(name, down, column) {
    const place = await this.placeOfTable(name);
    const across = typeof column === "number" ? column : place.headings.indexOf(column);
    return `${place.sheet}!${columnLetters(place.column + across)}${place.row + down + 1}`;
  }

  /** Waits until no cell is calculating. */
  calculated() {
    return this.page.evaluate(() => playground.state.calls.settled());
  }
}

/** Each test has one profile, fixed by its name, so that both are used and no test runs twice. PROFILE sets it for all. */
function profileOfTest() {
  return process.env.PROFILE ?? (expect.getState().currentTestName.length % 2 ? "web" : "desktop");
}

/** Drawing the grid in software takes much of a test's time, and no test needs it smooth. */
function drawSeldom() {
  if (window !== top) return;
  window.requestAnimationFrame = (draw) => setTimeout(() => draw(performance.now()), 250);
  window.cancelAnimationFrame = (timer) => clearTimeout(timer);
}

/**
 * Starts the playground for a test file. Each test gets a new workbook, host and pane. They share one page, whose scripts
 * take seconds to load, unless a test asks for options of the page, or closes it because it has changed the page itself.
 * The grid is shown only with `hasGrid`, for the file or for one test.
 */
export function usePlayground({ demoArguments = () => [], hasProfiles = false, ...usual } = {}) {
  const context = {};
  let demo;
  let shared;
  beforeAll(async () => {
    demo = await startDemo(demoArguments());
    Object.assign(context, { url: demo.url, browser: await launchBrowser([SCRIPT_FLAGS]) });
  });
  afterAll(async () => {
    await context.browser?.close();
    demo?.stop();
  });
  async function load(query, options) {
    const page = await context.browser.newPage({
      viewport: { width: 1440, height: 900 },
      reducedMotion: "reduce",
      locale: hasProfiles || query.includes("desktop") ? "de-DE" : "en-US",
      ...options,
    });
    const planner = new Planner(page);
    await page.addInitScript(drawSeldom);
    await page.goto(context.url + (query && `?${query}`));
    await page.waitForFunction(() => window.playground, undefined, { polling: 50 });
    return planner;
  }
  /** As a new user finds it. */
  context.openFresh = async (given = {}) => {
    const {
      profile = hasProfiles && profileOfTest(),
      hasGrid,
      colorScheme = "light",
      ...options
    } = { ...usual, ...given };
    const query = [profile && `profile=${profile}`, !hasGrid && "grid=off"].filter(Boolean).join("&");
    if (Object.keys(options).length > 0) context.planner = await load(query, { colorScheme, ...options });
    else if (!shared || shared.page.isClosed()) context.planner = shared = await load(query, { colorScheme });
    else {
      context.planner = shared;
      await shared.page.emulateMedia({ colorScheme });
      await shared.page.evaluate((query) => playground.restart(query), query);
    }
    await context.planner.calculated();
    return context.planner;
  };
  /** With the first paper's example on the active sheet, and on the Model tab. */
  context.open = async (options) => {
    const planner = await context.openFresh(options);
    await planner.select("VMI_RQ!A1");
    await planner.tab("Model");
    await planner.button("Use the paper's example").click();
    return planner;
  };
  afterEach(async () => {
    const { planner } = context;
    context.planner = undefined;
    planner?.page.removeAllListeners("dialog");
    if (planner !== shared) await planner?.page.close();
    expect(planner?.problems.splice(0) ?? []).toEqual([]);
  });
  return context;
}
