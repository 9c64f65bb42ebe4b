import { findingOf, InputError } from "../../common/errors";
import type { Finding } from "../../common/findings";
import { compareText } from "../../common/lists";
import { DemandDistribution } from "../../forecasting/distribution";
import { splitDemand } from "../../planning/shipments/missed-sales";
import type { Shelf } from "../../planning/shipments/shelf";
import { changedTerms } from "../../planning/terms";
import { visibleCode } from "../../reading/cells/codes";
import { misfitOf, type RowOutcome } from "../plan/outcomes";

export const VENDOR = "Vendor";

const NATURAL = new Intl.Collator("en", { numeric: true });

/** "Store 2" comes before "Store 10", and two different codes never tie. */
export function compareCodes(first: string, second: string): number {
  return first === second ? 0 : NATURAL.compare(first, second) || compareText(first, second);
}

export function refusal(message: string): Finding {
  return findingOf(new InputError(message));
}

/** A row as a shelf, or the reason why nothing can be shipped for it. */
export function shelfOf(row: RowOutcome, hasLocations: boolean): Shelf | Finding {
  const { item, location, planned, override, ownOrder, findings } = row;
  if (!planned) return findings[0];
  const { terms, shipping, quantiles, forecast, orderNow, orderUpToLevel, loss } = planned;
  const place = visibleCode(location);
  if (hasLocations && !place) return refusal("Unknown location: it is empty.");
  if (place.toLowerCase() === VENDOR.toLowerCase())
    return refusal('"Vendor" cannot be a location. Give its stock as vendorStock.');
  if (orderNow === undefined) return refusal("onHand is empty, so the order is not known.");
  const misfit = misfitOf(row);
  if (misfit) return refusal(misfit);
  if (!shipping.terms) return shipping.findings[0];
  const distribution = DemandDistribution.withQuantiles(quantiles);
  // A row that the planner has stopped stocking has no room for a top-up or a transfer.
  const capacity = override?.max === 0 ? 0 : (loss?.capacity ?? terms.capacity);
  return {
    item: visibleCode(item),
    location: place,
    supplier: row.supplier,
    terms: (capacity === terms.capacity ? terms : changedTerms(terms, { capacity })) as Shelf["terms"],
    shipping: shipping.terms,
    distribution,
    demand: splitDemand(distribution, terms),
    forecast,
    order: ownOrder ?? orderNow,
    isStocked: orderUpToLevel > 0,
  };
}

/** In a fixed order, so that the order of the rows breaks no tie. */
export function inFixedOrder(shelves: Iterable<Shelf>): Shelf[] {
  return [...shelves].sort(
    (first, second) => compareText(first.location, second.location) || compareText(first.item, second.item),
  );
}
