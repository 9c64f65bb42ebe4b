import type { Definition } from "../functions/definition";
import { DEFINITIONS } from "../functions/definitions";
import { guideTo } from "./guides";
import { element, page } from "./html";
import { privacyPage } from "./privacy";

type Block = { paragraph: string } | { code: string } | { table: string[][] };

const RULES = [
  "One time unit. A period is whatever you pick: a day, a week or a year. Every rate, holding cost and duration must use it. Only the plan's functions have none: they count in days.",
  "VMI_ and JELS_ functions minimise the whole chain's cost. Their RMI_ counterparts let the buyer minimise its own.",
  "Omit output for a report that spills down. Give one name for one value, which also works inside an Excel table. " +
    "Give a range of names for values in the same shape. Names match without regard to case, spaces or underscores, " +
    "and so do the report's labels and the symbols in brackets.",
  'Blank and 0 are the same in an argument. A number stored as text, such as " 80% ", is read as that number. ' +
    "Numbers other than 0 must lie between 1e-15 and 1e15.",
  "Bad input gives #VALUE!, and a problem with no solution gives #N/A. Select the cell to read the reason. " +
    "Read the warning output before you act on a result.",
];

function blocksOf({
  name,
  description,
  parameters,
  example,
  remarks,
  methods,
  inputs = [],
  outputs,
}: Definition): Block[] {
  const signature = parameters.map((parameter) => (parameter.optional ? `[${parameter.name}]` : parameter.name));
  const tables = [
    [["Argument", "Meaning"], ...parameters.map((parameter) => [parameter.name, parameter.description])],
    [["Method", "Meaning"], ...methods.map((method) => [method.name, method.help])],
    [["Input", "Unit", "Meaning"], ...inputs.map((input) => [input.name, input.unit ?? "", input.help])],
    [["Output", "Unit", "Meaning"], ...outputs.map((output) => [output.name, output.unit ?? "", output.help])],
  ];
  return [
    { paragraph: description },
    { code: `${name}(${signature.join(", ")})` },
    { code: example },
    ...remarks.map((paragraph) => ({ paragraph })),
    ...tables.filter((table) => table.length > 1).map((table) => ({ table })),
  ];
}

function markdown(block: Block): string {
  if ("paragraph" in block) return block.paragraph.replaceAll("_", "\\_");
  if ("code" in block) return `    ${block.code}`;
  const [header, ...rows] = block.table;
  const body = rows.map(([name, ...rest]) => [`\`${name}\``, ...rest]);
  return [header, header.map(() => "---"), ...body].map((row) => `| ${row.join(" | ")} |`).join("\n");
}

/** The text of docs/functions.md. */
export function referenceMarkdown(): string {
  const sections = DEFINITIONS.flatMap((definition) => [
    `## ${definition.name}`,
    ...blocksOf(definition).map(markdown),
  ]);
  return `${[
    "# Function reference",
    "<!-- Written by `npm run docs` from the descriptions in src. Edit those. -->",
    RULES.map((rule) => `- ${markdown({ paragraph: rule })}`).join("\n"),
    DEFINITIONS.map(({ name }) => `[${name}](#${name.toLowerCase()})`).join(" · "),
    ...sections,
  ].join("\n\n")}\n`;
}

function html(block: Block): string {
  if ("paragraph" in block) return element("p", block.paragraph);
  if ("code" in block) return element("pre", block.code);
  const rows = block.table.map(
    (row, index) => `<tr>${row.map((cell) => element(index ? "td" : "th", cell)).join("")}</tr>`,
  );
  return `<table>${rows.join("\n")}</table>`;
}

function guideHtml(name: string): string[] {
  const { story, formula, mistakes } = guideTo(name);
  return [
    element("p", story),
    element("pre", formula),
    element("h2", "Usual mistakes"),
    `<ul>${mistakes.map((mistake) => element("li", mistake)).join("")}</ul>`,
    element("h2", "Reference"),
  ];
}

/** The help site, by path. */
export function helpPages(): Record<string, string> {
  const links = DEFINITIONS.map(
    ({ name, description }) => `<dt><a href="${name}.html">${name}</a></dt>${element("dd", description)}`,
  );
  const back = '<p><a href="index.html">All functions</a></p>';
  const rules = `<h2>For every function</h2><ul>${RULES.map((rule) => element("li", rule)).join("")}</ul>`;
  const about = '<p><a href="privacy.html">Privacy</a> · <a href="../licences.txt">Licences</a></p>';
  return Object.fromEntries<string>([
    ["help/index.html", page("Function reference", [`<dl>${links.join("\n")}</dl>`, rules, about])],
    ["help/privacy.html", privacyPage()],
    ...DEFINITIONS.map((definition): [string, string] => [
      `help/${definition.name}.html`,
      page(definition.name, [...guideHtml(definition.name), ...blocksOf(definition).map(html), back, rules]),
    ]),
  ]);
}
