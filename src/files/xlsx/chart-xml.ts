import { addressOf, sheetPrefix } from "../../sheet/address";
import type { Area, ChartLayout } from "../../sheet/layout";
import { MAX_MARKERS, SERIES_COLOURS } from "../../sheet/styles";

// A chart in DrawingML: ECMA-376, part 1, section 21.2. The order of the elements matters.

export const SCHEMAS = "http://schemas.openxmlformats.org";

function escaped(text: string): string {
  return text.replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

const element = (name: string, ...children: string[]): string => `<c:${name}>${children.join("")}</c:${name}>`;

/** An element with a single value for each entry. */
function settings(values: Record<string, string | number>): string {
  return Object.entries(values)
    .map(([name, value]) => `<c:${name} val="${value}"/>`)
    .join("");
}

function title(text: string): string {
  const rich = element("rich", `<a:bodyPr/><a:p><a:r><a:t>${escaped(text)}</a:t></a:r></a:p>`);
  return element("title", element("tx", rich), settings({ overlay: 0 }));
}

function seriesXml({ kind, series }: ChartLayout, sheet: string): string[] {
  const cells = (role: string, type: string, part: Area): string =>
    element(role, element(type, element("f", escaped(sheetPrefix(sheet) + addressOf(part, "$")))));
  return series.map(({ name, x, y }, index) => {
    const fill = `<a:solidFill><a:srgbClr val="${SERIES_COLOURS[index % SERIES_COLOURS.length].slice(1)}"/></a:solidFill>`;
    const marker = settings({ symbol: y.rows > MAX_MARKERS ? "none" : "circle" }) + element("spPr", fill);
    const parts =
      kind === "line"
        ? [
            element("spPr", `<a:ln w="19050">${fill}</a:ln>`),
            element("marker", marker),
            cells("xVal", "numRef", x),
            cells("yVal", "numRef", y),
            settings({ smooth: 0 }),
          ]
        : [
            element("spPr", fill),
            settings({ invertIfNegative: 0 }),
            cells("cat", "strRef", x),
            cells("val", "numRef", y),
          ];
    return element("ser", settings({ idx: index, order: index }), element("tx", element("v", escaped(name))), ...parts);
  });
}

export function chartXml(chart: ChartLayout, sheet: string): string {
  const { kind } = chart;
  const isBar = kind === "bar";
  const axisIds = settings({ axId: 1 }) + settings({ axId: 2 });
  const series = seriesXml(chart, sheet);
  const plot =
    kind === "line"
      ? element("scatterChart", settings({ scatterStyle: "lineMarker", varyColors: 0 }), ...series, axisIds)
      : element(
          "barChart",
          settings({ barDir: isBar ? "bar" : "col", grouping: "clustered", varyColors: 0 }),
          ...series,
          settings({ gapWidth: 50, overlap: isBar ? 100 : 0 }),
          axisIds,
        );
  const grid = element(
    "majorGridlines",
    element("spPr", '<a:ln><a:solidFill><a:srgbClr val="D9D9D9"/></a:solidFill></a:ln>'),
  );
  const axis = (isFirst: boolean): string =>
    element(
      isFirst && kind !== "line" ? "catAx" : "valAx",
      settings({ axId: isFirst ? 1 : 2 }),
      element("scaling", settings({ orientation: isFirst && isBar ? "maxMin" : "minMax" })),
      settings({ delete: 0, axPos: isFirst === isBar ? "l" : "b" }),
      isFirst ? title(chart.xTitle) : grid + title(chart.yTitle),
      '<c:numFmt formatCode="General" sourceLinked="1"/>',
      settings({ majorTickMark: "out", minorTickMark: "none", tickLblPos: "low", crossAx: isFirst ? 2 : 1 }),
      isFirst && kind !== "line" ? "" : settings({ crossBetween: kind === "line" ? "midCat" : "between" }),
    );
  const body = element(
    "chart",
    title(chart.title),
    element("plotArea", plot, axis(true), axis(false)),
    series.length > 1 ? element("legend", settings({ legendPos: "b", overlay: 0 })) : "",
    settings({ plotVisOnly: 1, dispBlanksAs: "gap" }),
  );
  return `<c:chartSpace xmlns:c="${SCHEMAS}/drawingml/2006/chart" xmlns:a="${SCHEMAS}/drawingml/2006/main">${settings({ roundedCorners: 0 })}${body}</c:chartSpace>`;
}
