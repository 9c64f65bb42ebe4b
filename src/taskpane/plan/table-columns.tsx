import { type ReactElement, useState } from "react";
import type { ColumnsRead } from "../../reading/account";
import { ignoreSetting, NO_COLUMN } from "../../reading/reading-choices";
import { columnSetting, ROLE_LABELS, ROLES, type TableName } from "../../reading/roles";
import { SECTIONS } from "../../reading/sales/line-groups";
import type { Settings } from "../../studies/plan/kept-settings";
import { CheckList, Choice, Folded, type Option } from "../controls";
import { ColumnChoice } from "../reading/column-choice";

/** How many of a layout's roles always have a field. */
const USUAL_ROLES = 5;
const NEEDED = ["item", "date", "quantity"];

interface Props {
  table: TableName;
  columns: ColumnsRead;
  reading: Settings;
  /** An empty value takes a choice back. */
  onChange(changes: Settings): void;
}

/** Names or switches off any column of one of a plan's tables. */
export function TableColumns({ table, columns: { layout, names, roles }, reading, onChange }: Props): ReactElement {
  const [added, setAdded] = useState<string[]>([]);
  const options = names.map((name, position): Option => [String(position), name]);
  const isShown = (role: string, rank: number): boolean =>
    rank < USUAL_ROLES || role in roles || columnSetting(role, table) in reading || added.includes(role);
  const others = ROLES[layout].filter((role, rank) => !isShown(role, rank));
  const headings = names.filter((name) => name !== SECTIONS);
  const ignored = headings.filter((name) => ignoreSetting(name) in reading);

  function choose(role: string, position: number | undefined): void {
    const name = names[position ?? -1] as string | undefined;
    // A column has one role, so the role that had it by name gives it up.
    const earlier = ROLES[layout]
      .map((other) => columnSetting(other, table))
      .filter((setting) => name && reading[setting] === name);
    onChange({
      ...Object.fromEntries(earlier.map((setting) => [setting, ""])),
      [columnSetting(role, table)]: name ?? NO_COLUMN,
    });
  }
  return (
    <>
      {ROLES[layout].filter(isShown).map((role) => {
        const name = reading[columnSetting(role, table)] ?? roles[role];
        const position = names.indexOf(name);
        const isMissing =
          position < 0 && ((layout === "lines" && NEEDED.includes(role)) || (name !== undefined && name !== NO_COLUMN));
        return (
          <ColumnChoice
            key={role}
            label={`${ROLE_LABELS[role]} column`}
            options={options}
            column={position < 0 ? undefined : position}
            without="None"
            problem={isMissing ? "Choose its column." : undefined}
            onChange={(chosen) => choose(role, chosen)}
          />
        );
      })}
      <Choice
        label="Name another column"
        value=""
        options={[["", "Choose what it holds…"], ...others.map((role): Option => [role, ROLE_LABELS[role]])]}
        onChange={(role) => role && setAdded([...added, role])}
      />
      <Folded summary={`Columns to ignore: ${ignored.join(", ") || "none"}`}>
        <CheckList
          label="Read the table without"
          value={ignored}
          options={headings.map((name) => [name, name])}
          onChange={(chosen) =>
            onChange(
              Object.fromEntries(headings.map((name) => [ignoreSetting(name), chosen.includes(name) ? "TRUE" : ""])),
            )
          }
        />
      </Folded>
    </>
  );
}
