import { cpus } from "node:os";
import { estimateRatios } from "./estimates";
import { eventRatios, orderRatios, planMemory, planRatios, sweepRatios } from "./plan";
import { simulationRatios } from "./simulation";
import { solverRatios, solverTimes } from "./solvers";
import { tableMemory, tableRatios } from "./tables";

const PARTS = {
  times: solverTimes,
  solvers: solverRatios,
  tables: tableRatios,
  plan: planRatios,
  events: eventRatios,
  orders: orderRatios,
  sweeps: sweepRatios,
  estimates: estimateRatios,
  simulation: simulationRatios,
};

async function main(only) {
  if (only === "memory") return tableMemory();
  if (only === "plan-memory") return planMemory();
  console.log(`Node ${process.version} on ${cpus()[0].model}`);
  for (const [name, part] of Object.entries(PARTS)) if (!only || only === name) await part();
}

main(process.argv[2]);
