import { runNow } from "../../src/common/task";
import { solveModel } from "../../src/models/result";
import { Random } from "../../src/numerics/random";
import { randomRun, stepsPerCycle } from "../../src/simulation/run";
import { exampleOf, modelNamed } from "../support/functions";
import { compare, print, times } from "./timing";

function systemOf(name) {
  const model = modelNamed(name);
  return model.system(solveModel(model, exampleOf(name)).solution);
}

/** What one step draws. */
function drawOf(system, random) {
  if (system.kind === "shared") return () => random.normal() + random.normal();
  if (system.demandSd === 0) return () => random.exponential();
  const shape = (system.quantity * system.demand) / stepsPerCycle(system) / system.demandSd ** 2;
  return () => random.gamma(shape);
}

/** The heap in use near the end of a run. */
function heapDuring(system, periods) {
  const run = randomRun(system, periods, { seed: 1 });
  while (run.next().value < 0.95);
  globalThis.gc();
  const used = process.memoryUsage().heapUsed;
  runNow(run);
  return used;
}

export async function simulationRatios() {
  console.log("SIMULATE on the papers' examples, against drawing the random numbers alone");
  for (const name of ["VMI_RQ", "VMI_RT", "JELS_CTRLLT", "JELS_STOCHLT", "VMI_TRANSSHIP"]) {
    const system = systemOf(name);
    const run = () => runNow(randomRun(system, 0, { seed: 1 }));
    const { steps } = run();
    const draw = drawOf(system, new Random(1));
    const drawAll = () => {
      let sum = 0;
      for (let step = 0; step < steps; step++) sum += draw();
      return sum;
    };
    const [simulated, drawn] = await compare([run, drawAll]);
    print(`${name}: ${(steps / simulated / 1000).toFixed(1)} million steps a second`, times(simulated / drawn), 5);
  }
  const [short, long] = [50, 5000].map((periods) => heapDuring(systemOf("VMI_RQ"), periods));
  print("heap at 5,000 periods against 50", times(long / short));
}
