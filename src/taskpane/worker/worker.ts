import { type Control, runInSlices } from "../../common/task";
import { OpenQuestions, questionInWords } from "../../reading/questions";
import { isPlanJob, type Job, PLAN_JOBS, type PlanJob, startJob } from "../../reports/jobs";
import type { Report } from "./messages";

const CELLS_PER_MESSAGE = 20000;
const SECTIONS = { sales: "Sales", items: "Stock and prices", orders: "Purchase orders", events: "Events" };

const send = (report: Report): void => postMessage(report);

/** The pane shows an open question with its table, so it needs no advice on settings. */
function messageOf(error: Error): string {
  if (!(error instanceof OpenQuestions)) return error.message;
  return `Answer the question under ${SECTIONS[error.questions[0].table]} first. ${questionInWords(error.questions[0])}`;
}

async function work(job: Job | PlanJob): Promise<void> {
  const control: Control = { onProgress: (progress) => send({ progress }) };
  if (isPlanJob(job))
    return send({ value: await runInSlices<unknown>(PLAN_JOBS[job.kind](job.request, job.choices!), control) });
  const layout = await runInSlices(startJob(job), control);
  send({ layout: { ...layout, blocks: layout.blocks.map((block) => ({ ...block, cells: [] })) } });
  layout.blocks.forEach(({ cells }, block) => {
    const height = Math.ceil(CELLS_PER_MESSAGE / cells[0].length);
    for (let first = 0; first < cells.length; first += height)
      send({ block, rows: cells.slice(first, first + height) });
  });
  send({ done: true });
}

addEventListener(
  "message",
  ({ data }: MessageEvent<Job | PlanJob>) =>
    void work(data).catch((error: Error) => send({ failure: messageOf(error) })),
);
