import { useEffect, useState } from "react";
import type { Watch } from "../worker/client";

/** For work in the background that shows no progress, and is never cancelled. */
export const UNWATCHED: Watch = { signal: new AbortController().signal, onProgress: () => undefined };

export interface Settled<Value> {
  value?: Value;
  problem?: string;
}

/** Both are undefined until the promise is settled. */
export function useSettled<Value>(promise: Promise<Value>): Settled<Value> {
  const [found, setFound] = useState<Settled<Value> & { promise: Promise<Value> }>();
  useEffect(() => {
    promise.then(
      (value) => setFound({ promise, value }),
      ({ message }: Error) => setFound({ promise, problem: message }),
    );
  }, [promise]);
  return found?.promise === promise ? found : {};
}
