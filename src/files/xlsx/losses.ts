import { firstFew, listed, quoted } from "../../common/format";
import type { Archive } from "./archive";
import type { BookSheet } from "./book";

const tag = (names: string): RegExp => new RegExp(`<(?:\\w+:)?(?:${names})[\\s/>]`, "g");

/** What we do not keep, by the name of the file that holds it. */
const BY_PATH: [string, RegExp][] = [
  ["Macros", /vbaProject|macrosheets/i],
  ["PivotTables, whose cells stay as values", /pivotTables\//i],
  ["Notes and comments", /comments?\d*\.xml$/i],
  ["Pictures", /media\//i],
  ["Links to other workbooks", /externalLinks\//i],
  ["Queries and data connections", /connections\.xml$/i],
  ["Slicers and timelines", /(slicers|timelines)\//i],
  ["Sheets that are only a chart", /chartsheets\//i],
  ["Controls and embedded objects", /(ctrlProps|activeX|embeddings)\//i],
];

/** What we do not keep, by what a sheet's XML shows of it. */
const BY_CONTENT: [string, RegExp][] = [
  ["Data validation", tag("dataValidation")],
  ["Filters, though the rows that they hide stay hidden", tag("filterColumn")],
  ["Protection", /<(?:\w+:)?sheetProtection\s[^>]*\bsheet="(?:1|true)"/],
  ["Hyperlinks, though their text stays", tag("hyperlink")],
  ["Sparklines", tag("sparkline")],
  ["Scenarios", tag("scenario")],
  ["Data Tables, whose cells stay as values", /\st="dataTable"/],
  ["Groups of rows or columns", /\soutlineLevel="[1-9]/],
  ["Printed headers", /<(?:\w+:)?oddHeader>[^<]/],
  [
    "Formats of the empty cells in whole rows or columns",
    /<(?:\w+:)?(?:col\s[^>]*\bstyle="[1-9]|row\s[^>]*\bs="[1-9])/,
  ],
  ["Page breaks", tag("brk")],
];

const EXAMPLES = 3;

/** The first few, and how many more there are. */
export function examples(found: readonly string[]): string {
  return firstFew(found, EXAMPLES);
}

/** Gathers what a file held that we do not keep, each kind once, with the sheets that it was on. */
export class Losses {
  private readonly sheetsByKind = new Map<string, Set<string>>();

  add(kind: string, sheet?: string): void {
    const sheets = this.sheetsByKind.get(kind) ?? new Set<string>();
    this.sheetsByKind.set(kind, sheet === undefined ? sheets : sheets.add(sheet));
  }

  checkWorkbook(archive: Archive, workbookPath: string): void {
    for (const [kind, pattern] of BY_PATH) if (archive.paths.some((path) => pattern.test(path))) this.add(kind);
    if (/\slockStructure="(1|true)"/.test(archive.text(workbookPath))) this.add("The workbook's protection");
    if (/\siterate="(1|true)"/.test(archive.text(workbookPath))) this.add("Iterative calculation");
  }

  checkSheet({ name, charts, colourScales }: BookSheet, xml: string, drawingXml: string): void {
    const count = (text: string, names: string): number => text.match(tag(names))?.length ?? 0;
    for (const [kind, pattern] of BY_CONTENT) if (xml.search(pattern) >= 0) this.add(kind, name);
    if (count(xml, "cfRule") > colourScales.length) this.add("Conditional formats", name);
    if (count(drawingXml, "graphicFrame") > charts.length)
      this.add("Charts, other than scatter charts and side-by-side bars", name);
    if (count(drawingXml, "sp|cxnSp") > 0) this.add("Shapes and text boxes", name);
    if (charts.some((chart) => !chart.name.startsWith("Lotwise "))) this.add("The look of charts", name);
  }

  get sentences(): string[] {
    return [...this.sheetsByKind].map(([kind, sheets]) =>
      sheets.size ? `${kind} (on ${listed([...sheets].map(quoted), "and")}).` : `${kind}.`,
    );
  }
}
