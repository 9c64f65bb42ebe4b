import { Combination } from "../../src/forecasting/combination";
import { METHODS } from "../../src/forecasting/methods";
import { exponentialSmoothing } from "../../src/forecasting/methods/exponential-smoothing";
import { LineSums } from "../../src/forecasting/methods/line-sums";
import { linearTrend } from "../../src/forecasting/methods/linear-trend";
import { pooledGrowth } from "../../src/forecasting/methods/pooled-growth";
import { topDown } from "../../src/forecasting/methods/top-down";
import { Prior } from "../../src/numerics/empirical-bayes";
import { draws, series, total } from "../support/demand";
import { WEEKS } from "../support/forecasting";
import { expectNear } from "../support/functions";

const FLAT_CATALOGUE = { actual: series(200, () => 1), forecasts: series(200, () => ({ level: 1, slope: 0 })) };

function shown(description, demand, indexAt = () => 1, common = FLAT_CATALOGUE) {
  const method = description.start(WEEKS, common);
  demand.forEach((units, bucket) => method.observe(bucket, units, indexAt(bucket)));
  return method;
}

describe.each(METHODS.map((method, position) => [position, method]))("method %d", (_, description) => {
  test("finds a constant rate under any indices", () => {
    const indexAt = (bucket) => 0.5 + (bucket % 3);
    const { level, slope } = shown(
      description,
      series(40, (bucket) => 8 * indexAt(bucket)),
      indexAt,
    );
    expect([level, slope]).toEqual([expect.closeTo(8, 6), expect.closeTo(0, 6)]);
  });

  test("learns nothing from a bucket that is not known", () => {
    const [plain, gapped] = [
      [4, 9, 2, 7, 6],
      [4, NaN, 9, 2, NaN, 7, 6],
    ].map((demand) => shown(description, demand));
    expect([gapped.level, gapped.slope]).toEqual([plain.level, plain.slope]);
  });
});

test("exponential smoothing halves a bucket's weight in each half-life", () => {
  expectNear(shown(exponentialSmoothing(1, 1), [8, 4, 2]).level, (8 / 4 + 4 / 2 + 2) / (1 / 4 + 1 / 2 + 1), 1e-12);
  expectNear(shown(exponentialSmoothing(Infinity, 1), [8, 4, 3]).level, 5, 1e-12);
});

test("the sums give the least-squares line", () => {
  const sums = new LineSums(1);
  for (const units of [1, 3, 2, 6]) sums.add(units, 1);
  // At the times 1 to 4, the line is 1.4 t − 0.5.
  expectNear(sums.covariance / sums.ageVariance, 1.4, 1e-12);
  expect([sums.mean, sums.meanAge]).toEqual([3, 2.5]);
});

test("a linear trend goes on along a long line, and halves the slope of eight weeks", () => {
  const line = (weeks) => series(weeks, (week) => 10 + 2 * week);
  const long = shown(linearTrend(40, 1), line(100));
  expectNear(long.slope, 2, 0.005);
  expectNear(long.level, 210, 0.005);
  expectNear(shown(linearTrend(Infinity, 1), line(8)).slope, 1, 0.06);
});

test("top-down gives a row its share of the catalogue's forecast", () => {
  const common = { actual: [1, 2, 3], forecasts: series(3, () => ({ level: 4, slope: 1 })) };
  expect(shown(topDown(7, 1), [5, 10, 15], undefined, common)).toMatchObject({
    level: expect.closeTo(20),
    slope: expect.closeTo(5),
  });
  expect(topDown(7, 1).start(WEEKS)).toBeUndefined();
});

describe("pooled growth", () => {
  const WEEKLY = 0.3 / (365.25 / 7);
  const { poisson } = draws(1);
  const rowOf = (growth, weeks = 104, mean = 20) => series(weeks, (week) => poisson(mean * Math.exp(growth * week)));
  const fitted = (rows) =>
    pooledGrowth(200, 1).fit(
      rows.map((demand) => ({ demand, indices: demand.map(() => 1) })),
      WEEKS,
    );
  const growthOf = (description, demand) => {
    const { level, slope } = shown(description, demand);
    return slope / level;
  };

  test("finds a clear rate alone", () => {
    const { level, slope } = shown(pooledGrowth(200, 1), rowOf(WEEKLY, 104, 2000));
    expectNear(slope / level, WEEKLY, 0.02);
    expectNear(level, 2000 * Math.exp(104 * WEEKLY), 0.01);
  });

  test("gives a short history the growth of the rows around it", () => {
    const short = rowOf(WEEKLY, 16);
    expectNear(growthOf(fitted(series(50, () => rowOf(WEEKLY))), short), WEEKLY, 0.15);
    expectNear(growthOf(fitted(series(50, () => rowOf(0))), short), 0, 0.15, WEEKLY);
  });

  test("tells the growing rows from the flat ones", () => {
    const rows = series(60, (row) => rowOf(row % 2 ? WEEKLY : 0));
    const description = fitted(rows);
    const errors = rows.map((demand, row) => Math.abs(growthOf(description, demand) - (row % 2 ? WEEKLY : 0)));
    // A row's own estimate is off by a tenth of the rate.
    expect(total(errors) / rows.length).toBeLessThan(0.05 * WEEKLY);
  });
});

test("a prior follows Bayes' rule, and learns the shares of two groups", () => {
  const prior = new Prior([0, 1], [0.5, 0.5]);
  // The likelihoods are exp(−0.32) and exp(−0.02).
  expectNear(prior.meanGiven({ value: 0.8, precision: 1 }), 1 / (1 + Math.exp(-0.3)), 1e-12);
  const estimates = series(100, (position) => ({ value: position < 20 ? 1 : 0, precision: 400 }));
  expectNear(prior.learntFrom(estimates, 0).meanGiven({ value: 7, precision: 0 }), 0.2, 1e-9);
});

describe("the combination", () => {
  const fixed = (level, weight) => ({ halfLife: Infinity, weight, start: () => ({ level, slope: 0, observe() {} }) });

  function levelAfter(buckets, units) {
    const combination = new Combination({ timeScale: WEEKS, methods: [fixed(10, 3), fixed(20, 1)] });
    for (let bucket = 0; bucket < buckets; bucket++) {
      if (bucket >= combination.span) combination.score(bucket, units, 1);
      combination.observe(bucket, units, 1, 1);
    }
    return combination.level;
  }

  test("starts from the first weights, and keeps them while the errors are equal", () => {
    expect([levelAfter(1, 19), levelAfter(50, 15)]).toEqual([12.5, 12.5]);
  });

  test("moves to the method that has been right", () => {
    expectNear(levelAfter(50, 19), 20, 1e-6);
    expectNear(levelAfter(50, 11), 10, 1e-6);
  });
});
