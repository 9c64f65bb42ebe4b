import type { ReactElement } from "react";
import type { Remark } from "../../workbook/sharing/scan";
import { Hint } from "../controls";
import { useStyles } from "../styles";

const MAX_LISTED = 200;

export function Findings({ label, items }: { label: string; items: Remark[] }): ReactElement {
  const styles = useStyles();
  return (
    <>
      <ul className={styles.list} aria-label={label}>
        {items.slice(0, MAX_LISTED).map(({ where, reason }, index) => (
          <li key={index}>
            <strong>{where}</strong>
            <Hint>{reason}</Hint>
          </li>
        ))}
      </ul>
      {items.length > MAX_LISTED && <Hint>And {items.length - MAX_LISTED} more.</Hint>}
    </>
  );
}
