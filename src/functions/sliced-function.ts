import { runInSlices, type Task } from "../common/task";
import { type Output, UNITS, type Value } from "../models/description";
import type { Cell } from "../sheet/cells";
import type { Definition, Term } from "./definition";

type Description = Pick<Definition, "name" | "description" | "parameters" | "example" | "remarks" | "inputs"> & {
  outputs?: Term[];
};

/** A function that works in slices, so that the runtime stays responsive and Excel can cancel it. */
export function slicedFunction(description: Description, start: (values: Cell[]) => Task<Value[][]>): Definition {
  return {
    outputs: [],
    ...description,
    methods: [],
    cancelable: true,
    run(values) {
      const signal = { aborted: false };
      const invocation = values[description.parameters.length] as CustomFunctions.CancelableInvocation | undefined;
      if (invocation) invocation.onCanceled = () => (signal.aborted = true);
      return runInSlices(start(values), { signal });
    },
  };
}

export function terms(outputs: readonly Output[]): Term[] {
  return outputs.map(({ name, unit, help }) => ({ name, unit: UNITS[unit].text, help }));
}
