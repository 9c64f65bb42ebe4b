import type { Value } from "../models/description";
import type { Cell } from "../sheet/cells";

export interface Parameter {
  name: string;
  description: string;
  optional?: boolean;
  /** Takes a range or an array. */
  matrix?: boolean;
  /** Its rows come from a sheet, perhaps through FILTER or the like, and are seldom typed into the formula. */
  holdsRecords?: boolean;
}

export interface Term {
  name: string;
  unit?: string;
  help: string;
}

/** A worksheet function. Its metadata and its help page are both written from this. */
export interface Definition {
  name: string;
  description: string;
  parameters: Parameter[];
  /** A complete formula. */
  example: string;
  remarks: string[];
  /** Named inputs that are no arguments of their own. */
  inputs?: Term[];
  outputs: Term[];
  methods: Term[];
  /** It runs in slices, and Excel may cancel it. */
  cancelable: boolean;
  /** `values` holds the arguments, and then Excel's invocation. */
  run(values: Cell[]): Value[][] | Promise<Value[][]>;
}
