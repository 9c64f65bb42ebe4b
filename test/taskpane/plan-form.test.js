import { NEW_FORM, savedForm, withTable } from "../../src/taskpane/plan/form";
import { series } from "../support/demand";
import { baseLines, MONDAYS } from "../support/exports";

const tableOf = (cells, sheetId = "other") => ({
  cells,
  formats: [],
  place: { sheetId, area: { row: 0, column: 0, rows: 9, columns: 9 } },
});

describe("a plan of format 2 keeps its choices", () => {
  const readingOf = (saved, cells) => savedForm({ settings: {}, ...saved }, { sales: tableOf(cells) }).reading;

  test("of columns, those that it had none for too", () => {
    const columns = {
      item: { index: 0, heading: "" },
      date: { index: 1, heading: "When" },
      quantity: { index: 2, heading: "Qty" },
    };
    expect(readingOf({ lines: { headerRow: 0, columns }, bucket: { unit: "month", count: 1 } }, [])).toEqual({
      salesLayout: "lines",
      itemColumn: "Column 1",
      dateColumn: "When",
      quantityColumn: "Qty",
      locationColumn: "none",
      priceColumn: "none",
      descriptionColumn: "none",
      bucketDays: "1 month",
    });
  });

  test("and what it took blanks for", () => {
    const history = (first) => [
      ["Item", ...MONDAYS],
      ["A1", first, "", ...series(14, () => 5)],
    ];
    expect(readingOf({}, history(5)).blankIsZero).toBe("TRUE");
    expect(readingOf({}, history(0)).blankIsZero).toBeUndefined();
    expect(readingOf({ blankIsZero: false }, history(5)).blankIsZero).toBe("FALSE");
    expect(readingOf({ hasReadingSettings: true }, history(5))).toEqual({});
  });
});

test("choices stay for next week's export, and go with a table that has other headings", () => {
  const [ofSales, ofItems] = [{ itemColumn: "Item" }, { itemsOnHandColumn: "Da", "treat Lead time": "weeks" }];
  const form = {
    ...NEW_FORM,
    sales: tableOf(baseLines(), "sales"),
    items: tableOf([["Code", "Da", "Lead time"]], "stock"),
    reading: { ...ofSales, ...ofItems },
  };
  expect(withTable(form, "sales", tableOf(baseLines(["More"]))).reading).toEqual(form.reading);
  expect(withTable(form, "sales", tableOf([["Day", "SKU", "Units"]])).reading).toEqual(ofItems);
  expect(withTable(form, "items", undefined).reading).toEqual(ofSales);
});
