import type { Explanation } from "../../engine/reasons/explanation.ts";
import type { Fact } from "../../engine/reasons/fact.ts";
import type { Var } from "../../engine/variable.ts";
import { Direction, directionOf, high, low, wasCapped, wasLifted } from "./direction.ts";

/** The reason of a bound on `x · y`. Factors of known sign are seen as magnitudes, and weakened while they suffice. */
export function explainProduct(fact: Fact, because: Explanation, x: Var, y: Var): void {
  const xSign = signOf(because, x);
  const ySign = signOf(because, y);
  if (xSign === undefined || ySign === undefined) {
    because.minimum(x);
    because.maximum(x);
    because.minimum(y);
    because.maximum(y);
    return;
  }
  const magnitude = xSign * ySign * fact.value;
  if (xSign * ySign * directionOf(fact.kind) > 0) {
    const xFloor = magnitude > 0 ? Math.ceil(magnitude / low(because, ySign, y)) : 0;
    wasLifted(because, xSign, x, xFloor);
    wasLifted(because, ySign, y, magnitude > 0 ? Math.ceil(magnitude / xFloor) : 0);
  } else if (high(because, xSign, x) === 0) because.equals(x, 0);
  else if (high(because, ySign, y) === 0) because.equals(y, 0);
  else {
    const xCeiling = Math.floor(magnitude / high(because, ySign, y));
    wasLifted(because, xSign, x, 0);
    wasCapped(because, xSign, x, xCeiling);
    wasCapped(because, ySign, y, Math.floor(magnitude / xCeiling));
  }
}

/** The reason of a bound on `product / divisor`: the product was beyond all that a factor past the bound could give. */
export function explainQuotient(fact: Fact, because: Explanation, product: Var, divisor: Var): void {
  const sign = signOf(because, divisor);
  if (sign === undefined) {
    because.differs(divisor, 0);
    because.atLeast(product, -Math.abs(fact.value));
    because.atMost(product, Math.abs(fact.value));
    return;
  }
  const direction = directionOf(fact.kind);
  const excluded = direction * fact.value - 1;
  const extreme = excluded < 0 ? low(because, sign, divisor) : high(because, sign, divisor);
  wasLifted(because, sign, divisor, excluded < 0 ? extreme : 0);
  if (excluded > 0) wasCapped(because, sign, divisor, extreme);
  wasLifted(
    because,
    sign === direction ? Direction.Maximum : Direction.Minimum,
    product,
    excluded * extreme + 1,
  );
}

/** The direction in which a variable was not negative, if there is one. */
function signOf(because: Explanation, x: Var): Direction | undefined {
  if (because.min(x) >= 0) return Direction.Maximum;
  return because.max(x) <= 0 ? Direction.Minimum : undefined;
}
