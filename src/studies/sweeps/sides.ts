import { MODELS } from "../../models";
import type { Model, Output } from "../../models/description";
import { isComparison } from "../../models/result";
import { readOutput } from "../../reading/cells/choices";
import { shownOutput } from "../scenario";
import type { SpecificationOf } from "../specification";

/** The coordinated model and its counterpart, whichever of them is given; or a model alone. */
export function sidesOf(model: Model): Model[] {
  const joint = MODELS.find(({ counterpart }) => counterpart === model) ?? model;
  return joint.counterpart ? [joint, joint.counterpart] : [joint];
}

/** "VMI", "JELS" or "RMI". */
export function sideName(model: Model): string {
  return model.name.split("_")[0];
}

/** The outputs of each side. The comparisons belong to the first, and always include the saving. */
export function outputsBySide(
  sides: Model[],
  specification: SpecificationOf<"oneAtATime">,
): { own: Output[]; comparisons: Output[] } {
  const names = [...specification.outputs, specification.charted];
  const all = [...new Set([...names, ...(sides.length > 1 ? ["saving", "savingFraction"] : [])])].map((name) =>
    shownOutput(specification, readOutput(sides[0], name)),
  );
  return { own: all.filter((output) => !isComparison(output)), comparisons: all.filter(isComparison) };
}
