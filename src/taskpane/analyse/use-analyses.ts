import { useCallback, useMemo, useState } from "react";
import type { Scenario } from "../../studies/scenario";
import type { Run } from "../plan/steps";
import type { AnalysisRun } from "./analysis-panel";
import { type Form, newForm, type SubjectName } from "./form";

interface State {
  /** Undefined until the user chooses. */
  chosen?: SubjectName;
  forms: Record<SubjectName, Form>;
  ofItem?: AnalysisRun;
  /** With the plan that it is of. */
  ofPlan?: { run: AnalysisRun; plan: Run };
  /** What "If my estimates are off" last found, and for which inputs. */
  ifOff?: { scenario: string; sentence: string };
}

/** What the Analyse tab holds. It is the same object until that changes. */
export interface Analyses extends Omit<State, "ifOff"> {
  choose(of: SubjectName): void;
  /** Also makes that subject the chosen one. */
  setForm(of: SubjectName, change: (form: Form) => Form): void;
  setItemRun(run: AnalysisRun, scenario: Scenario): void;
  setPlanRun(run: AnalysisRun, plan: Run): void;
  /** The sentence for a proposal with these inputs. */
  ifOff(scenario: Scenario | undefined): string | undefined;
}

export function useAnalyses(): Analyses {
  const [state, setState] = useState<State>(() => ({ forms: { item: newForm("item"), plan: newForm("plan") } }));
  const setForm = useCallback<Analyses["setForm"]>(
    (of, change) => setState((now) => ({ ...now, chosen: of, forms: { ...now.forms, [of]: change(now.forms[of]) } })),
    [],
  );
  return useMemo(
    () => ({
      ...state,
      choose: (chosen) => setState((now) => ({ ...now, chosen })),
      setForm,
      setItemRun(run, scenario) {
        const { summary: sentence } = run.layout;
        const found = sentence ? { scenario: JSON.stringify(scenario), sentence } : undefined;
        setState((now) => ({ ...now, ofItem: run, ifOff: found ?? now.ifOff }));
      },
      setPlanRun: (run, plan) => setState((now) => ({ ...now, ofPlan: { run, plan } })),
      ifOff: (scenario) => (state.ifOff?.scenario === JSON.stringify(scenario) ? state.ifOff?.sentence : undefined),
    }),
    [state, setForm],
  );
}
