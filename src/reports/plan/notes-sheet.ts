import { DECIDED_BY, PLAN_INPUTS } from "../../planning/description";
import type { Layout } from "../../sheet/layout";
import { namingTables } from "../../studies/plan/plan-view";
import { PERCENTAGE, WHOLE } from "../style/formats";
import { SheetBuilder } from "../style/sheet-builder";
import { stockMeasure } from "./figures";
import { aboutOf } from "./letterhead";
import type { PlanReport } from "./plan-report";
import { briefAccount } from "./sentences";

const OVERRIDING =
  "To override a row, type over its Min and Max on the min and max sheet, then press Update in the pane. To undo that, clear both.";

const GROUP_LABELS: Partial<Record<string, string>> = {
  A: "Class A",
  B: "Class B",
  C: "Class C",
  smooth: "Smooth demand",
  erratic: "Erratic demand",
  intermittent: "Intermittent demand",
  lumpy: "Lumpy demand",
};

/** What the plan rests on: its settings, how its tables were read, and its back-test in detail. */
export function notesLayout({ view, letterhead, tested, changes }: PlanReport): Layout {
  const sheet = new SheetBuilder([150, 110, 110, 110, 110]);
  sheet.title("Notes on the plan", aboutOf(view, letterhead));
  if (changes) sheet.say([...changes, OVERRIDING]);
  const settings = [...PLAN_INPUTS, DECIDED_BY].filter(({ name }) => name in view.settings);
  if (settings.length) {
    sheet.heading("For rows that have no value of their own");
    sheet.table(
      "Settings",
      [
        { heading: "Setting", of: ({ label }) => label },
        { heading: "Value", of: ({ name }) => view.settings[name] },
      ],
      settings,
    );
  }
  const groups = Object.keys(GROUP_LABELS).flatMap(
    (name) =>
      tested?.lines.filter(
        ({ policy, group, fillRate }) => policy === "plan" && group === name && fillRate !== undefined,
      ) ?? [],
  );
  if (groups.length) {
    sheet.heading("The plan's back-test, by class and by pattern of demand");
    sheet.table(
      "BacktestGroups",
      [
        { heading: "Items", of: ({ group }) => GROUP_LABELS[group] },
        { heading: "Promised", format: PERCENTAGE, of: ({ promisedFillRate }) => promisedFillRate },
        { heading: "Achieved", format: PERCENTAGE, of: ({ fillRate }) => fillRate },
        {
          heading: "Average stock",
          format: stockMeasure(view, letterhead.currency).format,
          of: ({ stockValue }) => stockValue,
        },
        { heading: "Orders a year", format: WHOLE, of: ({ ordersPerYear }) => ordersPerYear },
      ],
      groups,
    );
  }
  sheet.heading("How the tables were read");
  sheet.say(
    [...view.account.lead, ...briefAccount(namingTables(view.account.findings)).map(({ message }) => message)],
    "note",
  );
  return sheet.finish("Plan notes");
}
