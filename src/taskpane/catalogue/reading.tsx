import { Checkbox } from "@fluentui/react-components";
import { type ReactElement, useEffect, useState } from "react";
import { attempt, isProblem, type Problem } from "../../common/errors";
import { CancelledError, runInSlices } from "../../common/task";
import { headingOf } from "../../sheet/cells";
import { type OpenCatalogue, openCatalogue } from "../../studies/catalogue/opening";
import { Choice, Notice, type Option, Section } from "../controls";
import { AccountView } from "../reading/account-view";
import { type CatalogueForm, guessedForm, specificationOf } from "./form";

const PAUSE_MILLISECONDS = 150;
const HEADER_CHOICES = 30;

interface Props {
  form: CatalogueForm;
  onChange(form: CatalogueForm): void;
}

/** Reads the table again in the background whenever a choice changes. It is undefined while a choice is open. */
function useOpened(form: CatalogueForm): OpenCatalogue | Problem | undefined {
  const [opened, setOpened] = useState<OpenCatalogue | Problem>();
  useEffect(() => {
    const controller = new AbortController();
    const timer = setTimeout(() => {
      const specification = attempt(() => specificationOf(form));
      if (isProblem(specification)) return setOpened(undefined);
      runInSlices(openCatalogue(specification, form.table), controller).then(setOpened, (error) => {
        if (isProblem(error)) setOpened(error);
        else if (!(error instanceof CancelledError)) throw error;
      });
    }, PAUSE_MILLISECONDS);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [form]);
  return opened;
}

/** The account of how the table is read, with the ways to correct it. */
export function Reading({ form, onChange }: Props): ReactElement {
  const opened = useOpened(form);
  const { table, account = [] } = isProblem(opened) ? {} : (opened ?? {});
  const { history, mergeCase, keepTotals } = form;
  const rows = form.table.cells
    .slice(0, Math.max(HEADER_CHOICES, form.headerRow + 1))
    .flatMap((cells, row): Option[] => {
      const start = cells.map(headingOf).filter(Boolean).slice(0, 3).join(", ");
      return start ? [[String(row), `${form.table.place.area.row + row + 1}: ${start}`]] : [];
    });
  return (
    <Section title="How the table is read">
      <Choice
        label="Header row"
        value={String(form.headerRow)}
        options={rows}
        onChange={(row) => onChange(guessedForm(form, form.table, form, Number(row)))}
      />
      {isProblem(opened) && <Notice intent="error">{opened.message}</Notice>}
      {account.length > 0 && <AccountView account={account} />}
      {history && !!table?.survey?.blanks && (
        <Choice
          label="A blank in the history means"
          value={history.blankIsZero ? "zero" : "unknown"}
          options={[
            ["zero", "No sales, as in a PivotTable"],
            ["unknown", "Not known, such as out of stock"],
          ]}
          onChange={(key) => onChange({ ...form, history: { ...history, blankIsZero: key === "zero" } })}
        />
      )}
      {!!table?.twins.length && (
        <Checkbox
          label="Merge codes that differ only in case"
          checked={!!mergeCase}
          onChange={() => onChange({ ...form, mergeCase: !mergeCase })}
        />
      )}
      {(keepTotals || account.some(({ code }) => code === "totalsRow")) && (
        <Checkbox
          label="The rows that look like totals are items"
          checked={!!keepTotals}
          onChange={() => onChange({ ...form, keepTotals: !keepTotals })}
        />
      )}
    </Section>
  );
}
