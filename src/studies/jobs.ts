import type { Task } from "../common/task";
import type { Layout } from "../sheet/layout";
import { catalogue } from "./catalogue/catalogue";
import type { Source } from "./catalogue/source";
import { type SimulationJob, simulationLayout } from "./simulation/simulation-layout";
import type { SpecificationOf, SweepSpecification } from "./specification";
import { breakEven } from "./sweeps/break-even";
import { grid } from "./sweeps/grid";
import { oneAtATime } from "./sweeps/one-at-a-time";
import { checkSize } from "./sweeps/points";
import { tornado } from "./sweeps/tornado";

/** Work for the pane's worker. It is plain data. */
export type Job = SweepSpecification | (SpecificationOf<"catalogue"> & { source: Source }) | SimulationJob;

export function startJob(job: Job): Task<Layout> {
  if (job.kind === "catalogue") return catalogue(job, job.source);
  if (job.kind === "simulation") return simulationLayout(job);
  checkSize(job);
  if (job.kind === "oneAtATime") return oneAtATime(job);
  if (job.kind === "grid") return grid(job);
  return job.kind === "tornado" ? tornado(job) : breakEven(job);
}
