import type { Area } from "../../sheet/layout";
import { BOUNDS, boundsOf, type Context, rangeAt } from "../excel";
import type { SheetScan } from "./scan";

/** A validation rule or a conditional format. */
export interface Rule {
  sheet: SheetScan;
  /** Such as "The validation rule in Sheet1!A1". */
  title: string;
  /** Undefined if Excel would not show them. */
  formulas?: string[];
}

/** How many ranges of one sheet are asked for their validation rule in one request. */
const MOST_RANGES = 1000;

function formulasIn(rule: unknown): string[] {
  if (typeof rule === "string") return rule.startsWith("=") ? [rule] : [];
  return typeof rule === "object" && rule ? Object.values(rule).flatMap(formulasIn) : [];
}

/** Columns are parted first, since a rule usually runs down one. */
function halves(part: Area): Area[] {
  const [start, size] = part.columns > 1 ? (["column", "columns"] as const) : (["row", "rows"] as const);
  const half = Math.floor(part[size] / 2);
  const both = [
    { ...part, [size]: half },
    { ...part, [start]: part[start] + half, [size]: part[size] - half },
  ];
  return half ? both : [];
}

/** Excel shows a rule only for a range that has the same one throughout, so a mixed range is halved until it does. */
async function validationRules(context: Context, sheet: SheetScan): Promise<Rule[] | undefined> {
  const worksheet = context.workbook.worksheets.getItem(sheet.id);
  const validated = worksheet.getRange().getSpecialCellsOrNullObject("DataValidations").load("areaCount");
  await context.sync();
  if (validated.isNullObject) return [];
  const ranges = validated.areas.load(BOUNDS.map((name) => `items/${name}`).join());
  await context.sync();

  const rules: Rule[] = [];
  for (let parts = ranges.items.map(boundsOf); parts.length > 0;) {
    if (parts.length > MOST_RANGES) return undefined;
    const validations = parts.map((part) => rangeAt(worksheet, part).dataValidation.load(["type", "rule"]));
    await context.sync();
    parts = parts.flatMap((part, index) => {
      const { type, rule } = validations[index];
      if (["Inconsistent", "MixedCriteria"].includes(type)) return halves(part);
      rules.push({ sheet, title: `The validation rule in ${sheet.addressOf(part)}`, formulas: formulasIn(rule) });
      return [];
    });
  }
  return rules;
}

async function conditionalFormats(context: Context, sheet: SheetScan): Promise<Rule[]> {
  const formats = context.workbook.worksheets
    .getItem(sheet.id)
    .getRange()
    .conditionalFormats.load("items/id,items/type");
  await context.sync();
  const withFormulas = formats.items
    .filter(({ type }) => ["Custom", "CellValue"].includes(type))
    .map((format) => ({
      ranges: format.getRanges().load("address"),
      holder: ["Custom"].includes(format.type) ? format.custom.rule.load("formula") : format.cellValue.load("rule"),
    }));
  await context.sync();
  return withFormulas.map(({ ranges, holder }) => ({
    sheet,
    title: `The conditional format in ${ranges.address}`,
    formulas: formulasIn(holder.toJSON()),
  }));
}

/** Each sheet is asked on its own, since Excel may refuse one, such as a protected sheet. */
export async function rulesOf(context: Context, sheets: readonly SheetScan[]): Promise<Rule[]> {
  const kinds = { "validation rules": validationRules, "conditional formats": conditionalFormats };
  const rules: Rule[] = [];
  for (const sheet of sheets) {
    for (const [kind, read] of Object.entries(kinds))
      rules.push(...((await read(context, sheet).catch(() => undefined)) ?? [{ sheet, title: `Its ${kind}` }]));
  }
  return rules;
}
