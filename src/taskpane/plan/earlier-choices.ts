import { runNow } from "../../common/task";
import { LAYOUT_SETTING, NO_COLUMN } from "../../reading/reading-choices";
import { columnSetting } from "../../reading/roles";
import { surveyBuckets } from "../../reading/sales/history";
import { shapeOfHistory } from "../../reading/sales/history-shape";
import type { Grid } from "../../sheet/cells";
import { bucketSetting, type Settings } from "../../studies/plan/kept-settings";
import { EARLIER_LINE_ROLES, type PlanSource } from "../../studies/specification";

/** Version 2 took blanks for no sales in any table without a 0, and stored nothing of it. */
function tookBlanksForZero(cells: Grid): boolean {
  const { grid, headerRow, columns } = shapeOfHistory(cells);
  const { blanks, zeros } = runNow(surveyBuckets(grid.slice(headerRow + 1), columns));
  return blanks > 0 && zeros === 0;
}

/** Version 2 of the stored format kept a plan's choices about reading in fields of their own. This makes settings of them. */
export function earlierChoices(
  { hasReadingSettings, lines, bucket, blankIsZero }: PlanSource,
  sales: Grid | undefined,
): Settings {
  if (hasReadingSettings) return {};
  const settings: Settings = { [LAYOUT_SETTING]: lines ? "lines" : "rows" };
  for (const role of lines ? EARLIER_LINE_ROLES : []) {
    const column = lines!.columns[role];
    settings[columnSetting(role)] = column ? column.heading || `Column ${column.index + 1}` : NO_COLUMN;
  }
  if (bucket) settings.bucketDays = bucketSetting(bucket);
  const isZero = blankIsZero ?? (!lines && sales && tookBlanksForZero(sales) ? true : undefined);
  if (isZero !== undefined) settings.blankIsZero = isZero ? "TRUE" : "FALSE";
  return settings;
}
