import { InputError, NoSolutionError } from "../common/errors";
import { exact } from "../common/format";
import { CancelledError, runInSlices, type Task } from "../common/task";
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
      const { parameters } = description;
      const invocation = values[parameters.length] as CustomFunctions.CancelableInvocation | undefined;
      const cancelled = new Promise<void>((resolve) => {
        if (invocation) invocation.onCanceled = () => resolve(void (signal.aborted = true));
      });
      const isPreview = Boolean(invocation?.isInValuePreview);
      CALLS.running++;
      try {
        const asked = { parameters, addresses: invocation?.parameterAddresses, isPreview, signal };
        const checked = await Promise.race([withBlanks(values, asked), cancelled]);
        if (!checked) throw new CancelledError();
        if (isPreview && checked.doubt)
          throw new NoSolutionError("There is no preview, since a 0 may be an empty cell. Press Enter for the result.");
        const result = await runInSlices(start(checked.values), { signal });
        checkFitsTheWeb(result);
        return checked.doubt ? tellDoubt(result, checked.doubt) : result;
      } finally {
        CALLS.running--;
      }
    },
  };
}

export function terms(outputs: readonly Output[]): Term[] {
  return outputs.map(({ name, unit, help }) => ({ name, unit: UNITS[unit].text, help }));
}
