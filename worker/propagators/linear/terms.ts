import { Event } from "../../engine/propagator.ts";
import type { Store } from "../../engine/store.ts";
import type { Var } from "../../engine/variable.ts";

/** One summand. In a sum, each variable occurs once, no coefficient is 0, and all totals stay within 2^53. */
export interface Term {
  readonly coefficient: number;
  readonly x: Var;
}

export function leastOf(store: Store, coefficient: number, x: Var): number {
  return coefficient * (coefficient > 0 ? store.min(x) : store.max(x));
}

/** How far a term's greatest value is above its least. */
export function spanOf(store: Store, coefficient: number, x: Var): number {
  return Math.abs(coefficient) * (store.max(x) - store.min(x));
}

/** Keeps a term within `slack` of its least value. It cannot fail on a slack of 0 or more. */
export function limitRise(store: Store, coefficient: number, x: Var, slack: number, detail = 0): boolean {
  return coefficient > 0
    ? store.setMax(x, store.min(x) + Math.floor(slack / coefficient), detail)
    : store.setMin(x, store.max(x) - Math.floor(slack / -coefficient), detail);
}

/** The event that raises a term's least value. */
export function raisingEvent(coefficient: number): Event {
  return coefficient > 0 ? Event.Min : Event.Max;
}
