import { CancelledError, stopIfCancelled, type Task } from "../../common/task";
import type { Layout } from "../../sheet/layout";
import type { Job, PLAN_JOBS, PlanJob, PlanJobName } from "../../reports/jobs";
import type { Tools } from "../activity";
import type { Report } from "./messages";

export type Watch = Pick<Tools, "signal" | "onProgress">;
type OutcomeOf<Name extends PlanJobName> =
  ReturnType<(typeof PLAN_JOBS)[Name]> extends Task<infer Outcome> ? Outcome : never;

/** Each job gets a worker of its own, so Cancel can end it at once. */
function inWorker(job: Job | PlanJob, { signal, onProgress }: Watch): Promise<unknown> {
  stopIfCancelled({ signal });
  const worker = new Worker(new URL(/* webpackChunkName: "worker" */ "./worker.ts", import.meta.url));
  return new Promise((resolve, reject) => {
    let layout: Layout;
    signal.addEventListener("abort", () => reject(new CancelledError()));
    worker.onerror = () =>
      reject(new Error("The calculation could not start. Check the connection, and reopen the pane."));
    worker.onmessage = ({ data }: MessageEvent<Report>) => {
      if ("progress" in data) onProgress(data.progress);
      else if ("layout" in data) layout = data.layout;
      else if ("rows" in data) layout.blocks[data.block].cells.push(...data.rows);
      else if ("done" in data) resolve(layout);
      else if ("value" in data) resolve(data.value);
      else reject(new Error(data.failure));
    };
    worker.postMessage(job);
  }).finally(() => worker.terminate());
}

export function runInWorker(job: Job, watch: Watch): Promise<Layout> {
  return inWorker(job, watch) as Promise<Layout>;
}

export function planInWorker<Name extends PlanJobName>(job: PlanJob<Name>, watch: Watch): Promise<OutcomeOf<Name>> {
  return inWorker(job, watch) as Promise<OutcomeOf<Name>>;
}
