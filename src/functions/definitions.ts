import { MODELS } from "../models";
import type { Definition } from "./definition";
import { modelFunction } from "./model-functions";
import { PLAN_FUNCTIONS } from "./plan-functions";
import { SIMULATE } from "./simulate";
import { TABLE_FUNCTIONS } from "./table-functions";

export const DEFINITIONS: readonly Definition[] = [
  ...MODELS.map(modelFunction),
  ...TABLE_FUNCTIONS,
  SIMULATE,
  ...PLAN_FUNCTIONS,
];
