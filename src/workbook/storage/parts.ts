import { type GenericSchema, pipe, regex, safeParse, string } from "valibot";
import type { Context } from "../excel";

/** The version that this build writes, for each kind of part. docs/stored-format.md describes them. */
const VERSIONS = { analysis: 3, frozen: 1 } as const;

export const RECORD_ID = pipe(string(), regex(/^[0-9a-f]{8}$/));

export type Kind = keyof typeof VERSIONS;

/** A custom XML part of ours: its data, or why it is left alone. */
export type Stored<Data> =
  { partId: string; data: Data; problem?: undefined } | { partId: string; data?: undefined; problem: string };

function namespaceOf(kind: Kind): string {
  return `urn:lotwise:${kind}`;
}

/** JSON inside one XML element. Whatever XML could alter or refuse is written as a JSON escape. */
export function encode(kind: Kind, data: object): string {
  const json = JSON.stringify(data).replace(
    /[<>&]|[^ -~]| (?= )/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  return `<lotwise xmlns="${namespaceOf(kind)}" version="${VERSIONS[kind]}">${json}</lotwise>`;
}

function decode<Data>(kind: Kind, partId: string, xml: string, schema: GenericSchema<unknown, Data>): Stored<Data> {
  const root = new DOMParser().parseFromString(xml, "application/xml").documentElement;
  const version = Number(root.getAttribute("version"));
  if (version > VERSIONS[kind]) {
    return {
      partId,
      problem: `It was saved by a newer Lotwise (format ${version}). Update the add-in to use it. It is left as it is.`,
    };
  }
  const damaged = { partId, problem: "Its saved data is damaged, so it cannot be opened. It is left as it is." };
  try {
    const parsed = safeParse(schema, JSON.parse(root.textContent ?? ""));
    // Each version has only added optional fields, so one schema reads them all.
    return version >= 1 && parsed.success ? { partId, data: parsed.output } : damaged;
  } catch {
    return damaged;
  }
}

/** `partsPerSync` keeps a response under 5 MB. */
export async function readParts<Data>(
  context: Context,
  kind: Kind,
  schema: GenericSchema<unknown, Data>,
  partsPerSync: number,
): Promise<Stored<Data>[]> {
  const parts = context.workbook.customXmlParts.getByNamespace(namespaceOf(kind)).load("items/id");
  await context.sync();
  const stored: Stored<Data>[] = [];
  for (let first = 0; first < parts.items.length; first += partsPerSync) {
    const texts = parts.items.slice(first, first + partsPerSync).map((part) => ({ id: part.id, xml: part.getXml() }));
    await context.sync();
    stored.push(...texts.map(({ id, xml }) => decode(kind, id, xml.value, schema)));
  }
  return stored;
}

/** Eight hexadecimal digits. */
export function newId(): string {
  return crypto.getRandomValues(new Uint32Array(1))[0].toString(16).padStart(8, "0");
}
