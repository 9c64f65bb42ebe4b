import { readdirSync, readFileSync } from "node:fs";
import ts from "typescript";

test("every Excel member that the source uses is within the manifest's requirement set", () => {
  const declared = Number(/"ExcelApi" MinVersion="1\.(\d+)"/.exec(readFileSync("manifest.xml", "utf8"))[1]);
  const files = readdirSync("src/workbook", { recursive: true }).flatMap((name) =>
    name.endsWith(".ts") ? `src/workbook/${name}` : [],
  );
  const program = ts.createProgram(files, {
    types: ["office-js"],
    target: ts.ScriptTarget.ES2022,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
  });
  const checker = program.getTypeChecker();

  // Microsoft's type definitions state each member's set in its comment.
  const sets = new Map();
  const visit = (node) => {
    const declaration =
      ts.isPropertyAccessExpression(node) && checker.getSymbolAtLocation(node.name)?.declarations?.[0];
    const [, set] = (declaration && /\[Api set: ([^\]]+)\]/.exec(declaration.getFullText())) || [];
    if (set) sets.set(`${declaration.parent.name?.text}.${node.name.text}`, set);
    ts.forEachChild(node, visit);
  };
  files.forEach((file) => visit(program.getSourceFile(file)));

  expect(sets.get("Range.getSpillingToRangeOrNullObject")).toBe("ExcelApi 1.12");
  expect([...sets].filter(([, set]) => !(Number(/^ExcelApi 1\.(\d+)/.exec(set)?.[1]) <= declared))).toEqual([]);
});
