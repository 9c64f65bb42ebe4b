import type { ReactElement } from "react";
import type { Value } from "../../models/description";
import type { Block } from "../../sheet/layout";
import { scaleColour } from "../../sheet/styles";
import { spread } from "../../studies/sweeps/grid";
import { Hint } from "../controls";
import { display } from "../numbers";
import { useStyles } from "../styles";

const [MAX_ROWS, MAX_COLUMNS] = [9, 4];

/** A sample of a shaded grid, as much as fits the pane. */
export function HeatMap({ block }: { block: Block }): ReactElement {
  const styles = useStyles();
  const { rows, columns } = block.colourScale!;
  const [down, across] = [spread(rows, MAX_ROWS), spread(columns, MAX_COLUMNS)].map((positions) =>
    positions.map((position) => position + 1),
  );
  const cell = (row: number, column: number): Value => block.cells[row][column] as Value;
  const numbers = down
    .flatMap((row) => across.map((column) => cell(row, column)))
    .filter((value) => typeof value === "number");
  const shade = (value: Value): object =>
    typeof value === "number"
      ? { backgroundColor: scaleColour(value, Math.min(...numbers), Math.max(...numbers)), color: "#000" }
      : {};
  const unit = block.columnFormats?.[1].endsWith("%") ? "fraction" : undefined;
  return (
    <>
      <table className={styles.figures} style={{ fontSize: 12 }} aria-label="Grid">
        <thead>
          <tr>
            <td />
            {across.map((column) => (
              <th key={column} scope="col">
                {display(Number(cell(0, column)))}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {down.map((row) => (
            <tr key={row}>
              <th scope="row">{display(cell(row, 0))}</th>
              {across.map((column) => (
                <td key={column} style={shade(cell(row, column))}>
                  {display(cell(row, column), unit)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {(rows > MAX_ROWS || columns > MAX_COLUMNS) && (
        <Hint>
          A sample. The sheet gets all {rows} by {columns}.
        </Hint>
      )}
    </>
  );
}
