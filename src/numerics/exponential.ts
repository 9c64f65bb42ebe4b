/**
 * What is left of eˣ after its first `order` Taylor terms, divided by x^order.
 * Order 2 is (eˣ − 1 − x)/x², which loses every digit near 0 when written that way.
 */
export function exponentialRemainder(x: number, order: 1 | 2 | 3): number {
  if (order === 1) return x === 0 ? 1 : Math.expm1(x) / x;
  if (Math.abs(x) > 0.25) {
    const second = (Math.expm1(x) / x - 1) / x;
    return order === 2 ? second : (second - 0.5) / x;
  }
  let sum = 1;
  for (let term = order + 11; term > order; term--) sum = 1 + (sum * x) / term;
  return sum / (order === 2 ? 2 : 6);
}

/** `base ** exponent` for a whole exponent from 0 up, by repeated squaring, which is many times quicker. */
export function wholePower(base: number, exponent: number): number {
  let product = 1;
  for (let square = base, rest = exponent; rest > 0; square *= square, rest >>= 1) if (rest & 1) product *= square;
  return product;
}
