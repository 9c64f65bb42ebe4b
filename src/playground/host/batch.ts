import { demand, found, HostError, type HostObject, isHostObject } from "./objects";

// The protocol of office.js: a batch is a list of actions on objects, which are named by paths from the workbook.
interface Arguments {
  Arguments?: unknown[];
  ReferencedObjectPathIds?: number[];
}

interface ObjectPath {
  ObjectPathType: number;
  Name: string;
  ParentObjectPathId: number;
  ArgumentInfo?: Arguments;
}

export interface Action {
  Id: number;
  ActionType: number;
  Name: string;
  ObjectPathId: number;
  ArgumentInfo?: Arguments;
  QueryInfo?: { Select?: string[] };
}

export interface Batch {
  Actions: Action[];
  ObjectPaths: Record<number, ObjectPath>;
}

const PATH = { global: 1, service: 2, method: 3, property: 4, indexer: 5, reference: 6, nothing: 7 };
const ACTION = { instantiate: 1, query: 2, method: 3, set: 4, trace: 5 };

export interface Roots {
  workbook: HostObject;
  services: Record<string, HostObject>;
  /** Ranges have no id, so Excel hands out references to them. */
  references: Map<string, HostObject>;
}

function member<Member>(object: HostObject | null, kind: "get" | "set" | "call", name: string): Member {
  demand(object, `${name} was used on a null object.`, "InvalidObjectPath");
  demand(
    Object.hasOwn(object[kind] ?? {}, name),
    `The simulated host does not know ${object.type}.${name}.`,
    "ApiNotFound",
  );
  return object[kind]![name] as Member;
}

function query(object: HostObject, select: string[]): Record<string, unknown> {
  demand(select.length > 0, `Name the properties to load from ${object.type}.`, "ApiNotFound");
  if (object.items) return { _Items: object.items().map((item) => query(item, select)) };
  const loaded: Record<string, unknown> = object.id ? { Id: object.id } : {};
  for (const path of select) {
    const [first, ...rest] = path.split("/");
    const name = first[0].toUpperCase() + first.slice(1);
    const value = member<() => unknown>(object, "get", name)();
    loaded[name] = isHostObject(value) ? { ...(loaded[name] as object), ...query(value, [rest.join("/")]) } : value;
  }
  return loaded;
}

let nextReference = 1;

/** Runs a batch in order. Like Excel, it stops at the first error and undoes nothing. */
export function runBatch({ Actions, ObjectPaths }: Batch, roots: Roots, beforeAction: (index: number) => void): object {
  const resolved = new Map<number, HostObject | null>();
  const valuesOf = (given?: Arguments): unknown[] =>
    (given?.Arguments ?? []).map((value, index) =>
      given?.ReferencedObjectPathIds?.[index] ? resolve(given.ReferencedObjectPathIds[index]) : value,
    );
  const invoke = (object: HostObject | null, kind: "get" | "set" | "call", name: string, given?: Arguments): unknown =>
    member<(...values: unknown[]) => unknown>(object, kind, name)(...valuesOf(given));

  function follow({ ObjectPathType: type, Name, ParentObjectPathId, ArgumentInfo }: ObjectPath): unknown {
    if (type === PATH.global) return roots.workbook;
    if (type === PATH.nothing) return null;
    if (type === PATH.service) return found(roots.services[Name], Name);
    if (type === PATH.reference) return found(roots.references.get(Name), "The range");
    const parent = resolve(ParentObjectPathId);
    if (type !== PATH.indexer) return invoke(parent, type === PATH.method ? "call" : "get", Name, ArgumentInfo);
    const [key] = valuesOf(ArgumentInfo);
    return found(parent?.item?.(String(key)), `${parent?.type} "${String(key)}"`);
  }

  function resolve(id: number): HostObject | null {
    if (!resolved.has(id)) resolved.set(id, follow(ObjectPaths[id]) as HostObject | null);
    return resolved.get(id)!;
  }

  function perform(action: Action): unknown {
    const object = resolve(action.ObjectPathId);
    if (action.ActionType === ACTION.query) return object && query(object, action.QueryInfo?.Select ?? []);
    // Every range is kept anyway, and office.js asks this of null objects too.
    if (action.Name === "_KeepReference") return undefined;
    if (action.ActionType === ACTION.method) return invoke(object, "call", action.Name, action.ArgumentInfo);
    if (action.ActionType === ACTION.set) return invoke(object, "set", action.Name, action.ArgumentInfo);
    demand(
      action.ActionType === ACTION.instantiate,
      `The simulated host does not know action ${action.ActionType}.`,
      "ApiNotFound",
    );
    if (object?.type !== "Range" && object?.type !== "RangeAreas") return object && { Id: object.id };
    const reference = `range${nextReference++}`;
    roots.references.set(reference, object);
    return { _ReferenceId: reference };
  }

  const Results: { ActionId: number; Value: unknown }[] = [];
  const TraceIds: number[] = [];
  let index = 0;
  try {
    for (; index < Actions.length; index++) {
      const action = Actions[index];
      beforeAction(index);
      if (action.ActionType === ACTION.trace) TraceIds.push(action.Id);
      else Results.push({ ActionId: action.Id, Value: perform(action) });
    }
    beforeAction(index);
    return { Results, TraceIds };
  } catch (error) {
    if (!(error instanceof HostError)) console.error(error);
    const Code = error instanceof HostError ? error.code : "GeneralException";
    return {
      Error: { Code, Message: (error as Error).message, ActionIndex: Math.min(index, Actions.length - 1) },
      ProcessedResults: { Results, TraceIds },
    };
  }
}
