import type { Answer } from "../custom-functions";
import { type Batch, type Roots, runBatch } from "./batch";
import { HostError } from "./objects";
import type { HostState } from "./state";
import { workbookObject } from "./workbook";

const MAX_PAYLOAD = 5 * 1024 * 1024;
const DELAY_FOR_CELL_EDIT = 64;

/** Makes a coming sync fail. Excel's batches are not atomic, so a failure can leave any part of one done. */
export interface Fault {
  /** 1 is the next sync. */
  sync: number;
  /** The share of its actions that take effect first. */
  done?: number;
  /** Every later sync fails too, as if Excel had gone away. */
  lasting?: boolean;
}

function refusal(Code: string, Message: string): string {
  return JSON.stringify({ Error: { Code, Message, ActionIndex: 0 }, ProcessedResults: { Results: [] } });
}

function bytes(text: string): number {
  return new TextEncoder().encode(text).length;
}

/** A strict stand-in for Excel, behind the unmodified office.js. */
export class Host {
  /** The add-in's syncs so far, without office.js's own housekeeping. */
  syncs = 0;
  largestRequest = 0;
  fault?: Fault;
  /** Acts as if a cell were being edited, beside Univer's own editor. */
  editing = false;
  /** Milliseconds that each sync takes. */
  latency = 0;
  private readonly roots: Roots;

  constructor(
    readonly state: HostState,
    onFunctionsReady: () => void,
    private readonly onChange: () => void,
  ) {
    const references: Roots["references"] = new Map();
    const customFunctions = {
      type: "CustomFunctions",
      call: {
        _SetOsfControlContainerReadyForCustomFunctions: onFunctionsReady,
        SetInvocationResults: (answers: Answer[]) => state.calls.receive(answers),
        // From CustomFunctions 1.7 on, office.js sends each result as an array.
        SetInvocationArrayResults: (answers: [id: number, succeeded: boolean, value: unknown, errorCode?: number][]) =>
          state.calls.receive(
            answers.map(([id, succeeded, value, errorCode]) => ({ id, failed: !succeeded, value, errorCode })),
          ),
      },
    };
    const services = {
      "Microsoft.ExcelServices.CustomFunctions": customFunctions,
      "Microsoft.InternalService.AddinInternalService": {
        type: "AddinInternalService",
        call: { NotifyActionHandlerReady: () => undefined },
      },
    };
    this.roots = { workbook: workbookObject(state, references), references, services };
  }

  private get isEditing(): boolean {
    return this.editing || this.state.spreadsheet.workbook.isCellEditing();
  }

  /** Takes a batch as JSON, and answers in JSON. */
  async process(request: string, flags: number): Promise<string> {
    const batch = JSON.parse(request) as Batch;
    const isHousekeeping = batch.Actions.every(
      ({ Name, ActionType, ObjectPathId }) =>
        Name === "_RemoveReference" ||
        batch.ObjectPaths[ObjectPathId]?.Name in this.roots.services ||
        (ActionType === 1 && batch.ObjectPaths[ObjectPathId].ObjectPathType === 1),
    );
    if (isHousekeeping) return JSON.stringify(runBatch(batch, this.roots, () => undefined));

    const pause = (milliseconds: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, milliseconds));
    await pause(this.latency);
    while (this.isEditing && flags & DELAY_FOR_CELL_EDIT) await pause(100);
    this.syncs++;
    const size = bytes(request);
    this.largestRequest = Math.max(this.largestRequest, size);
    if (this.isEditing) return refusal("InvalidOperationInCellEditMode", "Excel is in cell-editing mode.");
    if (size > MAX_PAYLOAD) return refusal("RequestPayloadSizeLimitExceeded", "The request is over 5 MB.");

    const failAt = this.failingAction(batch.Actions.length);
    const response = JSON.stringify(
      runBatch(batch, this.roots, (index) => {
        if (index === failAt) throw new HostError("GeneralException", "An internal error has occurred.");
      }),
    );
    this.onChange();
    return bytes(response) > MAX_PAYLOAD
      ? refusal("ResponsePayloadSizeLimitExceeded", "The response is over 5 MB.")
      : response;
  }

  private failingAction(actions: number): number {
    const { fault } = this;
    if (!fault || --fault.sync > 0) return -1;
    if (!fault.lasting) this.fault = undefined;
    return fault.sync < 0 ? 0 : Math.floor(actions * (fault.done ?? 0));
  }
}
