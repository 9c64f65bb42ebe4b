import { MODELS } from "../../models";
import type { Model } from "../../models/description";

/** The coordinated model and its counterpart, whichever of them is given; or a model alone. */
export function sidesOf(model: Model): Model[] {
  const joint = MODELS.find(({ counterpart }) => counterpart === model) ?? model;
  return joint.counterpart ? [joint, joint.counterpart] : [joint];
}

/** "VMI", "JELS" or "RMI". */
export function sideName(model: Model): string {
  return model.name.split("_")[0];
}
