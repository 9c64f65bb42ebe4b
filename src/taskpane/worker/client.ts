import { CancelledError, stopIfCancelled } from "../../common/task";
import type { Layout } from "../../sheet/layout";
import type { Job } from "../../studies/jobs";
import type { Tools } from "../activity";
import type { Report } from "./messages";

/** Each job gets a worker of its own, so Cancel can end it at once. */
export function runInWorker(job: Job, { signal, onProgress }: Tools): Promise<Layout> {
  stopIfCancelled({ signal });
  const worker = new Worker(new URL(/* webpackChunkName: "worker" */ "./worker.ts", import.meta.url));
  return new Promise<Layout>((resolve, reject) => {
    let layout: Layout;
    signal.addEventListener("abort", () => reject(new CancelledError()));
    worker.onerror = () =>
      reject(new Error("The calculation could not start. Check the connection, and reopen the pane."));
    worker.onmessage = ({ data }: MessageEvent<Report>) => {
      if ("progress" in data) onProgress(data.progress);
      else if ("layout" in data) layout = data.layout;
      else if ("rows" in data) layout.blocks[data.block].cells.push(...data.rows);
      else if ("done" in data) resolve(layout);
      else reject(new Error(data.failure));
    };
    worker.postMessage(job);
  }).finally(() => worker.terminate());
}
