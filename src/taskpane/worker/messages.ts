import type { Content, Layout } from "../../sheet/layout";

/** From the worker. A layout comes without its cells, which follow in pieces so that the pane never stalls on one. */
export type Report =
  | { progress: number }
  | { layout: Layout }
  | { block: number; rows: Content[][] }
  | { done: true }
  | { value: unknown }
  | { failure: string };
