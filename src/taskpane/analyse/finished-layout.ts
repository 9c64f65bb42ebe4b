import { withTitle } from "../../reports/models/report";
import { liveSweep } from "../../reports/sweeps/live-sweep";
import type { Layout } from "../../sheet/layout";
import type { Specification } from "../../studies/specification";
import { PREFIX } from "../namespace";
import type { AnalysisJob } from "./job";

/** What is written for a run. The title, and whether it is live, can be chosen after the run. */
export function finishedLayout(job: AnalysisJob | Specification, computed: Layout): Layout {
  if (job.kind === "proposal") return computed;
  const isLive = job.kind === "oneAtATime" && job.live && "model" in job;
  return isLive ? liveSweep(job, PREFIX) : withTitle(computed, job.title);
}

/** Equal for two jobs that give the same numbers. */
export function signatureOf(job: object): string {
  return JSON.stringify({ ...job, title: "", live: false });
}
