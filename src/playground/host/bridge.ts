import type { CustomFunctionCalls, Message } from "../custom-functions";
import type { Host } from "./host";

const EXECUTE_BATCH = 93;
const RICH_API_MESSAGE = 33;
const CUSTOM_FUNCTION_CATEGORY = 1;

type Callback = (result: unknown) => void;
type Handler = (...values: unknown[]) => unknown;
type PaneWindow = Window & {
  OfficeExtension?: { CommonUtility: { _doApiNotSupportedCheck: boolean } };
  CustomFunctions?: {
    _association: { mappings: Record<string, Handler> };
    associate(name: string, handler: Handler): void;
  };
};

/** The COM array that the Windows host answers with. */
function safeArray(items: unknown[]): object {
  return { toArray: () => items, dimensions: () => 1 };
}

/** The requirement sets that the manifest declares, so that the host offers nothing newer. */
export function declaredSets(manifest: Document): Record<string, string> {
  const sets = [...manifest.getElementsByTagName("Set")].map(
    (set) => [set.getAttribute("Name")!.toLowerCase(), set.getAttribute("MinVersion")!] as const,
  );
  return { customfunctions: "1.4", customfunctionsruntime: "1.3", ...Object.fromEntries(sets) };
}

function theme(): string {
  const dark = matchMedia("(prefers-color-scheme: dark)").matches;
  const [back, fore] = dark ? [0x262626, 0xffffff] : [0xffffff, 0x262626];
  return JSON.stringify({
    bodyBackgroundColor: back,
    bodyForegroundColor: fore,
    controlBackgroundColor: back,
    controlForegroundColor: fore,
  });
}

/** The office.js that runs offline is older than the value preview, so the mark is put on each invocation here. */
function markPreviews(pane: PaneWindow, calls: CustomFunctionCalls): void {
  const functions = pane.CustomFunctions!;
  // office.js keeps a copy of the handlers, and makes a new one only when they are associated again.
  for (const [name, handler] of Object.entries(functions._association.mappings))
    functions.associate(name, (...values) => {
      Object.assign(values.at(-1)!, { isInValuePreview: calls.isPreviewing });
      return handler(...values);
    });
}

/** Answers office.js in the pane as Excel for Windows does. Returns the way to send it function calls. */
export function attachBridge(
  pane: PaneWindow,
  host: Host,
  sets: Record<string, string>,
): (messages: Message[]) => void {
  let onMessage: ((id: number, entries: object) => void) | undefined;
  const succeed = (callback: Callback, value: unknown = null): void =>
    void setTimeout(() => callback(safeArray([0, value])));
  const context = {
    GetAppType: () => 1,
    GetSolutionRef: () => "lotwise",
    GetAppVersionMajor: () => 16,
    GetAppVersionMinor: () => 1,
    GetAppUILocale: () => "en-US",
    GetAppDataLocale: () => (host.state.quirks.isContinental ? "de-DE" : "en-US"),
    GetDocUrl: () => "",
    GetAppCapabilities: () => 0,
    GetActivationMode: () => 0,
    GetControlIntegrationLevel: () => 0,
    GetSolutionToken: () => "",
    GetSupportedMatrix: () => JSON.stringify(sets),
    GetHostFullVersion: () => "16.0.18000.1",
    GetSettings: () => ({
      Read(names: string[], values: string[]): void {
        names.push(...host.state.settings.keys());
        values.push(...host.state.settings.values());
      },
      Write(names: string[], values: string[]): void {
        host.state.settings = new Map(names.map((name, index) => [name, values[index]]));
      },
    }),
    GetOfficeThemeInfo: theme,
  };
  const external = {
    GetHostInfo: () => "Excel$Win32$16.01$en-US$$$disableLogging$3",
    GetContext: () => context,
    Execute(id: number, parameters: unknown[], callback: Callback): void {
      if (id !== EXECUTE_BATCH) return succeed(callback);
      const [, , , , body, , flags] = (Array.isArray(parameters[0]) ? parameters[0] : parameters) as unknown[];
      void host
        .process(body as string, flags as number)
        .then((response) => succeed(callback, safeArray([200, safeArray([]), response])));
    },
    RegisterEvent(id: number, _target: string, handler: typeof onMessage, callback: Callback): void {
      // By now Excel's library is loaded. This makes it throw on any API past the declared sets.
      if (pane.OfficeExtension) pane.OfficeExtension.CommonUtility._doApiNotSupportedCheck = true;
      if (id === RICH_API_MESSAGE) onMessage = handler;
      succeed(callback);
    },
    UnregisterEvent: (_id: number, _target: string, callback: Callback): void => succeed(callback),
  };
  // office.js would prefer the last workbook's settings, which it keeps here.
  pane.sessionStorage.clear();
  Object.defineProperty(pane, "external", { value: external, writable: true });
  let marksPreviews = false;
  return (messages) => {
    if (host.state.calls.isPreviewing && !marksPreviews) markPreviews(pane, host.state.calls);
    marksPreviews ||= host.state.calls.isPreviewing;
    onMessage?.(
      RICH_API_MESSAGE,
      safeArray(messages.map(([type, body]) => [CUSTOM_FUNCTION_CATEGORY, type, "", body])),
    );
  };
}
