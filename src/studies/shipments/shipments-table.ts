import { InputError } from "../../common/errors";
import { noteOf } from "../../common/findings";
import { NameIndex } from "../../common/names";
import { type Task, within } from "../../common/task";
import type { Value } from "../../models/description";
import { makePlan } from "../../planning/plan";
import { SHIPMENT_OUTPUTS } from "../../planning/shipments/description";
import { visibleCode } from "../../reading/cells/codes";
import { choose } from "../../reading/cells/choices";
import { type PlanReading, readPlan } from "../../reading/plan-reader";
import { type PlanRanges, requestOfRanges } from "../../reading/plan-tables";
import type { Cell } from "../../sheet/cells";
import { outcomesOf, type RowOutcome } from "../plan/outcomes";
import { checkSomePlanned, unsoldFindings } from "../plan/plan-tables";
import { namesIn } from "../result-rows";
import { type Shipments, shipmentsOf } from "./lines";
import { withMinimums } from "./supplier-orders";

const OUTPUT_INDEX = new NameIndex<(typeof SHIPMENT_OUTPUTS)[number]>(SHIPMENT_OUTPUTS);

export function* planAndShip(reading: PlanReading): Task<Shipments<RowOutcome>> {
  if (!reading.given.has("onHand"))
    throw new InputError("onHand is missing. Shipments need the stock now: give a column of it.", "onHand");
  checkSomePlanned(reading);
  const plan = yield* within(0, 0.7, makePlan(reading.problem));
  const outcomes = yield* within(0.7, 0.7, outcomesOf(reading, plan));
  // A location that the history lacks has its own remark.
  const told = new Set(outcomes.remarks.map(({ location }) => location).filter(Boolean));
  const unsold = unsoldFindings(reading.entries.filter(({ location }) => !told.has(visibleCode(location))));
  const remarks = [...outcomes.remarks, ...unsold.map((finding) => ({ location: "", finding }))];
  return yield* within(0.7, 1, shipmentsOf(withMinimums({ ...outcomes, remarks })));
}

/** The worksheet function VMI_SHIPMENTS. */
export function* shipmentsTable(ranges: PlanRanges, output: Cell): Task<Value[][]> {
  const asked = namesIn(output).map((name) => choose("output", name, OUTPUT_INDEX));
  const names = (asked.length ? asked : SHIPMENT_OUTPUTS).map(({ name }) => name);
  const { lines } = yield* planAndShip(yield* readPlan(requestOfRanges(ranges)));
  return [
    [...names, "note"],
    ...lines.map((line) => [...names.map((name) => line[name] ?? ""), noteOf(line.findings)]),
  ];
}
