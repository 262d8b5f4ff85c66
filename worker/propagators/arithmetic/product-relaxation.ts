import type { Inequality, Relaxation } from "../../engine/relaxation.ts";
import type { Store } from "../../engine/store.ts";
import type { Var } from "../../engine/variable.ts";

/** `scale · x · y`. */
export interface ProductTerm {
  readonly scale: number;
  readonly x: Var;
  readonly y: Var;
}

/**
 * For an inequality that has a product as one more term: what it says of each factor, with the other at a bound.
 * These are McCormick's inequalities at a factor's zero rather than its bounds, so they last while those move.
 */
export function relaxProduct(store: Store, into: Relaxation, term: ProductTerm, rest: Inequality): void {
  relaxFactor(store, into, term, rest);
  relaxFactor(store, into, { scale: term.scale, x: term.y, y: term.x }, rest);
}

function relaxFactor(store: Store, into: Relaxation, { scale, x, y }: ProductTerm, rest: Inequality): void {
  if (!into.moves(x)) return;
  const [atMin, atMax] = [store.min(y), store.max(y)].map((value) => ({
    variables: [x, ...Array.from(rest.variables)],
    coefficients: [scale * value, ...Array.from(rest.coefficients)],
    limit: rest.limit,
  }));
  if (store.isFixed(y)) return into.add([y], [atMin]);
  // The sign of `x` tells at which bound of `y` the product is least.
  for (const sign of [1, -1]) {
    const hasOtherSign = { variables: [x], coefficients: [sign], limit: -1 };
    into.add([y], [sign * scale > 0 ? atMin : atMax, hasOtherSign]);
  }
  // A sign holds no other variable in place, so while it is open both bounds serve as cases.
  if (store.min(x) < 0 && store.max(x) > 0) into.add([y], [atMin, atMax]);
}
