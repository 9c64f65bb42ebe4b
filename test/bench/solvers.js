import { attempt } from "../../src/common/errors";
import { MODELS } from "../../src/models";
import { blankInputs } from "../../src/reading/cells/arguments";
import { handlerOf, modelNamed } from "../support/functions";
import { crashProblem, decayProblem, delayProblem, LIMITS, many, poolProblem, storageProblem } from "./problems";
import { compare, print, times } from "./timing";

const COUNT = 400;
const DRAWS = {
  RQ: storageProblem,
  RT: storageProblem,
  STOCHLT: delayProblem,
  CTRLLT: crashProblem,
  DECAY: decayProblem,
  TRANSSHIP: poolProblem,
};

/** In the shape that the functions pass. */
export function shaped(model, problem) {
  const inputs = { ...blankInputs(model) };
  for (const { name } of model.inputs) inputs[name] = problem[name];
  return inputs;
}

const solves = (model, inputs, method) => !(attempt(() => model.solve(inputs, method)) instanceof Error);

/** Problems that every method solves, so that no time is that of an error. */
export function problemsOf(model, count = COUNT) {
  const drawn = many(count, () => shaped(model, DRAWS[model.name.split("_")[1]]()));
  return drawn.filter((inputs) => model.methods.every(({ name }) => solves(model, inputs, name)));
}

/** Microseconds per solve. Each case is a model, its problems and a method. */
async function perSolve(...cases) {
  const totals = await compare(
    cases.map(
      ([model, problems, method]) =>
        () =>
          problems.forEach((inputs) => model.solve(inputs, method)),
    ),
  );
  return totals.map((total, index) => (1000 * total) / cases[index][1].length);
}

export async function solverTimes() {
  console.log("Time per solve");
  for (const model of MODELS) {
    const problems = problemsOf(model, model.name === "VMI_TRANSSHIP" ? 40 : COUNT);
    const figures = await perSolve(...model.methods.map(({ name }) => [model, problems, name]));
    model.methods.forEach(({ name }, index) => print(`${model.name} ${name}`, `${figures[index].toFixed(2)} µs`));
  }
  const call = handlerOf("RMI_RQ");
  const [thousand] = await compare([
    () =>
      many(1000, () =>
        call(1300, 150, null, 1 / 12, 8, 0, 0.225, 0, 7.5, 0, 1, null, [["orderQuantity"]], null, null, null, {}),
      ),
  ]);
  print("RMI_RQ as a cell calls it: the textbook example, one output", `${thousand.toFixed(2)} µs`);
}

export async function solverRatios() {
  console.log('"optimal" against "published"');
  for (const model of ["VMI_RQ", "RMI_RQ", "VMI_RT", "RMI_RT"].map(modelNamed)) {
    const free = problemsOf(model);
    const [optimal, published] = await perSolve([model, free, "optimal"], [model, free, "published"]);
    print(`${model.name}, no constraint`, times(optimal / published), 2);
    for (const [label, limit] of Object.entries(LIMITS).filter(
      ([label]) => label !== "pack size" || model.name.endsWith("RQ"),
    )) {
      const bound = free
        .map((inputs) => shaped(model, { ...inputs, ...limit(model.solve(inputs, "optimal")) }))
        .filter((inputs) => solves(model, inputs, "optimal"));
      const plain = bound.map((inputs) => shaped(model, { ...inputs, capacity: 0, minFillRate: 0, packSize: 0 }));
      const [constrained, iteration] = await perSolve([model, bound, "optimal"], [model, plain, "published"]);
      print(`${model.name}, ${label} binding`, times(constrained / iteration), 6);
    }
  }

  console.log("JELS_CTRLLT over the ranges of Braglia's Table 2");
  const crash = modelNamed("JELS_CTRLLT");
  const ranges = problemsOf(crash, 4000);
  const [optimal, heuristic] = await perSolve(
    [crash, ranges.slice(0, COUNT), "optimal"],
    [crash, ranges.slice(0, COUNT), "heuristic"],
  );
  print('"optimal" against "heuristic"', times(optimal / heuristic), 5);
  for (const method of ["published", "optimal"]) {
    const errors = ranges.map(
      (inputs) => 100 * (crash.solve(inputs, "heuristic").totalCost / crash.solve(inputs, method).totalCost - 1),
    );
    print(
      `the heuristic's excess cost over "${method}": mean`,
      `${(errors.reduce((sum, error) => sum + error) / errors.length).toPrecision(2)}%`,
    );
    print(`the heuristic's excess cost over "${method}": largest`, `${Math.max(...errors).toPrecision(2)}%`);
  }

  console.log("Against one unconstrained VMI_RQ");
  const [plain, delay, pool] = await perSolve(
    ...["VMI_RQ", "JELS_STOCHLT", "VMI_TRANSSHIP"]
      .map(modelNamed)
      .map((model) => [model, problemsOf(model, 200), "optimal"]),
  );
  print("JELS_STOCHLT", times(delay / plain), 10);
  print("VMI_TRANSSHIP", times(pool / plain), 100);
}
