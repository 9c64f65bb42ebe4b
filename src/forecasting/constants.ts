// Every tuned constant of the forecast, with what it trades off. One set serves all data. The methods' own half-lives
// and weights stand in their list, in methods/index.ts. Lengths are in memory units: see TimeScale.

/** Lower fences clip more one-off orders, and more of the real tail of lumpy demand. */
export const OUTLIERS = {
  /** An outlier is this many times the mean of the ordinary sales. With n of those, it is 1 + doubt / n times that. */
  overMean: 8,
  doubt: 2,
  /**
   * It is also this many times the largest of them, plus `widening` for each further one; or this many deviations
   * over their mean.
   */
  overLargest: 4,
  widening: 1,
  deviations: 40,
  /** A fence may fall among sales of like size. One under this many times what it would count as is left whole. */
  leastCut: 1.25,
  /** A row may have one among 4 sales, two among 12, five among 60, and never more than `most`. */
  most: 8,
  among: (sales: number): number => Math.round(Math.sqrt(sales / 2)),
  /** This many in a row, up to today, are a rise in demand. */
  run: 3,
  /**
   * An earlier run that may be a season is left whole from this share of a year before its dates, to order for it in
   * time.
   */
  seasonAhead: 1 / 3,
  /** Sales that were too many to be outliers count as a pattern for this long after the last. */
  patternLasts: 26,
};

/** More sales than that which stand out are a pattern, and are not clipped. Up to these many get a note. */
export const LARGE_ORDERS = { most: 40, among: (sales: number): number => sales / 4, widening: 0 };

export const SEASON = {
  /** A season is looked for in wide windows first, and then in what narrower ones add, such as a holiday's week. */
  radiusWeeks: [3, 1, 0],
  /**
   * Units added to both sides of a ratio, as a multiple of the dispersion. More steadies slow sellers, and flattens
   * peaks.
   */
  padding: 2,
  /** The lowest index of a week that sells nothing. Lower makes one stray sale there look like a boom. */
  leastIndex: 0.005,
  /** Under this index, smoothing forgets more slowly. Higher carries last season's level further, right or wrong. */
  offSeasonIndex: 0.5,
  /** Until two years overlap by more windows than this, a season's error is mostly taken to be sampling noise. */
  priorWindows: 3,
  /**
   * Rows of this joint breadth, about three, take a short peak for a season after this many years. Less repeats a
   * promotion.
   */
  leastBreadth: 0.6,
  yearsOfPool: 1.4,
  /** Standard errors by which a season must stand out. More misses mild seasons, and fewer repeats last year's luck. */
  margin: 1,
  /** Growth from one year to the next gets half its weight once the years overlap by this many weeks. */
  growthWeeks: 13,
  /** How far rows are thought to differ in following a shared season. More frees a flat row sooner, and adds noise. */
  loadingDeviation: 0.5,
};

export const WEEKDAYS = {
  /** After this many known days, a weekday that has always been blank is one on which nothing is sold. */
  daysToShowClosing: 21,
  /**
   * A change of the weekly pattern needs these weeks on either side, a day that moves by this share of a mean day, and
   * this sum of squared deviations. Less follows a change sooner, and takes more holidays for one.
   */
  leastWeeks: 4,
  leastChange: 0.5,
  contrast: 120,
  /**
   * Where no day has risen, one must have halved, over this many weeks. Less takes a few closed Saturdays for a change,
   * and then plans no stock that could show them to be over.
   */
  weeksOfFall: 13,
};

/** The gaps in a regular seller's sales that are no season. Wider limits take more real off-seasons for stock-outs. */
export const STOCK_OUT = {
  /** A sale of up to this share of the mean, such as a returned unit, does not end a gap. */
  stray: 0.1,
  /** The sales that a gap lacks, in deviations. */
  deviations: 3,
  /** Of one gap, and of all of them as a share of the history. */
  leastWeeks: 1,
  mostWeeks: 26,
  mostShare: 0.4,
  /** Sales under this share of the mean, in these weeks on both sides or on its dates in another year, show a season. */
  low: 0.5,
  edgeWeeks: 3,
  /** With the whole catalogue under this share of its mean, the business was closed. */
  closed: 0.1,
};

/**
 * Items whose years have the same shape share a season. More and smaller groups fit better, and know their season
 * less well.
 */
export const GROUPS = {
  /** The catalogue is halved at most this many times over. It takes two to part summer, winter and flat goods. */
  depth: 2,
  /** Between fewer items, noise cannot be told from a difference in shape. */
  leastItems: 3,
  /** Shapes must differ by this many times the most that noise gives. */
  margin: 2,
};

export const TREND = {
  /**
   * What is left of a slope one unit further ahead (Gardner and McKenzie, 1985). Nearer 1 follows growth, and
   * overshoots its end.
   */
  damping: 0.98,
  /** A slope that rests on about this long a history is halved. */
  leastHistory: 8,
};

/** The rates of growth that a row may have, as logarithms per year. */
export const GROWTH = {
  /** They lie this far apart, with this many to either side of 0. More follow faster growth, and cost time. */
  step: 0.1,
  steps: 8,
  /** At first a rate r weighs weightOfSome × exp(−|r| / usual), and no growth weighs 1. More lets a lone row grow by luck. */
  weightOfSome: 0.2,
  usual: 0.3,
  /** Those first weights count as this many rows. */
  priorRows: 2,
};

/** When top-down lets a row part from the catalogue. A lower ratio frees it sooner, and frees more rows by luck. */
export const PARTING = { errorRatio: 3, errorHalfLife: 3, levelHalfLife: 7 };

export const COMBINATION = {
  /** Methods are scored on their sum over this span. One bucket is mostly noise, and a long span gives few scores. */
  span: 4,
  /** The higher, the more of the weight goes to a row's best method, and the more it moves by luck. */
  power: 16,
  /** Differences between methods count half after this many spans. */
  priorSpans: 4,
  /** A method that remembers fewer sales than this loses weight, since it would jump at each one. */
  salesToRemember: 2,
  /** Its weight also halves this many times in each half-life that it spends out of season without a sale. */
  forgetting: 4,
  /** The same power for errors averaged over the catalogue, where luck cancels. It is halved at `fewRows`. */
  cataloguePower: 80,
  fewRows: 30,
  /** The least share of its first weight that the catalogue leaves a method, so that an odd row can still take it up. */
  leastShare: 0.01,
  /** The rows that those errors are taken from. More cost time. */
  sampledRows: 300,
};

export const ERRORS = {
  /** Of past errors. It is long, so that a few calm weeks, or sold-out ones, do not take the safety stock away. */
  halfLife: 100,
  /** Up to this many errors, the deviation leans on this share of the mean. More buys more of an item that is unproven. */
  leastCount: 3,
  unseenVariation: 0.5,
  /**
   * The variance is at most this many times what the errors give as percentages. Less forgets a launch sooner, and
   * rare orders too.
   */
  overPercentages: 2,
  /** With this many spans, a row's correlation of errors counts as much as the catalogue's, and that as much as none. */
  priorSpans: 12,
  /** Drift grows with the horizon to this power: 0 for a fixed error, and 1 for a random walk. */
  driftPower: 0.25,
};

/** The test for a shift in level, in deviations. Lower values find a shift sooner, and take more promotions for one. */
export const SHIFT = {
  /** Errors up to this size add nothing, and the sum of the rest must pass `threshold`. */
  slack: 1,
  threshold: 4,
  /** No week counts for more than this, so a shift takes at least three. */
  cap: 2.5,
  /** The history that is needed first, to know the deviation. */
  leastHistory: 8,
};

/** Higher odds run a dead row down sooner, and drop more rows that had only paused. */
export const STOP = {
  /** The odds that a row stops in any one bucket. */
  odds: 1e-4,
  /** However steadily a row has sold, a week without sales has at least this chance. */
  silentWeek: 0.25,
  /** A run of zeros with less than this chance is pointed out. */
  unlikely: 0.02,
  /**
   * Such a run is left out once sales are back, if the row sold in this share of its buckets. Less overstates slow
   * sellers.
   */
  regularShare: 0.85,
  /** From these odds on, the row is said to run down. */
  marked: 0.25,
};

/** How the effect of an event is learnt. */
export const EVENTS = {
  /**
   * Of the buckets around an event, which show what it would have sold. A row takes the shorter one, which follows a
   * season, if that leaves less than this share of the squared errors.
   */
  halfLives: { usual: 4, short: 1, errorShare: 0.8 },
  /**
   * Each name's effect is fitted with the others held, in this many rounds, until no logarithm moves by more than
   * `settled`. More rounds part overlapping events, and cost time, so a large calendar gets only as many as go through
   * `parts` of its buckets, and at least twice the least.
   */
  rounds: { least: 2, most: 12, parts: 200000 },
  settled: 0.005,
  /**
   * An effect under this many standard errors is none, after n events. More misses a lone item's first promotion, and
   * fewer learns luck.
   */
  margin: (events: number): number => 2.2 - 0.8 / events,
  /** With fewer rows than this, one row's freak order could hide an effect. */
  fewRows: 20,
  /** Rows are taken to differ only beyond this many standard errors of what luck gives. */
  spreadMargin: 1.5,
  /** Until events have shown how they differ, an effect's logarithm is taken to vary by this share of itself. */
  unseenVariation: 0.2,
  /** The most variance that an event adds, over its squared mean. More stocks for one freak order in a promotion. */
  mostVariance: 1,
  /** A bucket whose events add this variance counts half towards ordinary demand. */
  trusted: 0.02,
  /** A size counts as at most this many times the largest that was seen. */
  mostSize: 3,
  /** A bucket of a closing or a dip counts as at most this many deviations over its baseline, or else as it sold. */
  mostDeviations: 2,
  /** A bucket with a multiplier under this says too little of ordinary demand to be used. */
  leastMultiplier: 0.1,
};

/** How the demand of a bucket that sold out is estimated. */
export const SOLD_OUT = {
  /** Of the buckets around it. Shorter follows a rise that the empty shelf hides, and adds noise. */
  halfLife: 6,
  /** Before and after the catalogue's busy weeks are known. Each raises the estimates of a row that always sells out. */
  roundsAlone: 2,
  roundsTogether: 3,
  /** The catalogue's busy weeks count by its breadth to this power: half for about twelve rows. Less trusts a few rows' luck. */
  breadthPower: 8,
  /** The rows that show those weeks. More cost time. */
  sampledRows: 600,
  /** Of the variance. The rounds stop short, and real tails are longer than the curve's. At 1, a tenth of the loss is missed. */
  widening: 1.1,
  /** Sales that demand passes with this chance say nothing of it, so their bucket is not known. */
  uninformative: 0.95,
};
