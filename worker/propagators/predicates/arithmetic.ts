/** The operators that JavaScript lacks. On a division by zero they give 0, which callers have ruled out. */

export function quotient(dividend: number, divisor: number): number {
  return divisor === 0 ? 0 : (dividend - (dividend % divisor)) / divisor;
}

export function remainder(dividend: number, divisor: number): number {
  return divisor === 0 ? 0 : dividend % divisor;
}

/** By squaring, since `**` does not promise exact integers. */
export function power(base: number, exponent: number): number {
  if (exponent < 0) return Math.abs(base) === 1 ? power(base, -exponent) : 0;
  let result = 1;
  for (let rest = exponent, square = base; rest > 0; rest = Math.floor(rest / 2), square *= square) {
    if (rest % 2 === 1) result *= square;
  }
  return result;
}

/** By Euclid's algorithm. It is never negative, and 0 only if both are. */
export function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? Math.abs(a) : greatestCommonDivisor(b, a % b);
}

export function distinctCount(...values: number[]): number {
  return new Set(values).size;
}
