import { area } from "../../src/sheet/layout";

const EMPTY = { rows: [], columns: [], merges: [], tables: [], charts: [], colourScales: [], hasGridlines: true };

export function bookWith(cells, { names = [], ...sheet } = {}) {
  return { activeSheet: 0, xmlParts: [], names, sheets: [{ ...EMPTY, name: "Data", cells, ...sheet }] };
}

/** Texts with characters that XML cannot hold, or that a file's codes for them could be taken for. */
export const ODD_TEXTS = ["a\ufffeb\uffff", "half \ud83d", "\u0000\u001b", "_xFFFE_ 😀"];

const place = (part) => ({ sheet: "Data", area: part });

/** What a sheet in the playground can hold, and a file cannot hold as it is. */
export const AWKWARD_BOOKS = {
  formulas: bookWith([["=1+", "=SUM(1;2)", "=IF(1)"].map((formula) => ({ formula, value: "#VALUE!" }))], {
    names: [{ name: "broken", formula: "=SUM(" }],
  }),
  characters: bookWith(
    [
      ODD_TEXTS.map((value) => ({ value, style: { numFmt: '0"\ufffe"' } })),
      ODD_TEXTS.map((value) => ({ value, formula: `="${value}"` })),
    ],
    {
      tables: [{ name: "Odd", area: area(0, 0, 2, 4) }],
      charts: [
        {
          name: "Lotwise chart",
          kind: "line",
          title: ODD_TEXTS[0],
          xTitle: "x",
          yTitle: "y",
          series: [{ name: ODD_TEXTS[0], x: place(area(0, 0, 2)), y: place(area(0, 1, 2)) }],
          place: area(3, 0, 10, 4),
        },
      ],
    },
  ),
  sizes: bookWith(
    [
      [{ value: "x".repeat(40000) }, { value: `${"x".repeat(32766)}😀`, formula: "=A1" }],
      [{ value: Infinity }, { value: NaN, formula: "=A2" }],
    ],
    { rows: [{ points: 900 }], columns: [{ points: 9000 }] },
  ),
  fonts: bookWith([
    [
      {
        value: "All at once",
        style: {
          font: {
            name: "Arial",
            size: 9,
            bold: true,
            italic: true,
            underline: true,
            strikethrough: true,
            color: { rgb: "0F6CBD" },
          },
        },
      },
    ],
  ]),
};
