import fc from "fast-check";

const unit = fc.noBias(fc.integer({ min: 0, max: 1e6 })).map((step) => step / 1e6);
const between = (low, high) => unit.map((share) => low + share * (high - low));
export const scaled = (low, high) => unit.map((share) => low * (high / low) ** share);
const sometimes = (arbitrary, zeros = 1) =>
  fc.oneof({ arbitrary: fc.constant(0), weight: zeros }, { arbitrary, weight: 2 });
const fraction = fc.oneof(fc.constant(0), fc.constant(1), between(0, 1), between(0.5, 1));

/** What a check returns for a draw that it could not judge, such as a problem with no solution. */
export const SKIPPED = Symbol("skipped");

/**
 * Seeded and quick. It fails unless most draws were judged, so that a broken solver cannot pass by giving errors.
 * Set RUNS to multiply the number of cases. If `check` is asynchronous, await the result.
 */
export function forAll(arbitraries, runs, check) {
  const numRuns = runs * Number(process.env.RUNS ?? 1);
  const settings = { seed: 20261220, numRuns, endOnFailure: true };
  let judged = 0;
  const count = (outcome) => void (outcome === SKIPPED || judged++);
  const requireMost = () => {
    if (judged <= 0.6 * numRuns) throw new Error(`Only ${judged} of ${numRuns} draws were judged.`);
  };
  if (check[Symbol.toStringTag] === "AsyncFunction") {
    const property = fc.asyncProperty(...arbitraries, async (...values) => count(await check(...values)));
    return fc.assert(property, settings).then(requireMost);
  }
  fc.assert(
    fc.property(...arbitraries, (...values) => count(check(...values))),
    settings,
  );
  requireMost();
}

// Drawn as ratios to the EOQ, so that hard cases (cheap shortages, tight space, erratic demand) are common.
const chain = fc
  .record({
    demand: scaled(0.1, 1e6),
    buyerOrderCost: scaled(1, 1000),
    buyerHoldingCost: scaled(0.01, 100),
    setup: sometimes(scaled(0.05, 100)),
    vendor: scaled(0.02, 3),
    speed: sometimes(scaled(1.02, 20)),
    spread: fc.oneof({ arbitrary: fc.constant(0), weight: 1 }, { arbitrary: scaled(0.003, 20), weight: 9 }),
    penalty: scaled(0.2, 500),
    lost: scaled(0.5, 5),
    backorderFraction: fraction,
    lead: scaled(0.01, 10),
  })
  .map(({ setup, vendor, speed, spread, penalty, lost, lead, ...given }) => {
    const lot = Math.sqrt((2 * given.demand * given.buyerOrderCost) / given.buyerHoldingCost);
    const cycle = lot / given.demand;
    const inputs = {
      ...given,
      vendorSetupCost: setup * given.buyerOrderCost,
      vendorHoldingCost: vendor * given.buyerHoldingCost,
      productionRate: speed * given.demand,
      demandSd: (spread * lot) / Math.sqrt(cycle),
      backorderCost: penalty * given.buyerHoldingCost * cycle,
      lostSaleCost: lost * penalty * given.buyerHoldingCost * cycle,
    };
    return { inputs, lot, cycle, leadTime: lead * cycle };
  });

export const storageProblem = fc
  .tuple(
    chain,
    sometimes(scaled(0.1, 30), 2),
    sometimes(between(0.3, 0.999), 3),
    sometimes(scaled(0.02, 3), 6),
    between(0, 1),
  )
  .map(([{ inputs, lot, leadTime }, room, minFillRate, pack, luck]) => ({
    ...inputs,
    ...(minFillRate && luck < 0.3 ? { backorderCost: 0, lostSaleCost: 0 } : {}),
    shippingTime: luck > 0.9 ? 0 : leadTime,
    capacity: room * lot,
    minFillRate,
    packSize: pack * lot,
  }));

export const delayProblem = fc
  .tuple(chain, scaled(0.05, 100), between(0, 1))
  .map(([{ inputs, leadTime }, waiting, luck]) => ({
    ...inputs,
    backorderCostRate: waiting * inputs.buyerHoldingCost,
    meanDelay: luck < 0.1 ? 0 : leadTime,
    fixedLeadTime: luck * leadTime,
  }));

const component = fc.tuple(between(1, 20), fc.oneof(between(0, 1), fc.constantFrom(0, 1)), scaled(0.001, 0.5));
export const crashProblem = fc
  .tuple(chain, scaled(0.01, 2), fc.array(component, { minLength: 1, maxLength: 3 }), sometimes(scaled(0.002, 2)))
  .map(([{ inputs, cycle, leadTime }, shipment, components, stockouts]) => ({
    ...inputs,
    shipmentCost: shipment * inputs.buyerOrderCost,
    leadTimeComponents: components.map(([days, share, cost]) => [days, days * share, cost * inputs.buyerOrderCost]),
    daysPerPeriod: 20 / leadTime,
    stockoutsPerPeriod: stockouts / cycle,
  }));

export const decayProblem = fc
  .tuple(chain, sometimes(scaled(1e-9, 50)), scaled(0.1, 100), sometimes(scaled(0.05, 100)))
  .map(([{ inputs, cycle }, decay, value, waiting]) => ({
    ...inputs,
    decayRate: decay / cycle,
    unitCost: value * inputs.buyerHoldingCost * cycle,
    backorderCostRate: waiting * inputs.buyerHoldingCost,
  }));

const retailer = fc.tuple(
  scaled(1, 100),
  fc.oneof(scaled(0.02, 3), scaled(0.2, 3), fc.constant(0)),
  scaled(0.5, 5),
  scaled(1, 3000),
);
export const poolProblem = fc
  .tuple(retailer, retailer, scaled(1, 20), scaled(0.1, 20), between(0, 3), sometimes(scaled(0.1, 100)))
  .map(([first, second, cycleTime, leadTime, safetyFactor, transshipCost]) => ({
    ...Object.fromEntries(
      [first, second].flatMap(([demand, spread, holding, lost], index) => [
        [`demand${index + 1}`, demand],
        [`demandSd${index + 1}`, demand * spread],
        [`orderCost${index + 1}`, 10],
        [`holdingCost${index + 1}`, holding],
        [`lostSaleCost${index + 1}`, lost],
      ]),
    ),
    vendorSetupCost: 50,
    transportCost: 0.1,
    cycleTime,
    leadTime,
    safetyFactor,
    transshipCost,
  }));

export const PROBLEMS = {
  VMI_RQ: storageProblem,
  RMI_RQ: storageProblem,
  VMI_RT: storageProblem,
  RMI_RT: storageProblem,
  JELS_STOCHLT: delayProblem,
  RMI_STOCHLT: delayProblem,
  JELS_CTRLLT: crashProblem,
  VMI_DECAY: decayProblem,
  RMI_DECAY: decayProblem,
  VMI_TRANSSHIP: poolProblem,
};

/** An invented item, per year. VMI_RQ gives it Q = 502.6 and r = 275.4. */
export const ITEM = {
  demand: 5200,
  demandSd: 200,
  shippingTime: 2 / 52,
  buyerOrderCost: 20,
  vendorSetupCost: 50,
  buyerHoldingCost: 2,
  vendorHoldingCost: 1,
  backorderCost: 5,
  lostSaleCost: 10,
  backorderFraction: 0.6,
};
