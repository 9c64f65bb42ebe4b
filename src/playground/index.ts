import { SAMPLE_HEADER_ROW, sampleSheets } from "../reports/plan/sample";
import { ChartLayer } from "./chart-layer";
import { CustomFunctionCalls, type Message, type Metadata } from "./custom-functions";
import { roundToFit } from "./display";
import { attachFileButtons } from "./files/file-buttons";
import { attachBridge, declaredSets } from "./host/bridge";
import { Host } from "./host/host";
import { applyProfile } from "./host/profiles";
import { HostState } from "./host/state";
import { tablesObject } from "./host/tables";
import { worksheetObject } from "./host/worksheets";
import "./playground.css";
import { catalogueLayout } from "./sample-catalogue";
import { exampleLayouts, fillSheet } from "./samples";
import { supportSpillReferences } from "./spill-references";
import { Spreadsheet } from "./spreadsheet";
import { showSelectedCell, showStatus } from "./status";

async function addinFile(name: string): Promise<string> {
  const response = await fetch(`addin/${name}`);
  if (!response.ok) throw new Error(`The add-in's ${name} is missing. Run "npm run build".`);
  return response.text();
}

/** Longer than any redraw that may still be on its way. */
const REST_MILLISECONDS = 120;
const EMPTY_PAGE = document.body.innerHTML;

/** `query` may name a `profile` of the host. With `grid=off` the cells work but are not shown, which is much quicker. */
async function start(query: string): Promise<void> {
  const options = new URLSearchParams(query);
  const hasGrid = options.get("grid") !== "off";
  document.querySelector("#sheet")!.classList.toggle("off", !hasGrid);
  const running = new AbortController();
  const manifest = new DOMParser().parseFromString(await addinFile("manifest.xml"), "application/xml");
  const { functions } = JSON.parse(await addinFile("functions.json")) as { functions: Metadata[] };
  const namespace = manifest.querySelector('[id="Functions.Namespace"]')?.getAttribute("DefaultValue");
  const prefix = namespace ? `${namespace}.` : "";

  const layouts = [...sampleSheets(), ...exampleLayouts(prefix), catalogueLayout()];
  const spreadsheet = new Spreadsheet("sheet", layouts[0].name, hasGrid);
  const { api, workbook } = spreadsheet;
  await new Promise<void>((resolve) =>
    api.addEvent(
      api.Event.LifeCycleChanged,
      ({ stage }) => void (stage === api.Enum.LifecycleStages.Rendered && resolve()),
    ),
  );

  spreadsheet.keepParsedFormulas();
  supportSpillReferences(spreadsheet);
  roundToFit(spreadsheet);
  const calls = new CustomFunctionCalls(spreadsheet);
  calls.register(functions, prefix);
  layouts.forEach((layout, index) =>
    fillSheet(spreadsheet, index ? spreadsheet.addSheet(layout.name) : workbook.getActiveSheet(), layout),
  );

  workbook
    .getActiveSheet()
    .getRange(SAMPLE_HEADER_ROW + 1, 0)
    .activate();

  const state = new HostState(spreadsheet, calls, { worksheetObject, tablesObject });
  const sets = {
    ...declaredSets(manifest),
    ...applyProfile(state, options.get("profile")),
  };
  const refresh = (): void => showSelectedCell(spreadsheet, calls);
  api.getFormula().calculationResultApplied(refresh);
  api.addEvent(api.Event.SelectionChanged, refresh);
  api.addEvent(api.Event.ActiveSheetChanged, refresh);

  attachFileButtons(state, prefix, manifest.querySelector("Id")!.textContent, running.signal);

  const charts = new ChartLayer(state, running.signal);
  let send: (messages: Message[]) => void;
  const host = new Host(
    state,
    () => calls.connect(send),
    () => charts.refresh(),
  );
  /** Makes everything anew, and spares the time that the scripts take to load. */
  async function restart(next: string): Promise<void> {
    document.querySelector("#pane")!.remove();
    calls.reset();
    await new Promise((resolve) => setTimeout(resolve, REST_MILLISECONDS));
    running.abort();
    spreadsheet.univer.dispose();
    document.body.innerHTML = EMPTY_PAGE;
    await start(next);
  }
  // The pane calls `attach` before it loads office.js. Tests use the rest.
  const attach = (pane: Window): void => {
    calls.disconnect();
    send = attachBridge(pane, host, sets);
  };
  Object.assign(window, { playground: { attach, restart, host, state, spreadsheet } });
  document.querySelector<HTMLIFrameElement>("#pane")!.src = "addin/taskpane.html";
}

start(location.search).catch((error: Error) =>
  showStatus(`The playground could not start. ${error.message}`, { problem: true }),
);
