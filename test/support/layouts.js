import { valueOf } from "../../src/sheet/layout";
import { records } from "./functions";

/** The rows of a layout's first table, or of the one with this name, as objects. */
export function tableOf({ blocks }, name) {
  const { cells } = blocks.find(({ tableName }) => tableName && tableName === (name ?? tableName));
  return records(cells.map((row) => row.map(valueOf)));
}

/** A layout's key figures, by their labels. */
export function figuresOf({ blocks }) {
  const [labels, figures] = ["label", "figure"].map((style) =>
    blocks.filter((block) => block.style === style).map(({ cells }) => valueOf(cells[0][0])),
  );
  return Object.fromEntries(labels.map((label, index) => [label, figures[index]]));
}

/** The table on a sheet whose first heading is this one, down to the first empty row. */
export function tableIn(cells, heading) {
  const rows = cells.slice(cells.findIndex(([first]) => first === heading));
  const end = rows.findIndex((row) => row.every((cell) => cell === ""));
  return records(end < 0 ? rows : rows.slice(0, end));
}
