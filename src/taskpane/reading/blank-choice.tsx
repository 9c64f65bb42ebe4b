import type { ReactElement } from "react";
import { Choice } from "../controls";

export function BlankChoice({ isZero, onChange }: { isZero: boolean; onChange(isZero: boolean): void }): ReactElement {
  return (
    <Choice
      label="A blank in the history means"
      value={isZero ? "zero" : "unknown"}
      options={[
        ["zero", "No sales, as in a PivotTable"],
        ["unknown", "Not known, such as out of stock"],
      ]}
      onChange={(key) => onChange(key === "zero")}
    />
  );
}
