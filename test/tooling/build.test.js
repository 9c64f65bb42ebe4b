import { existsSync, readFileSync } from "node:fs";
import { runInNewContext } from "node:vm";
import { getPackageJsonScript } from "office-addin-cli";
import { DEVELOPMENT_URL } from "../../src/cli/addresses";
import { referenceMarkdown } from "../../src/tooling/reference";
import released from "../fixtures/released-interface.json";
import { call, exampleOf, modelNamed } from "../support/functions";

const read = (path) => readFileSync(path, "utf8");
const manifest = read("manifest.xml");
const { functions } = JSON.parse(read("dist/functions.json"));
const all = (pattern, text = manifest) => [...text.matchAll(pattern)].map((match) => match[1]);

test("every resid in the manifest is defined, and every resource is used", () => {
  expect(new Set(all(/resid="([^"]+)"/g))).toEqual(new Set(all(/<bt:\w+ id="([^"]+)"/g)));
});

test("every address in the manifest and in functions.json is in the build", () => {
  const urls = [...all(/DefaultValue="(http[^"]+)"/g), ...functions.map(({ helpUrl }) => helpUrl)];
  expect(urls.length).toBeGreaterThan(20);
  expect(urls.filter((url) => !existsSync(url.replace(DEVELOPMENT_URL, "dist/")))).toEqual([]);
});

test("each icon has the size that its name gives", () => {
  for (const size of all(/icon-(\d+)\.png/g)) {
    const png = readFileSync(`dist/assets/icon-${size}.png`);
    expect([png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([Number(size), Number(size)]);
  }
});

test("the manifest asks for a shared runtime and no namespace", () => {
  expect(manifest).toMatch(/<Runtime resid="Taskpane.Url" lifetime="long"/);
  expect(manifest).not.toContain("<Namespace");
});

test("Microsoft's tools find the scripts that they start", async () => {
  expect(await getPackageJsonScript("dev-server")).toContain("webpack serve");
  for (const script of ["build", "start", "stop", "validate", "lint", "test"])
    expect(await getPackageJsonScript(script)).toBeTruthy();
});

test("functions.js needs only CustomFunctions, and registers what functions.json lists", () => {
  const registered = [];
  runInNewContext(read("dist/functions.js"), { CustomFunctions: { associate: (id) => registered.push(id) } });
  expect(registered).toEqual(functions.map(({ id }) => id));
});

test("the playground stays out of the add-in's bundles", () => {
  for (const bundle of ["functions.js", "taskpane.js"])
    expect(read(`dist/${bundle}`)).not.toMatch(/univerjs|simulated host/i);
  expect(read("dist/functions.js")).not.toMatch(/react/i);
});

test.each([
  ["dist", ["react", "@fluentui/react-button", "jstat", "chart.js"], "hucre"],
  ["build/node", ["hucre", "fflate", "jstat"], "react"],
  ["build/playground", ["@univerjs/core", "hucre", "rxjs"], "@fluentui/react-button"],
])("%s has the licences of what is bundled in it, and of nothing else", (folder, bundled, absent) => {
  const sections = read(`${folder}/licences.txt`).split(/\n=+\n\n/);
  const sectionOn = (name) => sections.find((section) => section.startsWith(`${name} `));
  expect(sections[0]).toContain(read("LICENSE").trim());
  for (const name of bundled) expect(sectionOn(name)).toMatch(/Permission is hereby granted|Apache License/);
  expect([sectionOn(absent), sectionOn("jest")]).toEqual([undefined, undefined]);
  if (bundled.includes("hucre"))
    expect(sectionOn("hucre")).toContain(read("node_modules/hucre/dist/THIRD-PARTY-LICENSES.md").trim());
});

test("the help index links to the privacy page and the licences", () => {
  expect(all(/href="([^"]+)"/g, read("dist/help/index.html"))).toEqual(
    expect.arrayContaining(["privacy.html", "../licences.txt"]),
  );
  expect(read("dist/help/privacy.html")).toMatch(/sends no cell's value.*office\.js may still report/s);
});

test("hucre, whose output we patch, is pinned, and the lock names no registry", () => {
  expect(JSON.parse(read("package.json")).devDependencies.hucre).toMatch(/^\d+\.\d+\.\d+$/);
  expect(read("package-lock.json")).not.toContain('"resolved"');
});

test("descriptions fit Excel's tooltips and give units, and no required argument follows an optional one", () => {
  for (const { name, description, parameters } of functions) {
    for (const text of [description, ...parameters.map((item) => item.description)])
      expect(text.length).toBeLessThan(256);
    expect(parameters.map(({ optional }) => Number(!!optional)).join("")).toMatch(/^0+1*$/);
    for (const input of modelNamed(name)?.inputs.filter(({ unit }) => unit) ?? []) {
      expect(parameters.find((item) => item.name === input.name).description).toContain("Unit: ");
    }
  }
});

test.each(Object.entries(released))(
  "%s keeps its released arguments and report rows, with new ones at the end",
  (name, was) => {
    const names = functions.find((item) => item.name === name).parameters.map((item) => item.name);
    expect(names.slice(0, was.arguments.length)).toEqual(was.arguments);
    if (!was.report) return;
    const report = call(name, exampleOf(name));
    expect(report.slice(0, was.report.length).map(([label]) => label)).toEqual(was.report);
    expect(call(name, { ...exampleOf(name), output: [was.outputs] })[0]).toEqual(
      report.slice(0, was.outputs.length).map(([, value]) => value),
    );
  },
);

test("docs/functions.md is current: run `npm run docs` if not", () => {
  expect(read("docs/functions.md").replaceAll("\r", "")).toBe(referenceMarkdown());
});
