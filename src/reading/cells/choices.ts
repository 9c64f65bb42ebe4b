import { InputError } from "../../common/errors";
import { listed } from "../../common/format";
import { type Named, NameIndex, normalise } from "../../common/names";
import { MODELS } from "../../models";
import type { Model, Output } from "../../models/description";
import { outputsOf } from "../../models/result";
import { type Cell, isOmitted, shown } from "../../sheet/cells";

/** Finds what a cell names, or says what it could have named. */
export function choose<Item extends Named>(argument: string, cell: Cell, index: NameIndex<Item>): Item {
  const item = typeof cell === "string" ? index.find(cell) : undefined;
  if (item) return item;
  const names = index.items.map(({ name }) => name);
  throw new InputError(`${argument} (${shown(cell)}) is not known. Use ${listed(names, "or")}.`, argument);
}

/** Builds something once for each model. */
export function perModel<Built>(build: (model: Model) => Built): (model: Model) => Built {
  const built = new Map<Model, Built>();
  return (model) => built.get(model) ?? built.set(model, build(model)).get(model)!;
}

export const outputIndex = perModel((model) => new NameIndex<Output>(outputsOf(model)));

export function readOutput(model: Model, cell: Cell): Output {
  return choose("output", cell, outputIndex(model));
}

const MODEL_INDEX = new NameIndex(MODELS.map((model) => ({ name: model.name, label: model.name, model })));

export function readModel(cell: Cell): Model {
  // A deployment's namespace may stand in front.
  return choose("model", typeof cell === "string" ? cell.replace(/^.*\./, "") : cell, MODEL_INDEX).model;
}

export function readMethod(model: Model, cell: Cell): string {
  if (isOmitted(cell)) return model.methods[0].name;
  const wanted = typeof cell === "string" ? normalise(cell) : "";
  const names = model.methods.map(({ name }) => name);
  if (names.includes(wanted)) return wanted;
  throw new InputError(`method (${shown(cell)}) is not known for ${model.name}. Use ${listed(names, "or")}.`, "method");
}
