import { type ReactElement, useMemo, useState } from "react";
import type { ViewShipments } from "../../reports/plan/plan-report";
import { shipmentSentences } from "../../reports/plan/shipments-sheet";
import { buyersOf } from "../../reports/plan/statement";
import type { PlanView } from "../../studies/plan/plan-view";
import { Action, Choice, Folded, Hint, type Option, Sentences } from "../controls";
import { useStyles } from "../styles";

interface Props {
  view: PlanView;
  currency: string;
  shipments: ViewShipments;
  onStatements(buyers: readonly string[]): void;
}

/** Writes a statement for one buyer, or for each. */
function Statements({ view, onStatements }: Props): ReactElement {
  const styles = useStyles();
  const buyers = useMemo(() => buyersOf(view), [view]);
  const [picked, setPicked] = useState("");
  const chosen = buyers.includes(picked) ? [picked] : buyers;
  return (
    <Folded summary="Statements for buyers">
      <Hint>
        A sheet each, with what was ordered and what is sent. It shows no money and no other buyer. The plan&apos;s own
        sheets are written with it, and Update keeps them all in step.
      </Hint>
      {buyers.length > 1 && (
        <Choice
          label="Statement for"
          value={chosen.length > 1 ? "" : picked}
          options={[["", `All ${buyers.length} buyers`], ...buyers.map((buyer): Option => [buyer, buyer])]}
          onChange={setPicked}
        />
      )}
      <div className={styles.buttons}>
        <Action onClick={() => onStatements(chosen)}>
          {chosen.length > 1 ? "Write the statements" : "Write the statement"}
        </Action>
      </div>
    </Folded>
  );
}

export function ShipmentsResult(props: Props): ReactElement {
  const { view, shipments, currency } = props;
  const sentences = useMemo(() => shipmentSentences(view, shipments, currency), [view, shipments, currency]);
  return (
    <>
      <Folded summary="Today's shipments" open={sentences.length > 1}>
        <Sentences texts={sentences} />
      </Folded>
      <Statements {...props} />
    </>
  );
}
