import { useEffect } from "react";
import { attempt, isProblem } from "../../common/errors";
import { type Call, listenToCalls } from "../../functions/call-listener";
import { splitAddress } from "../../sheet/address";
import { type FormulaPlace, formulaStillAt, inputsOfCall } from "../../workbook/selected-inputs";
import { PREFIX } from "../namespace";
import { type Draft, draftOf } from "./draft";

const PAUSE_MILLISECONDS = 200;

function isSameCell(first: string, second: string): boolean {
  const [one, other] = [first, second].map(splitAddress);
  return one.local === other.local && one.sheet === other.sheet;
}

/** Keeps a draft that follows a formula up to date, each time that Excel calculates the formula. */
export function useFollowing(draft: Draft, onChange: (draft: Draft) => void): void {
  useEffect(() => {
    const { origin, period } = draft;
    if (typeof origin !== "object") return;
    const heard: Call[] = [];
    let timer: ReturnType<typeof setTimeout> | undefined;
    let isCurrent = true;

    async function follow(formula: FormulaPlace): Promise<void> {
      const place = await formulaStillAt(formula, PREFIX).catch(() => formula);
      const call =
        place &&
        heard
          .splice(0)
          .reverse()
          .find(({ address }) => isSameCell(address, place.address));
      if (!isCurrent || (place && !call)) return;
      const inputs = call && attempt(() => inputsOfCall(call.name, call.values));
      // A formula that has moved, or whose inputs cannot be read, is no longer followed.
      if (!inputs || isProblem(inputs)) return onChange({ ...draft, origin: undefined });
      onChange({
        ...draftOf({ model: inputs.model.name, method: inputs.method!, period, values: inputs.values }),
        origin: place,
      });
    }

    const stop = listenToCalls((call) => {
      if (call.name !== origin.functionName) return;
      heard.push(call);
      clearTimeout(timer);
      timer = setTimeout(() => void follow(origin), PAUSE_MILLISECONDS);
    });
    return () => {
      isCurrent = false;
      clearTimeout(timer);
      stop();
    };
  }, [draft, onChange]);
}
