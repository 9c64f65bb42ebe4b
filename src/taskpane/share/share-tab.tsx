import { type ReactElement, useCallback, useEffect, useState } from "react";
import { explain } from "../../workbook/excel";
import { type FrozenState, frozenState } from "../../workbook/sharing/restore";
import { listAnalyses, type SavedAnalysis } from "../../workbook/storage/analyses";
import type { Stored } from "../../workbook/storage/parts";
import { type Tools, useActivity } from "../activity";
import { Action, Notice } from "../controls";
import type { SavedPlan } from "../plan/saved-plan";
import { useStyles } from "../styles";
import type { Change } from "./change";
import { Freezing } from "./freezing";
import { SavedList } from "./saved-list";

interface Contents {
  analyses?: Stored<SavedAnalysis>[];
  frozen?: FrozenState;
  problem?: string;
}

interface Props {
  visible: boolean;
  onOpen(saved: SavedAnalysis, tools: Tools): Promise<string | void>;
  onOpenPlan(plan: SavedPlan, andUpdate: boolean): void;
}

export function ShareTab({ visible, onOpen, onOpenPlan }: Props): ReactElement {
  const { perform } = useActivity();
  const [contents, setContents] = useState<Contents>({});
  const refresh = useCallback(async (): Promise<void> => {
    try {
      setContents({ analyses: await listAnalyses(), frozen: await frozenState() });
    } catch (error) {
      setContents((earlier) => ({ ...earlier, problem: explain(error) }));
    }
  }, []);
  useEffect(() => void (visible && refresh()), [visible, refresh]);
  const change: Change = (label, work, cancelable) =>
    perform(label, (tools) => work(tools).finally(refresh), { cancelable });

  return (
    <div className={useStyles().scroller}>
      {contents.problem && (
        <>
          <Notice intent="warning">The workbook could not be read. {contents.problem}</Notice>
          <Action onClick={() => void refresh()}>Look again</Action>
        </>
      )}
      <Freezing frozen={contents.frozen} change={change} />
      <SavedList analyses={contents.analyses} change={change} onOpen={onOpen} onOpenPlan={onOpenPlan} />
    </div>
  );
}
