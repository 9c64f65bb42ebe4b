import type { CellValue, ReadOptions, Workbook } from "hucre";
import { readXlsx } from "hucre/xlsx";
import { MILLISECONDS_PER_DAY, serialAt } from "../../demand/calendar";
import type { Value } from "../../models/description";
import { Archive, checkArchive, DAMAGED, isTrue } from "./archive";
import { withPlainPartNames } from "./part-names";

const DAYS_FROM_1900_TO_1904 = 1462;
/** How a text is pronounced. hucre would join it to an inline text. */
const PHONETIC = /<((?:\w+:)?rPh)\s[^>]*[^/]>.*?<\/\1>/gs;

export interface Loaded {
  /** Everything but the cells. */
  archive: Archive;
  workbookPath: string;
  /** Where each worksheet is, by its name. A sheet that is only a chart is not among them. */
  sheetPaths: Map<string, string>;
  hiddenSheets: Set<string>;
  is1904: boolean;
  read(options: Pick<ReadOptions, "readStyles" | "range"> & { only?: string }): Promise<Workbook>;
}

/** Whether a number format shows a day, and not only a time or a number. */
export function showsDate(format: string = ""): boolean {
  const bare = format.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|General/gi, "");
  return /[dy]/i.test(bare) || (/m/i.test(bare) && !/[hs]/i.test(bare));
}

/** A cell's value. Where hucre made a date of a number, it is that number again, in the 1900 system. */
export function valueOf(value: CellValue | undefined, isFrom1904: boolean): Value {
  if (typeof value === "string") return value.replaceAll("\r\n", "\n");
  if (!(value instanceof Date)) return value ?? "";
  const serial = (value.getTime() - Date.UTC(1904, 0, 1)) / MILLISECONDS_PER_DAY;
  return Number.isNaN(serial) ? "#NUM!" : serial + (isFrom1904 ? DAYS_FROM_1900_TO_1904 : 0);
}

/** The serial number of a day, a time or both in ISO 8601, which is how "Strict" workbooks store them. */
export function serialOfIso(text: string): number | undefined {
  const match = /^(\d{4}-\d\d-\d\d)?T?(\d\d:\d\d(?::[\d.]+)?)?Z?$/.exec(text);
  if (!match?.[1] && !match?.[2]) return undefined;
  const [, day = "1899-12-30", time = "00:00"] = match;
  const serial = serialAt(Date.parse(`${day}T${time}Z`));
  return Number.isNaN(serial) ? undefined : serial;
}

/** Any fault that `action` meets in a file is told as damage. */
export async function orDamaged<Outcome>(action: () => Outcome | Promise<Outcome>): Promise<Outcome> {
  try {
    return await action();
  } catch (cause) {
    const isVast = /^Sheet .* spans/.test((cause as Error).message);
    throw new Error(isVast ? "One of its sheets spans over 20 million cells." : DAMAGED, { cause });
  }
}

/** An export that was stopped half way can leave a sound archive with half a sheet, which hucre would read. */
function wholeText(bytes: Uint8Array, path: string): string {
  const xml = new TextDecoder().decode(new Archive(bytes, (other) => other === path).bytes(path));
  if (!/<\/(\w+:)?(worksheet|sst)>\s*$|<(\w+:)?sst\b[^>]*\/>\s*$/.test(xml.slice(-1000)))
    throw new Error(`${path} is cut short.`);
  return xml;
}

/** Gives the XML that hucre is to read for a sheet. */
export type Arrange = (xml: string, sheet: string) => string;

function withSheetsArranged(bytes: Uint8Array, sheetPaths: Map<string, string>, arrange: Arrange): Uint8Array {
  let changed: Archive | undefined;
  for (const [sheet, path] of sheetPaths) {
    const xml = wholeText(bytes, path);
    const arranged = arrange(xml.includes("rPh") ? xml.replace(PHONETIC, "") : xml, sheet);
    if (arranged !== xml) (changed ??= new Archive(bytes)).put(path, arranged);
  }
  return changed?.zipped(0) ?? bytes;
}

export async function load(given: Uint8Array, maxMegabytes: number, arrange: Arrange): Promise<Loaded> {
  checkArchive(given, maxMegabytes);
  return orDamaged(() => {
    const bytes = withPlainPartNames(given);
    const archive = new Archive(bytes, (path) => !/worksheets\/[^/]*$|sharedStrings|pivotCacheRecords/i.test(path));
    const workbookPath = archive.links("").find(({ kind }) => kind === "officeDocument")!.path;
    const links = archive.links(workbookPath);
    const sheets = archive.elements(workbookPath, "sheet").flatMap((sheet) => {
      const id = [...sheet.attributes].find(({ localName }) => localName === "id")?.value;
      const path = links.find((link) => link.id === id && link.kind === "worksheet")?.path;
      const isHidden = /hidden/i.test(sheet.getAttribute("state") ?? "");
      return path ? { name: sheet.getAttribute("name")!, path, isHidden } : [];
    });
    const sheetPaths = new Map(sheets.map(({ name, path }) => [name, path]));
    if (sheetPaths.size === 0) throw new Error("It has no worksheet.");
    for (const { kind, path } of links) if (kind === "sharedStrings") wholeText(bytes, path);
    const arranged = withSheetsArranged(bytes, sheetPaths, arrange);
    return {
      archive,
      workbookPath,
      sheetPaths,
      hiddenSheets: new Set(sheets.flatMap(({ name, isHidden }) => (isHidden ? name : []))),
      is1904: isTrue(archive.elements(workbookPath, "workbookPr")[0]?.getAttribute("date1904")),
      // The 1904 system has no false leap day, so every number that is read in it can be had back.
      read: ({ only, ...options }) =>
        orDamaged(() =>
          readXlsx(arranged, { ...options, dateSystem: "1904", sheets: only ? [only] : [...sheetPaths.keys()] }),
        ),
    };
  });
}
