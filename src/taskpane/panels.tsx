import { memo, type ReactElement, useCallback, useMemo, useState } from "react";
import { MODELS } from "../models";
import { checkLayout } from "../reports/models/check-sheet";
import { modelLayout } from "../reports/models/model-layout";
import { proposalLayout } from "../reports/models/proposal";
import type { SavedAnalysis } from "../workbook/storage/analyses";
import { writeLayouts } from "../workbook/writing/write-layout";
import { type Tools, useActivity } from "./activity";
import { AnalyseTab } from "./analyse/analyse-tab";
import { formOf, newForm, settled, type SubjectName } from "./analyse/form";
import { runOnItem, subjectOf } from "./analyse/item-analysis";
import { itemJobOf } from "./analyse/job";
import { differenceInWords, planOfSweep } from "./analyse/saved-plan-sweep";
import { useAnalyses } from "./analyse/use-analyses";
import { draftOf, evaluate, sampleDraft } from "./model/draft";
import { originInWords } from "./model/input-source";
import { ModelTab } from "./model/model-tab";
import { SAMPLE_PARTIES } from "./model/proposal-form";
import { PREFIX } from "./namespace";
import { type PlanMethod, PlanTab } from "./plan/plan-tab";
import type { SavedPlan } from "./plan/saved-plan";
import { usePlan } from "./plan/use-plan";
import { ShareTab } from "./share/share-tab";
import { StartTab, type TaskName } from "./start-tab";
import { useStyles } from "./styles";
import { focusTab, type TabName, Tabs, TABS } from "./tabs";

// These forms are large, and need not be drawn again when another tab changes.
const ModelPanel = memo(ModelTab);
const AnalysePanel = memo(AnalyseTab);

/** The tabs, and the ways from one to another. */
export function Panels(): ReactElement {
  const styles = useStyles();
  const { perform } = useActivity();
  const [tab, setTab] = useState<TabName>("Start");
  const [draft, setDraft] = useState(() => sampleDraft(MODELS[0]));
  const analyses = useAnalyses();
  const { setForm } = analyses;
  const [method, setMethod] = useState<PlanMethod>({ name: "sales", opened: 0 });
  const controls = usePlan();
  const evaluation = useMemo(() => evaluate(draft), [draft]);

  const show = useCallback((name: TabName): void => {
    setTab(name);
    // The button that led here is about to be hidden.
    focusTab(name);
  }, []);

  const showPlan = useCallback((): void => {
    setMethod((current) => ({ ...current, name: "sales" }));
    show("Plan");
  }, [show]);

  function openPlan(plan: SavedPlan, andUpdate: boolean): void {
    showPlan();
    controls.open(plan, andUpdate);
  }

  async function open(saved: SavedAnalysis, tools: Tools): Promise<string | void> {
    const { specification } = saved;
    if (specification.kind === "plan") return;
    if (specification.kind === "catalogue") {
      setMethod({ name: "model", saved, opened: method.opened + 1 });
      return show("Plan");
    }
    const edit = (of: SubjectName): void => {
      setForm(of, () => ({ ...formOf(specification), editing: saved }));
      show("Analyse");
    };
    if (!("plan" in specification)) {
      setDraft(draftOf(specification));
      return edit("item");
    }
    const { source, form } = await planOfSweep(specification, saved, "open", tools);
    await controls.load(form, source.planId, tools);
    edit("plan");
    const difference = differenceInWords(specification.plan, source);
    return difference && `${difference} A run now uses the plan's.`;
  }

  const test = useCallback((): void => {
    setForm("item", (current) => ({ ...current, kind: "simulation", title: "", editing: undefined }));
    show("Analyse");
  }, [show, setForm]);

  function start(task: TaskName, withSample: boolean): void {
    if (task === "plan") {
      showPlan();
      return withSample ? controls.trySample() : controls.lookAtSelection();
    }
    show(({ item: "Model", whatIf: "Analyse", share: "Share" } as const)[task]);
    if (!withSample) return;
    const sample = sampleDraft(MODELS[0]);
    const scenario = evaluate(sample).scenario!;
    if (task === "share") {
      return perform("Writing a sample", async (tools) => {
        const layouts = [
          proposalLayout(scenario, SAMPLE_PARTIES),
          checkLayout(scenario),
          { ...modelLayout(scenario, PREFIX), name: "Sample item" },
        ];
        await writeLayouts(
          layouts.map((layout) => ({ layout, destination: "newSheet" })),
          tools,
        );
        return 'Wrote a sample proposal, its check sheet, and a sheet with a live formula. Now try "Prepare for sharing".';
      });
    }
    setDraft(sample);
    if (task === "item") return;
    const tornado = { ...newForm(), kind: "tornado" } as const;
    const subject = subjectOf(tornado, scenario);
    const form = settled(tornado, subject);
    setForm("item", () => form);
    perform("Calculating", async (tools) =>
      analyses.setItemRun(await runOnItem(itemJobOf(form, subject, scenario), tools), scenario),
    );
  }

  const panels: Record<TabName, ReactElement> = {
    Start: <StartTab visible={tab === "Start"} onStart={start} onOpenPlan={openPlan} />,
    Plan: <PlanTab controls={controls} method={method} onMethod={setMethod} />,
    Model: (
      <ModelPanel
        draft={draft}
        evaluation={evaluation}
        ifOff={analyses.ifOff(evaluation.scenario)}
        onChange={setDraft}
        onTest={test}
      />
    ),
    Analyse: (
      <AnalysePanel
        evaluation={evaluation}
        origin={originInWords(draft)}
        analyses={analyses}
        hasSales={controls.form.sales !== undefined}
        plan={controls.run}
        planId={controls.planId}
        onShowPlan={showPlan}
      />
    ),
    Share: <ShareTab visible={tab === "Share"} onOpen={open} onOpenPlan={openPlan} />,
  };

  return (
    <>
      <header>
        <h1 className={styles.hidden}>Lotwise</h1>
        <Tabs selected={tab} onSelect={setTab} />
      </header>
      <main className={styles.main}>
        {TABS.map((name) => (
          <div
            key={name}
            role="tabpanel"
            aria-labelledby={`tab-${name}`}
            className={styles.panel}
            hidden={name !== tab}
          >
            {panels[name]}
          </div>
        ))}
      </main>
    </>
  );
}
