import { Checkbox } from "@fluentui/react-components";
import { type ReactElement, useCallback } from "react";
import { attempt, isProblem } from "../../common/errors";
import { headingOf } from "../../sheet/cells";
import { openCatalogue } from "../../studies/catalogue/opening";
import { Choice, type Option, Section } from "../controls";
import { AccountView } from "../reading/account-view";
import { BlankChoice } from "../reading/blank-choice";
import { useBackground } from "../reading/use-background";
import { type CatalogueForm, guessedForm, specificationOf } from "./form";

const HEADER_CHOICES = 30;

interface Props {
  form: CatalogueForm;
  onChange(form: CatalogueForm): void;
}

/** The account of how the table is read, with the ways to correct it. */
export function Reading({ form, onChange }: Props): ReactElement {
  const opened = useBackground(
    useCallback(() => {
      const specification = attempt(() => specificationOf(form));
      return isProblem(specification) ? undefined : openCatalogue(specification, form.table);
    }, [form]),
  );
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
      <AccountView problem={isProblem(opened) ? opened.message : undefined} account={account} />
      {history && !!table?.survey?.blanks && (
        <BlankChoice
          isZero={!!history.blankIsZero}
          onChange={(blankIsZero) => onChange({ ...form, history: { ...history, blankIsZero } })}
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
