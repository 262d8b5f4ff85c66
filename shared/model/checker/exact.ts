import { InputError } from "../input-error.ts";

/**
 * An integer of any size, or NaN for "undefined". It is a bigint only where a number would be rounded,
 * so each integer has one form and `===` compares them.
 */
export type Exact = number | bigint;

/** Keeps one power from taking minutes and gigabytes. */
const MAX_POWER_BITS = 1 << 20;

export function isUndefined(value: Exact): boolean {
  return Number.isNaN(value);
}

function shortest(value: bigint): Exact {
  const rounded = Number(value);
  return Number.isSafeInteger(rounded) ? rounded : value;
}

function exactly(
  onNumbers: (a: number, b: number) => number,
  onBigints: (a: bigint, b: bigint) => bigint,
): (a: Exact, b: Exact) => Exact {
  return (a, b) => {
    if (typeof a === "number" && typeof b === "number") {
      const result = onNumbers(a, b);
      // Adding zero turns -0 into 0.
      if (Number.isSafeInteger(result)) return result + 0;
    }
    return isUndefined(a) || isUndefined(b) ? NaN : shortest(onBigints(BigInt(a), BigInt(b)));
  };
}

export const plus = exactly(
  (a, b) => a + b,
  (a, b) => a + b,
);

export const times = exactly(
  (a, b) => a * b,
  (a, b) => a * b,
);

const truncatedQuotient = exactly(
  (a, b) => (a - (a % b)) / b,
  (a, b) => a / b,
);

const signedRemainder = exactly(
  (a, b) => a % b,
  (a, b) => a % b,
);

export function minus(a: Exact, b: Exact): Exact {
  return plus(a, -b);
}

export function magnitude(value: Exact): Exact {
  return value < 0 ? -value : value;
}

export function quotient(a: Exact, b: Exact): Exact {
  return b === 0 ? NaN : truncatedQuotient(a, b);
}

export function remainder(a: Exact, b: Exact): Exact {
  return b === 0 ? NaN : signedRemainder(a, b);
}

export function power(base: Exact, exponent: Exact): Exact {
  if (isUndefined(base) || isUndefined(exponent)) return NaN;
  if (exponent === 0 || base === 1) return 1;
  if (base === -1) return remainder(exponent, 2) === 0 ? 1 : -1;
  if (base === 0) return exponent > 0 ? 0 : NaN;
  if (exponent < 0) return 0;
  if (Number(exponent) * magnitude(base).toString(2).length > MAX_POWER_BITS)
    throw new InputError(`pow(${base}, ${exponent}) is too large to compute`);
  return shortest(BigInt(base) ** BigInt(exponent));
}

export function least(values: readonly Exact[]): Exact {
  return values.reduce((best, value) => (value < best || isUndefined(value) ? value : best));
}

export function greatest(values: readonly Exact[]): Exact {
  return values.reduce((best, value) => (value > best || isUndefined(value) ? value : best));
}

export function total(values: readonly Exact[]): Exact {
  return values.reduce(plus, 0);
}
