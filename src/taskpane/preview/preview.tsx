import { type ReactElement, type ReactNode, useEffect, useRef, useState } from "react";
import type { Value } from "../../models/description";
import { areaOf, type Block, type Layout, overlaps } from "../../sheet/layout";
import { Choice, Figures, Section, Sentences } from "../controls";
import { display } from "../numbers";
import { ChartView } from "./chart-view";
import { HeatMap } from "./heat-map";

const MAX_SHOWN_ROWS = 25;
const SHOWN_COLUMNS = 3;

/** A small table of the result, without the columns that do not fit. */
function TableView({ block }: { block: Block }): ReactElement {
  const [header, ...rows] = block.cells.map((row) => row.slice(0, SHOWN_COLUMNS) as Value[]);
  const text = (cell: Value, row: number): string =>
    display(cell, block.rowFormats?.[row + 1].endsWith("%") ? "fraction" : undefined);
  return (
    <Figures
      caption={block.tableName!}
      header={header.map(String)}
      rows={rows.map((cells, row) => cells.map((cell) => text(cell, row)))}
    />
  );
}

/** A result before it is written: its findings, its charts and its small tables. `children` are the ways to write it. */
export function Preview({ layout, children }: { layout: Layout; children: ReactNode }): ReactElement {
  const [chosen, setChosen] = useState("0");
  const top = useRef<HTMLDivElement>(null);
  useEffect(() => void top.current?.scrollIntoView({ block: "start" }), [layout]);

  const chart = layout.charts.at(Number(chosen)) ?? layout.charts.at(0);
  const shaded =
    chart && layout.blocks.find((block) => block.colourScale && overlaps(areaOf(block), chart.series[0].y));
  const tables = layout.blocks.filter(({ inPane, cells }) => inPane && cells.length <= MAX_SHOWN_ROWS);
  return (
    <div ref={top}>
      <Section title="Result">
        <Sentences texts={layout.findings ?? []} />
        {layout.charts.length > 1 && (
          <Choice
            label="Chart"
            value={chosen}
            options={layout.charts.map(({ title }, index) => [String(index), title])}
            onChange={setChosen}
          />
        )}
        {chart && <ChartView layout={layout} chart={chart} />}
        {shaded && <HeatMap block={shaded} />}
        {tables.map((block) => (
          <TableView key={block.tableName} block={block} />
        ))}
        {children}
      </Section>
    </div>
  );
}
