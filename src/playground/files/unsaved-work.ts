import type { HostState } from "../host/state";

/** Changes that Univer makes of itself: results, room for a spill, and the height of wrapped rows. */
const AUTOMATIC = /formula|set-worksheet-(row|column)-count|auto-height/;

/** Knows whether the workbook has changed since it was opened or saved, and warns before the page closes. */
export class UnsavedWork {
  private edits = 0;
  private saved = "";

  constructor(
    private readonly state: HostState,
    signal: AbortSignal,
  ) {
    state.spreadsheet.workbook.onCommandExecuted(({ id }, options?: { onlyLocal?: boolean }) => {
      if (id.includes(".mutation.") && !options?.onlyLocal && (!AUTOMATIC.test(id) || id.includes("defined-name")))
        this.edits++;
    });
    addEventListener("beforeunload", (event) => void (this.exists && event.preventDefault()), { signal });
    this.markSaved();
  }

  /** Differs after any change. */
  get version(): string {
    const { tables, charts, xmlParts } = this.state;
    return JSON.stringify([this.edits, tables, charts, [...xmlParts.values()]]);
  }

  get exists(): boolean {
    return this.version !== this.saved;
  }

  markSaved(version: string = this.version): void {
    this.saved = version;
  }
}
