import type { ReactElement } from "react";
import type { SavedAnalysis } from "../../workbook/storage/analyses";
import { CataloguePanel } from "../catalogue/catalogue-panel";
import { Choice } from "../controls";
import { useStyles } from "../styles";
import { SalesPlan } from "./sales-plan";
import type { PlanControls } from "./use-plan";

/** Where the levels come from. A paper's model may come with a saved run to open. */
export interface PlanMethod {
  name: "sales" | "model";
  saved?: SavedAnalysis;
  /** How many saved runs have been opened. */
  opened: number;
}

interface Props {
  controls: PlanControls;
  method: PlanMethod;
  onMethod(method: PlanMethod): void;
}

export function PlanTab({ controls, method, onMethod }: Props): ReactElement {
  const styles = useStyles();
  return (
    <div className={styles.scroller}>
      <Choice
        label="Work out the levels from"
        value={method.name}
        options={[
          ["sales", "The sales history"],
          ["model", "A paper's model, with your costs"],
        ]}
        onChange={(name) => onMethod({ ...method, name })}
      />
      <div className={styles.sections} hidden={method.name !== "sales"}>
        <SalesPlan controls={controls} />
      </div>
      <div className={styles.sections} hidden={method.name !== "model"}>
        <CataloguePanel key={method.opened} saved={method.saved} />
      </div>
    </div>
  );
}
