import { type ReactElement, useMemo, useState } from "react";
import { exact } from "../../common/format";
import { stockMeasure } from "../../reports/plan/figures";
import { hasSuppliers, supplierName } from "../../reports/purchasing/columns";
import { deliverySentences } from "../../reports/purchasing/deliveries-sheet";
import { excessSentences } from "../../reports/purchasing/excess-sheet";
import { FURTHER } from "../../reports/purchasing/further-sheets";
import { suppliersOf } from "../../reports/purchasing/supplier-pages";
import { minimumSentences, orderName, placedToday, todaysOrders } from "../../reports/purchasing/todays-orders";
import { FURTHER_SHEETS } from "../../studies/specification";
import { Action, Choice, Figures, Folded, Hint, type Option, Sentences } from "../controls";
import type { Run } from "../plan/steps";
import type { PlanControls } from "../plan/use-plan";
import { useStyles } from "../styles";

const MOST_ORDERS = 8;

interface Props {
  run: Run;
  controls: PlanControls;
}

function Ordering({ run, controls }: Props): ReactElement {
  const styles = useStyles();
  const { view, letterhead } = run;
  const [orders, suppliers] = useMemo(() => [todaysOrders(run), suppliersOf(run.view)], [run]);
  const sentences = useMemo(() => minimumSentences(run, run.letterhead.currency), [run]);
  const marked = placedToday(run);
  const [picked, setPicked] = useState("");
  const chosen = suppliers.filter((supplier) => picked === `is ${supplier}`);
  if (chosen.length === 0) chosen.push(...suppliers);
  const own = orders.filter(({ supplier, lines }) => chosen.includes(supplier) && lines.length > 0);
  const ordering = chosen.filter((supplier) => [...own, ...marked].some((order) => order.supplier === supplier));
  const { text } = stockMeasure(view, letterhead.currency);
  const rows = own
    .slice(0, MOST_ORDERS)
    .map((order) => [orderName(view, order), exact(order.lines.length), text(order.value)]);
  return (
    <Folded summary={hasSuppliers(view) ? "Orders by supplier" : "Place today's orders"}>
      {suppliers.length > 1 && (
        <Choice
          label="Supplier"
          value={chosen.length > 1 ? "" : picked}
          options={[
            ["", `All ${suppliers.length}`],
            ...suppliers.map((name): Option => [`is ${name}`, supplierName(view, name)]),
          ]}
          onChange={setPicked}
        />
      )}
      {own.length > 0 ? (
        <Figures caption="Today's orders" header={["Order", "Lines", view.hasPrices ? "Value" : "Units"]} rows={rows} />
      ) : (
        <Hint>Nothing is left to order today.</Hint>
      )}
      {own.length > MOST_ORDERS && <Hint>And {exact(own.length - MOST_ORDERS)} more.</Hint>}
      <Sentences texts={sentences} />
      <div className={styles.buttons}>
        <Action disabled={ordering.length === 0} onClick={() => controls.write({ purchaseOrder: ordering })}>
          Write purchase orders
        </Action>
        <Action disabled={own.length === 0} onClick={() => controls.markAsOrdered(chosen)}>
          Mark as ordered
        </Action>
        {view.calendar && (
          <Action onClick={() => controls.write({ orderForecast: chosen })}>Write forecasts of orders</Action>
        )}
      </div>
      <Hint>
        Each supplier gets a page of its own. Once you have ordered, mark the lines, and the next Update knows them.
      </Hint>
    </Folded>
  );
}

function FurtherSheets({ run: { view, letterhead }, controls }: Props): ReactElement | null {
  const styles = useStyles();
  const offered = useMemo(() => FURTHER_SHEETS.filter((sheet) => FURTHER[sheet].isOffered(view)), [view]);
  const sentences = useMemo(
    () => [...deliverySentences(view, letterhead.currency), ...excessSentences(view, letterhead.currency)],
    [view, letterhead],
  );
  if (offered.length === 0) return null;
  return (
    <Folded summary="Further sheets">
      <Sentences texts={sentences} />
      <div className={styles.buttons}>
        {offered.map((sheet) => (
          <Action key={sheet} onClick={() => controls.write({ further: sheet })}>
            {FURTHER[sheet].label}
          </Action>
        ))}
      </div>
      <Hint>Each is written with the plan, and updated with it until you delete it.</Hint>
    </Folded>
  );
}

export function PurchasingResult(props: Props): ReactElement {
  return (
    <>
      {props.run.view.hasStock && <Ordering {...props} />}
      <FurtherSheets {...props} />
    </>
  );
}
