import type { ReactElement } from "react";
import { quoted } from "../../common/format";
import { labelled } from "../../common/labels";
import { addressOf } from "../../sheet/address";
import { withNewBuckets } from "../../studies/catalogue/source";
import { PANE_LABELS } from "../../studies/plan/plan-view";
import { scopeInWords } from "../../studies/plan/scope";
import { inPeriods } from "../../studies/scenario";
import type { OfPlan, Sweep } from "../../studies/specification";
import { readTable } from "../../workbook/selected-table";
import {
  deleteAllAnalyses,
  deleteAnalysis,
  listAnalyses,
  type SavedAnalysis,
  showPlace,
} from "../../workbook/storage/analyses";
import type { Stored } from "../../workbook/storage/parts";
import { writeLayout } from "../../workbook/writing/write-layout";
import type { Tools } from "../activity";
import { finishedLayout } from "../analyse/finished-layout";
import { KINDS } from "../analyse/form";
import { planOfSweep, requestFor } from "../analyse/saved-plan-sweep";
import { Action, Hint, Notice, Section } from "../controls";
import { PlanCard } from "../plan/plan-card";
import { placesOf } from "../plan/plan-source";
import { plansAmong, type SavedPlan } from "../plan/saved-plan";
import { useStyles } from "../styles";
import { runInWorker } from "../worker/client";
import type { Change } from "./change";

/** The list on the screen may be older than the last inserted row. */
async function current({ id }: SavedAnalysis): Promise<SavedAnalysis> {
  const saved = (await listAnalyses()).find(({ data }) => data?.id === id)?.data;
  if (!saved) throw new Error("This analysis is no longer in the workbook.");
  return saved;
}

async function sweepPlanAgain(saved: SavedAnalysis, earlier: Sweep & OfPlan, tools: Tools): Promise<string> {
  const { source, form, hasPlan } = await planOfSweep(earlier, saved, "runAgain", tools);
  const specification = { ...earlier, plan: source };
  const request = await requestFor(form, source.planId, tools);
  const layout = await runInWorker({ ...specification, request }, tools).catch(labelled(PANE_LABELS));
  const { address, remarks } = await writeLayout(layout, saved, {
    ...tools,
    save: { specification, ...placesOf(form) },
  });
  const alone = hasPlan ? "" : " Its plan is not in the workbook, so it keeps to its own tables and inputs.";
  return `Wrote ${address}, from ${form.sales!.place.address}.${alone}${remarks}`;
}

async function runAgain(listed: SavedAnalysis, tools: Tools): Promise<string> {
  const saved = await current(listed);
  if (saved.specification.kind === "plan") throw new Error("A plan is updated from its own card.");
  if ("plan" in saved.specification) return sweepPlanAgain(saved, saved.specification, tools);
  if (saved.specification.kind !== "catalogue") {
    // Format 1 showed every duration in periods, and formulas may count on those cells.
    const specification = saved.specification.units ? saved.specification : inPeriods(saved.specification);
    const layout = finishedLayout(specification, await runInWorker(specification, tools));
    const { address, remarks } = await writeLayout(layout, saved, { ...tools, save: { specification } });
    return `Wrote ${address}.${remarks}`;
  }
  if (!saved.source) throw new Error("The table of this run has been deleted. Open the run, and select another.");
  const source = await readTable(saved.source, tools, saved.specification.fixedRows);
  const specification = withNewBuckets(saved.specification, source.cells, saved.source.area.columns);
  const layout = finishedLayout(specification, await runInWorker({ ...specification, source }, tools));
  const { address, remarks } = await writeLayout(layout, saved, {
    ...tools,
    save: { specification, source: source.place },
  });
  const hasGrown = addressOf(source.place.area) !== addressOf(saved.source.area);
  const leftOut = source.hasRowsBelow
    ? ` The rows under ${source.place.address} are left out. To include them, open the run and select the table again.`
    : "";
  return `Wrote ${address}.${hasGrown ? ` The table has grown to ${source.place.address}.` : ""}${leftOut}${remarks}`;
}

async function remove(sheets: readonly SavedAnalysis[], name: string, { confirm }: Tools): Promise<string | void> {
  if (!(await confirm(`${name} could no longer be opened or run again. Its cells and charts stay.`, "Delete"))) return;
  for (const { id } of sheets) await deleteAnalysis(id);
  return "Deleted the saved analysis. Its cells are as they were.";
}

async function removeAll({ confirm }: Tools): Promise<string | void> {
  if (
    !(await confirm(
      "No plan or analysis in this workbook could be opened or run again. Their cells and charts stay.",
      "Remove",
    ))
  )
    return;
  await deleteAllAnalyses();
  return "Removed the saved analyses. Their sheets may still show your costs, so look through them before you send it.";
}

interface Props {
  analyses?: Stored<SavedAnalysis>[];
  change: Change;
  onOpen(saved: SavedAnalysis, tools: Tools): Promise<string | void>;
  onOpenPlan(plan: SavedPlan, andUpdate: boolean): void;
}

export function SavedList({ analyses, change, onOpen, onOpenPlan }: Props): ReactElement {
  const styles = useStyles();
  async function open(listed: SavedAnalysis, tools: Tools): Promise<string | void> {
    const saved = await current(listed);
    // Its sheet may be hidden, which is no reason not to open it.
    if (saved.result) await showPlace(saved.result).catch(() => undefined);
    return onOpen(saved, tools);
  }

  return (
    <Section title="Analyses in this workbook">
      {analyses?.length === 0 && (
        <Hint>
          None yet. Each plan, sweep and catalogue run that you write is saved here, and travels with the workbook.
        </Hint>
      )}
      {!!analyses?.length && (
        <>
          <Notice intent="warning">
            A saved analysis carries its inputs, your costs among them, even after its cells are deleted. Anyone who
            gets the workbook can read them.
          </Notice>
          <div className={styles.buttons}>
            <Action small onClick={() => change("Removing", removeAll, false)}>
              Remove all saved analyses
            </Action>
          </div>
        </>
      )}
      <ul className={styles.list}>
        {plansAmong(analyses ?? []).map((plan) => (
          <PlanCard key={plan.id} plan={plan} onOpen={onOpenPlan}>
            <Action
              small
              onClick={() =>
                change(
                  "Deleting",
                  (tools) =>
                    remove(
                      [...Object.values(plan.sheets), ...plan.pages],
                      quoted(plan.newest.specification.title),
                      tools,
                    ),
                  false,
                )
              }
            >
              Delete
            </Action>
          </PlanCard>
        ))}
        {analyses
          ?.filter(({ data }) => data?.specification.kind !== "plan")
          .map(({ partId, data, problem }) => (
            <li key={partId} className={styles.card} aria-label={data?.specification.title}>
              {problem && <Notice intent="warning">An analysis cannot be opened. {problem}</Notice>}
              {data && data.specification.kind !== "plan" && (
                <>
                  <strong>{data.specification.title}</strong>
                  <Hint>
                    {data.specification.kind === "catalogue" ? "Catalogue" : KINDS[data.specification.kind].label},{" "}
                    {"plan" in data.specification
                      ? `the plan, ${scopeInWords(data.specification.scope)}`
                      : data.specification.model}
                    . {data.result?.address ?? "Its cells have been deleted"}. Written {data.savedAt.slice(0, 10)}.
                  </Hint>
                  <div className={styles.buttons}>
                    <Action
                      small
                      onClick={() => change("Opening", (tools) => open(data, tools), "plan" in data.specification)}
                    >
                      Open
                    </Action>
                    <Action small onClick={() => change("Running again", (tools) => runAgain(data, tools), true)}>
                      Run again
                    </Action>
                    <Action
                      small
                      onClick={() =>
                        change("Deleting", (tools) => remove([data], quoted(data.specification.title), tools), false)
                      }
                    >
                      Delete
                    </Action>
                  </div>
                </>
              )}
            </li>
          ))}
      </ul>
    </Section>
  );
}
