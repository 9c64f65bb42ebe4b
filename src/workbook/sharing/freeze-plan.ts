import { usesFunctions } from "../../functions/names-in-formulas";
import type { Value } from "../../models/description";
import { type Token, tokensOf } from "../../sheet/formula-text";
import type { Area } from "../../sheet/layout";
import { asRange, cornerKey, isSpillReference, trackingFormula } from "./references";
import { cellKey, type FormulaCell, type Remark } from "./scan";
import type { Survey } from "./survey";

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
}

function obstacle({ sheet, range, formula }: FormulaCell & { range: Area }): string | undefined {
  const error = sheet
    .valuesIn(range)
    .flat()
    .find((value) => typeof value === "object") as { code: string } | undefined;
  if (error)
    return /BUSY|GETTING/.test(error.code)
      ? "It is still calculating. Wait, then look again."
      : `It holds the error ${error.code}`;
  if (sheet.isProtected) return "Its sheet is protected.";
  return trackingFormula(sheet.name, range, formula) ? undefined : "It has too many references to be followed.";
}

/** A "#" after a name or a call, where only Excel knows which spill is meant. */
function hasIndirectSpill(tokens: Token[]): boolean {
  return tokens.some(({ kind, source }) => kind === "other" && source === "#");
}

/** Works out what freezing would do. It changes nothing. */
export function planFreeze({ formulas, ours, names, isManual }: Survey, prefix: string): FreezePlan {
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

  if (isManual && freezing.size) {
    findings.unshift({
      where: "The workbook",
      reason: "Calculation is manual, so the values may be out of date. Press F9 first.",
    });
  }
  return { toFreeze: [...freezing.values()], toRewrite, findings };
}
