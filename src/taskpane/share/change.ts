import type { Tools } from "../activity";

/** Performs work on the workbook, and then reads again what it holds. */
export type Change = (label: string, work: (tools: Tools) => Promise<string | void>, cancelable: boolean) => void;
