import { Link } from "@fluentui/react-components";
import { type ReactElement, type ReactNode, useMemo, useState } from "react";
import { exact } from "../../common/format";
import { attentionOf } from "../../reports/plan/attention";
import { stockMeasure } from "../../reports/plan/figures";
import { nameOf, type ViewRow } from "../../studies/plan/plan-view";
import { Hint, Section, TextField } from "../controls";
import type { AddEvents } from "../events/event-form";
import { useStyles } from "../styles";
import { RowDetail } from "./row-detail";
import type { Run } from "./steps";

const MOST_FOUND = 8;
const FIRST_EXCEPTIONS = 5;

function RowCard({
  run,
  row,
  advice,
  onEvents,
  children,
}: {
  run: Run;
  row: ViewRow;
  advice?: string;
  onEvents: AddEvents;
  children?: ReactNode;
}): ReactElement {
  const styles = useStyles();
  const [isOpen, setOpen] = useState(false);
  return (
    <li className={styles.card}>
      <Link as="button" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        <strong>{nameOf(row)}</strong> {row.description}
      </Link>
      {children}
      {isOpen && advice && <strong>{advice}</strong>}
      {isOpen && <RowDetail run={run} row={row} onEvents={onEvents} />}
    </li>
  );
}

/** The rows that need a planner, and a way to any other. Choosing one shows why its levels are what they are. */
export function RowLists({ run, onEvents }: { run: Run; onEvents: AddEvents }): ReactElement {
  const { view, letterhead } = run;
  const [isAllShown, showAll] = useState(false);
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
            <RowCard key={`${index} ${row.key}`} run={run} row={row} onEvents={onEvents} />
          ))}
        </ul>
      )}
      <Section title="Exceptions">
        {attention.length === 0 && <Hint>No row needs a look.</Hint>}
        <ul className={styles.list} aria-label="Exceptions">
          {attention
            .slice(0, isAllShown ? undefined : FIRST_EXCEPTIONS)
            .map(({ row, stake, kind, problem, action }, index) => (
              <RowCard
                key={row.planned ? row.key : index}
                run={run}
                row={row}
                onEvents={onEvents}
                advice={`${problem} ${action}`}
              >
                <div className={styles.spread}>
                  <span>{kind}</span>
                  {stake !== undefined && (
                    <Hint>
                      At stake: {stockMeasure(view, letterhead.currency).text(stake)}
                      {view.hasPrices ? "" : " units"}
                    </Hint>
                  )}
                </div>
              </RowCard>
            ))}
        </ul>
        {attention.length > FIRST_EXCEPTIONS && (
          <Link as="button" className={styles.smallLink} onClick={() => showAll(!isAllShown)}>
            {isAllShown ? "Show fewer" : `Show all ${attention.length}`}
          </Link>
        )}
      </Section>
    </>
  );
}
