import { breathe, type Control } from "../common/task";

export type Signal = NonNullable<Control["signal"]>;

interface Read<Outcome> {
  signals: Signal[];
  outcome: Promise<Outcome>;
}

/**
 * Lets a column of formulas share one read of a range. A call joins only a read that has not begun, since the cells may
 * have changed after an earlier one saw them. A read stops once all its calls are cancelled.
 */
export class SharedReads<Outcome> {
  private readonly waiting = new Map<string, Read<Outcome | undefined>>();
  private readonly latest = new Map<string, Promise<unknown>>();

  /** Undefined if the read fails or is stopped. */
  join(key: string, signal: Signal, start: (signal: Signal) => Promise<Outcome>): Promise<Outcome | undefined> {
    const read = this.waiting.get(key) ?? this.queue(key, start);
    read.signals.push(signal);
    return read.outcome;
  }

  private queue(key: string, start: (signal: Signal) => Promise<Outcome>): Read<Outcome | undefined> {
    const signals: Signal[] = [];
    const ofAll = {
      get aborted(): boolean {
        return signals.every(({ aborted }) => aborted);
      },
    };
    const outcome: Promise<Outcome | undefined> = (this.latest.get(key) ?? breathe())
      .then(() => {
        this.waiting.delete(key);
        return ofAll.aborted ? undefined : start(ofAll);
      })
      .catch(() => undefined)
      .finally(() => this.latest.get(key) === outcome && this.latest.delete(key));
    const read = { signals, outcome };
    this.waiting.set(key, read);
    this.latest.set(key, outcome);
    return read;
  }
}
