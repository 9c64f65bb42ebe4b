import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { Archive } from "./archive";

// Excel takes a part's name in any case, and with backslashes. hucre looks for it letter by letter.

const CONTENT_TYPES = "[Content_Types].xml";

function plain(name: string): string {
  const lower = name.replaceAll("\\", "/").replace(/^\//, "").toLowerCase();
  return lower === CONTENT_TYPES.toLowerCase() ? CONTENT_TYPES : lower;
}

function hasOddNames(bytes: Uint8Array): boolean {
  const names = new Set<string>();
  const links = new Archive(bytes, (name) => names.add(name) && /\.rels$/i.test(name));
  const plainNames = new Set([...names].map(plain));
  const isMisspelt = (name: string): boolean => !names.has(name) && plainNames.has(plain(name));
  return (
    isMisspelt(CONTENT_TYPES) ||
    links.paths.some((path) => {
      const owner = /^(.*)_rels\/([^/]*)\.rels$/.exec(path)?.slice(1).join("");
      if (owner === undefined || /\sTarget="(?!\w+:)[^"]*\\/.test(links.text(path))) return true;
      return isMisspelt(owner) || links.links(owner).some((link) => isMisspelt(link.path));
    })
  );
}

/** The same workbook, in which each part is spelt as the links to it are. */
export function withPlainPartNames(bytes: Uint8Array): Uint8Array {
  if (!hasOddNames(bytes)) return bytes;
  const respelt = (xml: string): string =>
    xml.replace(/(\s(?:Target|PartName)=)("[^"]*"|'[^']*')/g, (_, start: string, name: string) => start + plain(name));
  const files = Object.entries(unzipSync(bytes)).map(([name, content]): [string, Uint8Array] => [
    plain(name),
    /\.rels$/i.test(name) || plain(name) === CONTENT_TYPES ? strToU8(respelt(strFromU8(content))) : content,
  ]);
  return zipSync(Object.fromEntries(files), { level: 0 });
}
