import type { Cell } from "../sheet/cells";

export interface Call {
  name: string;
  address: string;
  values: Cell[];
}

// The functions and the pane are separate bundles in one shared runtime, so they meet on the global object.
const shared = globalThis as {
  lotwiseCallListeners?: Set<(call: Call) => void>;
  lotwiseCalls?: { started: number; running: number };
};
const listeners = (shared.lotwiseCallListeners ??= new Set());

/** How many calls Excel has made of our functions, and how many are not answered yet. */
export const CALLS = (shared.lotwiseCalls ??= { started: 0, running: 0 });

/** Lets the pane see a formula's arguments as Excel evaluated them. Returns a function that stops listening. */
export function listenToCalls(listener: (call: Call) => void): () => void {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

export function reportCall(name: string, values: Cell[], argumentCount: number): void {
  CALLS.started++;
  if (listeners.size === 0) return;
  const invocation = values[argumentCount] as CustomFunctions.Invocation | undefined;
  // A preview may be of half a formula, which is not what the cell holds.
  if (invocation?.isInValuePreview) return;
  for (const listener of listeners)
    listener({ name, address: invocation?.address ?? "", values: values.slice(0, argumentCount) });
}
