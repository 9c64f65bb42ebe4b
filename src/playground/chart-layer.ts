import type { Area } from "../sheet/layout";
import { type ChartData, drawChart } from "../taskpane/preview/draw-chart";
import { kindOf } from "./host/charts";
import type { Chart, HostState, Placed } from "./host/state";

/** Draws the charts that the add-in has written, over the grid. Univer's free edition has none of its own. */
export class ChartLayer {
  private readonly layer = document.getElementById("charts")!;
  private shown: { chart: Chart; figure: HTMLElement; drawing: { destroy(): void } }[] = [];
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly state: HostState,
    signal: AbortSignal,
  ) {
    const { api, workbook } = state.spreadsheet;
    api.addEvent(api.Event.Scroll, () => this.place());
    api.addEvent(api.Event.SheetZoomChanged, () => this.refresh());
    api.addEvent(api.Event.ActiveSheetChanged, () => this.refresh());
    // Univer's own event for this throws if the sheet that changes has fewer columns than the one that is shown.
    workbook.onCommandExecuted(({ id }) => void (/mutation.*(row|col|frozen)/.test(id) && this.refresh()));
    api.addEvent(api.Event.SheetValueChanged, () => this.refresh());
    api.getFormula().calculationResultApplied(() => this.refresh());
    addEventListener("resize", () => this.refresh(), { signal });
    signal.addEventListener("abort", () => {
      clearTimeout(this.timer);
      for (const { drawing } of this.shown) drawing.destroy();
    });
  }

  refresh(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.draw(), 100);
  }

  private dataOf(chart: Chart): ChartData {
    const { title, axisTitles, xMaximum, series } = chart;
    const { spreadsheet } = this.state;
    const cells = (place?: Placed): unknown[] => {
      const sheet = place && spreadsheet.workbook.getSheetBySheetId(place.sheetId);
      return sheet ? spreadsheet.values(sheet, place.area).flat() : [];
    };
    const drawn = series.map(({ name, x, y }) => ({ name, x: cells(x), y: cells(y) }));
    return {
      kind: kindOf(chart),
      title,
      xTitle: axisTitles.category,
      yTitle: axisTitles.value,
      xMaximum,
      series: drawn,
    };
  }

  private draw(): void {
    for (const { drawing } of this.shown) drawing.destroy();
    this.layer.replaceChildren();
    const sheetId = this.state.spreadsheet.workbook.getActiveSheet().getSheetId();
    const charts = this.state.charts.filter((chart) => chart.sheetId === sheetId && chart.series.length > 0);
    this.shown = charts.map((chart) => {
      const figure = this.layer.appendChild(document.createElement("figure"));
      const canvas = figure.appendChild(document.createElement("canvas"));
      Object.assign(canvas, { role: "img", ariaLabel: chart.title });
      this.position(figure, chart.area);
      return { chart, figure, drawing: drawChart(canvas, this.dataOf(chart), false) };
    });
  }

  private place(): void {
    for (const { chart, figure } of this.shown) this.position(figure, chart.area);
  }

  private position(figure: HTMLElement, { row, column, rows, columns }: Area): void {
    const sheet = this.state.spreadsheet.workbook.getActiveSheet();
    if (row + rows > sheet.getMaxRows() || column + columns > sheet.getMaxColumns()) return;
    const cell = (down: number, across: number): { startX: number; startY: number; endX: number; endY: number } =>
      sheet.getRange(down, across).getCell();
    const scroll = sheet.getScrollState();
    const zoom = sheet.getZoom();
    const grid = document.querySelector('#sheet canvas[id^="univer-sheet-main-canvas"]')!.getBoundingClientRect();
    const [corner, visible] = [cell(0, 0), cell(scroll.sheetViewStartRow, scroll.sheetViewStartColumn)];
    const [first, last] = [cell(row, column), cell(row + rows - 1, column + columns - 1)];
    const box = (element: HTMLElement, left: number, top: number, width: number, height: number): void =>
      void Object.assign(element.style, {
        left: `${left}px`,
        top: `${top}px`,
        width: `${width}px`,
        height: `${height}px`,
      });

    // The layer ends at the grid's headers and scroll bars.
    const [left, top, bar] = [corner.startX * zoom, corner.startY * zoom, 12];
    box(this.layer, grid.left + left, grid.top + top, grid.width - left - bar, grid.height - top - bar);
    const [x, y] = [first.startX - visible.startX - scroll.offsetX, first.startY - visible.startY - scroll.offsetY];
    box(figure, x * zoom, y * zoom, (last.endX - first.startX) * zoom, (last.endY - first.startY) * zoom);
  }
}
