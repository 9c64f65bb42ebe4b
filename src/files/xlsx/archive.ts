import { type Element, parseXML } from "@borgar/simple-xml";
import { strToU8, unzipSync, zipSync } from "fflate";
import { asUtf8 } from "../encodings";

export const DAMAGED = "It is damaged, or is not an .xlsx workbook.";

export interface Link {
  id: string;
  type: string;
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

/** Characters that XML cannot hold are written as codes such as _xFFFE_. */
export function withCodesRead(text: string): string {
  return text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

export function escaped(text: string): string {
  return text.replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** The file that lists what a file refers to. */
export function linksPath(path: string): string {
  return path.replace(/[^/]*$/, "_rels/$&.rels");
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
    return this.elements(linksPath(path), "Relationship")
      .filter((link) => link.getAttribute("TargetMode") !== "External")
      .map((link) => ({
        id: link.getAttribute("Id")!,
        type: link.getAttribute("Type")!,
        kind: link.getAttribute("Type")!.split("/").at(-1)!,
        path: decodeURI(new URL(link.getAttribute("Target")!, `file:///${path}`).pathname.slice(1)),
      }));
  }

  bytes(path: string): Uint8Array | undefined {
    return this.files[path];
  }

  put(path: string, content: string | Uint8Array): void {
    this.files[path] = typeof content === "string" ? strToU8(content) : content;
  }

  edit(path: string, pattern: RegExp, replacement: (found: string, ...groups: string[]) => string): void {
    if (path in this.files) this.put(path, this.text(path).replace(pattern, replacement));
  }

  /** Level 0 does not compress, which suits a workbook that is only read again. */
  zipped(level: 0 | 6 = 6): Uint8Array {
    return zipSync(this.files, { level });
  }
}
