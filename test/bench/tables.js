import { execFileSync } from "node:child_process";
import { solveModel } from "../../src/models/result";
import { defaultOutputs } from "../../src/studies/result-rows";
import { call, modelNamed } from "../support/functions";
import { many, storageProblem } from "./problems";
import { problemsOf } from "./solvers";
import { compare, print, printPeaks, times } from "./timing";

// Long enough for each piece of work to pay for its own garbage.
const LONG_ROUND = 600;
const model = modelNamed("VMI_RQ");
const NAMES = model.inputs.slice(0, 11).map(({ name }) => name);
const rowOf = (inputs, index) => [`Item ${index}`, ...NAMES.map((name) => inputs[name])];
const tableOf = (rows) => [["code", ...NAMES], ...rows];
const drawnTable = (count) => tableOf(many(count, (_, index) => rowOf(storageProblem(), index)));
const solveTable = (table) => call("SOLVE_TABLE", { model: model.name, table });

export function tableMemory() {
  const table = drawnTable(100000);
  return printPeaks("100,000 rows", 300, () => solveTable(table));
}

export async function tableRatios() {
  console.log("SOLVE_TABLE with VMI_RQ");
  const problems = problemsOf(model, 10000);
  const table = tableOf(problems.map(rowOf));
  const outputs = defaultOutputs(model);
  const [whole, bare, solverOnly] = await compare(
    [
      () => solveTable(table),
      () =>
        problems.map((inputs) => {
          const result = solveModel(model, inputs);
          return outputs.map((output) => result.get(output));
        }),
      () => problems.forEach((inputs) => model.solve(inputs, "optimal")),
    ],
    LONG_ROUND,
  );
  print("against solving each row and reading the same outputs", times(whole / bare), 1.5);
  print("against the solver alone: no checks, and results thrown away", times(whole / solverOnly));

  const large = drawnTable(100000);
  const small = large.slice(0, 10001);
  const [largeTime, smallTime] = await compare([() => solveTable(large), () => solveTable(small)], LONG_ROUND);
  print("100,000 rows against 10,000", times(largeTime / smallTime), 12);
  print("100,000 rows", `${Math.round(largeTime)} ms`);
  execFileSync(process.execPath, [process.argv[1], "memory"], { stdio: "inherit" });
}
