import { counted } from "../../common/format";
import { type Book, type BookCell, eachCell } from "../../files/xlsx/book";
import { parametersIn } from "../../files/xlsx/formulas";
import { examples } from "../../files/xlsx/losses";
import { nameFinder } from "../../files/xlsx/names";
import { withProperNames } from "../../functions/names-in-formulas";
import type { Value } from "../../models/description";
import { addressOf, sheetPrefix } from "../../sheet/address";
import { errorOf, shown } from "../../sheet/cells";
import { type Token, tokensOf } from "../../sheet/formula-text";
import { area } from "../../sheet/layout";
import type { Spreadsheet } from "../spreadsheet";
import { functionTest } from "./defined-names";
import { withNamesExpanded } from "./name-expansion";

/** Programs round differently in the last digits. */
const TOLERANCE = 1e-9;
/** These are meant to change. */
const VOLATILE = /\b(TODAY|NOW|RAND\w*)\(/i;
/** A file refers to another workbook by a number in square brackets. */
const OTHER_WORKBOOK = /\[\d+\]/;

/**
 * Readies a book's formulas for the playground. One that it could never calculate gives way to its last result,
 * and a sentence says so.
 */
export function adoptFormulas(book: Book, spreadsheet: Spreadsheet, prefix: string): string[] {
  const isFunction = functionTest(spreadsheet);
  const find = nameFinder(book.names);
  const usesOtherWorkbook = (tokens: Token[]): boolean =>
    OTHER_WORKBOOK.test(tokens.flatMap(({ kind, source }) => (kind === "text" ? [] : source)).join(""));
  function obstacleIn(given: string, sheet: string): string | undefined {
    const { formula, endless } = withNamesExpanded(given, sheet, area(0, 0), find, isFunction);
    if (endless) return `the name ${endless}, which uses itself`;
    const tokens = tokensOf(formula);
    if (usesOtherWorkbook(tokens)) return "another workbook";
    const parameters = parametersIn(tokens);
    const unknown = tokens.find(
      (token) => token.kind === "call" && !isFunction(token.source) && !parameters.has(token),
    );
    return unknown?.source.toUpperCase();
  }
  const replaced: string[] = [];
  for (const name of book.names) name.formula = withProperNames(name.formula, prefix);
  book.names = book.names.filter(({ formula }) => !usesOtherWorkbook(tokensOf(formula)));
  for (const sheet of book.sheets)
    eachCell(sheet, (cell, row, column) => {
      cell.formula &&= withProperNames(cell.formula, prefix);
      const obstacle = cell.formula && obstacleIn(cell.formula, sheet.name);
      if (!obstacle) return;
      sheet.cells[row][column] = { value: cell.value ?? "#N/A", style: cell.style };
      replaced.push(`${sheetPrefix(sheet.name)}${addressOf(area(row, column))} (it uses ${obstacle})`);
    });
  return replaced.length
    ? [
        `${counted(replaced.length, "formula")} that the playground cannot calculate. The last result stays, as a value: ${examples(replaced)}.`,
      ]
    : [];
}

function agree(saved: BookCell["value"], now: Value): boolean {
  if (typeof saved === "number" && typeof now === "number")
    return Math.abs(saved - now) <= TOLERANCE * Math.max(1, Math.abs(saved));
  // A program without the add-in leaves #NAME? as the last result of our functions.
  return saved === undefined || saved === "#NAME?" || saved === now || Boolean(errorOf(saved) && errorOf(now));
}

/** A sentence on the formulas that now give something other than the file's last result, if there are any. */
export function changedResults(book: Book, spreadsheet: Spreadsheet): string[] {
  const changed: string[] = [];
  for (const source of book.sheets) {
    const { name, cells } = source;
    const sheet = spreadsheet.workbook.getSheetByName(name)!;
    eachCell(source, ({ formula, spill }, row, column) => {
      if (!formula || VOLATILE.test(formula)) return;
      const [first] = spreadsheet.values(sheet, spill ?? area(row, column)).flatMap((values, down) =>
        values.flatMap((now, across) => {
          const saved = cells[row + down]?.[column + across]?.value;
          const address = sheetPrefix(name) + addressOf(area(row + down, column + across));
          return agree(saved, now) ? [] : `${address} (was ${shown(saved)}, is ${shown(now)})`;
        }),
      );
      if (first) changed.push(first);
    });
  }
  return changed.length
    ? [`The last results of ${counted(changed.length, "formula")}, calculated anew: ${examples(changed)}.`]
    : [];
}
