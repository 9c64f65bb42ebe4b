import { join } from "node:path";
import { counted } from "../common/format";
import type { PlanReport } from "../reports/plan/plan-report";
import { buyersOf, statementLayouts } from "../reports/plan/statement";
import type { Months } from "../reports/purchasing/months-sheet";
import {
  linesToPlace,
  orderForecastLayouts,
  purchaseOrderLayouts,
  suppliersOf,
} from "../reports/purchasing/supplier-pages";
import type { Layout } from "../sheet/layout";
import { fileName } from "../sheet/unique-names";
import { workbookOf } from "./files";
import type { PlanOptions } from "./plan-options";

/** The kinds of page that go to other companies, by the option that has their folder. */
const PAGES = {
  statements: {
    flag: "--statements",
    noun: "statement",
    layoutsOf: (report: PlanReport): Layout[] => statementLayouts(report, buyersOf(report.view)),
  },
  purchaseOrders: {
    flag: "--purchase-orders",
    noun: "purchase order",
    // Each has its number in its name, so that none of an earlier day can pass for today's.
    layoutsOf(report: PlanReport): Layout[] {
      const numbers = new Map(linesToPlace(report).map(({ supplier, reference }) => [supplier, reference]));
      const suppliers = [...numbers.keys()];
      return purchaseOrderLayouts(report, suppliers).map((layout, index) => ({
        ...layout,
        name: `${numbers.get(suppliers[index])} ${suppliers[index]}`.trim(),
      }));
    },
  },
  orderForecasts: {
    flag: "--order-forecasts",
    noun: "order forecast",
    layoutsOf: (report: PlanReport, months?: Months): Layout[] =>
      orderForecastLayouts(report, months!, suppliersOf(report.view)),
  },
};

export function pagesAskedFor(options: PlanOptions): ((typeof PAGES)[keyof typeof PAGES] & { folder: string })[] {
  return (Object.keys(PAGES) as (keyof typeof PAGES)[]).flatMap((kind) => {
    const folder = options[kind];
    return folder === undefined ? [] : { ...PAGES[kind], folder };
  });
}

/** Each page as a workbook of its own, by its path; and what to say of them. */
export async function pageFiles(
  options: PlanOptions,
  report: PlanReport,
  months?: Months,
): Promise<{ files: Map<string, Uint8Array>; counts: string[] }> {
  const files = new Map<string, Uint8Array>();
  const [names, counts]: string[][] = [[], []];
  for (const { folder, noun, layoutsOf } of pagesAskedFor(options)) {
    const layouts = layoutsOf(report, months);
    for (const layout of layouts) {
      names.push(fileName(layout.name, names));
      files.set(join(folder, `${names.at(-1)}.xlsx`), await workbookOf([layout]));
    }
    counts.push(`${counted(layouts.length, noun)} in ${folder}`);
  }
  return { files, counts };
}
