import type { ReactElement } from "react";
import type { SelectedTable } from "../../workbook/selected-table";
import { Notice } from "../controls";

/** Warns that a selection ends before its table does. `of` is what its rows are, such as "sales". */
export function RowsBelow({ table, of }: { table?: SelectedTable; of: string }): ReactElement | null {
  if (!table?.hasRowsBelow) return null;
  return <Notice intent="warning">The rows under this range are left out. Select them too if they are {of}.</Notice>;
}
