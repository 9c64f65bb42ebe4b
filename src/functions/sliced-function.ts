import { InputError } from "../common/errors";
import { exact } from "../common/format";
import { runInSlices, type Task } from "../common/task";
import { type Output, UNITS, type Value } from "../models/description";
import type { Cell } from "../sheet/cells";
import { type DoubtTeller, inFirstNote, withBlanks } from "./blank-cells";
import { CALLS } from "./call-listener";
import type { Definition, Term } from "./definition";

type Description = Pick<Definition, "name" | "description" | "parameters" | "example" | "remarks" | "inputs"> & {
  outputs?: Term[];
  tellDoubt?: DoubtTeller;
};

/** In bytes, with room for what Excel wraps around it. */
const WEB_LIMIT = 4.8e6;

/** Excel on the web never shows a result of over 5 MB, and the cell would stay at #BUSY!. */
function checkFitsTheWeb(result: Value[][]): void {
  const { Office } = globalThis as { Office?: { context?: { platform?: unknown } } };
  if (Office?.context?.platform !== "OfficeOnline" || new Blob([JSON.stringify(result)]).size <= WEB_LIMIT) return;
  throw new InputError(
    `The result has ${exact(result.length)} rows, which is over the 5 MB that Excel on the web takes. Use the Plan tab of the Lotwise pane, or ask for fewer rows or outputs.`,
  );
}

/** A function that works in slices, so that the runtime stays responsive and Excel can cancel it. */
export function slicedFunction(
  { tellDoubt = inFirstNote, ...description }: Description,
  start: (values: Cell[]) => Task<Value[][]>,
): Definition {
  return {
    outputs: [],
    ...description,
    methods: [],
    cancelable: true,
    async run(values) {
      const signal = { aborted: false };
      const invocation = values[description.parameters.length] as CustomFunctions.CancelableInvocation | undefined;
      if (invocation) invocation.onCanceled = () => (signal.aborted = true);
      CALLS.running++;
      try {
        const checked = await withBlanks(values, invocation?.parameterAddresses);
        const result = await runInSlices(start(checked.values), { signal });
        checkFitsTheWeb(result);
        return checked.isInDoubt ? tellDoubt(result) : result;
      } finally {
        CALLS.running--;
      }
    },
  };
}

export function terms(outputs: readonly Output[]): Term[] {
  return outputs.map(({ name, unit, help }) => ({ name, unit: UNITS[unit].text, help }));
}
