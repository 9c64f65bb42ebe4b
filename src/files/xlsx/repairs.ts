import { exact } from "../../common/format";
import { addressOf, sheetPrefix } from "../../sheet/address";
import { area } from "../../sheet/layout";
import type { Book, BookCell, BookName } from "./book";
import { faultOf } from "./formula-faults";
import { examples } from "./losses";

const LONGEST_TEXT = 32767;

const CHANGES = {
  formula: "Formulas that Excel would not take are saved as text",
  name: "Names whose formula Excel would not take are saved as #REF!",
  text: `Text is cut to the ${exact(LONGEST_TEXT)} characters that a cell holds`,
  number: "Numbers that a cell cannot hold are saved as #NUM!",
};

/** The book without what Excel would offer to repair, and a sentence on each kind of change. */
export function repaired(book: Book): { book: Book; changes: string[] } {
  const places: Record<keyof typeof CHANGES, string[]> = { formula: [], name: [], text: [], number: [] };

  function repairedCell(given: BookCell, where: () => string): BookCell {
    const fault = given.formula && faultOf(given.formula);
    if (fault) places.formula.push(`${where()} (${fault})`);
    const cell = fault ? { value: given.formula, style: given.style } : given;
    if (typeof cell.value === "string" && cell.value.length > LONGEST_TEXT) {
      places.text.push(where());
      // Cutting may split an emoji.
      return { ...cell, value: cell.value.slice(0, LONGEST_TEXT).replace(/[\uD800-\uDBFF]$/, "") };
    }
    if (typeof cell.value !== "number" || Number.isFinite(cell.value)) return cell;
    places.number.push(where());
    return { ...cell, value: "#NUM!" };
  }

  function repairedName(name: BookName): BookName {
    const fault = faultOf(name.formula);
    if (fault) places.name.push(`${name.name} (${fault})`);
    return fault ? { ...name, formula: "=#REF!" } : name;
  }

  const sheets = book.sheets.map((sheet) => ({
    ...sheet,
    cells: sheet.cells.map((line, row) =>
      line.map((cell, column) => repairedCell(cell, () => sheetPrefix(sheet.name) + addressOf(area(row, column)))),
    ),
  }));
  const names = book.names.map(repairedName);
  const changes = Object.entries(places).flatMap(([kind, found]) =>
    found.length ? `${CHANGES[kind as keyof typeof CHANGES]}: ${examples(found)}.` : [],
  );
  return { book: { ...book, sheets, names }, changes };
}
