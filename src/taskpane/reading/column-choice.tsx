import type { ReactElement } from "react";
import { columnLetters } from "../../sheet/address";
import { type Cell, headingOf } from "../../sheet/cells";
import type { SelectedTable } from "../../workbook/selected-table";
import { Choice, type Option } from "../controls";

const UNDECIDED = "?";

/** A table's columns by their letters and headings, such as "C: Qty". The keys are their positions. */
export function columnOptions({ place }: SelectedTable, headings: readonly Cell[]): Option[] {
  return headings.map((cell, index) => [
    String(index),
    `${columnLetters(place.area.column + index)}: ${headingOf(cell)}`,
  ]);
}

interface Props {
  label: string;
  options: readonly Option[];
  column?: number;
  /** What it means to have no column. */
  without: string;
  /** Why the user must choose. */
  problem?: string;
  onChange(column: number | undefined): void;
}

/** Which column gives something. */
export function ColumnChoice({ label, options, column, without, problem, onChange }: Props): ReactElement {
  return (
    <Choice
      label={label}
      value={problem ? UNDECIDED : String(column ?? "")}
      options={[...(problem ? [[UNDECIDED, "Choose…"] as const] : []), ["", without], ...options]}
      problem={problem}
      onChange={(key) => key !== UNDECIDED && onChange(key === "" ? undefined : Number(key))}
    />
  );
}
