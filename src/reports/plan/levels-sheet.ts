import { InputError } from "../../common/errors";
import { noteOf } from "../../common/findings";
import { exact, quoted } from "../../common/format";
import type { Value } from "../../models/description";
import { isAboutOrder, orderFindings, orderNow } from "../../planning/order-now";
import type { Levels } from "../../planning/terms";
import { keyOf } from "../../reading/cells/codes";
import { readNumber } from "../../reading/cells/numbers";
import { asValue, type Cell, type Grid, headingOf, isBlank } from "../../sheet/cells";
import { area, type Layout } from "../../sheet/layout";
import { nameOf, type PlanView, type RowName, type ViewRow } from "../../studies/plan/plan-view";

const HEADINGS = ["Item", "Location", "Min", "Max", "Description", "Planned min", "Planned max", "Overridden", "Note"];
const WIDTHS = [90, 90, 55, 55, 200, 85, 85, 80, 400];
const MOST_MARKED = 200;

/** A row of the min and max table as it stands on the sheet. */
export interface WrittenLevels extends RowName {
  plannedMax?: number;
  override?: Levels;
}

function overrideIn(name: string, cells: Cell[]): Levels | undefined {
  const [min, max] = cells.map((cell, index) =>
    isBlank(cell) ? undefined : readNumber(cell, `The ${index ? "max" : "min"} of ${name}`),
  );
  if (min === undefined && max === undefined) return undefined;
  if (min === undefined || max === undefined)
    throw new InputError(`${name} has only one of its levels. Fill in both, or clear both to follow the plan.`);
  if (![min, max].every(Number.isInteger) || min < 0 || max < min)
    throw new InputError(
      `${name} has a min of ${exact(min)} and a max of ${exact(max)}. They must be whole numbers from 0 up, with the min no higher than the max.`,
    );
  return { min, max };
}

/** Reads the table back. A min or a max that is not the planned one is the planner's own. */
export function readLevels([header, ...rows]: Grid): WrittenLevels[] {
  const columns = HEADINGS.map((heading) => {
    const column = header.findIndex((cell) => headingOf(cell) === heading);
    if (column >= 0 || ["Location", "Description", "Note"].includes(heading)) return column;
    throw new InputError(
      `The min and max table has lost its heading ${quoted(heading)}. Put it back, so that your overrides can be kept.`,
    );
  });
  return rows
    .map((row) => columns.map((column) => row[column] ?? ""))
    .filter(([item]) => !isBlank(item))
    .map(([item, location, min, max, description, plannedMin, plannedMax, mark]) => {
      const name = {
        key: keyOf([item, location]),
        item: String(asValue(item)),
        location: String(asValue(location)),
        description: headingOf(description),
      };
      const isOwn = !isBlank(mark) || min !== plannedMin || max !== plannedMax;
      return {
        ...name,
        plannedMax: typeof plannedMax === "number" ? plannedMax : undefined,
        override: isOwn ? overrideIn(quoted(nameOf(name)), [min, max]) : undefined,
      };
    });
}

/** Gives rows the planner's own levels, and the order that those call for. */
export function withOverrides(view: PlanView, earlier: readonly WrittenLevels[]): PlanView {
  const overrides = new Map(earlier.flatMap(({ key, override }) => (override ? [[key, override]] : [])));
  const rows = view.rows.map((row): ViewRow => {
    const override = overrides.get(row.key);
    if (!override || row.planned?.terms.onHand === undefined) return { ...row, override };
    const { terms, loss } = row.planned;
    const order = orderNow(override, terms, loss);
    const findings = [
      ...row.findings.filter((finding) => !isAboutOrder(finding)),
      ...orderFindings(order, terms, loss),
    ];
    return { ...row, override, findings, planned: { ...row.planned, orderNow: order } };
  });
  return { ...view, rows };
}

/**
 * The table for an ERP: a header in row 1, whole units, and codes as text. Rows keep the order that they had, and an
 * override stays even if its row has left the sales.
 */
export function levelsLayout(view: PlanView, earlier: readonly WrittenLevels[]): Layout {
  const keys = new Set([...view.rows, ...view.unsold].map(({ key }) => key));
  const overrides = new Map(earlier.map(({ key, override }) => [key, override]));
  const unsold = view.unsold.map((row) => ({ ...row, override: overrides.get(row.key) }));
  const ranks = new Map(earlier.map(({ key }, rank) => [key, rank]));
  const orphans = earlier
    .filter(({ key, override }) => override && !keys.has(key))
    .map((row): ViewRow => ({ ...row, findings: [] }));
  const rows = [...view.rows, ...unsold, ...orphans].sort(
    (first, second) => (ranks.get(first.key) ?? ranks.size) - (ranks.get(second.key) ?? ranks.size),
  );
  const cells = rows.map(({ key, item, location, description, planned, override, findings }): Value[] => {
    const [min, max] = planned ? [planned.reorderPoint, planned.orderUpToLevel] : ["", ""];
    const note = keys.has(key) ? noteOf(findings) : "It is no longer in the sales.";
    return [
      item,
      location,
      override?.min ?? min,
      override?.max ?? max,
      description,
      min,
      max,
      override ? "yes" : "",
      note,
    ];
  });
  const hasLocations = rows.some(({ location }) => location);
  const kept = <Item>(row: readonly Item[]): Item[] => row.filter((_, column) => column !== 1 || hasLocations);
  const minColumn = kept(HEADINGS).indexOf("Min");
  const marked = rows
    .flatMap(({ override }, row) => (override ? area(row + 1, minColumn, 1, 2) : []))
    .slice(0, MOST_MARKED);
  return {
    name: "Min and max",
    blocks: [{ row: 0, column: 0, cells: [HEADINGS, ...cells].map(kept), tableName: "MinAndMax", marked }],
    charts: [],
    widths: kept(WIDTHS),
    editableColumns: [minColumn, minColumn + 1],
  };
}
