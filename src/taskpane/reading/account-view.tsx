import type { ReactElement } from "react";
import type { Finding } from "../../common/findings";
import { counted, exact } from "../../common/format";
import { Folded, Hint, Notice } from "../controls";
import { useStyles } from "../styles";

const MAX_DOUBTS = 5;
const MAX_FACTS = 60;

/** Why a table cannot be read and what the reader assumed stand in view, and the plain facts behind a fold. */
export function AccountView({ problem, account }: { problem?: string; account: readonly Finding[] }): ReactElement {
  const styles = useStyles();
  const [twin, ...moreTwins] = account.filter(({ code }) => code === "similarCode");
  const doubts = account
    .filter((finding) => finding.severity !== "info" && (finding.code !== "similarCode" || finding === twin))
    .slice(0, MAX_DOUBTS);
  const rest = account.filter((finding) => !doubts.includes(finding));
  const skipped = rest.filter(({ code }) => code === "totalsRow" || code === "rowSkipped");
  // One finding may tell of many order lines.
  const rows = skipped.every(({ place }) => place?.row !== undefined) ? counted(skipped.length, "row") : "what was";
  return (
    <>
      {problem && <Notice intent="error">{problem}</Notice>}
      {doubts.map(({ message }) => (
        <Notice key={message} intent="warning">
          {message}
          {message === twin?.message &&
            moreTwins.length > 0 &&
            ` It is the first of ${exact(moreTwins.length + 1)} such cases.`}
        </Notice>
      ))}
      {rest.length > 0 && (
        <Folded summary={`What was read${skipped.length ? `, and ${rows} skipped` : ""}`}>
          <ul className={styles.list} aria-label="What was read">
            {rest.slice(0, MAX_FACTS).map(({ message }, index) => (
              <li key={index}>{message}</li>
            ))}
          </ul>
          {rest.length > MAX_FACTS && <Hint>And {exact(rest.length - MAX_FACTS)} more. The sheet lists them all.</Hint>}
        </Folded>
      )}
    </>
  );
}
