import {
  FormulaExecutedStateType,
  ICalculateFormulaService,
  SetFormulaCalculationNotificationMutation,
} from "@univerjs/engine-formula";
import type { Spreadsheet } from "../spreadsheet";

const ENDED = { functionsExecutedState: FormulaExecutedStateType.NOT_EXECUTED };

/** After an error within a calculation, Univer would wait for its end for ever. This ends it, and gathers the errors. */
export function calculationFailures({ univer, api }: Spreadsheet): unknown[] {
  const failures: unknown[] = [];
  const calculator = univer.__getInjector().get(ICalculateFormulaService);
  const execute = calculator.execute.bind(calculator);
  calculator.execute = (work) =>
    execute(work).catch(async (error) => {
      failures.push(error);
      console.error(error);
      await api.executeCommand(SetFormulaCalculationNotificationMutation.id, ENDED, { onlyLocal: true });
    });
  return failures;
}
