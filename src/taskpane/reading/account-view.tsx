import type { ReactElement } from "react";
import type { Finding } from "../../common/findings";
import { counted, exact } from "../../common/format";
import { Folded, Hint, Notice } from "../controls";
import { useStyles } from "../styles";

const MAX_DOUBTS = 5;
const MAX_FACTS = 60;

/** What the reader assumed stands in view, and the plain facts behind a fold. */
export function AccountView({ account }: { account: readonly Finding[] }): ReactElement {
  const styles = useStyles();
  const [twin, ...moreTwins] = account.filter(({ code }) => code === "similarCode");
  const doubts = account
    .filter((finding) => finding.severity !== "info" && (finding.code !== "similarCode" || finding === twin))
    .slice(0, MAX_DOUBTS);
  const rest = account.filter((finding) => !doubts.includes(finding));
  const skipped = rest.filter(({ code }) => code === "totalsRow" || code === "rowSkipped").length;
  return (
    <>
      {doubts.map(({ message }) => (
        <Notice key={message} intent="warning">
          {message}
          {message === twin?.message &&
            moreTwins.length > 0 &&
            ` It is the first of ${exact(moreTwins.length + 1)} such cases.`}
        </Notice>
      ))}
      <Folded summary={`What was read${skipped ? `, and ${counted(skipped, "row")} skipped` : ""}`}>
        <ul className={styles.list} aria-label="What was read">
          {rest.slice(0, MAX_FACTS).map(({ message }, index) => (
            <li key={index}>{message}</li>
          ))}
        </ul>
        {rest.length > MAX_FACTS && <Hint>And {exact(rest.length - MAX_FACTS)} more. The sheet lists them all.</Hint>}
      </Folded>
    </>
  );
}
