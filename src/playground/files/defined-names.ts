import { IDefinedNamesService, IFunctionService, LexerNode, LexerTreeBuilder } from "@univerjs/engine-formula";
import type { BookName } from "../../files/xlsx/book";
import { type NameFinder, nameFinder } from "../../files/xlsx/names";
import { tokensOf } from "../../sheet/formula-text";
import { area } from "../../sheet/layout";
import { type Spreadsheet, WHOLE_WORKBOOK } from "../spreadsheet";
import { withNamesExpanded, withoutOptionalParameters } from "./name-expansion";

export function namesOf(spreadsheet: Spreadsheet): BookName[] {
  return spreadsheet.definedNames().map(({ name, formulaOrRefString, localSheetId = "", hidden }) => ({
    name,
    formula: formulaOrRefString.replace(/^=?/, "="),
    sheet: spreadsheet.workbook.getSheetBySheetId(localSheetId)?.getSheetName(),
    hidden,
  }));
}

export function addNames(spreadsheet: Spreadsheet, names: readonly BookName[]): void {
  for (const { name, formula, sheet, hidden = false } of names) {
    const [, first, ...rest] = tokensOf(formula);
    spreadsheet.setName({
      name,
      formulaOrRefString: first?.kind === "reference" && rest.length === 0 ? first.source : formula,
      localSheetId: sheet ? spreadsheet.workbook.getSheetByName(sheet)!.getSheetId() : WHOLE_WORKBOOK,
      hidden,
    });
  }
}

export function functionTest({ univer }: Spreadsheet): (name: string) => boolean {
  const functions = univer.__getInjector().get(IFunctionService);
  return (name) => /^(LET|LAMBDA)$/i.test(name) || functions.hasExecutor(name.toUpperCase());
}

/**
 * Makes formulas read names as Excel does. Univer pastes a name's text in without brackets, misses -Price, @Price and
 * Sheet2!Price, takes a LET's own word for a name, and never ends on a name that uses itself.
 */
export function supportDefinedNames(spreadsheet: Spreadsheet): void {
  const injector = spreadsheet.univer.__getInjector();
  const isFunction = functionTest(spreadsheet);
  let find: NameFinder | undefined;
  injector.get(IDefinedNamesService).update$.subscribe(() => (find = undefined));
  spreadsheet.workbook.onCommandExecuted(({ id }) => void (id.includes("worksheet-name") && (find = undefined)));

  const lexer = injector.get(LexerTreeBuilder);
  const buildTree = lexer.treeBuilder.bind(lexer);
  lexer.treeBuilder = (given, isToCalculate = true, place) => {
    if (!place) return buildTree(isToCalculate ? withoutOptionalParameters(given) : given, isToCalculate);
    find ??= nameFinder(namesOf(spreadsheet));
    const sheet = spreadsheet.workbook.getSheetBySheetId(place.sheetId ?? "")?.getSheetName() ?? "";
    const { formula, names } = withNamesExpanded(
      given,
      sheet,
      area(place.refOffsetY, place.refOffsetX),
      find,
      isFunction,
    );
    const tree = buildTree(withoutOptionalParameters(formula), isToCalculate);
    // The formula is calculated again when one of these changes.
    if (tree instanceof LexerNode && names.length) tree.setDefinedNames(names);
    return tree;
  };
}
