import { runNow } from "../../src/common/task";
import { carryOver } from "../../src/reports/carry-over/carry-over";
import { digestOf } from "../../src/reports/carry-over/digest";
import { formulaAt, parseArea } from "../../src/sheet/address";
import { area, areaOf, extentOfLayout, overlaps, shifted } from "../../src/sheet/layout";
import { records } from "./functions";

const REGION = area(0, 0, 120, 40);

/** A sheet as plain cells, which a result is written to as the pane writes it. It makes many updates quick to try. */
export class SheetModel {
  cells = Array.from({ length: REGION.rows }, () => new Array(REGION.columns).fill(""));
  kept = [];

  constructor(layout, corner = area(0, 0)) {
    this.result = corner;
    this.write(layout, layout);
  }

  write(layout, fresh, bystanders) {
    const corner = this.result;
    for (const { row, column, cells } of layout.blocks)
      cells.forEach((line, down) =>
        line.forEach((cell, across) => {
          this.cells[corner.row + row + down][corner.column + column + across] =
            typeof cell === "object" ? { formula: formulaAt(cell, corner), areas: [], value: cell.value ?? 0 } : cell;
        }),
      );
    this.result = shifted(extentOfLayout(layout), corner);
    this.tables = layout.blocks.filter(({ tableName }) => tableName).map((block) => shifted(areaOf(block), corner));
    this.saved = { digest: JSON.parse(JSON.stringify(runNow(digestOf(fresh, layout, bystanders)))) };
  }

  update(fresh) {
    const { result, cells, tables } = this;
    const carried = runNow(carryOver(fresh, { name: "Sheet", result, region: REGION, cells, tables, ...this.saved }));
    const isCleared = (cell) => overlaps(cell, carried.box) && !carried.staying.some((other) => overlaps(other, cell));
    this.cells = cells.map((line, row) =>
      line.map((cell, column) => (cell !== "" && isCleared(area(row, column)) ? "" : cell)),
    );
    this.write(carried.layout, fresh, carried.bystanders);
    this.kept.push(...carried.kept);
    return carried;
  }

  /** Text that starts with "=" is a formula. */
  put(address, ...rows) {
    const { row, column } = parseArea(address);
    rows.forEach((line, down) =>
      line.forEach((cell, across) => {
        this.cells[row + down][column + across] = /^=/.test(cell) ? { formula: cell, areas: [], value: 0 } : cell;
      }),
    );
  }

  at(address) {
    const { row, column } = parseArea(address);
    return this.cells[row][column].formula ?? this.cells[row][column];
  }

  rows(table = 0) {
    const { row, column, rows, columns } = this.tables[table];
    return records(
      this.cells
        .slice(row, row + rows)
        .map((line) => line.slice(column, column + columns).map((cell) => cell.formula ?? cell)),
    );
  }

  insertColumn(at) {
    for (const line of this.cells) line.splice(at, 0, "") && line.pop();
    const moved = (part) =>
      at <= part.column
        ? { ...part, column: part.column + 1 }
        : { ...part, columns: part.columns + Number(at < part.column + part.columns) };
    [this.result, this.tables] = [moved(this.result), this.tables.map(moved)];
  }

  deleteRow(at) {
    this.cells.push(this.cells.splice(at, 1)[0].fill(""));
    const moved = (part) =>
      at < part.row ? { ...part, row: part.row - 1 } : { ...part, rows: part.rows - Number(at < part.row + part.rows) };
    [this.result, this.tables] = [moved(this.result), this.tables.map(moved)];
  }

  /** Whole rows, as when the user selects their own columns too. */
  sort(rankOf, table = 0) {
    const { row, rows } = this.tables[table];
    const body = this.cells.slice(row + 1, row + rows);
    this.cells.splice(
      row + 1,
      rows - 1,
      ...body
        .map((line, index) => [rankOf(index), line])
        .sort(([first], [second]) => first - second)
        .map(([, line]) => line),
    );
  }
}
