import type { Chart, ChartSeries, SheetChart } from "hucre";
import { addressOf, parseArea, sheetPrefix, splitAddress } from "../../sheet/address";
import { area } from "../../sheet/layout";
import { MAX_MARKERS, SERIES_COLOURS } from "../../sheet/styles";
import { type Archive, escaped } from "./archive";
import type { BookChart, SheetArea } from "./book";

/** For a chart whose file gives only its corner. */
const USUAL_SIZE = { rows: 15, columns: 7 };

const TICKS = { majorTickMark: "out", minorTickMark: "none", tickLblPos: "low" } as const;

function referenceTo({ sheet, area: part }: SheetArea): string {
  return sheetPrefix(sheet) + addressOf(part, "$");
}

function cellsAt(reference: string = ""): SheetArea | undefined {
  const { sheet, local } = splitAddress(reference);
  const part = parseArea(local);
  return sheet && part ? { sheet, area: part } : undefined;
}

export function chartToWrite({ kind, title, xTitle, yTitle, xMaximum, series, place }: BookChart): SheetChart {
  const drawn = series.map(({ name, x, y }, index): ChartSeries => {
    const color = SERIES_COLOURS[index % SERIES_COLOURS.length].slice(1);
    const symbol = y.area.rows > MAX_MARKERS ? "none" : "circle";
    const look: Partial<ChartSeries> =
      kind === "line"
        ? { stroke: { width: 1.5 }, marker: { symbol, fill: color, line: color } }
        : { invertIfNegative: false };
    return { name, values: referenceTo(y), categories: x && referenceTo(x), color, ...look };
  });
  return {
    type: kind === "line" ? "scatter" : kind,
    title,
    altText: title,
    series: drawn,
    anchor: {
      from: { row: place.row, col: place.column },
      to: { row: place.row + place.rows, col: place.column + place.columns },
    },
    gapWidth: 50,
    overlap: kind === "bar" ? 100 : 0,
    legend: series.length > 1 && "bottom",
    varyColors: false,
    roundedCorners: false,
    axes: {
      x: {
        title: xTitle,
        axisTitleRotation: kind === "bar" ? -90 : 0,
        reverse: kind === "bar",
        scale: xMaximum ? { max: xMaximum } : undefined,
        ...TICKS,
      },
      y: { title: yTitle, axisTitleRotation: kind === "bar" ? 0 : -90, gridlines: { major: true }, ...TICKS },
    },
  };
}

/** A saved analysis finds its charts by name, and hucre only numbers them. */
export function nameCharts(archive: Archive, drawing: string, charts: readonly BookChart[]): void {
  archive.edit(drawing, / name="Chart (\d+)"/g, (_, number) => ` name="${escaped(charts[Number(number) - 1].name)}"`);
}

/** Where hucre says nothing, programs draw black gridlines, and curves through the points. */
export function finishCharts(archive: Archive): void {
  const grey = '<c:spPr><a:ln><a:solidFill><a:srgbClr val="D9D9D9"/></a:solidFill></a:ln></c:spPr>';
  for (const path of archive.paths.filter((name) => name.startsWith("xl/charts/chart"))) {
    archive.edit(path, /<c:majorGridlines\/>/g, () => `<c:majorGridlines>${grey}</c:majorGridlines>`);
    archive.edit(path, /<\/c:yVal>(?!<c:smooth)/g, (end) => `${end}<c:smooth val="0"/>`);
  }
}

/** The charts of a drawing that are of our three kinds, with all their series in cells. */
export function readCharts(archive: Archive, drawing: string, charts: readonly Chart[]): BookChart[] {
  const links = archive.links(drawing);
  const frames = archive.elements(drawing, "graphicFrame").flatMap((frame) => {
    const link = links.find(({ id }) => id === frame.querySelector("chart")?.getAttribute("r:id"));
    return link?.kind === "chart" ? { name: frame.querySelector("cNvPr")?.getAttribute("name"), path: link.path } : [];
  });
  // Charts in groups are not all read, and then the two lists do not pair up.
  if (frames.length !== charts.length) return [];
  return charts.flatMap(({ kinds, barGrouping = "clustered", title = "", axes, anchor, series = [] }, index) => {
    const read = series.flatMap(({ name, categoriesRef, valuesRef }, position) => {
      const [x, y] = [cellsAt(categoriesRef), cellsAt(valuesRef)];
      return y && (x || !categoriesRef) ? { name: name ?? `Series ${position + 1}`, x, y } : [];
    });
    const isOurKind = kinds.join() === "scatter" || (kinds.join() === "bar" && barGrouping === "clustered");
    if (!isOurKind || !anchor || read.length === 0 || read.length < series.length) return [];
    const { name, path } = frames[index];
    const isBar = archive.elements(path, "barDir")[0]?.getAttribute("val") === "bar";
    const { from, to = { row: from.row + USUAL_SIZE.rows, col: from.col + USUAL_SIZE.columns } } = anchor;
    return {
      name: name ?? `Chart ${index + 1}`,
      kind: kinds[0] === "scatter" ? "line" : isBar ? "bar" : "column",
      title,
      xTitle: axes?.x?.title ?? "",
      yTitle: axes?.y?.title ?? "",
      xMaximum: axes?.x?.scale?.max,
      series: read,
      place: area(from.row, from.col, Math.max(1, to.row - from.row), Math.max(1, to.col - from.col)),
    };
  });
}
