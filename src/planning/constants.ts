// Every tuned constant between the forecast and the levels, with what it trades off. The forecast's own stand in
// forecasting/constants.ts. Lengths are in memory units: see TimeScale.

/** The replay of the recent past, which calibrates the safety factor. */
export const REPLAY = {
  /**
   * Its weights halve in halfLifeOfOneRow / √rows, since more rows give the same evidence in less time. Shorter
   * follows a change in the errors sooner, and lets the levels swing with luck.
   */
  halfLifeOfOneRow: 120,
  leastHalfLife: 4,
  /** How far it goes back. What lies beyond would count for a sixteenth. */
  halfLives: 4,
  /** It counts as much as the forecast's own errors once it has this many independent lead times and reviews. */
  priorWindows: 20,
  /**
   * It never takes the shortage to be under this share of the expected one. Lower lets the levels sink further on a
   * plan's own lumpy sales, and higher holds too much where errors have shrunk.
   */
  lowestRatio: 0.7,
  /**
   * The share of the stock above a fallen max that is taken away in each lead time and review. Such stock hides
   * shortages that today's levels would have. At 0 the levels come out too low after a fall, and at 1 too high.
   */
  leftoverDropped: 0.45,
  /**
   * One outlier counts for at most this share of the replayed sales. Outliers are lost sales too, but one must not
   * set all levels.
   */
  outlierShare: 0.005,
};

/** The test for sales that stock-outs have cut short, and the allowance for them. */
export const CENSORING = {
  /** The shortages found, as a share of the least that true demand gives: where suspicion starts, and where it is full. */
  suspectBelow: 0.9,
  sureBelow: 0.5,
  /**
   * Shortages that are taken as found before any are counted. More spares a small catalogue from luck, and lets it
   * sink longer.
   */
  priorShortages: 3,
  /**
   * Each unit lost lowers the levels by this many: by one through the mean, and by the rest through the deviation.
   * With `margin`, it trades the fill rate on a plan's own sales against stock on very steady true demand.
   */
  levelsPerUnitLost: 1.6,
  margin: 1.3,
  /**
   * With lots of several reviews, the replay runs short in other weeks than the shelf did, and cannot see censoring.
   * So its lowest ratio rises by up to this. More keeps the promise on a plan's own sales, and exceeds it on true demand.
   */
  withLots: 0.9,
};

/**
 * Fewer sales are lost than would be backordered: see PolicyEvaluation.expect. No exact formula is known, so these are
 * fitted to simulations of Poisson and negative binomial demand. test/planning/lost-sales.test.js holds them to those.
 */
export const LOST_SALES = { perRootOverlap: 0.27, perOverlap: 0.13, perRisk: 0.8, riskPower: 0.7 };

/**
 * With independent normal lead times of deviation s, and an order every T, the number of orders on their way has a
 * variance of about s / (T√π). This stands in place of 1 / √π, which is 0.56. More allows for delays that come in runs, and
 * holds too much where they do not.
 */
export const OVERTAKING_BOUND = 0.72;

/** Lead times from receipts, in days. */
export const RECEIPTS = {
  /** Receipts count for this long before the last one. Shorter follows a change sooner, with fewer receipts. */
  memoryDays: 730,
  /** A date is absurd if it is this far from the median in all three ways. Nearer also drops true delays. */
  absurdDeviations: 8,
  absurdDays: 21,
  absurdFactor: 3,
  /** The supplier's deviation counts for this many of an item's own receipts. */
  priorCount: 4,
  /** So many orders are taken to have overtaken another before any are counted. */
  priorOvertakes: 2,
  /** With fewer receipts, a lead time is thin evidence, and a deviation contradicts nothing. */
  leastForMean: 3,
  leastForDeviation: 8,
  /** Two lead times that differ by less than either of these are the same. */
  sameDays: 2,
  sameShare: 0.15,
  /** An open line gets a note once it is later than this many deviations. */
  overdueDeviations: 2,
};

/** How closely the schedule follows the coming reviews. Each trades that against time. */
export const SCHEDULE = {
  /** A shared goal is met again at up to this many coming times, on this many of its rows. */
  mostSteps: 30,
  sampledRows: 150,
  /** Levels stay as they are while the demand that they cover moves by less than this share. */
  sameDemand: 1e-4,
};

/** A lot is cut if it would last this many times as long as at today's pace. Less cuts lots in mild seasons too. */
export const LOT_OVERRUN = 2;

/** The test for a row that keeps selling out. Higher chances tell of it sooner, and of more rows that are only even. */
export const SELLING_OUT = {
  /**
   * The numbers of weeks, or of longer reviews, that are tested. A short run shows soon, and a long one shows a
   * faint echo.
   */
  periods: [24, 12, 6],
  /** The earlier ones that are needed to know the variance, and the least sales in each: small counts are even by luck. */
  leastPeriods: 8,
  leastUnits: 5,
  /** An echo must be this unlikely; or this, if nothing is on hand and the sales are no lower than they were. */
  chance: 1e-4,
  chanceIfEmpty: 0.01,
  /** The least that such a row gets under a target. More finds its demand sooner, and overstocks a row that is only even. */
  safetyFactor: 1.5,
  /**
   * An echo of this length and chance, within the last `memory` periods, shows that a row's history is censored. A
   * shorter memory lets its levels sink again sooner. Its least safety factor is just over the lowest at which a plan
   * on its own sales settles: see censoredRatio.
   */
  past: { periods: 16, chance: 3e-4, memory: 104, safetyFactor: 0.7 },
};

/** What deserves a note. Each trades rows that are missed against notes that are noise. */
export const NOTES = {
  /** A history shorter than this is thin, and a row younger than this is new. */
  thinHistory: 13,
  newItem: 8,
  /** An older shift, gap or silence is no news. */
  recentShift: 13,
  recentGap: 8,
  recentSilence: 26,
  /** A shift by this factor, and a least order that lasts this many times the longest cover. */
  far: 1.5,
  /**
   * A smooth row, whose variation from one bucket to the next is under this, has sold far under its forecast for
   * this long.
   */
  smoothVariation: 0.25,
  farUnder: 3,
  /** A min of this many times the best sales, if it passes them by more than a few units. */
  farAbove: 2,
  fewUnits: 10,
  /**
   * For a row that has sold in each of its last `recentSales` buckets: this many times its best sales there, and its
   * forecast.
   */
  recentSales: 13,
  farAboveRecent: 4,
  /** Such a row's fill rate, under this share of its target. */
  leftShort: 0.7,
  /** With a forecast under this share of its mean, a row is not due to sell, and its fill rate is no news. */
  due: 0.02,
  /** With fewer past events than this, no clear effect is too little evidence, and not proof of none. */
  fewEvents: 3,
  /** A shortage of this share of a review's demand, while an open order is awaited. */
  markedShortage: 0.25,
};

/** The least share of an event's own deviation that is stocked for. Less saves stock, and leaves promotions shorter. */
export const LEAST_PEAK_STOCKED = 0.25;

/** What today's levels would fill in a scenario. */
export const KEPT_LEVELS = {
  /** Between these shares that go short, a replay takes over from LOST_SALES. Lower costs time, and adds luck. */
  fromShare: 0.05,
  toShare: 0.15,
  /** The replay's demand is not in whole units, so a row that sells fewer than this in a review keeps the curves. */
  leastUnits: 3,
  /** The orders that it follows. More rows need fewer each, since their luck evens out. */
  cyclesInAll: 10000,
  leastCycles: 5,
  mostCycles: 300,
};
