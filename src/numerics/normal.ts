import jStat from "jstat";

// jStat's tail has a fixed absolute error, so its relative error grows with z and it is 0 from z = 9.
// Past these points Laplace's continued fraction takes over.
const FAR_SCORE = 4;
const FAR_PROBABILITY = 3e-5;
const PEAK_DENSITY = 1 / Math.sqrt(2 * Math.PI);
const MAX_STEPS = 50;

/** φ(z), the standard normal density. */
export function density(z: number): number {
  return PEAK_DENSITY * Math.exp(-0.5 * z * z);
}

/** E[Z − z | Z > z] for large z, free of cancellation. */
function meanExcess(z: number): number {
  let fraction = 0;
  for (let term = Math.ceil(8 + 480 / (z * z)); term > 0; term--) fraction = term / (z + fraction);
  return fraction;
}

/** Φ̄(z), the chance that a standard normal exceeds z. */
export function upperTail(z: number): number {
  if (z > FAR_SCORE) return density(z) / (z + meanExcess(z));
  if (z < -9) return 1;
  return jStat.normal.cdf(-z, 0, 1);
}

/** G(z) = E[(Z − z)⁺]. Pass Φ̄(z) and φ(z) where they are already known. */
export function loss(z: number, tail: number = upperTail(z), densityAtZ: number = density(z)): number {
  return z > FAR_SCORE ? tail * meanExcess(z) : densityAtZ - z * tail;
}

/** The z at which Φ̄(z) equals `probability`. */
export function inverseUpperTail(probability: number): number {
  if (!(probability > 0 && probability < 1)) throw new RangeError(`No normal quantile for ${probability}.`);
  if (probability > 1 - FAR_PROBABILITY) return -inverseUpperTail(1 - probability);
  if (probability >= FAR_PROBABILITY) return -jStat.normal.inv(probability, 0, 1);

  // Newton's method on ln Φ̄, from its asymptotic solution.
  const target = Math.log(probability / PEAK_DENSITY);
  let z = Math.sqrt(-2 * target - Math.log(-2 * target));
  for (let step = 0; step < MAX_STEPS; step++) {
    const hazard = z + meanExcess(z);
    const change = (-0.5 * z * z - Math.log(hazard) - target) / hazard;
    z += change;
    if (Math.abs(change) < 1e-7) return z;
  }
  throw new RangeError(`The normal quantile of ${probability} did not converge.`);
}

/** How many standard errors make a 95% margin, by Student's t. */
export function marginFactor(degreesOfFreedom: number): number {
  return jStat.studentt.inv(0.975, degreesOfFreedom);
}

/** The z at which G(z) equals `target`. */
export function inverseLoss(target: number): number {
  if (!(target > 0)) throw new RangeError(`No normal score has a loss of ${target}.`);
  if (target > 9) return -target;

  // Halley's method on ln G, which is concave and close to a parabola.
  const depth = Math.log(PEAK_DENSITY / target);
  let z = depth > 0 ? Math.sqrt(1.8 + 2 * depth) - 1.34 : 0.16 / target - target;
  for (let step = 0; step < MAX_STEPS; step++) {
    const tail = upperTail(z);
    const densityAtZ = density(z);
    const value = loss(z, tail, densityAtZ);
    const newton = (Math.log(value / target) * value) / tail;
    const change = newton / (1 + 0.5 * newton * (tail / value - densityAtZ / tail));
    z += change;
    if (Math.abs(change) < 1e-5) return z;
  }
  throw new RangeError(`The normal score with a loss of ${target} did not converge.`);
}
