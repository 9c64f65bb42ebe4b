import type { CellValue, ReadOptions, Workbook } from "hucre";
import { readXlsx } from "hucre/xlsx";
import { MILLISECONDS_PER_DAY, serialAt } from "../../demand/calendar";
import type { Value } from "../../models/description";
import { Archive, checkArchive, checkWhole, DAMAGED, isTrue } from "./archive";

const DAYS_FROM_1900_TO_1904 = 1462;

export interface Loaded {
  /** Everything but the cells. */
  archive: Archive;
  workbookPath: string;
  /** Where each worksheet is, by its name. A sheet that is only a chart is not among them. */
  sheetPaths: Map<string, string>;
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

export async function load(bytes: Uint8Array, maxMegabytes: number): Promise<Loaded> {
  checkArchive(bytes, maxMegabytes);
  return orDamaged(() => {
    const archive = new Archive(bytes, (path) => !/worksheets\/[^/]*$|sharedStrings|pivotCacheRecords/i.test(path));
    const workbookPath = archive.links("").find(({ kind }) => kind === "officeDocument")!.path;
    const links = archive.links(workbookPath).filter(({ kind }) => kind === "worksheet");
    const paths = archive.elements(workbookPath, "sheet").map((sheet) => {
      const id = [...sheet.attributes].find(({ localName }) => localName === "id")?.value;
      return [sheet.getAttribute("name")!, links.find((link) => link.id === id)?.path ?? ""] as const;
    });
    const sheetPaths = new Map(paths.filter(([, path]) => path));
    if (sheetPaths.size === 0) throw new Error("It has no worksheet.");
    const texts = archive.links(workbookPath).filter(({ kind }) => kind === "sharedStrings");
    for (const { path } of [...links, ...texts]) checkWhole(bytes, path);
    return {
      archive,
      workbookPath,
      sheetPaths,
      is1904: isTrue(archive.elements(workbookPath, "workbookPr")[0]?.getAttribute("date1904")),
      // The 1904 system has no false leap day, so every number that is read in it can be had back.
      read: ({ only, ...options }) =>
        orDamaged(() =>
          readXlsx(bytes, { ...options, dateSystem: "1904", sheets: only ? [only] : [...sheetPaths.keys()] }),
        ),
    };
  });
}
