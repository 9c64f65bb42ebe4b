import { useEffect, useState } from "react";
import { isProblem, type Problem } from "../../common/errors";
import { CancelledError, runInSlices, type Task } from "../../common/task";

const PAUSE_MILLISECONDS = 150;

/** Runs a task in slices whenever `start` changes, and gives its last outcome. `start` gives none while a choice is open. */
export function useBackground<Outcome>(start: () => Task<Outcome> | undefined): Outcome | Problem | undefined {
  const [outcome, setOutcome] = useState<Outcome | Problem>();
  useEffect(() => {
    const controller = new AbortController();
    const timer = setTimeout(() => {
      const task = start();
      if (!task) return setOutcome(undefined);
      runInSlices(task, controller).then(setOutcome, (error) => {
        if (isProblem(error)) setOutcome(error);
        else if (!(error instanceof CancelledError)) throw error;
      });
    }, PAUSE_MILLISECONDS);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [start]);
  return outcome;
}
