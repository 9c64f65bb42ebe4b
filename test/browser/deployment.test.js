import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { OFFICE_JS_URL } from "../../src/cli/addresses";
import { usePlayground } from "../support/playground";

const URL = "https://tools.example.com/teams/stock/";
const scratch = mkdtempSync(join(tmpdir(), "lotwise-"));
const site = join(scratch, "site");
const lotwise = (...words) => spawnSync(process.execPath, ["build/node/cli.js", ...words], { encoding: "utf8" });
const read = (name) => readFileSync(join(site, name), "utf8");

beforeAll(() =>
  expect(lotwise("site", "--url", URL.slice(0, -1), "--out", site, "--namespace", "acme").status).toBe(0),
);
afterAll(() => rmSync(scratch, { recursive: true }));
const playground = usePlayground({ demoArguments: () => ["--site", site], hasGrid: true });

test("every address of a site lies under its sub-path, and is there", () => {
  const urls = [
    ...(read("manifest.xml") + read("functions.json")).matchAll(/(?:DefaultValue="|"helpUrl": ")(http[^"]+)/g),
  ].map(([, url]) => url);
  expect(urls.length).toBeGreaterThan(25);
  expect(urls.filter((url) => !url.startsWith(URL) || !existsSync(join(site, url.slice(URL.length))))).toEqual([]);
  for (const page of ["taskpane.html", ...readdirSync(join(site, "help")).map((name) => `help/${name}`)]) {
    const links = [...read(page).matchAll(/(?:src|href)="([^"]+)"/g)]
      .map(([, link]) => link)
      .filter((link) => link !== OFFICE_JS_URL);
    expect(links.filter((link) => link.startsWith("/") || !existsSync(join(site, page, "..", link)))).toEqual([]);
  }
  expect(read("help/VMI_RQ.html")).toContain("=ACME.VMI_RQ(");
});

test.each([
  [["--url", "http://tools.example.com"], /HTTPS only/],
  [["--url", "tools.example.com"], /HTTPS only/],
  [["--url", `${URL}?x=1`], /no password, query or fragment/],
  [["--url", URL, "--namespace", "a<b"], /--namespace/],
  [[], /needs --url/],
])("site %j is refused, and writes nothing", (words, message) => {
  const out = join(scratch, "refused");
  expect(lotwise("site", "--out", out, ...words)).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
  expect(existsSync(out)).toBe(false);
});

test("site does not write over other people's files", () => {
  writeFileSync(join(scratch, "manifest.xml"), "mine");
  expect(lotwise("site", "--url", URL, "--out", scratch).stderr).toMatch(/holds other files/);
  expect(readFileSync(join(scratch, "manifest.xml"), "utf8")).toBe("mine");
});

test("with a namespace the pane writes and recognises prefixed names, and no request leaves or carries data", async () => {
  const planner = await playground.open();
  await planner.fill({ Demand: 123457 });
  await planner.press("Insert");
  await planner.calculated();
  expect((await planner.formulas("E5"))[0][0]).toMatch(/^=ACME\.VMI_RQ\(/);
  expect(await planner.value("E5")).toBe("Order quantity");
  await planner.press("Use the paper's example");
  await planner.select("F6");
  await planner.press("Take from selection");
  expect(await planner.field("Demand").inputValue()).toBe("123457");

  await planner.tab("Analyse");
  await planner.press("Run");
  await planner.fill({ "Write live SWEEP formulas, which need the add-in": true });
  await planner.press("Write to sheet");
  await planner.calculated();
  await planner.tab("Share");
  await planner.press("Prepare for sharing");
  expect(await planner.press("Freeze")).toMatch(/^Froze 8 formulas/);

  const requests = planner.requests.filter((request) => /^(http|ws)/.test(request.url()));
  expect(requests.some((request) => request.url().includes("/worker."))).toBe(true);
  const isOwnFile = (request) =>
    request.url().startsWith(playground.url) && request.method() === "GET" && !/\?|123457/.test(request.url());
  expect(requests.filter((request) => !isOwnFile(request)).map((request) => request.url())).toEqual([]);
});

test("the page as deployed asks only for its own files and office.js", async () => {
  const page = await playground.browser.newPage();
  const asked = [];
  // Both hosts are answered from disk, so nothing is sent.
  await page.context().route("**/*", (route) => {
    const url = route.request().url();
    asked.push(url);
    const path = url
      .replace(URL, `${site}/`)
      .replace(OFFICE_JS_URL.replace("office.js", ""), "node_modules/@microsoft/office-js/dist/");
    return existsSync(path) ? route.fulfill({ path }) : route.abort();
  });
  await page.goto(`${URL}taskpane.html`);
  await page.getByRole("tab", { name: "Analyse" }).click();
  await page.getByRole("button", { name: "Run" }).click();
  await page.getByRole("img", { name: /^Chart:/ }).waitFor();
  // office.js adds its telemetry frame a few seconds after it starts, and any request follows at once.
  await page.locator("iframe").waitFor({ state: "attached" });
  await page.waitForTimeout(500);
  await page.goto(`${URL}help/VMI_RQ.html`);
  await page.close();
  expect(asked).toContain(OFFICE_JS_URL);
  expect(
    asked.filter((url) => !url.startsWith(URL) && !url.startsWith("https://appsforoffice.microsoft.com/lib/")),
  ).toEqual([]);
});
