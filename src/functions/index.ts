import type { Cell } from "../sheet/cells";
import { reportCall } from "./call-listener";
import { toCellError } from "./cell-errors";
import { DEFINITIONS } from "./definitions";

function fail(error: unknown): never {
  // eslint-disable-next-line @typescript-eslint/only-throw-error -- Excel shows a message only from its own error type
  throw toCellError(error);
}

for (const { name, parameters, run } of DEFINITIONS) {
  CustomFunctions.associate(name, (...values: Cell[]) => {
    // Excel caches functions.json for up to a day. After an update that adds an argument, the invocation comes early.
    const last = values.at(-1);
    if (values.length <= parameters.length && typeof last === "object" && last !== null && "functionName" in last) {
      values.splice(-1, 0, ...new Array<null>(parameters.length + 1 - values.length).fill(null));
    }
    reportCall(name, values, parameters.length);
    try {
      const result = run(values);
      return Array.isArray(result) ? result : result.catch(fail);
    } catch (error) {
      return fail(error);
    }
  });
}
