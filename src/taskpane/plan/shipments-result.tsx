import { type ReactElement, useMemo, useState } from "react";
import { counted } from "../../common/format";
import type { PlanView } from "../../studies/plan/plan-view";
import { shipmentSentences, type ViewShipments } from "../../reports/plan/shipments-sheet";
import { buyersOf, statementLayouts } from "../../reports/plan/statement";
import { writeLayouts } from "../../workbook/writing/write-layout";
import { useActivity } from "../activity";
import { Action, Choice, Folded, Hint, type Option, Sentences } from "../controls";
import { useStyles } from "../styles";
import type { Backtest } from "./use-backtest";

interface Props {
  view: PlanView;
  shipments: ViewShipments;
  backtest: Backtest;
}

/** Writes a one-page statement for one buyer, or for each. */
function Statements({ view, shipments, backtest: { tested, problem } }: Props): ReactElement {
  const styles = useStyles();
  const { perform } = useActivity();
  const buyers = useMemo(() => buyersOf(view), [view]);
  const [picked, setPicked] = useState("");
  const chosen = buyers.includes(picked) ? [picked] : buyers;
  const isWaiting = !tested && !problem;
  const write = (): void =>
    perform("Writing the statements", async (tools) => {
      const layouts = statementLayouts(view, shipments, tested, chosen);
      await writeLayouts(
        layouts.map((layout) => ({ layout, destination: "newSheet" })),
        tools,
      );
      return `Wrote ${counted(layouts.length, "statement")}. Send each as a PDF: this workbook holds every buyer's data.`;
    });
  return (
    <Folded summary="Statements for buyers">
      <Hint>
        One page each: their stock, what is coming and why, and their fill rate. It shows no money and no other buyer.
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
        <Action disabled={isWaiting} onClick={write}>
          {chosen.length > 1 ? "Write the statements" : "Write the statement"}
        </Action>
      </div>
      {isWaiting && <Hint>The fill rate comes from the back-test, which is still running.</Hint>}
    </Folded>
  );
}

export function ShipmentsResult(props: Props): ReactElement {
  const { view, shipments } = props;
  const sentences = useMemo(() => shipmentSentences(view, shipments), [view, shipments]);
  return (
    <>
      <Folded summary="Today's shipments" open>
        <Sentences texts={sentences} />
      </Folded>
      <Statements {...props} />
    </>
  );
}
