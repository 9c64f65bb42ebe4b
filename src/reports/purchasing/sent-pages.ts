// Reads a purchase order's page back, since that is what the supplier may have been sent.
import { firstFew } from "../../common/format";
import { serialOf } from "../../demand/calendar";
import { keyOf, visibleCode } from "../../reading/cells/codes";
import { type Cell, type Grid, headingOf } from "../../sheet/cells";
import type { PlanReport } from "../plan/plan-report";
import type { PlacedLine } from "./placed-sheet";
import { linesToPlace } from "./supplier-pages";

const TITLE = /^Purchase order (PO-(\d{4})(\d\d)(\d\d)\S*)$/;

/** The rows under the first one that has all of `headings`, by heading. */
function linesUnder(cells: Grid, headings: readonly string[]): Record<string, Cell>[] {
  const top = cells.findIndex((row) => headings.every((heading) => row.includes(heading)));
  if (top < 0) return [];
  const names = cells[top].map(headingOf);
  return cells.slice(top + 1).map((row) => Object.fromEntries(names.map((name, column) => [name, row[column]])));
}

/** The lines of a page, with what the order list that was written with it says of their rows. */
export function linesOnPage(page: Grid, supplier: string, orderList: Grid): PlacedLine[] {
  const [, reference, year, month, day] = TITLE.exec(visibleCode(page[0]?.[0])) ?? [];
  if (!reference) return [];
  const listed = new Map(
    linesUnder(orderList, ["Item", "Suggested"]).map((line) => [keyOf([line.Item, line.Location]), line]),
  );
  return linesUnder(page, ["Item", "Deliver by", "Quantity"]).flatMap((line): PlacedLine | [] => {
    const { Quantity: quantity, "Deliver by": due } = line;
    if (typeof quantity !== "number" || typeof due !== "number" || quantity <= 0) return [];
    const [item, location] = [line.Item, line["Deliver to"]].map(visibleCode);
    const then = listed.get(keyOf([item, location]));
    const unitsIn = (heading: string): number | "" => (typeof then?.[heading] === "number" ? then[heading] : "");
    const ordered = serialOf(Number(year), Number(month), Number(day));
    return {
      reference,
      supplier,
      item,
      location,
      quantity,
      ordered,
      due: Math.max(due, Number(unitsIn("Arrives"))),
      onHand: unitsIn("On hand"),
      onOrder: unitsIn("On order"),
    };
  });
}

/** Each row of which the pages have another quantity than the lines of the same orders, in the words of `tell`. */
function differences(
  onPages: readonly PlacedLine[],
  lines: readonly PlacedLine[],
  tell: (written: number, planned: number) => string,
): string[] {
  const keyed = (some: readonly PlacedLine[]): Map<string, PlacedLine> =>
    new Map(some.map((line) => [keyOf([line.item, line.location]), line]));
  const sent = new Set(onPages.map(({ reference }) => reference));
  const [before, now] = [keyed(onPages), keyed(lines.filter(({ reference }) => sent.has(reference)))];
  return [...new Map([...before, ...now])].flatMap(([key, { item, location }]) => {
    const [written, planned] = [before, now].map((own) => own.get(key)?.quantity ?? 0);
    return written === planned ? [] : `${item}${location && ` at ${location}`} ${tell(written, planned)}`;
  });
}

/** Says so, if pages that stand for the orders in `lines` have other quantities. */
export function differenceSentences(onPages: readonly PlacedLine[], lines: readonly PlacedLine[]): string[] {
  const marked = new Set(lines.map(({ reference }) => reference));
  const others = differences(
    onPages.filter(({ reference }) => marked.has(reference)),
    lines,
    (written, planned) => `has ${written} and not ${planned}`,
  );
  return others.length
    ? [
        `The purchase orders on the sheets differ: ${firstFew(others)}. If you sent those, correct the placed orders afterwards.`,
      ]
    : [];
}

/** Says so, if a page that was written today and is not marked gets other quantities under the same number. */
export function changeSentences(onPages: readonly PlacedLine[], report: PlanReport): string[] {
  const marked = new Set(report.placed?.map(({ reference }) => reference));
  const unmarked = onPages.filter(({ ordered, reference }) => ordered === report.view.today && !marked.has(reference));
  if (unmarked.length === 0) return [];
  const changes = differences(
    unmarked,
    linesToPlace(report),
    (written, planned) => `had ${written} and has ${planned}`,
  );
  return changes.length
    ? [`Today's purchase orders have changed: ${firstFew(changes)}. If you sent them, send them again.`]
    : [];
}
