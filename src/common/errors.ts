import { type Finding, type FindingCode, titleOf } from "./findings";

/** Something that the user gave cannot be used. The message names it. */
export class InputError extends Error {
  override name = "InputError";

  /** `input` is the argument at fault, where there is just one. */
  constructor(
    message: string,
    readonly input?: string,
  ) {
    super(message);
  }
}

/** The inputs are valid, but no policy answers them. The message says why. */
export class NoSolutionError extends Error {
  override name = "NoSolutionError";

  constructor(
    message: string,
    readonly reason: FindingCode = "noSolution",
  ) {
    super(message);
  }
}

export function noSolution(reason: FindingCode, detail: string): NoSolutionError {
  return new NoSolutionError(`${titleOf(reason)}: ${detail}`, reason);
}

export function isProblem(error: unknown): error is InputError | NoSolutionError {
  return error instanceof InputError || error instanceof NoSolutionError;
}

export type Problem = InputError | NoSolutionError;

/** Turns a problem with the inputs into a value, so that one bad row does not stop the rest. */
export function attempt<Outcome>(work: () => Outcome): Outcome | Problem {
  try {
    return work();
  } catch (error) {
    if (isProblem(error)) return error;
    throw error;
  }
}

/** Undoes `attempt`. */
export function orThrown<Outcome>(outcome: Outcome | Problem): Outcome {
  if (isProblem(outcome)) throw outcome;
  return outcome;
}

export function findingOf(problem: Problem): Finding {
  const { message } = problem;
  return problem instanceof InputError
    ? { code: "badInput", severity: "error", message, place: { input: problem.input } }
    : { code: problem.reason, severity: "error", message };
}
