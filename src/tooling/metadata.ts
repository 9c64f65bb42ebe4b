import { DEVELOPMENT_URL } from "../cli/addresses";
import { DEFINITIONS } from "../functions/definitions";

/** The text of functions.json. Every type is `any`, so that bad input reaches our own messages. */
export function functionsJson(): string {
  const functions = DEFINITIONS.map(({ name, description, parameters, cancelable }) => ({
    id: name,
    name,
    description,
    helpUrl: `${DEVELOPMENT_URL}help/${name}.html`,
    options: cancelable ? { cancelable: true, requiresParameterAddresses: true } : { requiresAddress: true },
    parameters: parameters.map((parameter) => ({
      name: parameter.name,
      description: parameter.description,
      type: "any",
      dimensionality: parameter.matrix ? "matrix" : "scalar",
      ...(parameter.optional ? { optional: true } : {}),
    })),
    result: { type: "any", dimensionality: "matrix" },
  }));
  // Without this flag, one error cell would fail a whole table before our code ran.
  return JSON.stringify({ allowErrorForDataTypeAny: true, functions }, null, 1);
}
