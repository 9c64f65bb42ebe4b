import { parseStructRef } from "@borgar/fx";
import { addressOf, sheetPrefix } from "../../sheet/address";
import { tokensOf } from "../../sheet/formula-text";
import { area, type Area } from "../../sheet/layout";

import type { TableLook } from "./book";

export interface FileTable {
  name: string;
  sheet: string;
  /** With its header and its total row, if it has them. */
  area: Area;
  columns: string[];
  hasHeader: boolean;
  hasTotals: boolean;
  look?: TableLook;
}

const same = (first: string, second: string = ""): boolean => first.toLowerCase() === second.toLowerCase();

function cellsOf(table: FileTable, sections: string[], columns: string[], ownRow: number): Area | undefined {
  const [top, end] = [table.area.row, table.area.row + table.area.rows];
  const [firstData, endOfData] = [top + Number(table.hasHeader), end - Number(table.hasTotals)];
  const spans: Record<string, number[]> = {
    all: [top, end],
    headers: [top, firstData],
    data: [firstData, endOfData],
    totals: [endOfData, end],
    "this row": [ownRow, ownRow + 1],
  };
  const rows = (sections.length ? sections : ["data"]).flatMap((section) => spans[section]);
  const across = columns.length
    ? columns.map((wanted) => table.columns.findIndex((column) => same(column, wanted)))
    : [0, table.columns.length - 1];
  const [row, column] = [Math.min(...rows), Math.min(...across)];
  const part = area(row, table.area.column + column, Math.max(...rows) - row, Math.max(...across) - column + 1);
  return column >= 0 && part.rows > 0 ? part : undefined;
}

/** The formula with an address in place of each reference such as Sales[Quantity]. `row` is where it stands. */
export function withoutTableReferences(formula: string, tables: readonly FileTable[], row: number): string {
  if (!tables.some(({ name }) => formula.toLowerCase().includes(name.toLowerCase()))) return formula;
  const parts = tokensOf(formula).map(({ kind, source }) => {
    const reference = kind === "name" ? { table: source } : kind === "other" ? parseStructRef(source) : undefined;
    const table = tables.find(({ name }) => same(name, reference?.table));
    if (!table || !reference) return source;
    const part = cellsOf(table, reference.sections ?? [], reference.columns ?? [], row);
    const anchor = reference.sections?.includes("this row") ? "" : "$";
    return part ? sheetPrefix(table.sheet) + addressOf(part, anchor) : "#REF!";
  });
  return parts.join("");
}
