import fc from "fast-check";
import { DemandDistribution } from "../../src/forecasting/distribution";
import { allocate } from "../../src/planning/shipments/allocation";
import { CHANCES, missedSales, splitDemand } from "../../src/planning/shipments/missed-sales";
import { shareStock } from "../../src/planning/shipments/shipments";
import { transfersAmong } from "../../src/planning/shipments/transfers";
import { series, total } from "../support/demand";
import { forAll, SKIPPED } from "../support/problems";

const whole = (min, max) => fc.integer({ min, max });

const anyShelf = fc
  .record({
    mean: whole(1, 30),
    spread: whole(1, 10),
    lead: fc.constantFrom(0, 1, 2.5),
    onHand: whole(-3, 12),
    onOrder: fc.constantFrom(0, 0, 5),
    backorderFraction: fc.constantFrom(0, 0, 0.5, 1),
    packSize: fc.constantFrom(1, 2, 3, 7),
    minOrderQuantity: fc.constantFrom(0, 0, 5, 12),
    capacity: fc.constantFrom(Infinity, 15),
    packs: whole(0, 4),
    price: whole(1, 5),
    lostSaleCost: fc.constantFrom(0, 8),
    transferTime: fc.constantFrom(0, 0.3, 1.2),
    transshipCost: fc.constantFrom(0, 0.2, 1),
  })
  .map(({ mean, spread, packs, transferTime, transshipCost, ...terms }) => {
    const least = Math.max(1, Math.ceil(terms.minOrderQuantity / terms.packSize)) * terms.packSize;
    return {
      terms: { ...terms, review: 1, inherited: 0 },
      shipping: { transferTime, transshipCost },
      demand: splitDemand(new DemandDistribution().setMoments(mean, (mean * spread) / 10), { ...terms, review: 1 }),
      order: packs && least + (packs - 1) * terms.packSize,
      choices: series(packs + 1, (count) => count && least + (count - 1) * terms.packSize),
    };
  });
const someShelves = fc.array(anyShelf, { minLength: 2, maxLength: 4 });

/** Every way to take one from each list. */
const combinations = (lists) =>
  lists.reduce((ways, list) => ways.flatMap((way) => list.map((choice) => [...way, choice])), [[]]);

/** Follows the stock from one arrival to the next, for many pairs of demands in the lead time and in the review. */
function missedByWalking({ terms, shipping, demand: { inLead, inReview } }, sent, moved) {
  const { lead, onHand, onOrder, backorderFraction } = terms;
  const arrivals = [
    [lead / 2, onOrder],
    [lead, sent],
    [moved > 0 ? shipping.transferTime : 0, moved],
    [lead + 1, 0],
  ]
    .filter(([time]) => time <= lead + 1)
    .sort(([first], [second]) => first - second);
  const supply = onHand + total(arrivals.map(([, units]) => units));
  function missed(early, late) {
    let [stock, lost, last] = [Math.max(0, onHand), 0, 0];
    for (const [time, units] of arrivals) {
      const wanted = time > last ? (time - last) * (time <= lead ? early / lead : late) : 0;
      lost += wanted && Math.max(0, wanted - stock);
      [stock, last] = [(wanted ? Math.max(0, stock - wanted) : stock) + units, time];
    }
    const ifWaiting = Math.max(0, early + late - supply);
    return backorderFraction * ifWaiting + (1 - backorderFraction) * (lost + Math.max(0, -onHand - stock));
  }
  const step = inReview.quantileAt(6) / 1000;
  return total(
    series(1500, (index) => {
      const chance = (index ? inReview.tail(index * step) : 1) - inReview.tail((index + 1) * step);
      const late = index && (index + 0.5) * step;
      return chance * total(inLead.map((early, rank) => CHANCES[rank] * missed(early, late)));
    }),
  );
}

test("the two parts of demand add up to the plan's mean and variance", () => {
  const { inLead, inReview } = splitDemand(new DemandDistribution().setMoments(90, 12), { lead: 2, review: 1 });
  const meanOf = (of) => total(inLead.map((units, rank) => CHANCES[rank] * of(units)));
  const { mean, deviation } = inReview.moments();
  expect([meanOf(Number), mean].map(Math.round)).toEqual([60, 30]);
  expect(Math.sqrt(meanOf((units) => (units - 60) ** 2) + deviation ** 2)).toBeCloseTo(12, 0);
});

test("the missed sales are those of a stock that is followed step by step", () => {
  forAll([anyShelf, whole(-5, 9)], 60, (shelf, wish) => {
    const moved = Math.max(wish, -Math.max(0, shelf.terms.onHand));
    expect(missedSales(shelf, shelf.order, moved)).toBeCloseTo(missedByWalking(shelf, shelf.order, moved), 1);
  });
});

test("no other allocation of the vendor's packs sells more", () => {
  forAll([someShelves, whole(0, 99)], 1500, (given, share) => {
    const vendorStock = Math.floor((share / 100) * total(given.map(({ order }) => order)));
    const shelves = given.map((shelf) => ({ ...shelf, shipping: { ...shelf.shipping, vendorStock } }));
    const missed = (shares) => total(shelves.map((shelf, index) => missedSales(shelf, shares[index])));
    const allowed = combinations(shelves.map(({ choices }) => choices)).filter((way) => total(way) <= vendorStock);
    const shares = shareStock(shelves, ({ order }) => order);
    expect(allowed).toContainEqual(shares);
    expect(missed(shares)).toBeLessThan(Math.min(...allowed.map(missed)) + 1e-4);
  });
});

test("a billion units are shared exactly, in few steps", () => {
  let calls = 0;
  // The margins 1 − units / size are equal when the shares are in proportion to the sizes.
  const claims = [1e9, 3e9].map((size) => ({
    least: 1000,
    step: 1000,
    most: size,
    worth: (units) => (calls++, units - units ** 2 / (2 * size)),
  }));
  expect(allocate(claims, 1e9)).toEqual([2.5e8, 7.5e8]);
  expect(calls).toBeLessThan(1000);
});

test("transfers come within 1% of the best gain", () => {
  let moving = 0;
  forAll([fc.array(anyShelf, { minLength: 2, maxLength: 3 })], 300, (shelves) => {
    const sentTo = (shelf) => (shelf.terms.onHand < 4 ? shelf.order : 0);
    const spareOf = (shelf) => (sentTo(shelf) ? 0 : Math.max(0, shelf.terms.onHand));
    const pool = total(shelves.map(spareOf));
    if (pool === 0) return SKIPPED;
    const options = shelves.map((shelf) => {
      const { capacity, onHand, onOrder, lostSaleCost, price } = shelf.terms;
      const room = Math.min(pool, Math.max(0, capacity - onHand - onOrder - sentTo(shelf)));
      return series(spareOf(shelf) + room + 1, (index) => {
        const moved = index - spareOf(shelf);
        const saved = missedSales(shelf, sentTo(shelf)) - missedSales(shelf, sentTo(shelf), moved);
        return { moved, gain: (lostSaleCost || price) * saved - Math.max(0, moved) * shelf.shipping.transshipCost };
      });
    });
    const gainOf = (way) => total(way.map(({ gain }) => gain));
    const balanced = combinations(options).filter((way) => total(way.map(({ moved }) => moved)) === 0);
    const transfers = transfersAmong(shelves, sentTo);
    const chosen = shelves.map((shelf, index) => {
      const net = total(
        transfers.map(({ giver, receiver, units }) => units * ((receiver === shelf) - (giver === shelf))),
      );
      return options[index].find(({ moved }) => moved === net);
    });
    moving += transfers.length > 0;
    expect(gainOf(chosen)).toBeGreaterThanOrEqual(0.99 * Math.max(...balanced.map(gainOf)) - 1e-4);
  });
  expect(moving).toBeGreaterThan(100);
});
