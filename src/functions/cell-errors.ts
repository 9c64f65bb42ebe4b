import { NoSolutionError } from "../common/errors";

/** Excel shows a message only with #VALUE! and #N/A, and only from its own error type. */
export function toCellError(error: unknown): CustomFunctions.Error {
  const { notAvailable, invalidValue } = CustomFunctions.ErrorCode;
  const message = error instanceof Error ? error.message : String(error);
  return new CustomFunctions.Error(error instanceof NoSolutionError ? notAvailable : invalidValue, message);
}
