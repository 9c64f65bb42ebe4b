import { type Finding, warning } from "../common/findings";
import { quoted } from "../common/format";
import type { Account } from "./account";
import { folded } from "./reading-choices";

/** Questions that come up in some weeks and not in others. */
const STANDING_TOPICS = [
  "Sign",
  "Rows",
  "Repeated lines",
  "No item",
  "No date",
  "No location",
  "No quantity",
  "No stock row",
  "Stock column",
  "Stock location",
  "Stock unit",
  "Stock repeats",
  "Document prefix",
  "Amount sign",
  "Decimal mark",
  "Stock decimal mark",
  "Order dates",
  "Order location",
  "Order unit",
  "Order decimal mark",
  "Part deliveries",
];

/** The choices that fit nothing in the tables. They are misspelt, or their column has gone. */
export function strayChoices({ choices, columns, questions }: Account): Finding[] {
  const names = Object.values(columns).flatMap((table) => table.names.map(folded));
  // The stock's units have a question of their own, whatever their column is called.
  const stockUnit = folded(columns.items?.roles.unit ?? "");
  const answerable = [
    ...(columns.sales?.names ?? []).map(folded),
    ...(columns.items?.names ?? [])
      .map(folded)
      .filter((name) => name !== stockUnit)
      .flatMap((name) => [name, `stock ${name}`]),
    ...(columns.orders?.names ?? []).map((name) => `order ${folded(name)}`),
  ];
  const topics = [...answerable, ...[...questions.map(({ topic }) => topic), ...STANDING_TOPICS].map(folded)];
  const strays = [
    ...[...choices.ignored].filter(([name]) => !names.includes(name)).map(([, written]) => written),
    ...[...choices.answers]
      .filter(([name]) => !topics.some((topic) => name === topic || name.startsWith(`${topic}:`)))
      .map(([, { name }]) => name),
  ];
  return strays.map((name) =>
    warning("choiceNotUsed", `${quoted(name)} names no column or question of these tables.`, { input: name }),
  );
}
