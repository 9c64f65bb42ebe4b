import { type RefObject, useEffect, useRef, useState } from "react";
import { withLabels } from "../../common/labels";
import { CancelledError } from "../../common/task";
import type { PlanRequest } from "../../reading/plan-tables";
import type { PlanReport } from "../../reports/plan/plan-report";
import { PANE_LABELS } from "../../studies/plan/plan-view";
import { planInWorker, type Watch } from "../worker/client";
import type { Run } from "./steps";

/** A back-test, or why there is none. */
type Outcome = Pick<PlanReport, "tested" | "untested">;

const CANCELLED = "It was cancelled.";

/** A plan whose history is too short for a back-test is still written. */
export function backtestOf(request: PlanRequest, watch: Watch): Promise<Outcome> {
  return planInWorker({ kind: "backtest", request }, watch).then(
    (tested) => ({ tested }),
    (error: Error) => {
      if (error instanceof CancelledError) throw error;
      return { untested: withLabels(error.message, PANE_LABELS) };
    },
  );
}

interface State extends Outcome {
  run?: Run;
  finished?: Promise<Outcome>;
  cancel?(): void;
}

export interface Backtest extends Omit<State, "run" | "finished"> {
  isCancelled: boolean;
  /** Has its progress reported to the one place that shows it, so that the rest of the pane is not drawn again. */
  progress: RefObject<(share: number) => void>;
  restart(): void;
  /** Waits for it to end. */
  outcome(watch: Watch): Promise<Outcome>;
}

/** Runs a plan's back-test in a worker of its own, so that it holds nothing else up. One that was written has its own already. */
export function useBacktest(run: Run | undefined): Backtest {
  const [state, setState] = useState<State>({});
  const [restarted, setRestarted] = useState<{ run?: Run }>({});
  const progress: Backtest["progress"] = useRef(null);
  useEffect(() => {
    if (!run || ((run.tested ?? run.untested) && restarted.run !== run)) return;
    const controller = new AbortController();
    const show = (more: State): void =>
      setState((shown) => (shown.finished === finished ? { ...shown, ...more } : shown));
    const finished = backtestOf(run.request, {
      signal: controller.signal,
      onProgress: (share) => progress.current?.(share),
    }).catch(() => ({ untested: CANCELLED }));
    setState({ run, finished, cancel: () => controller.abort() });
    void finished.then(show);
    return () => controller.abort();
  }, [run, restarted]);
  const { tested, untested, finished, cancel } = state.run === run ? state : ((run ?? {}) as State);
  return {
    tested,
    untested,
    progress,
    cancel,
    isCancelled: untested === CANCELLED,
    restart: () => setRestarted({ run }),
    outcome: ({ signal }) =>
      new Promise((resolve, reject) => {
        signal.addEventListener("abort", () => reject(new CancelledError()));
        void Promise.resolve(finished ?? { tested, untested }).then(resolve);
      }),
  };
}
