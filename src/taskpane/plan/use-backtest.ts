import { useEffect, useState } from "react";
import { CancelledError } from "../../common/task";
import type { PlanRequest } from "../../reading/plan-tables";
import type { BacktestView } from "../../studies/plan/plan-view";
import { planInWorker } from "../worker/client";

interface State {
  request?: PlanRequest;
  tested?: BacktestView;
  /** Why there is none. */
  problem?: string;
  share?: number;
  cancel?(): void;
}

export interface Backtest extends Omit<State, "request"> {
  restart(): void;
}

/** Runs a plan's back-test in a worker of its own, so that it holds nothing else up. */
export function useBacktest(request: PlanRequest | undefined): Backtest {
  const [state, setState] = useState<State>({});
  const [attempts, setAttempts] = useState(0);
  useEffect(() => {
    if (!request) return;
    const controller = new AbortController();
    function cancel(): void {
      controller.abort();
      setState({ request, problem: "It was cancelled." });
    }
    const onProgress = (share?: number): void => setState({ request, share, cancel });
    onProgress();
    planInWorker({ kind: "backtest", request }, { signal: controller.signal, onProgress }).then(
      (tested) => setState({ request, tested }),
      (error: Error) => error instanceof CancelledError || setState({ request, problem: error.message }),
    );
    return () => controller.abort();
  }, [request, attempts]);
  return { ...(state.request === request ? state : {}), restart: () => setAttempts(attempts + 1) };
}
