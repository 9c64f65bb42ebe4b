import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import type { Area, Layout } from "../../sheet/layout";
import { chartXml, SCHEMAS } from "./chart-xml";

const RELATIONSHIPS = `${SCHEMAS}/officeDocument/2006/relationships`;
const NO_LINKS = `<Relationships xmlns="${SCHEMAS}/package/2006/relationships"></Relationships>`;

function anchorXml({ row, column, rows, columns }: Area, id: number): string {
  const corner = (name: string, down: number, across: number): string =>
    `<${name}><col>${across}</col><colOff>0</colOff><row>${down}</row><rowOff>0</rowOff></${name}>`;
  const kind = `${SCHEMAS}/drawingml/2006/chart`;
  return (
    `<twoCellAnchor>${corner("from", row, column)}${corner("to", row + rows, column + columns)}<graphicFrame macro="">` +
    `<nvGraphicFramePr><cNvPr id="${id + 1}" name="Chart ${id}"/><cNvGraphicFramePr/></nvGraphicFramePr>` +
    `<xfrm><a:off x="0" y="0"/><a:ext cx="0" cy="0"/></xfrm><a:graphic><a:graphicData uri="${kind}">` +
    `<c:chart xmlns:c="${kind}" xmlns:r="${RELATIONSHIPS}" r:id="chart${id}"/>` +
    `</a:graphicData></a:graphic></graphicFrame><clientData/></twoCellAnchor>`
  );
}

/** Adds native charts, which exceljs lacks, to a workbook that it wrote with one sheet for each layout. */
export function withCharts(workbook: Uint8Array, layouts: readonly Layout[]): Uint8Array {
  const files = unzipSync(workbook);
  function insert(path: string, before: RegExp, xml: string): void {
    const text = path in files ? strFromU8(files[path]) : NO_LINKS;
    files[path] = strToU8(text.replace(before, (found) => xml + found));
  }
  /** Adds a part, with the link to it from its owner. */
  function add(kind: "chart" | "drawing", id: number, xml: string, owner: string): void {
    const path = `${kind}s/${kind}${id}.xml`;
    const type = `application/vnd.openxmlformats-officedocument.${kind === "chart" ? "drawingml.chart" : kind}+xml`;
    files[`xl/${path}`] = strToU8(`<?xml version="1.0" encoding="UTF-8" standalone="yes"?>${xml}`);
    insert("[Content_Types].xml", /<\/Types>/, `<Override PartName="/xl/${path}" ContentType="${type}"/>`);
    const link = `<Relationship Id="${kind}${id}" Type="${RELATIONSHIPS}/${kind}" Target="../${path}"/>`;
    insert(`xl/${owner.replace("/", "/_rels/")}.rels`, /<\/Relationships>/, link);
  }

  let count = 0;
  layouts.forEach(({ name, charts }, index) => {
    if (charts.length === 0) return;
    const id = index + 1;
    const anchors = charts.map((chart) => {
      add("chart", ++count, chartXml(chart, name), `drawings/drawing${id}.xml`);
      return anchorXml(chart.place, count);
    });
    const namespaces = `xmlns="${SCHEMAS}/drawingml/2006/spreadsheetDrawing" xmlns:a="${SCHEMAS}/drawingml/2006/main"`;
    const sheet = `worksheets/sheet${id}.xml`;
    add("drawing", id, `<wsDr ${namespaces}>${anchors.join("")}</wsDr>`, sheet);
    insert(`xl/${sheet}`, /<tableParts|<\/worksheet>/, `<drawing r:id="drawing${id}"/>`);
  });
  return zipSync(files);
}
