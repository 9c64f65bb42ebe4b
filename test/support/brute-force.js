// The costs, written again as the papers have them, and searched without any of the solvers' reasoning.
import { density, loss, upperTail } from "../../src/numerics/normal";

export function minimum(cost, low, high, steps = 45) {
  for (let step = 0; step < steps; step++) {
    const [left, right] = [low + (high - low) * 0.382, high - (high - low) * 0.382];
    if (cost(left) < cost(right)) high = right;
    else low = left;
  }
  return Math.min(cost(low), cost(high));
}

/** The least x at which `holds`, which must stay true above it. */
function threshold(holds, low, high) {
  for (let step = 0; step < 70; step++) {
    const middle = (low + high) / 2;
    if (holds(middle)) high = middle;
    else low = middle;
  }
  return high;
}

/** Multiples of `centre` from a thousandth to `span` times it. */
export function around(centre, span = 1e4, count = 60) {
  const far = Array.from({ length: count + 1 }, (_, index) => 1e-3 * (span / 1e-3) ** (index / count));
  return far.map((ratio) => ratio * centre);
}

export const nearby = (value) => [0.9, 0.99, 0.999, 1.001, 1.01, 1.1].map((ratio) => ratio * value);

const shortage = (safety, deviation) => (deviation ? deviation * loss(safety / deviation) : Math.max(0, -safety));

export function stockCost(inputs, quantity, safety, deviation) {
  const waiting = inputs.backorderFraction;
  const short = shortage(safety, deviation);
  const net = safety + (1 - waiting) * short;
  const onHand = net >= 0 ? quantity / 2 + net : Math.max(0, quantity + net) ** 2 / (2 * quantity);
  const penalty = waiting * inputs.backorderCost + (1 - waiting) * inputs.lostSaleCost;
  return inputs.buyerHoldingCost * onHand + (penalty * inputs.demand * short) / quantity;
}

const busy = (inputs) => (inputs.productionRate ? inputs.demand / inputs.productionRate : 0);
const lowestSafety = (inputs, quantity, deviation) =>
  -quantity / Math.max(inputs.backorderFraction, 0.02) - 9 * deviation;

const leastSafety = (inputs, exposure) => (inputs.backorderFraction < 1 ? -inputs.demand * exposure : -Infinity);

export function storageModel(name, inputs) {
  const joint = name.startsWith("VMI") ? 1 : 0;
  const fixed = inputs.buyerOrderCost + joint * inputs.vendorSetupCost;
  const vendor = joint * inputs.vendorHoldingCost * (1 - busy(inputs));
  const exposureAt = (quantity) =>
    inputs.shippingTime + (quantity / inputs.demand) * (busy(inputs) + (name.endsWith("RT") ? 1 : 0));
  const deviationAt = (quantity) => inputs.demandSd * Math.sqrt(exposureAt(quantity));
  const cost = (quantity, safety) =>
    (inputs.demand * fixed) / quantity +
    (vendor * quantity) / 2 +
    stockCost(inputs, quantity, safety, deviationAt(quantity));

  function bestAt(quantity) {
    const deviation = deviationAt(quantity);
    const least = leastSafety(inputs, exposureAt(quantity));
    const meetsTarget = (safety) => shortage(safety, deviation) <= (1 - inputs.minFillRate) * quantity;
    const high = Math.min(12 * deviation, (inputs.capacity || Infinity) - quantity);
    const floor = Math.max(least, Math.min(high, lowestSafety(inputs, quantity, deviation)));
    if (high < least || (inputs.minFillRate && !meetsTarget(high))) return Infinity;
    return minimum(
      (safety) => cost(quantity, safety),
      inputs.minFillRate ? threshold(meetsTarget, floor, high) : floor,
      high,
    );
  }
  return { cost, bestAt, plain: Math.sqrt((2 * inputs.demand * fixed) / (inputs.buyerHoldingCost + vendor)) };
}

export function vendorCost(inputs, quantity, shipments) {
  const stock = (quantity / 2) * (shipments - 1 - (shipments - 2) * busy(inputs));
  return (inputs.demand * inputs.vendorSetupCost) / (shipments * quantity) + inputs.vendorHoldingCost * stock;
}

/** The lowest `cost` over whole numbers from 1, where it is convex. */
export function bestWhole(cost) {
  let shipments = 1;
  for (let step = 2 ** 20; step >= 1; step /= 2)
    if (cost(shipments + step) < cost(shipments + step - 1)) shipments += step;
  return cost(shipments);
}

export function delayBuyerCost(inputs, quantity, reserve) {
  const { demand, buyerHoldingCost, backorderCostRate } = inputs;
  const mean = demand * inputs.meanDelay;
  const late = mean && (mean ** 2 / quantity) * (Math.exp(-reserve / mean) - Math.exp(-(reserve + quantity) / mean));
  return (
    (demand * inputs.buyerOrderCost) / quantity +
    buyerHoldingCost * (reserve + quantity / 2 - mean) +
    (backorderCostRate + buyerHoldingCost) * late
  );
}

/** The best cost at a shipment size, over the lead times at which a component is fully crashed. */
export function crashBestAt(inputs, quantity) {
  const components = [...inputs.leadTimeComponents].sort((left, right) => left[2] - right[2]);
  const runs = bestWhole(
    (shipments) =>
      vendorCost(inputs, quantity, shipments) + (inputs.demand * inputs.buyerOrderCost) / (shipments * quantity),
  );
  const risk = inputs.stockoutsPerPeriod ? (quantity * inputs.stockoutsPerPeriod) / inputs.demand : 1;
  const score = risk < 1 ? threshold((z) => upperTail(z) <= risk, -9, 12) : undefined;
  const costs = Array.from({ length: components.length + 1 }, (_, count) => {
    const crashed = components.slice(0, count);
    const days = components.reduce((sum, row) => sum + row[crashed.includes(row) ? 1 : 0], 0);
    const crashing = crashed.reduce((sum, [normal, least, cost]) => sum + (normal - least) * cost, 0);
    const deviation = inputs.demandSd * Math.sqrt(days / inputs.daysPerPeriod);
    const low = Math.max(
      leastSafety(inputs, days / inputs.daysPerPeriod),
      score === undefined ? lowestSafety(inputs, quantity, deviation) : score * deviation,
    );
    const stock = minimum((safety) => stockCost(inputs, quantity, safety, deviation), low, 12 * deviation, 36);
    return (inputs.demand * (inputs.shipmentCost + crashing)) / quantity + stock;
  });
  return runs + Math.min(...costs);
}

export function decayCost(inputs, fixedCost, cycleTime, stocked) {
  const exponent = inputs.decayRate * stocked * cycleTime;
  const shape =
    exponent < 1e-4 ? 0.5 + exponent / 6 + exponent ** 2 / 24 : (Math.expm1(exponent) - exponent) / exponent ** 2;
  const keeping = (inputs.buyerHoldingCost + inputs.unitCost * inputs.decayRate) * stocked ** 2 * shape;
  return (
    fixedCost / cycleTime + inputs.demand * cycleTime * (keeping + (inputs.backorderCostRate * (1 - stocked) ** 2) / 2)
  );
}

/** The transshipment cost as a plain double sum over a grid of both demands. */
export function poolCost(inputs, levels, points) {
  const { cycleTime } = inputs;
  const [first, second] = [1, 2].map((retailer) =>
    Array.from({ length: points }, (_, index) => {
      const z = -7 + (14 * (index + 0.5)) / points;
      const demand = inputs[`demand${retailer}`] * cycleTime + z * inputs[`demandSd${retailer}`] * Math.sqrt(cycleTime);
      return { demand: Math.max(0, demand), weight: (density(z) * 14) / points };
    }),
  );
  const stock = (level, demand) => (demand <= level ? level - demand / 2 : level ** 2 / (2 * demand));
  let cost =
    (inputs.vendorSetupCost + inputs.orderCost1 + inputs.orderCost2) / cycleTime +
    inputs.transportCost * (inputs.demand1 + inputs.demand2);
  for (const one of first) {
    for (const two of second) {
      const [short1, short2] = [one.demand - levels[0], two.demand - levels[1]];
      const [moved1, moved2] = [Math.max(0, Math.min(short1, -short2)), Math.max(0, Math.min(short2, -short1))];
      const lost =
        inputs.lostSaleCost1 * (Math.max(0, short1) - moved1) + inputs.lostSaleCost2 * (Math.max(0, short2) - moved2);
      const holding =
        inputs.holdingCost1 * stock(levels[0], one.demand) + inputs.holdingCost2 * stock(levels[1], two.demand);
      cost += one.weight * two.weight * (holding + (lost + inputs.transshipCost * (moved1 + moved2)) / cycleTime);
    }
  }
  return cost;
}
