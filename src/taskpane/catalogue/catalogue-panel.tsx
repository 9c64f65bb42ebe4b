import { type ReactElement, useEffect, useRef, useState } from "react";
import { attempt } from "../../common/errors";
import { rounded } from "../../common/format";
import { MODELS } from "../../models";
import { readModel } from "../../reading/cells/choices";
import type { Layout } from "../../sheet/layout";
import { withNewBuckets } from "../../studies/catalogue/source";
import { isSameTable, readTable } from "../../workbook/selected-table";
import type { SavedAnalysis } from "../../workbook/storage/analyses";
import { useActivity } from "../activity";
import { finishedLayout, signatureOf } from "../analyse/finished-layout";
import { Action, Hint, TextField } from "../controls";
import type { Setting } from "../model/draft";
import { ModelPicker } from "../model/model-picker";
import { Preview } from "../preview/preview";
import { WritePanel } from "../preview/write-panel";
import { RowsBelow } from "../reading/rows-below";
import { useStyles } from "../styles";
import { runInWorker } from "../worker/client";
import { carriedForm, type CatalogueForm, guessedForm, savedForm, specificationOf } from "./form";
import { Matching } from "./matching";
import { Reading } from "./reading";

const FIRST_SETTING: Setting = { model: MODELS[0].name, method: MODELS[0].methods[0].name, period: "year" };

export function CataloguePanel({ saved }: { saved?: SavedAnalysis }): ReactElement {
  const styles = useStyles();
  const { perform } = useActivity();
  const [unmatched, setUnmatched] = useState<Setting>(
    saved?.specification.kind === "catalogue" ? saved.specification : FIRST_SETTING,
  );
  const [form, setForm] = useState<CatalogueForm>();
  const [editing, setEditing] = useState(saved);
  const [run, setRun] = useState<{ signature: string; layout: Layout }>();
  const setting = form ?? unmatched;

  const opened = useRef(false);
  useEffect(() => {
    if (opened.current || saved?.specification.kind !== "catalogue") return;
    opened.current = true;
    const { specification, source } = saved;
    perform("Reading the table", async (tools) => {
      if (!source) throw new Error("The table of this run has been deleted. Select another.");
      const table = await readTable(source, tools, specification.fixedRows);
      setForm(savedForm(withNewBuckets(specification, table.cells, source.area.columns), table));
    });
  }, [saved, perform]);

  function changeSetting(next: Setting): void {
    if (!form) return setUnmatched(next);
    const isSameInputs = readModel(next.model).family === readModel(form.model).family;
    setForm(isSameInputs ? { ...form, ...next } : guessedForm(next, form.table, form));
  }

  const select = (): void =>
    perform("Reading the table", async (tools) => {
      setRun(undefined);
      const table = await readTable(undefined, tools);
      const carried =
        form && isSameTable(form.table.place, table.place)
          ? carriedForm({ ...form, fixedRows: table.hasRowsBelow }, table)
          : undefined;
      setForm(carried ?? guessedForm(setting, table, form));
    });

  const specification = form && attempt(() => specificationOf(form));
  const isReady = specification && !(specification instanceof Error);
  const layout = isReady && run?.signature === signatureOf(specification) ? run.layout : undefined;
  const start = (): void =>
    perform("Calculating", async (tools) => {
      // Cells may have been corrected, and rows or weeks added, since the table was selected.
      const source = await readTable(form!.table.place, tools, form!.fixedRows);
      const current = carriedForm(form!, source) ?? form!;
      setForm(current);
      const job = specificationOf(current);
      setRun({ signature: signatureOf(job), layout: await runInWorker({ ...job, source }, tools) });
    });

  return (
    <>
      <ModelPicker setting={setting} onChange={changeSetting} />
      <div className={styles.stack}>
        <Action primary={!form} onClick={select}>
          Use selected table
        </Action>
        <Hint>
          {form
            ? `${form.table.place.address}: the header is in row ${form.table.place.area.row + form.headerRow + 1}, with ${rounded(form.table.cells.length - form.headerRow - 1)} rows under it.`
            : "Select a table with a row per item, or any one cell in it."}
        </Hint>
        <RowsBelow table={form?.table} of="items" />
      </div>
      {form && (
        <>
          <Matching form={form} onChange={setForm} />
          <Reading form={form} onChange={setForm} />
          <Action primary={!layout} onClick={start}>
            Run
          </Action>
        </>
      )}
      {layout && isReady && (
        <Preview layout={layout}>
          <TextField
            label="Title"
            value={form.title}
            placeholder={specification.title}
            onChange={(title) => setForm({ ...form, title })}
          />
          <WritePanel
            verb="Write to sheet"
            editing={editing}
            onReplaced={setEditing}
            prepare={() => ({
              layout: finishedLayout(specification, layout),
              save: { specification, source: form.table.place },
            })}
          />
        </Preview>
      )}
    </>
  );
}
