/** Every kind of finding, with the words that start its message. */
const TITLES = {
  // A problem has no answer.
  badInput: "Check the inputs",
  noSolution: "No solution",
  beyondPrecision: "Beyond precision",
  notWorthStocking: "Not worth stocking",
  tooLittleSpace: "Too little space",
  noBestRun: "No best production run",
  noBestShipment: "No best shipment",
  procedureFails: "The published procedure breaks down",
  tooManyOrders: "Too many orders to simulate",
  budgetTooSmall: "Budget too small",
  // A policy deserves doubt.
  outOfProportion: "Out of proportion",
  noComparison: "No comparison",
  erraticDemand: "Erratic demand",
  lowFillRate: "Low fill rate",
  cheaperNotToStock: "Cheaper not to stock",
  negativeReorderPoint: "Negative reorder point",
  neverOrders: "Never orders",
  notCheapest: "Not the cheapest",
  notConvex: "Not convex",
  overCapacity: "Over capacity",
  belowMinFillRate: "Below minFillRate",
  brokenPack: "Broken pack",
  overStockouts: "Over stockoutsPerPeriod",
  lowReorderPoint: "Low reorderPoint",
  overtaking: "Orders overtake each other",
  freeBackorders: "Free backorders",
  shortageNotAllowed: "Shortage not allowed",
  heavyDecay: "Heavy decay",
  roughApproximation: "Rough approximation",
  differentTotalStock: "Different total stock",
  costOverstated: "Cost overstated",
  emptyShelf: "Empty shelf",
  costlyTransfers: "Costly transfers",
  nothingTested: "Nothing tested",
  shortInReplay: "Falls short in replay",
  currentPolicyNotCosted: "Current policy not costed",
  // A history deserves doubt.
  noDemand: "No demand",
  intermittent: "Intermittent demand",
  netReturns: "Net returns",
  shortHistory: "Short history",
  trend: "Trend",
  outlier: "Outlier",
  lateStart: "Late start",
  stopped: "Stopped",
  newItem: "New",
  freakOrder: "Freak order",
  largeOrders: "Large orders",
  levelShift: "Shift in demand",
  maybeStockOut: "May be a stock-out",
  noRecentSales: "No recent sales",
  gapInSales: "Gap in sales",
  sellingOut: "May be selling out",
  aboveHistory: "Far above its sales",
  aboveRecent: "Far above its recent sales",
  forecastTooHigh: "Forecast may be too high",
  staleHistory: "Old history",
  // What the planner has told the plan.
  events: "Events",
  eventLeftOut: "Event left out",
  eventNotLearnt: "Effect not known",
  eventOversized: "Larger than before",
  eventSizes: "Check the sizes",
  eventContradicted: "Check the event",
  eventTooSoon: "Too late for an event",
  longStockOut: "Long out of stock",
  linkLeftOut: "Not used",
  successor: "Successor",
  sellsLike: "Borrowed history",
  replaced: "Replaced",
  noLongerSold: "No longer sold",
  // A back-test deserves doubt.
  partTested: "Part tested",
  hiddenDemand: "Sales hide what was lost",
  // A scenario deserves doubt.
  scenario: "Scenario",
  noEffect: "No effect",
  rough: "Rough",
  ownTarget: "A target of their own",
  otherPace: "Not a usual time",
  changeAssumed: "Check the change",
  keptPolicy: "Today's policy",
  // Open orders, and today's.
  backordersWait: "Backorders wait",
  overdue: "Overdue",
  shortDelivery: "Short delivery",
  dueTooLate: "Due later",
  onOrderDiffers: "Check onOrder",
  openOrders: "Open orders",
  partMarked: "Part delivery",
  notInTables: "Not in your tables",
  // What receipts show.
  leadTimeLearnt: "Lead time",
  leadTimeDiffers: "Check the lead time",
  otherSupplier: "Check the supplier",
  usuallyLate: "Usually late",
  absurdReceipt: "Check the dates",
  pastStockOuts: "Past stock-outs",
  // A limit stands in the way of a plan.
  limitedByCapacity: "Limited by capacity",
  limitedByLeastOrder: "Limited by the least order",
  outOfReach: "Goal out of reach",
  notStocked: "Not stocked",
  // A shipment differs from the order.
  cut: "Cut",
  heldBack: "Held back",
  toppedUp: "Topped up",
  lightLoad: "Light load",
  underMinimum: "Under the minimum",
  split: "Split",
  transfer: "Transfer",
  noTransfers: "No transfers",
  // How a table was read.
  noUnitLoad: "No unit load",
  unknownLocation: "Unknown location",
  noPrice: "No price",
  noCost: "No cost",
  noPartner: "No match",
  rowsInDoubt: "Assumed",
  rowsLeftOut: "Left out",
  columnUsed: "Column",
  columnAssumed: "Check the column",
  columnNotUsed: "Column not used",
  percentAssumed: "Check the percentage",
  totalsRow: "Totals row",
  looksLikeTotal: "Looks like a total",
  rowSkipped: "Row skipped",
  similarCode: "Similar code",
  merged: "Merged",
  bucketLength: "Buckets",
  irregularBuckets: "Irregular buckets",
  partialBucket: "Partial bucket",
  blanks: "Blank buckets",
  units: "Units",
  kindOfLine: "Kinds of line",
  repeatedLines: "Repeated lines",
  filledIn: "Filled in",
  unitOfMeasure: "Unit of measure",
  afterToday: "Still to come",
  joined: "Joined",
  notSold: "No sales",
  stockNotKnown: "Stock not known",
  openQuestion: "Not settled",
  choiceNotUsed: "Choice not used",
  otherPeriod: "Check the period",
} as const;

export type FindingCode = keyof typeof TITLES;

/** What a finding is about. Rows and columns count from 0, within the range that was read. */
export interface Where {
  row?: number;
  column?: number;
  input?: string;
  /** It is about the policy in use, and not the one that was worked out. */
  isCurrentPolicy?: boolean;
  /** It is about the whole call, and stands on one row only because there is no other place. */
  isOfCall?: boolean;
  /** It is about a plan's second table, its orders, or its events. */
  isOfItems?: boolean;
  isOfOrders?: boolean;
  isOfEvents?: boolean;
}

/** Something that the user should know. Logic reads its code; the message is only for people. */
export interface Finding {
  code: FindingCode;
  /** A plain fact; a reason to doubt a result; or the reason why there is none. */
  severity: "info" | "warning" | "error";
  message: string;
  place?: Where;
}

export function titleOf(code: FindingCode): string {
  return TITLES[code];
}

/**
 * @example
 * warning("lowFillRate", "62%.").message; // "Low fill rate: 62%."
 */
export function warning(code: FindingCode, detail: string, place?: Where): Finding {
  return { code, severity: "warning", message: `${TITLES[code]}: ${detail}`, place };
}

export function fact(code: FindingCode, detail: string, place?: Where): Finding {
  return { ...warning(code, detail, place), severity: "info" };
}

/** The text of a `note` or `warning` cell. */
export function noteOf(findings: readonly Finding[]): string {
  return findings.length ? findings.map(({ message }) => message).join(" ") : "";
}

/** Cuts the last messages down to their titles, until all together fit in `length` characters. */
export function shortened(findings: readonly Finding[], length: number): Finding[] {
  const kept = [...findings];
  for (let index = kept.length - 1; index > 0 && noteOf(kept).length > length; index--)
    kept[index] = { ...kept[index], message: `${titleOf(kept[index].code)}.` };
  return kept;
}
