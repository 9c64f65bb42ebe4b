import { parseXML } from "@borgar/simple-xml";
import { strFromU8, strToU8 } from "fflate";
import { type Archive, escaped, linksPath } from "./archive";
import type { AddIns } from "./book";

// Web extension parts: MS-OWEXML. They name where each add-in was installed from, which only Excel knows, and a wrong
// one gives "ADD-IN ERROR". So they are carried through, and none is ever made.

const CONTENT_TYPES = "[Content_Types].xml";
const PROPERTIES = /<((?:\w+:)?)properties\s*(?:\/>|>.*?<\/\1properties>)/s;

function contentTypeOf(archive: Archive, path: string): string | undefined {
  const named = (element: string, attribute: string, wanted: string): string | null | undefined =>
    archive
      .elements(CONTENT_TYPES, element)
      .find((entry) => entry.getAttribute(attribute)?.toLowerCase() === wanted.toLowerCase())
      ?.getAttribute("ContentType");
  return (
    named("Override", "PartName", `/${path}`) ?? named("Default", "Extension", path.split(".").at(-1)!) ?? undefined
  );
}

/** Undefined if there are none, or if one of their files is missing. */
export function readAddIns(archive: Archive): AddIns | undefined {
  const links = archive.links("").filter(({ kind }) => kind.toLowerCase().startsWith("webextension"));
  const paths = new Set(links.map(({ path }) => path));
  const parts: AddIns["parts"] = [];
  for (const path of paths) {
    const [bytes, ownLinks] = [archive.bytes(path), archive.bytes(linksPath(path))];
    const contentType = contentTypeOf(archive, path);
    if (!bytes || !contentType || !/(^|\/)(webextensions|media)\//i.test(path)) return undefined;
    parts.push({ path, contentType, bytes });
    if (ownLinks) parts.push({ path: linksPath(path), bytes: ownLinks });
    for (const link of archive.links(path)) paths.add(link.path);
  }
  return links.length ? { links: links.map(({ type, path }) => ({ type, path })), parts } : undefined;
}

export function addAddIns(archive: Archive, { links, parts }: AddIns): void {
  for (const { path, bytes } of parts) archive.put(path, bytes);
  const types = parts.flatMap(({ path, contentType }) =>
    contentType ? `<Override PartName="/${escaped(encodeURI(path))}" ContentType="${escaped(contentType)}"/>` : [],
  );
  archive.edit(CONTENT_TYPES, /<\/Types>/, (end) => types.join("") + end);
  const fromArchive = links.map(
    ({ type, path }, index) =>
      `<Relationship Id="rIdAddIn${index + 1}" Type="${escaped(type)}" Target="${escaped(encodeURI(path))}"/>`,
  );
  archive.edit(linksPath(""), /<\/Relationships>/, (end) => fromArchive.join("") + end);
}

/** What an add-in keeps in a workbook through `Office.context.document.settings`. Each value is JSON. */
export type AddInSettings = Map<string, string>;

function partOf(addIns: AddIns | undefined, addInId: string): AddIns["parts"][number] | undefined {
  return addIns?.parts.find(
    ({ contentType, bytes }) =>
      contentType?.endsWith("webextension+xml") &&
      parseXML(strFromU8(bytes))
        .getElementsByTagName("reference")
        .some((reference) => reference.getAttribute("id")?.toLowerCase() === addInId.toLowerCase()),
  );
}

export function settingsIn(addIns: AddIns | undefined, addInId: string): AddInSettings {
  const part = partOf(addIns, addInId);
  const properties = part ? parseXML(strFromU8(part.bytes)).getElementsByTagName("property") : [];
  return new Map(properties.map((property) => [property.getAttribute("name")!, property.getAttribute("value")!]));
}

/** A workbook with no part for this add-in has no place for its settings. */
export function withSettings(addIns: AddIns, addInId: string, settings: AddInSettings): AddIns {
  const own = partOf(addIns, addInId);
  if (!own) return addIns;
  const xml = strFromU8(own.bytes).replace(PROPERTIES, (_, prefix: string) => {
    const properties = [...settings].map(
      ([name, value]) => `<${prefix}property name="${escaped(name)}" value="${escaped(value)}"/>`,
    );
    return `<${prefix}properties>${properties.join("")}</${prefix}properties>`;
  });
  return { ...addIns, parts: addIns.parts.map((part) => (part === own ? { ...own, bytes: strToU8(xml) } : part)) };
}
