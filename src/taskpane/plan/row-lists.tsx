import { Link } from "@fluentui/react-components";
import { type ReactElement, type ReactNode, useMemo, useState } from "react";
import { exact, rounded } from "../../common/format";
import { attentionOf } from "../../reports/plan/attention";
import { nameOf, type PlanView, type ViewRow } from "../../studies/plan/plan-view";
import { Hint, Section, TextField } from "../controls";
import { useStyles } from "../styles";
import { RowDetail } from "./row-detail";

const MOST_FOUND = 8;

function RowCard({ view, row, children }: { view: PlanView; row: ViewRow; children?: ReactNode }): ReactElement {
  const styles = useStyles();
  const [isOpen, setOpen] = useState(false);
  return (
    <li className={styles.card}>
      <Link as="button" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        <strong>{nameOf(row)}</strong> {row.description}
      </Link>
      {children}
      {isOpen && <RowDetail view={view} row={row} />}
    </li>
  );
}

/** The rows that need a planner, and a way to any other. Choosing one shows why its levels are what they are. */
export function RowLists({ view }: { view: PlanView }): ReactElement {
  const styles = useStyles();
  const attention = useMemo(() => attentionOf(view), [view]);
  const [query, setQuery] = useState("");
  const wanted = query.trim().toLowerCase();
  const isExact = (row: ViewRow): number => Number(row.item.toLowerCase() === wanted);
  const found = wanted
    ? view.rows
        .filter((row) => `${nameOf(row)} ${row.description}`.toLowerCase().includes(wanted))
        .sort((first, second) => isExact(second) - isExact(first))
    : [];
  const count = found.length > MOST_FOUND ? `The first ${MOST_FOUND} of ${exact(found.length)}.` : undefined;
  return (
    <>
      <TextField
        label="Find an item"
        value={query}
        hint={wanted && found.length === 0 ? "No item has that in its code or description." : count}
        onChange={setQuery}
      />
      {found.length > 0 && (
        <ul className={styles.list} aria-label="Items found">
          {found.slice(0, MOST_FOUND).map((row, index) => (
            <RowCard key={`${index} ${row.key}`} view={view} row={row} />
          ))}
        </ul>
      )}
      <Section title="Look at these first">
        {attention.length === 0 && <Hint>No row needs a look.</Hint>}
        <ul className={styles.list} aria-label="Look at these first">
          {attention.map(({ row, stake, problem, action }, index) => (
            <RowCard key={`${index} ${row.key}`} view={view} row={row}>
              <span>
                {problem} <strong>{action}</strong>
              </span>
              {stake !== undefined && (
                <Hint>
                  At stake: {rounded(Math.ceil(stake))}
                  {view.hasPrices ? "" : " units"}
                </Hint>
              )}
            </RowCard>
          ))}
        </ul>
      </Section>
    </>
  );
}
