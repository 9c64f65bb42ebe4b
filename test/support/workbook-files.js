import { strToU8, zipSync } from "fflate";

const SCHEMAS = "http://schemas.openxmlformats.org";
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main" xmlns:r="${SCHEMAS}/officeDocument/2006/relationships"`;

export function links(...pairs) {
  const link = ([kind, target], index) =>
    `<Relationship Id="rId${index + 1}" Type="${SCHEMAS}/officeDocument/2006/relationships/${kind}" Target="${target}"/>`;
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${pairs.map(link).join("")}</Relationships>`;
}

export const text = (value) => `<c t="inlineStr"><is><t>${value}</t></is></c>`;
export const number = (value, style = 0) => `<c s="${style}"><v>${value}</v></c>`;

/**
 * A workbook as another program might write it, with one sheet of cells, "Sales". Each row is the XML of its cells.
 * Style 1 is a date, and 2 a time.
 */
export function foreignWorkbook(rows, { properties = "", afterRows = "", files = {} } = {}) {
  const data = rows.map((cells, index) => `<row r="${index + 1}">${cells}</row>`).join("");
  const all = {
    "[Content_Types].xml": `<Types xmlns="${SCHEMAS}/package/2006/content-types"/>`,
    "_rels/.rels": links(["officeDocument", "xl/workbook.xml"]),
    "xl/_rels/workbook.xml.rels": links(
      ["worksheet", "/xl/worksheets/sheet1.xml"],
      ["styles", "styles.xml"],
      ["chartsheet", "chartsheets/sheet1.xml"],
    ),
    "xl/workbook.xml": `<workbook ${MAIN}><workbookPr ${properties}/><sheets><sheet name="Sales" sheetId="1" r:id="rId1"/><sheet name="Chart" sheetId="2" r:id="rId3"/></sheets></workbook>`,
    "xl/styles.xml": `<styleSheet ${MAIN}><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="20"/></cellXfs></styleSheet>`,
    "xl/worksheets/sheet1.xml": `<worksheet ${MAIN}><sheetData>${data}</sheetData>${afterRows}</worksheet>`,
    ...files,
  };
  return zipSync(Object.fromEntries(Object.entries(all).map(([path, xml]) => [path, xml.buffer ? xml : strToU8(xml)])));
}
