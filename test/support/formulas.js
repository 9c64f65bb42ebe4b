import { density, upperTail } from "../../src/numerics/normal";
import { addressOf, formulaAt } from "../../src/sheet/address";
import { area } from "../../src/sheet/layout";

/** All are in Excel 2016. A formula that uses any other throws. */
const FUNCTIONS = {
  IF: (test, yes, no) => (test ? yes : no),
  AND: (...tests) => tests.every(Boolean),
  NA: () => NaN,
  INT: Math.floor,
  MIN: Math.min,
  MAX: Math.max,
  EXP: Math.exp,
  LN: Math.log,
  SQRT: Math.sqrt,
  NORMDIST: density,
  NORMSDIST: (score) => upperTail(-score),
  FALSE: false,
};

/** A small calculator for a layout. Cells are found by their row's label, and a column from 1. */
export function calculatorOf(layout) {
  const cells = new Map();
  const rows = new Map();
  for (const block of layout.blocks)
    block.cells.forEach((contents, down) => {
      if (block.column === 0 && !block.style && !rows.has(contents[0])) rows.set(contents[0], block.row + down);
      contents.forEach((cell, across) => cells.set(addressOf(area(block.row + down, block.column + across)), cell));
    });
  function valueAt(address) {
    const cell = cells.get(address);
    if (typeof cell !== "object") return cell || 0;
    // JavaScript refuses -x ** 2, which Excel would read as (-x)^2.
    const source = formulaAt(cell, area(0, 0))
      .slice(1)
      .replace(/(?<![<>])=/g, "===")
      .replaceAll("^", "**")
      .replace(/\b[A-Z]\d+\b/g, 'valueAt("$&")');
    return new Function("valueAt", ...Object.keys(FUNCTIONS), `return ${source}`)(valueAt, ...Object.values(FUNCTIONS));
  }
  const addressFor = (label, column) => addressOf(area(rows.get(label), column));
  return {
    labels: [...rows.keys()],
    get: (label, column = 1) => valueAt(addressFor(label, column)),
    set: (label, value) => cells.set(addressFor(label, 1), value),
  };
}
