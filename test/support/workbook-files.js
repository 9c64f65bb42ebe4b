import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";

const SCHEMAS = "http://schemas.openxmlformats.org";
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main" xmlns:r="${SCHEMAS}/officeDocument/2006/relationships"`;

export function links(...pairs) {
  const link = ([kind, target], index) =>
    `<Relationship Id="rId${index + 1}" Type="${SCHEMAS}/officeDocument/2006/relationships/${kind}" Target="${target}"/>`;
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${pairs.map(link).join("")}</Relationships>`;
}

export const text = (value) => `<c t="inlineStr"><is><t>${value}</t></is></c>`;
export const number = (value, style = 0) => `<c s="${style}"><v>${value}</v></c>`;

/** A formula with its last result. Without `attributes`, it is as Excel stored formulas before they could spill. */
export const formula = (stored, result = "", attributes = "") =>
  `<c><f ${attributes}>${stored}</f><v>${result}</v></c>`;

/** A sheet's XML. Each row is the XML of its cells, under its index, so the rows may be an array or far apart. */
function sheetXml(rows, afterRows = "") {
  const data = Object.entries(rows).map(([index, cells]) => `<row r="${Number(index) + 1}">${cells}</row>`);
  return `<worksheet ${MAIN}><sheetData>${data.join("")}</sheetData>${afterRows}</worksheet>`;
}

/**
 * A workbook as another program might write it, with the sheet "Sales", and "Other one" if there are `otherRows`.
 * Style 1 is a date, and 2 a time. A name is [name, formula, the index of its sheet]. `spelt` changes a file's name.
 */
export function foreignWorkbook(
  rows,
  { properties = "", afterRows = "", files = {}, otherRows, names = [], spelt = (path) => path } = {},
) {
  const other = otherRows ? '<sheet name="Other one" sheetId="3" r:id="rId4"/>' : "";
  const defined = names.map(
    ([name, meaning, sheet]) =>
      `<definedName name="${name}"${sheet === undefined ? "" : ` localSheetId="${sheet}"`}>${meaning}</definedName>`,
  );
  const all = {
    "[Content_Types].xml": `<Types xmlns="${SCHEMAS}/package/2006/content-types"/>`,
    "_rels/.rels": links(["officeDocument", "xl/workbook.xml"]),
    "xl/_rels/workbook.xml.rels": links(
      ["worksheet", "/xl/worksheets/sheet1.xml"],
      ["styles", "styles.xml"],
      ["chartsheet", "chartsheets/sheet1.xml"],
      ["worksheet", "worksheets/sheet2.xml"],
    ),
    "xl/workbook.xml": `<workbook ${MAIN}><workbookPr ${properties}/><sheets><sheet name="Sales" sheetId="1" r:id="rId1"/>${other}<sheet name="Chart" sheetId="2" r:id="rId3"/></sheets><definedNames>${defined.join("")}</definedNames></workbook>`,
    "xl/styles.xml": `<styleSheet ${MAIN}><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="20"/></cellXfs></styleSheet>`,
    "xl/worksheets/sheet1.xml": sheetXml(rows, afterRows),
    "xl/worksheets/sheet2.xml": sheetXml(otherRows ?? []),
    ...files,
  };
  return zipSync(
    Object.fromEntries(Object.entries(all).map(([path, xml]) => [spelt(path), xml.buffer ? xml : strToU8(xml)])),
  );
}

const OFFICE = "http://schemas.microsoft.com/office";

/** The `files` that bind a workbook to the add-in with this id. `properties` is the XML of its settings. */
export function addInFiles(id, properties = "") {
  const link = (kind, target) =>
    `<Relationship Id="rId9" Type="${OFFICE}/2011/relationships/${kind}" Target="${target}"/></Relationships>`;
  const type = (name, kind) =>
    `<Override PartName="/xl/webextensions/${name}.xml" ContentType="application/vnd.ms-office.${kind}+xml"/>`;
  return {
    "[Content_Types].xml": `<Types xmlns="${SCHEMAS}/package/2006/content-types">${type("taskpanes", "webextensiontaskpanes")}${type("webextension1", "webextension")}</Types>`,
    "_rels/.rels": links(["officeDocument", "xl/workbook.xml"]).replace(
      "</Relationships>",
      link("webextensiontaskpanes", "xl/webextensions/taskpanes.xml"),
    ),
    "xl/webextensions/taskpanes.xml": `<wetp:taskpanes xmlns:wetp="${OFFICE}/webextensions/taskpanes/2010/11"><wetp:taskpane dockstate="right" visibility="0" width="350" row="1"><wetp:webextensionref xmlns:r="${SCHEMAS}/officeDocument/2006/relationships" r:id="rId9"/></wetp:taskpane></wetp:taskpanes>`,
    "xl/webextensions/_rels/taskpanes.xml.rels": links().replace(
      "</Relationships>",
      link("webextension", "webextension1.xml"),
    ),
    "xl/webextensions/webextension1.xml": `<we:webextension xmlns:we="${OFFICE}/webextensions/webextension/2010/11" id="{6F1B6C1E-0D5B-4C57-9B1A-0E3C8B7A2D41}"><we:reference id="${id}" version="1.0.0.0" store="developer" storeType="Registry"/><we:alternateReferences/><we:properties>${properties}</we:properties><we:bindings/></we:webextension>`,
  };
}

export function partOf(bytes, path) {
  return strFromU8(unzipSync(bytes)[path]);
}
