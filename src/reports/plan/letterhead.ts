import { dateInWords } from "../../demand/calendar";
import type { PlanRequest, TablesAccount } from "../../reading/plan-tables";
import type { PlanView } from "../../studies/plan/plan-view";

/** Who sends a plan's sheets, and what its money is. Either may be empty. */
export interface Letterhead {
  company: string;
  currency: string;
}

export const NO_LETTERHEAD: Letterhead = { company: "", currency: "" };

const MONEY_ROLES = ["price", "unitCost", "amount"];
/** Other codes, such as CUP and ALL, are words too. */
const CODES = /(?:^|[^a-z])(usd|eur|gbp|chf|cad|aud|nzd|sek|nok|dkk|pln|czk|huf|jpy|cny|inr|zar|brl|mxn)(?![a-z])/i;

const SIGNS: Partial<Record<string, string>> = { GBP: "£", EUR: "€", USD: "$" };

/** A number format names its currency as in [$€-407], where the $ is none. */
function currencyIn(text: string): string | undefined {
  const bare = text.replace(/\[\$([^\]-]*)[^\]]*\]/g, " $1 ");
  const code = CODES.exec(bare)?.[1].toUpperCase();
  return /[A-Z]{0,2}\p{Sc}/u.exec(bare)?.[0] ?? SIGNS[code ?? ""] ?? code;
}

/** The currency that the headings or the number formats of the prices and costs name. Empty unless they agree. */
export function currencyOf(request: PlanRequest, { columns }: TablesAccount): string {
  const named = (["sales", "items"] as const).flatMap((table) =>
    Object.entries(columns[table]?.roles ?? {})
      .filter(([role]) => MONEY_ROLES.includes(role))
      .map(([, heading]) => {
        const format = request[table]?.formats?.[columns[table]!.names.indexOf(heading)];
        return currencyIn(heading) ?? currencyIn(format ?? "");
      }),
  );
  const [currency = "", other] = new Set(named.filter(Boolean));
  return other ? "" : currency;
}

export function moneyIn(hasPrices: boolean, currency: string = ""): string {
  return hasPrices ? `Money in ${currency || "the currency of the prices"}` : "Stock in units";
}

/** For whom, as of which date, and in which currency. */
export function aboutOf({ today, hasPrices }: PlanView, { company, currency }: Letterhead): string[] {
  return [company, `As of ${dateInWords(today)}`, moneyIn(hasPrices, currency)];
}
