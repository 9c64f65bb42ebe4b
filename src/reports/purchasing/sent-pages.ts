// Reads a purchase order's page back, since that is what the supplier may have been sent.
import { firstFew } from "../../common/format";
import { serialOf } from "../../demand/calendar";
import { keyOf, visibleCode } from "../../reading/cells/codes";
import { type Cell, type Grid, headingOf } from "../../sheet/cells";
import type { PlacedLine } from "./placed-sheet";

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

/** Says so, if pages that stand for the orders in `lines` have other quantities. */
export function differenceSentences(onPages: readonly PlacedLine[], lines: readonly PlacedLine[]): string[] {
  const [sent, marked] = [onPages, lines].map((own) => new Set(own.map(({ reference }) => reference)));
  const keyed = (some: readonly PlacedLine[], references: Set<string>): Map<string, PlacedLine> =>
    new Map(
      some
        .filter(({ reference }) => references.has(reference))
        .map((line) => [keyOf([line.item, line.location]), line]),
    );
  const [before, now] = [keyed(onPages, marked), keyed(lines, sent)];
  const others = [...new Map([...before, ...now])].flatMap(([key, { item, location }]) => {
    const [written, planned] = [before, now].map((own) => own.get(key)?.quantity ?? 0);
    return written === planned ? [] : `${item}${location && ` at ${location}`} has ${written} and not ${planned}`;
  });
  return others.length
    ? [
        `The purchase orders on the sheets differ: ${firstFew(others)}. If you sent those, correct the placed orders afterwards.`,
      ]
    : [];
}
