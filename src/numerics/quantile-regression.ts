import { CholeskyDecomposition, Matrix } from "ml-matrix";
import type { Task } from "../common/task";

/** Observations with `width` features each, in one array, row by row. */
export interface Sample {
  width: number;
  features: Float64Array;
  weights: Float64Array;
}

const ROUNDS = 7;
/** Residuals under this count as this large, which rounds off the corner of the loss. They should be near 1 in size. */
const LEAST_RESIDUAL = 0.1;

export function dot(features: Float64Array, offset: number, coefficients: ArrayLike<number>): number {
  let sum = 0;
  for (let index = 0; index < coefficients.length; index++) sum += features[offset + index] * coefficients[index];
  return sum;
}

/**
 * The coefficients b that minimise Σ weight·loss(target − features·b) + penalty·Σ b²/2, where the loss of a residual r
 * is probability·r above 0 and (probability − 1)·r below it. Then features·b estimates that quantile of the target.
 * Each round solves a weighted least-squares problem that lies above the loss: Hunter and Lange (2000).
 */
export function* fitQuantile(
  { width, features, weights }: Sample,
  targets: Float64Array,
  probability: number,
  penalty: number,
): Task<number[]> {
  let coefficients = new Array<number>(width).fill(0);
  for (let round = 0; round < ROUNDS; round++) {
    const products = new Float64Array(width * width);
    const right = new Float64Array(width);
    for (let row = 0; row < targets.length; row++) {
      const offset = row * width;
      const size = Math.max(Math.abs(targets[row] - dot(features, offset, coefficients)), LEAST_RESIDUAL);
      const weight = weights[row] / (2 * size);
      const target = targets[row] + (2 * probability - 1) * size;
      for (let first = 0; first < width; first++) {
        const weighted = weight * features[offset + first];
        if (weighted === 0) continue;
        right[first] += weighted * target;
        for (let second = 0; second <= first; second++)
          products[first * width + second] += weighted * features[offset + second];
      }
    }
    const system = new Matrix(width, width);
    for (let first = 0; first < width; first++) {
      for (let second = 0; second < first; second++)
        system
          .set(first, second, products[first * width + second])
          .set(second, first, products[first * width + second]);
      system.set(first, first, products[first * width + first] + penalty);
    }
    coefficients = new CholeskyDecomposition(system).solve(Matrix.columnVector(Array.from(right))).getColumn(0);
    yield 0;
  }
  return coefficients;
}
