import { type Element, parseXML } from "@borgar/simple-xml";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { asUtf8 } from "../encodings";

export const DAMAGED = "It is damaged, or is not an .xlsx workbook.";

export interface Link {
  id: string;
  /** The last word of its type, such as "worksheet". */
  kind: string;
  path: string;
}

/** Looks only at the archive's list of files, so that a refusal is quick. */
export function checkArchive(bytes: Uint8Array, maxMegabytes: number): void {
  if (bytes[0] === 0xd0 && bytes[1] === 0xcf)
    throw new Error("It is an old .xls file, or has a password. Save it as .xlsx without one.");
  const sizes: number[] = [];
  try {
    unzipSync(bytes, { filter: ({ originalSize }) => !sizes.push(originalSize) });
  } catch {
    throw new Error(DAMAGED);
  }
  if (sizes.reduce((sum, size) => sum + size, 0) > maxMegabytes * 1e6)
    throw new Error(`It unpacks to over ${maxMegabytes} MB. Save the sheet as CSV.`);
}

/** An export that was stopped half way can leave a sound archive with half a sheet, which hucre would read. */
export function checkWhole(bytes: Uint8Array, path: string): void {
  const end = unzipSync(bytes, { filter: ({ name }) => name === path })[path].subarray(-1000);
  if (!/<\/(\w+:)?(worksheet|sst)>\s*$|<(\w+:)?sst\b[^>]*\/>\s*$/.test(strFromU8(end)))
    throw new Error(`${path} is cut short.`);
}

export function escaped(text: string): string {
  return text.replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function isTrue(attribute: string | null | undefined): boolean {
  return attribute === "1" || attribute === "true";
}

/** The files inside a workbook, for the few things that hucre neither reads nor writes. */
export class Archive {
  private readonly files: Record<string, Uint8Array>;

  constructor(bytes: Uint8Array, isWanted: (path: string) => boolean = () => true) {
    this.files = unzipSync(bytes, { filter: ({ name }) => isWanted(name) });
  }

  get paths(): string[] {
    return Object.keys(this.files);
  }

  /** Empty for a file that is not there. */
  text(path: string): string {
    return path in this.files ? new TextDecoder().decode(asUtf8(this.files[path]).bytes) : "";
  }

  /** The elements of this name, whatever their prefix. */
  elements(path: string, name: string): Element[] {
    return path in this.files ? parseXML(this.text(path)).getElementsByTagName(name) : [];
  }

  /** What a file refers to. The archive's own links are those of "". */
  links(path: string): Link[] {
    return this.elements(path.replace(/[^/]*$/, "_rels/$&.rels"), "Relationship")
      .filter((link) => link.getAttribute("TargetMode") !== "External")
      .map((link) => ({
        id: link.getAttribute("Id")!,
        kind: link.getAttribute("Type")!.split("/").at(-1)!,
        path: decodeURI(new URL(link.getAttribute("Target")!, `file:///${path}`).pathname.slice(1)),
      }));
  }

  put(path: string, text: string): void {
    this.files[path] = strToU8(text);
  }

  edit(path: string, pattern: RegExp, replacement: (found: string, ...groups: string[]) => string): void {
    if (path in this.files) this.put(path, this.text(path).replace(pattern, replacement));
  }

  zipped(): Uint8Array {
    return zipSync(this.files);
  }
}
