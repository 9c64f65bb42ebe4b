import type { Archive } from "./archive";

// Custom XML parts: ECMA-376, part 1, sections 15.2.5 and 15.2.6.

const SCHEMAS = "http://schemas.openxmlformats.org";
const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>';
const PROPERTIES_TYPE = "application/vnd.openxmlformats-officedocument.customXmlProperties+xml";

function link(id: string, kind: string, target: string): string {
  return `<Relationship Id="${id}" Type="${SCHEMAS}/officeDocument/2006/relationships/${kind}" Target="${target}"/>`;
}

export function readXmlParts(archive: Archive): string[] {
  return archive.paths
    .filter((path) => /^customXml\/item\d+\.xml$/i.test(path))
    .sort((first, second) => first.localeCompare(second, "en", { numeric: true }))
    .map((path) => archive.text(path).replace(/^<\?xml[^>]*>\s*/, ""));
}

export function addXmlParts(archive: Archive, parts: readonly string[]): void {
  parts.forEach((xml, index) => {
    const [item, properties] = ["item", "itemProps"].map((name) => `${name}${index + 1}.xml`);
    const id = `{${crypto.randomUUID().toUpperCase()}}`;
    archive.put(`customXml/${item}`, DECLARATION + xml);
    archive.put(
      `customXml/${properties}`,
      `${DECLARATION}<ds:datastoreItem ds:itemID="${id}" xmlns:ds="${SCHEMAS}/officeDocument/2006/customXml"/>`,
    );
    archive.put(
      `customXml/_rels/${item}.rels`,
      `${DECLARATION}<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${link("rId1", "customXmlProps", properties)}</Relationships>`,
    );
    const type = `<Override PartName="/customXml/${properties}" ContentType="${PROPERTIES_TYPE}"/>`;
    archive.edit("[Content_Types].xml", /<\/Types>/, (end) => type + end);
    const fromWorkbook = link(`rIdXml${index + 1}`, "customXml", `../customXml/${item}`);
    archive.edit("xl/_rels/workbook.xml.rels", /<\/Relationships>/, (end) => fromWorkbook + end);
  });
}
