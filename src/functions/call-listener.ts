import type { Cell } from "../sheet/cells";

export interface Call {
  name: string;
  address: string;
  values: Cell[];
}

// The functions and the pane are separate bundles in one shared runtime, so they meet on the global object.
const shared = globalThis as { lotwiseCallListener?: (call: Call) => void };

/** Lets the pane see a formula's arguments as Excel evaluated them. Returns a function that stops listening. */
export function listenToCalls(listener: (call: Call) => void): () => void {
  shared.lotwiseCallListener = listener;
  return () => delete shared.lotwiseCallListener;
}

export function reportCall(name: string, values: Cell[], argumentCount: number): void {
  if (!shared.lotwiseCallListener) return;
  const invocation = values[argumentCount] as CustomFunctions.Invocation | undefined;
  shared.lotwiseCallListener({ name, address: invocation?.address ?? "", values: values.slice(0, argumentCount) });
}
