import type { ReactElement } from "react";
import { counted, exact, percent } from "../../common/format";
import { dateText } from "../../demand/calendar";
import { LEAST_DISCOUNT } from "../../reading/sales/line-discounts";
import { nameOf, type PlanView } from "../../studies/plan/plan-view";
import { Action, Figures, Folded, Hint } from "../controls";
import { useStyles } from "../styles";
import { USUAL_NAME } from "./draft";
import type { AddEvents } from "./event-form";

const SHOWN = 8;
const NOTE = "Sold under its usual price";

/** Offers the times in which the order lines had low prices as past promotions. */
export function DiscountOffer({ view, onAdd }: { view: PlanView; onAdd: AddEvents }): ReactElement {
  const styles = useStyles();
  const { discounts } = view;
  const latest = [...discounts].sort((first, second) => second.from - first.from).slice(0, SHOWN);
  return (
    <Folded summary={`${counted(discounts.length, "time")} at a low price: promotions?`}>
      <Hint>
        Most of an item&apos;s order lines were {percent(LEAST_DISCOUNT)} or more under its usual price. As promotions,
        these times raise no ordinary level, and show what the next one will sell.
      </Hint>
      <Figures
        caption="Low prices"
        header={["Item", "From", "Days", "Off"]}
        rows={latest.map((each) => [
          nameOf(each),
          dateText(each.from),
          exact(each.to - each.from + 1),
          percent(each.size),
        ])}
      />
      {discounts.length > SHOWN && <Hint>And {exact(discounts.length - SHOWN)} earlier ones.</Hint>}
      <div className={styles.buttons}>
        <Action onClick={() => onAdd(() => discounts.map((each) => ({ ...each, event: USUAL_NAME, note: NOTE })))}>
          Add them as past promotions
        </Action>
      </div>
    </Folded>
  );
}
