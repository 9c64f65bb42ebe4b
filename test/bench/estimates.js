import { runNow } from "../../src/common/task";
import { costPolicy, solveModel } from "../../src/models/result";
import { Random } from "../../src/numerics/random";
import { toInputs } from "../../src/reading/tables/fields";
import { startJob } from "../../src/reports/jobs";
import { sampleScenario, solveScenario } from "../../src/studies/scenario";
import { KeptPolicy } from "../../src/studies/sweeps/kept-policy";
import { modelNamed } from "../support/functions";
import { compare, print, times } from "./timing";

const DRAWS = 10000;
const UNCERTAIN_INPUTS = 5;
const SWING = 0.2;

/** A draw's solves are its joint policy, its independent one, and the cost of today's. */
export async function estimateRatios() {
  console.log(
    `If my estimates are off: 10,000 draws of ${UNCERTAIN_INPUTS} inputs to the finished sheet, against their solves`,
  );
  for (const name of ["VMI_RQ", "VMI_RT", "JELS_STOCHLT", "JELS_CTRLLT", "VMI_DECAY", "VMI_TRANSSHIP"]) {
    const model = modelNamed(name);
    const scenario = sampleScenario(model);
    const { values } = scenario;
    const uncertain = Object.keys(values)
      .filter((input) => values[input])
      .slice(0, UNCERTAIN_INPUTS);
    const [low, high] = [-SWING, SWING].map((amount) => ({ kind: "percent", amount }));
    const bounds = uncertain.map((input) => ({ input, low, high }));
    const random = new Random(1);
    const drawn = (input) => [input, values[input] * (1 + SWING * (random.uniform() - random.uniform()))];
    const problems = Array.from({ length: DRAWS }, () =>
      toInputs(model, { ...values, ...Object.fromEntries(uncertain.map(drawn)) }),
    );
    const { policy } = new KeptPolicy(solveScenario(scenario));
    function solveAll() {
      for (const inputs of problems) {
        const result = solveModel(model, inputs);
        if (model.counterpart) result.counterpart();
        costPolicy(model, inputs, policy);
      }
    }
    const job = { ...scenario, title: "", kind: "estimates", bounds, draws: DRAWS, seed: 1 };
    const [whole, solves] = await compare([() => runNow(startJob(job)), solveAll]);
    print(`${name}, in ${Math.round(whole)} ms`, times(whole / solves), 2);
  }
}
