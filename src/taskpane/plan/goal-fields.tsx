import type { ReactElement } from "react";
import { DECIDED_BY, PLAN_INPUTS } from "../../planning/description";
import { SHIPPING_INPUTS } from "../../planning/shipments/description";
import { UNITS } from "../../models/description";
import { PERIODS } from "../../models/periods";
import { CLASS_TARGETS } from "../../reading/class-targets";
import { Choice, Folded, Hint, TextField } from "../controls";
import { withLabels } from "../../common/labels";
import { PANE_LABELS } from "../../studies/plan/plan-view";
import { useStyles } from "../styles";
import { GOAL_NAMES, type GoalName, isPercentage, type PlanForm } from "./form";

const GOALS: Record<GoalName, string> = {
  targetFillRate: "Fill a share of demand",
  stockBudget: "Spend a stock budget",
  lostSaleCost: "The least cost",
};
const MORE = [
  "leadTimeSdDays",
  "reviewDays",
  "packSize",
  "minOrderQuantity",
  "minOrderValue",
  "buyerOrderCost",
  "vendorSetupCost",
  "decidedBy",
  "holdingRate",
  "minFillRate",
  "backorderFraction",
  "backorderCost",
  "capacity",
  "maxCoverDays",
  "demandFactor",
  "today",
];
const SHIPPING: string[] = SHIPPING_INPUTS.map(({ name }) => name).filter((name) => !MORE.includes(name));

interface Props {
  form: PlanForm;
  /** The inputs that a column gives. */
  given: readonly string[];
  /** Receipts give a lead time to rows that have none. */
  showsLeadTimes: boolean;
  hasLocations: boolean;
  onChange(form: PlanForm): void;
}

/** The lead time and the goal. Everything else has a default. */
export function GoalFields({ form, given, showsLeadTimes, hasLocations, onChange }: Props): ReactElement {
  const styles = useStyles();
  const { letterhead } = form;
  const type = (name: string, text: string): void => onChange({ ...form, typed: { ...form.typed, [name]: text } });
  function field(name: string, hasUnit: boolean = true): ReactElement {
    if (name === DECIDED_BY.name)
      return (
        <Choice
          key={name}
          label={DECIDED_BY.label}
          hint="A buyer who decides alone leaves the vendor's setup cost out of the lot."
          value={form.typed[name] === "buyer" ? "buyer" : ""}
          options={[
            ["", "Both together"],
            ["buyer", "The buyer alone"],
          ]}
          onChange={(text) => type(name, text)}
        />
      );
    const { label, unit, help, blankMeans } = PLAN_INPUTS.find((input) => input.name === name)!;
    const isToday = name === "today";
    const shownUnit =
      name === "lotCoverDays"
        ? "weeks"
        : isPercentage(name)
          ? unit === "fraction"
            ? "%"
            : "% a year"
          : UNITS[unit].text;
    return (
      <TextField
        key={name}
        label={label}
        unit={hasUnit ? shownUnit : undefined}
        value={form.typed[name] ?? ""}
        placeholder={
          given.includes(name)
            ? "from the table"
            : showsLeadTimes && name === "leadTimeDays"
              ? "from the receipts"
              : isToday
                ? "by the clock"
                : ["lotCoverDays", ...CLASS_TARGETS, ...MORE, ...SHIPPING].includes(name)
                  ? blankMeans && withLabels(blankMeans, PANE_LABELS)
                  : undefined
        }
        hint={
          hasUnit
            ? isToday
              ? "Another day to plan for, such as 2026-03-31. It is not saved with the plan."
              : withLabels(help, PANE_LABELS)
            : undefined
        }
        onChange={(text) => type(name, text)}
      />
    );
  }
  const isTyped = (name: string): boolean => Boolean(form.typed[name]?.trim());
  function folded(title: string, names: string[]): ReactElement {
    const changed = names.filter(isTyped).length;
    return (
      <Folded summary={`${title}${changed ? ` (${changed} set)` : ""}`}>
        <Hint>A column in your tables comes before a value here.</Hint>
        {names.map((name) => field(name))}
      </Folded>
    );
  }
  const ships = hasLocations || SHIPPING.some((name) => given.includes(name) || name in form.typed);
  return (
    <>
      <div className={styles.row}>
        {field("leadTimeDays", false)}
        <Choice
          label="Unit"
          value={form.leadUnit}
          options={PERIODS.slice(0, 3).map((name) => [name, `${name}s`])}
          onChange={(leadUnit) => onChange({ ...form, leadUnit })}
        />
      </div>
      <Choice
        label="Goal"
        value={form.goal}
        options={GOAL_NAMES.map((name) => [name, GOALS[name]])}
        onChange={(goal) => onChange({ ...form, goal })}
      />
      {field(form.goal)}
      {field("lotCoverDays")}
      {form.goal === "targetFillRate" && folded("Targets by class", [...CLASS_TARGETS])}
      {folded("More", MORE)}
      {ships && folded("Short supply, transfers and loads", SHIPPING)}
      <Folded summary="Your company and currency">
        <TextField
          label="Your company"
          hint="It heads the sheets, and sends the statements."
          value={letterhead.company}
          onChange={(company) => onChange({ ...form, letterhead: { ...letterhead, company } })}
        />
        <TextField
          label="Currency of the prices"
          placeholder="from the table"
          hint="Such as £ or CHF. Nothing is converted."
          value={letterhead.currency}
          onChange={(currency) => onChange({ ...form, letterhead: { ...letterhead, currency } })}
        />
      </Folded>
    </>
  );
}
