import { type ReactElement, useState } from "react";
import { counted } from "../../common/format";
import { freeze, type FreezePreview, previewFreeze } from "../../workbook/sharing/freeze";
import { repairFormulas } from "../../workbook/sharing/repair";
import { discardFrozen, type FrozenState, restore } from "../../workbook/sharing/restore";
import type { Remark } from "../../workbook/sharing/scan";
import type { Tools } from "../activity";
import { Action, Folded, Hint, Notice, Section } from "../controls";
import { PREFIX } from "../namespace";
import { useStyles } from "../styles";
import type { Change } from "./change";
import { Findings } from "./findings";

export function Freezing({ frozen, change }: { frozen?: FrozenState; change: Change }): ReactElement {
  const styles = useStyles();
  const [preview, setPreview] = useState<FreezePreview>();
  const [left, setLeft] = useState<Remark[]>([]);
  const begin =
    (label: string, work: (tools: Tools) => Promise<string | void>, cancelable: boolean = true) =>
    (): void => {
      setPreview(undefined);
      setLeft([]);
      change(label, work, cancelable);
    };

  const prepare = begin("Looking through the workbook", async (tools) =>
    setPreview(await previewFreeze(PREFIX, tools)),
  );
  const confirmFreeze = begin("Freezing", async (tools) => {
    await freeze(preview!, PREFIX, tools);
    setLeft(preview!.findings);
    return `Froze ${counted(preview!.frozen.length, "formula")}. Save the workbook, then share it.`;
  });
  const bringBack = begin(
    "Restoring",
    async (tools) => {
      const { count, kept } = await restore(tools);
      setLeft(kept);
      return `Restored ${counted(count, "formula")}.${kept.length ? ` Kept ${counted(kept.length, "range")} unchanged: see the list.` : ""}`;
    },
    false,
  );
  const discard = begin(
    "Discarding",
    async ({ confirm }) => {
      if (!(await confirm("The frozen cells keep their values, and their formulas are gone for good.", "Discard")))
        return;
      await discardFrozen();
      return "Discarded the saved formulas.";
    },
    false,
  );
  const repair = begin(
    "Repairing",
    async ({ onProgress }) => {
      const { count, skipped } = await repairFormulas(PREFIX, { onProgress });
      setLeft(skipped);
      return count || skipped.length ? `Entered ${counted(count, "formula")} again.` : "No formula needs repair.";
    },
    false,
  );

  return (
    <Section title="Formulas">
      <Hint>
        Without the add-in, Lotwise formulas turn into errors. Freeze them as values before you send the workbook, and
        restore them when it is back. Freeze, Restore and Discard can clear Excel's undo history.
      </Hint>
      <div className={styles.buttons}>
        <Action primary={!preview} onClick={prepare}>
          Prepare for sharing
        </Action>
        <Action onClick={repair}>Repair formulas</Action>
      </div>
      {preview && (
        <div className={styles.card}>
          {preview.findings.length > 0 && (
            <Notice intent="warning">These will not read the same without the add-in.</Notice>
          )}
          {preview.findings.length > 0 && <Findings label="Needs attention" items={preview.findings} />}
          {preview.frozen.length === 0 && <p className={styles.text}>There is no formula to freeze.</p>}
          {preview.frozen.length > 0 && (
            <>
              <Folded
                open={preview.frozen.length <= 10}
                summary={`${counted(preview.frozen.length, "formula")} will become values`}
              >
                <Findings label="To freeze" items={preview.frozen} />
              </Folded>
              {preview.rewritten.length > 0 && (
                <Folded
                  open={preview.rewritten.length <= 10}
                  summary={`${counted(preview.rewritten.length, "formula")} will refer to a range in place of a spill`}
                >
                  <Findings label="To rewrite" items={preview.rewritten} />
                </Folded>
              )}
              {preview.isPending && (
                <Notice intent="warning">
                  Excel says that a calculation is pending, though no Lotwise formula is running. It can say so for good
                  in a workbook with charts. Freeze if the results look up to date.
                </Notice>
              )}
              <Action primary onClick={confirmFreeze}>
                Freeze
              </Action>
            </>
          )}
        </div>
      )}
      {frozen?.problems.map((problem, index) => (
        <Notice key={index} intent="warning">
          Some frozen formulas cannot be restored. {problem}
        </Notice>
      ))}
      {frozen?.formulas !== undefined && (
        <div className={styles.card}>
          <p className={styles.text}>
            {frozen.formulas
              ? `This workbook holds ${counted(frozen.formulas, "saved formula")}.`
              : "A restore did not finish."}
          </p>
          <div className={styles.buttons}>
            <Action onClick={bringBack}>Restore</Action>
            <Action onClick={discard}>Discard</Action>
          </div>
        </div>
      )}
      {left.length > 0 && <Findings label="Left as they are" items={left} />}
    </Section>
  );
}
