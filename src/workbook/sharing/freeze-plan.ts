import { usesFunctions } from "../../functions/names-in-formulas";
import type { Value } from "../../models/description";
import { type Token, tokensOf } from "../../sheet/formula-text";
import type { Area } from "../../sheet/layout";
import { SHOW_ROWS } from "../excel";
import { asRange, cornerKey, isSpillReference, trackingFormula } from "./references";
import { cellKey, type FormulaCell, type Remark } from "./scan";
import type { OurFormula, Survey } from "./survey";

/** A formula of ours, and the values that will stand in for it and its spill. */
export interface ToFreeze extends FormulaCell {
  range: Area;
  values: Value[][];
}

/** A formula that stays, with its references to frozen spills written as plain ranges. */
export interface ToRewrite extends FormulaCell {
  rewritten: string;
  /** Which of its references those are, counted from 0. */
  spills: number[];
}

export interface FreezePlan {
  toFreeze: ToFreeze[];
  toRewrite: ToRewrite[];
  /** What will not read the same without the add-in. */
  findings: Remark[];
  /** Excel says that it has more to calculate, so the user must judge whether the results are current. */
  isPending: boolean;
}

const STALE = {
  manual: "Calculation is manual, so its results may be out of date. Set it to automatic on the Formulas tab first.",
  calculating: "Excel is still calculating. Wait, then look again.",
};

function obstacle({ sheet, range, formula, hasHiddenRows, isLegacyArray }: OurFormula): string | undefined {
  const error = sheet
    .valuesIn(range)
    .flat()
    .find((value) => typeof value === "object") as { code: string } | undefined;
  if (error)
    return /BUSY|GETTING/.test(error.code)
      ? "It is still calculating. Wait, then look again."
      : `It holds the error ${error.code}`;
  if (sheet.isProtected) return "Its sheet is protected.";
  if (hasHiddenRows) return SHOW_ROWS;
  if (isLegacyArray) return "It is an old-style array formula. Enter it in one cell, and let it spill.";
  return trackingFormula(sheet.name, range, formula) ? undefined : "It has too many references to be followed.";
}

/** A "#" after a name or a call, where only Excel knows which spill is meant. */
function hasIndirectSpill(tokens: Token[]): boolean {
  return tokens.some(({ kind, source }) => kind === "other" && source === "#");
}

/** Works out what freezing would do. It changes nothing. */
export function planFreeze({ formulas, ours, names, rules, staleness }: Survey, prefix: string): FreezePlan {
  if (staleness && staleness !== "pending" && ours.length)
    return {
      toFreeze: [],
      toRewrite: [],
      findings: [{ where: "The workbook", reason: `Nothing can be frozen. ${STALE[staleness]}` }],
      isPending: false,
    };
  const findings: Remark[] = [];
  const freezing = new Map<string, ToFreeze>();
  const keyOf = ({ sheet, cell }: FormulaCell): string => cellKey(sheet.name, cell);
  const leave = (item: FormulaCell, reason: string): void => {
    freezing.delete(keyOf(item));
    findings.push({ where: item.sheet.addressOf(item.cell), reason: `Stays a formula. ${reason}` });
  };

  for (const item of ours) {
    const reason = obstacle(item);
    if (reason) leave(item, reason);
    else freezing.set(keyOf(item), { ...item, values: item.sheet.valuesIn(item.range) as Value[][] });
  }
  const spillOf = (token: Token, home: string): ToFreeze | undefined =>
    isSpillReference(token) ? freezing.get(cornerKey(token, home) ?? "") : undefined;
  const leaveSpillsIn = (formula: string, home: string, reason: string): void => {
    for (const token of tokensOf(formula)) {
      const spill = spillOf(token, home);
      if (spill) leave(spill, reason);
    }
  };

  for (const { name, formula } of names) {
    if (usesFunctions(formula, prefix))
      findings.push({ where: name, reason: "This name calls Lotwise, so cells that use it need the add-in." });
    leaveSpillsIn(formula, "", `The name ${name} refers to its spill.`);
  }

  for (const { sheet, title, formulas: inRule } of rules) {
    for (const formula of inRule ?? []) leaveSpillsIn(formula, sheet.name, `${title} refers to its spill.`);
    if (!inRule)
      findings.push({
        where: sheet.name,
        reason: `${title} could not be read. One that refers to a frozen spill, as in A1#, stops working.`,
      });
  }

  const referring = formulas.filter(({ formula }) => formula.includes("#"));
  for (const { sheet, cell, formula } of referring) {
    if (sheet.isProtected)
      leaveSpillsIn(formula, sheet.name, `${sheet.addressOf(cell)} refers to its spill from a protected sheet.`);
  }
  const toRewrite: ToRewrite[] = [];
  for (const item of referring.filter((candidate) => !freezing.has(keyOf(candidate)))) {
    const tokens = tokensOf(item.formula);
    if (freezing.size && hasIndirectSpill(tokens)) {
      findings.push({
        where: item.sheet.addressOf(item.cell),
        reason: "It refers to a spill indirectly, and shows #REF! if that spill is frozen.",
      });
    }
    const spills = tokens
      .filter(({ kind }) => kind === "reference")
      .flatMap((token, index) => (spillOf(token, item.sheet.name) ? index : []));
    const rewrite = (token: Token): string => {
      const spill = spillOf(token, item.sheet.name);
      return spill ? asRange(token, spill.range) : token.source;
    };
    if (spills.length) toRewrite.push({ ...item, spills, rewritten: tokens.map(rewrite).join("") });
  }

  return { toFreeze: [...freezing.values()], toRewrite, findings, isPending: staleness === "pending" };
}
