import { isProblem, type Problem } from "./errors";

/** Long work that yields its progress, from 0 to 1, often enough to be paused or dropped. */
export type Task<Outcome> = Generator<number, Outcome, void>;

export class CancelledError extends Error {
  override name = "CancelledError";

  constructor() {
    super("Cancelled.");
  }
}

export interface Control {
  signal?: { readonly aborted: boolean };
  onProgress?(share: number): void;
}

const SLICE_MILLISECONDS = 30;

export function stopIfCancelled({ signal }: Control): void {
  if (signal?.aborted) throw new CancelledError();
}

export function runNow<Outcome>(task: Task<Outcome>): Outcome {
  for (;;) {
    const step = task.next();
    if (step.done) return step.value;
  }
}

/** Lets other events run. Browsers slow the timers of a hidden pane to one a second, but not its messages. */
export function breathe(): Promise<void> {
  return new Promise((resolve) => {
    const { setImmediate } = globalThis as { setImmediate?(callback: () => void): unknown };
    if (setImmediate) return void setImmediate(resolve);
    if (typeof MessageChannel !== "function")
      return typeof setTimeout === "function" ? void setTimeout(resolve) : resolve();
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });
}

export async function runInSlices<Outcome>(task: Task<Outcome>, control: Control = {}): Promise<Outcome> {
  let deadline = Date.now() + SLICE_MILLISECONDS;
  for (;;) {
    const step = task.next();
    if (step.done) return step.value;
    if (Date.now() < deadline) continue;
    control.onProgress?.(step.value);
    await breathe();
    stopIfCancelled(control);
    deadline = Date.now() + SLICE_MILLISECONDS;
  }
}

/** Runs a task as one part of a longer one, which it takes from the share `from` to the share `to`. */
export function* within<Outcome>(from: number, to: number, task: Task<Outcome>): Task<Outcome> {
  for (;;) {
    const step = task.next();
    if (step.done) return step.value;
    yield from + (to - from) * step.value;
  }
}

/** As `attempt`, for long work. */
export function* attemptTask<Outcome>(task: Task<Outcome>): Task<Outcome | Problem> {
  try {
    return yield* task;
  } catch (error) {
    if (isProblem(error)) return error;
    throw error;
  }
}
