import type { ReactElement } from "react";
import type { Value } from "../../models/description";
import type { Block } from "../../sheet/layout";
import { scaleColour } from "../../sheet/styles";
import { spread } from "../../reports/sweeps/grid";
import { Hint } from "../controls";
import { display } from "../numbers";
import { useStyles } from "../styles";

const [MAX_ROWS, MAX_COLUMNS] = [9, 4];

/** Evenly spread positions, from 1. The base takes the place of the nearest. */
function sampled(length: number, count: number, base: number = 0): number[] {
  const positions = spread(length, count).map((position) => position + 1);
  const gaps = positions.map((position) => Math.abs(position - base));
  return base
    ? positions.map((position, index) => (index === gaps.indexOf(Math.min(...gaps)) ? base : position))
    : positions;
}

/** A sample of a shaded grid, as much as fits the pane. */
export function HeatMap({ block }: { block: Block }): ReactElement {
  const styles = useStyles();
  const { rows, columns } = block.colourScale!;
  const base = block.marked?.at(-1);
  const [down, across] = [sampled(rows, MAX_ROWS, base?.row), sampled(columns, MAX_COLUMNS, base?.column)];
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
                <td
                  key={column}
                  style={{
                    ...shade(cell(row, column)),
                    fontWeight: row === base?.row && column === base.column ? "bold" : undefined,
                  }}
                >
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
