import type { Layout } from "../../sheet/layout";
import { withTitle } from "../../reports/models/report";
import type { Specification } from "../../studies/specification";
import { liveSweep } from "../../reports/sweeps/live-sweep";
import { PREFIX } from "../namespace";
import type { AnalysisJob } from "./form";

/** What is written for a run. The title, and whether it is live, can be chosen after the run. */
export function finishedLayout(job: AnalysisJob | Specification, computed: Layout): Layout {
  return job.kind === "oneAtATime" && job.live ? liveSweep(job, PREFIX) : withTitle(computed, job.title);
}

/** Equal for two jobs that give the same numbers. */
export function signatureOf(job: object): string {
  return JSON.stringify({ ...job, title: "", live: false });
}
