import { exact } from "../common/format";
import { UNITS } from "../models/description";
import { readModel } from "../reading/cells/choices";
import { MEASURES } from "../simulation/measures";
import { MAX_STEPS } from "../simulation/run";
import { simulationTable } from "../studies/simulation/simulate";
import { inLastRow } from "./blank-cells";
import { slicedFunction } from "./sliced-function";
import { INPUTS, MODEL } from "./table-functions";

export const SIMULATE = slicedFunction(
  {
    name: "SIMULATE",
    tellDoubt: inLastRow("warning", 2),
    description:
      "Follows the stock under a policy, on random demand or on its history, and sets the outcome against the model's prediction.",
    parameters: [
      MODEL,
      {
        ...INPUTS,
        description: `${INPUTS.description} Add rows such as orderQuantity and reorderPoint to test your own policy.`,
      },
      {
        name: "history",
        description: "A row of demand per period, in units. Omit it for random demand.",
        matrix: true,
        holdsRecords: true,
        optional: true,
      },
      {
        name: "periods",
        description: "How many periods to measure. Omit it for a run with a narrow margin, or the whole history.",
        optional: true,
      },
      {
        name: "seed",
        description: "A whole number. The same seed gives the same result. Omit it for 1.",
        optional: true,
      },
    ],
    example: '=SIMULATE("VMI_RQ", A5:B18)',
    remarks: [
      "It returns a header row, then a row per measure with the columns measure, predicted, simulated and margin (95%). " +
        "A figure that does not exist is empty text, such as the margin of a replay. The two DECAY models have nothing random to simulate.",
      "A replay starts just after a delivery, with the order quantity plus the safety stock on hand and the usual orders on their way. " +
        "VMI_TRANSSHIP starts at its stock levels, and its history has two rows.",
      "A last row, warning, appears when the result deserves doubt, as when the opening stock outlasts the history. " +
        'A bucket is one period, unless the history has a header of dates and an input names its period, as "Annual demand" does.',
      `It refuses a run of over ${exact(MAX_STEPS)} steps.`,
    ],
    outputs: Object.entries(MEASURES).map(([name, { unit, help }]) => ({ name, unit: UNITS[unit].text, help })),
  },
  ([model, inputs, history, periods, seed]) => simulationTable(readModel(model), inputs, history, periods, seed),
);
