import { InputError } from "../../common/errors";
import { noteOf } from "../../common/findings";
import { exact, quoted } from "../../common/format";
import { bucketName } from "../../demand/calendar";
import { isAboutOrder, orderFindings, orderNow } from "../../planning/order-now";
import { excessOf } from "../../planning/run-out";
import type { Levels } from "../../planning/terms";
import { keyOf } from "../../reading/cells/codes";
import { readNumber } from "../../reading/cells/numbers";
import { asValue, type Cell, type Grid, headingOf, isBlank } from "../../sheet/cells";
import type { Area, Content, Layout } from "../../sheet/layout";
import { levelsOf, nameOf, type PlanView, type RowName, type ViewRow } from "../../studies/plan/plan-view";

import { SheetBuilder } from "../style/sheet-builder";

const HEADINGS = ["Item", "Location", "Min", "Max", "Description", "Planned min", "Planned max", "Overridden", "Note"];
const RULE_WIDTH = 170;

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
    return {
      ...row,
      override,
      findings,
      planned: { ...row.planned, orderNow: order, excessUnits: excessOf(override, terms) },
    };
  });
  return { ...view, rows };
}

/** A max just above the min would look like a slip without it. It is a formula, so it follows an override. */
function ruleOf(row: ViewRow, cell: (heading: string) => Area): Content {
  const { min, max } = levelsOf(row) ?? {};
  if (min === undefined || max === undefined) return "";
  const [top, lot] = [`Top up to ${max} at each review`, `At ${min} or less, order up to ${max}`];
  return {
    formula:
      '=IF(COUNT({0},{1})<2,"",IF({1}=0,"Not stocked",IF({1}-{0}<=1,"Top up to "&{1}&" at each review","At "&{0}&" or less, order up to "&{1})))',
    areas: [cell("Min"), cell("Max")],
    value: max === 0 ? "Not stocked" : max - min <= 1 ? top : lot,
  };
}

/**
 * The table for an ERP: a header in row 1, whole units, and codes as text. Rows keep the order that they had, and an
 * override stays even if its row has left the sales. ERPs import the columns up to the note by their places.
 */
export function levelsLayout(view: PlanView, earlier: readonly WrittenLevels[]): Layout {
  const keys = new Set([...view.rows, ...view.unsold].map(({ key }) => key));
  const overrides = new Map(earlier.map(({ key, override }) => [key, override]));
  const unsold = view.unsold.map((row) => ({ ...row, override: overrides.get(row.key) }));
  const ranks = new Map(earlier.map(({ key }, rank) => [key, rank]));
  const orphans = earlier
    .filter(({ key, override }) => override && !keys.has(key))
    .map((row): ViewRow => ({ ...row, supplier: "", findings: [] }));
  const rows = [...view.rows, ...unsold, ...orphans].sort(
    (first, second) => (ranks.get(first.key) ?? ranks.size) - (ranks.get(second.key) ?? ranks.size),
  );
  // With no separator of thousands, a sheet that is saved as CSV can still be imported.
  const level = { format: "0", isInput: true, isMarked: ({ override }: ViewRow) => !!override };
  const sheet = new SheetBuilder();
  sheet.table<ViewRow>(
    "MinAndMax",
    [
      { heading: "Item", isKey: true, of: ({ item }) => item },
      {
        heading: "Location",
        isKey: true,
        of: ({ location }) => location,
        isWanted: rows.some(({ location }) => location),
      },
      { heading: "Min", ...level, of: (row) => levelsOf(row)?.min },
      { heading: "Max", ...level, of: (row) => levelsOf(row)?.max },
      { heading: "Description", of: ({ description }) => description },
      { heading: "Planned min", format: "0", of: ({ planned }) => planned?.reorderPoint },
      { heading: "Planned max", format: "0", of: ({ planned }) => planned?.orderUpToLevel },
      { heading: "Overridden", of: ({ override }) => override && "yes" },
      {
        heading: "Note",

        of: ({ key, findings }) => (keys.has(key) ? noteOf(findings) : "It is no longer in the sales."),
      },
      { heading: "Rule", width: RULE_WIDTH, of: ruleOf },
      { heading: "Class", of: ({ planned }) => planned?.abcClass },
      {
        heading: `Forecast per ${bucketName(view.bucketDays)}`,
        format: "0.0",
        width: 62,
        of: ({ planned }) => planned && Number(planned.forecast.toFixed(2)),
      },
      {
        heading: "Safety stock",
        format: "0",
        of: ({ planned }) => planned && Math.max(0, Math.round(planned.safetyStock)),
      },
      { heading: "Current min", format: "0", of: ({ planned }) => planned?.terms.current?.min },
      { heading: "Current max", format: "0", of: ({ planned }) => planned?.terms.current?.max },
    ],
    rows,
  );
  return sheet.finish("Min and max");
}
