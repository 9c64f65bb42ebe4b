import { integrate } from "../../numerics/quadrature";
import { landmarks, type Pair, REACH, type Retailer } from "./retailer";

/** What to expect of one retailer in a cycle. */
export interface RetailerOutlook {
  stock: number;
  short: number;
  received: number;
  /** The chances that its own stock is enough, and that it is not. */
  enough: number;
  runsOut: number;
}

export type Expectation = (retailers: Pair<Retailer>, levels: Pair<number>) => Pair<RetailerOutlook>;

const PANEL_EDGES = [-REACH, -5, -2.5, 0, 2.5, 5, REACH];

/** E[min(shortfall, the other's surplus)] is the integral over t of the chance that both exceed t. */
function received(retailer: Retailer, other: Retailer, level: number, total: number): number {
  const upper = Math.min(
    total,
    retailer.mean + REACH * retailer.deviation,
    total - other.mean + REACH * other.deviation,
  );
  if (upper <= level) return 0;
  const edges = landmarks([retailer, other], total, PANEL_EDGES, level, upper);
  const bothExceed = (demand: number): number => retailer.above(demand) * other.atMost(total - demand);
  return edges.slice(1).reduce((sum, edge, index) => sum + integrate(bothExceed, edges[index], edge), 0);
}

function both(outlook: (own: 0 | 1, other: 0 | 1) => RetailerOutlook): Pair<RetailerOutlook> {
  return [outlook(0, 1), outlook(1, 0)];
}

const exact: Expectation = (retailers, levels) =>
  both((own, other) => {
    const [retailer, level] = [retailers[own], levels[own]];
    const short = retailer.shortfall(level);
    return {
      stock: retailer.averageStock(level),
      short,
      received: Math.min(short, received(retailer, retailers[other], level, levels[0] + levels[1])),
      ...retailer.chances(level),
    };
  });

/** A retailer's two cases, each at its conditional mean demand. */
interface Cases {
  enough: number;
  runsOut: number;
  lowDemand: number;
  highDemand: number;
  /** The mean demand when the other retailer runs out too. */
  jointDemand: number;
}

/** Pathiranage, eqs. (3.19) and (3.34). */
function chapterCases(retailer: Retailer, level: number): Cases {
  const enough = retailer.atMost(level);
  const runsOut = retailer.above(level);
  const highDemand = level + (runsOut && retailer.shortfall(level) / runsOut);
  return {
    enough,
    runsOut,
    lowDemand: enough && retailer.demandUpTo(level) / enough,
    highDemand,
    jointDemand: highDemand,
  };
}

/** The thesis's program integrates from 0 to S + 1, and divides by 1 − A in scenario 4. */
function appendixCases(retailer: Retailer, level: number): Cases {
  const { runsOut, highDemand } = chapterCases(retailer, level);
  const enough = retailer.atMost(level + 1) - retailer.atMost(0);
  const rest = retailer.above(level + 1) + retailer.atMost(0);
  const lowDemand = enough && retailer.demandUpTo(level + 1) / enough;
  return { enough, runsOut, lowDemand, highDemand, jointDemand: rest ? (highDemand * runsOut) / rest : highDemand };
}

/** Chapter 3's four scenarios, weighted by their chances. */
function byScenario(casesOf: (retailer: Retailer, level: number) => Cases): Expectation {
  return (retailers, levels) => {
    const cases = [casesOf(retailers[0], levels[0]), casesOf(retailers[1], levels[1])];
    return both((own, other) => {
      const level = levels[own];
      const { enough, runsOut, lowDemand, highDemand, jointDemand } = cases[own];
      const alone = runsOut * cases[other].enough;
      const together = runsOut * cases[other].runsOut;
      const triangle = (demand: number): number => demand && level ** 2 / (2 * demand);
      const stocked = enough * (cases[other].enough + cases[other].runsOut) * (level - lowDemand / 2);
      return {
        stock: stocked + alone * triangle(highDemand) + together * triangle(jointDemand),
        short: alone * (highDemand - level) + together * (jointDemand - level),
        received: alone * Math.min(highDemand - level, levels[other] - cases[other].lowDemand),
        ...(retailers[own].deviation ? { enough, runsOut } : retailers[own].chances(level)),
      };
    });
  };
}

export const EXPECTATIONS: Record<string, Expectation> = {
  optimal: exact,
  published: byScenario(chapterCases),
  appendix: byScenario(appendixCases),
};
