import { area, type ChartLayout } from "../../sheet/layout";
import type { Sheet } from "../spreadsheet";
import { collection, demand, found, type HostObject, setter } from "./objects";
import { placeOf, type RangeObject } from "./range";
import type { Chart, HostState, Placed, Series } from "./state";

const MAX_SERIES = 255;

export const TYPES_BY_KIND = { line: "XYScatterLines", bar: "BarClustered", column: "ColumnClustered" };
const CHART_TYPES = [...Object.values(TYPES_BY_KIND), "XYScatterLinesNoMarkers"];

export function kindOf({ type }: Chart): ChartLayout["kind"] {
  return type === TYPES_BY_KIND.bar ? "bar" : type === TYPES_BY_KIND.column ? "column" : "line";
}

type Allowed = Parameters<typeof setter>[0];

/** Setters that are checked and kept, but do not change the drawing. */
function settings(state: HostState, chart: Chart, owner: string, allowed: Record<string, Allowed>): HostObject["set"] {
  return Object.fromEntries(
    Object.entries(allowed).map(([name, kind]) => [
      name,
      setter(kind, (value) => {
        demand(
          name !== state.quirks.refusedChartSetting,
          "This type of chart has no such setting.",
          "UnsupportedOperation",
        );
        chart.settings[owner + name] = value;
      }),
    ]),
  );
}

function titleObject(store: (text: string) => unknown): HostObject {
  const setText = (text: string): void => {
    demand(text.length <= 255, "A chart's title has at most 255 characters.");
    store(text);
  };
  return { type: "ChartTitle", set: { Text: setter("string", setText) } };
}

function vector(range: RangeObject): Placed {
  const place = placeOf(range);
  demand(place.area.rows === 1 || place.area.columns === 1, "A series needs a single row or column.");
  return place;
}

function seriesObject(state: HostState, chart: Chart, series: Series): HostObject {
  const setColour = setter("string", (colour: string) => (series.colour = colour));
  const format: HostObject = {
    type: "ChartSeriesFormat",
    get: {
      Line: () => ({ type: "ChartLineFormat", set: { Color: setColour } }),
      Fill: () => ({ type: "ChartFill", call: { SetSolidColor: setColour } }),
    },
  };
  return {
    type: "ChartSeries",
    get: { Name: () => series.name, Format: () => format },
    set: settings(state, chart, "series", {
      Overlap: "number",
      GapWidth: "number",
      InvertIfNegative: "boolean",
      MarkerBackgroundColor: "string",
      MarkerForegroundColor: "string",
    }),
    call: {
      SetXAxisValues: (range: RangeObject) => void (series.x = vector(range)),
      SetValues: (range: RangeObject) => void (series.y = vector(range)),
      Delete: () => void (chart.series = chart.series.filter((other) => other !== series)),
    },
  };
}

function axisObject(state: HostState, chart: Chart, axis: "category" | "value"): HostObject {
  return {
    type: "ChartAxis",
    get: { Title: () => titleObject((text) => (chart.axisTitles[axis] = text)) },
    set: {
      ...settings(state, chart, axis, {
        ReversePlotOrder: "boolean",
        TickLabelPosition: ["NextToAxis", "High", "Low", "None"],
      }),
      ...(axis === "category" && { Maximum: setter("number", (end: number) => (chart.xMaximum = end)) }),
    },
  };
}

function chartObject(state: HostState, chart: Chart): HostObject {
  const seriesCollection = collection(
    "ChartSeriesCollection",
    () => chart.series.map((series) => seriesObject(state, chart, series)),
    () => undefined,
    {
      Add(name: string) {
        demand(
          chart.series.length < MAX_SERIES && name.length <= 255,
          "A chart has at most 255 series, with names of 255 characters.",
        );
        chart.series.push({ name });
        return seriesObject(state, chart, chart.series.at(-1)!);
      },
    },
  );
  return {
    type: "Chart",
    id: chart.id,
    get: {
      Id: () => chart.id,
      Name: () => chart.name,
      Series: () => seriesCollection,
      Title: () => titleObject((text) => (chart.title = text)),
      Legend: () => ({
        type: "ChartLegend",
        set: settings(state, chart, "legend", { Visible: "boolean", Position: ["Top", "Bottom", "Left", "Right"] }),
      }),
      Axes: () => ({
        type: "ChartAxes",
        get: {
          CategoryAxis: () => axisObject(state, chart, "category"),
          ValueAxis: () => axisObject(state, chart, "value"),
        },
      }),
    },
    set: {
      Name: setter("string", (name: string) => (chart.name = name)),
      ...settings(state, chart, "", { DisplayBlanksAs: ["NotPlotted", "Zero", "Interplotted"] }),
    },
    call: {
      SetPosition(start: RangeObject, end: RangeObject) {
        const [from, to] = [placeOf(start).area, placeOf(end).area];
        chart.area = area(from.row, from.column, to.row + to.rows - from.row, to.column + to.columns - from.column);
        state.spreadsheet.makeRoom(start.sheet, chart.area);
      },
      Delete() {
        state.demandUnprotected(found(state.spreadsheet.workbook.getSheetBySheetId(chart.sheetId), "The sheet"));
        state.charts = state.charts.filter((other) => other !== chart);
      },
    },
  };
}

export function chartsObject(state: HostState, sheet: Sheet): HostObject {
  const sheetId = sheet.getSheetId();
  const charts = (): Chart[] => state.charts.filter((chart) => chart.sheetId === sheetId);
  return collection(
    "ChartCollection",
    () => charts().map((chart) => chartObject(state, chart)),
    (key) => {
      const chart = charts().find(({ id, name }) => id === key || name === key);
      return chart && chartObject(state, chart);
    },
    {
      Add(type: string, source: RangeObject) {
        state.demandUnprotected(sheet);
        demand(CHART_TYPES.includes(type), `The simulated host does not draw "${type}".`, "ApiNotFound");
        const id = state.newId();
        // Like Excel, it guesses a series from the source.
        const series = [{ name: "Series1", y: placeOf(source) }];
        const blank = { title: "", axisTitles: { category: "", value: "" }, settings: {} };
        state.charts.push({
          ...blank,
          id,
          name: `Chart ${id.slice(1, -1)}`,
          type,
          sheetId,
          area: area(1, 1, 15, 6),
          series,
        });
        return chartObject(state, state.charts.at(-1)!);
      },
    },
  );
}
