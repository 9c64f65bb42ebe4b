import { listed, lowered } from "../common/format";
import { type Input, isTable, type Model, type NumberInput, UNITS, type Value } from "../models/description";
import { solveModel } from "../models/result";
import { argumentsOf, readInputs } from "../reading/cells/arguments";
import { outputIndex, readMethod, readOutput } from "../reading/cells/choices";
import { asGrid, type Cell, isOmitted } from "../sheet/cells";
import type { Definition, Parameter } from "./definition";

export function inputHelp(input: NumberInput): string {
  return `${input.help}${input.blankMeans ? ` Blank or 0: ${input.blankMeans}.` : ""}`;
}

function inputParameter(input: Input, optional: boolean): Parameter {
  if (!isTable(input))
    return { name: input.name, description: `${inputHelp(input)} Unit: ${UNITS[input.unit].text}.`, optional };
  const columns = input.columns.map(({ label, unit }) => `${lowered(label)} (${UNITS[unit].text})`);
  return { name: input.name, description: `${input.help} Columns: ${listed(columns, "and")}.`, matrix: true };
}

function parametersOf(model: Model): Parameter[] {
  const list = argumentsOf(model);
  const isRequired = (item: (typeof list)[number]): boolean =>
    typeof item !== "string" && (isTable(item) || !item.blankMeans);
  const methods = listed(
    model.methods.map(({ name }) => `"${name}"`),
    "or",
  );
  return list.map((item, position) => {
    if (item === "method")
      return { name: item, description: `${methods}. Omit it for the global minimum.`, optional: true };
    if (item === "output") {
      const description = `A name such as "${model.policy[0]}" or "totalCost", or a range of names. Omit it for a full report.`;
      return { name: item, description, optional: true, matrix: true };
    }
    // Excel allows no required argument after an optional one.
    return inputParameter(item, !list.slice(position).some(isRequired));
  });
}

function exampleOf(model: Model): string {
  const literals = model.inputs.slice(0, model.outputPosition).map((input) => {
    if (isTable(input)) return `{${input.example.map((row) => row.join(",")).join(";")}}`;
    return input.blankMeans && !input.example ? "" : String(Number(input.example.toPrecision(6)));
  });
  return `=${model.name}(${literals.join(", ").replace(/(, )+$/, "")})`;
}

export function modelFunction(model: Model): Definition {
  const list = argumentsOf(model);
  const outputPosition = list.indexOf("output");
  const methodPosition = list.indexOf("method");
  const outputs = outputIndex(model).items;

  function run(values: Cell[]): Value[][] {
    const inputs = readInputs(model, values);
    const method = readMethod(model, methodPosition < 0 ? null : values[methodPosition]);
    const names = asGrid(values[outputPosition]);
    if (names.length === 0 || (names.length === 1 && names[0].length === 1 && isOmitted(names[0][0]))) {
      const result = solveModel(model, inputs, method);
      return outputs.map((output) => [output.label, result.getOrEmpty(output)]);
    }
    const wanted = names.map((row) => row.map((name) => (isOmitted(name) ? undefined : readOutput(model, name))));
    const result = solveModel(model, inputs, method);
    return wanted.map((row) => row.map((output) => (output ? result.get(output) : "")));
  }

  return {
    name: model.name,
    description: model.summary,
    parameters: parametersOf(model),
    example: exampleOf(model),
    remarks: [`From ${model.family.paper}. The period of the example is a ${model.family.period}.`],
    outputs: outputs.map(({ name, unit, help, symbols }) => ({
      name: symbols?.length ? `${name} (${symbols.join(", ")})` : name,
      unit: UNITS[unit].text,
      help,
    })),
    methods: model.methods.length > 1 ? [...model.methods] : [],
    cancelable: false,
    run,
  };
}
