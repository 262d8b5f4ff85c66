import type { Explanation } from "../../engine/reasons/explanation.ts";
import { Atom } from "../../engine/reasons/fact.ts";
import type { Store } from "../../engine/store.ts";
import type { Var } from "../../engine/variable.ts";

/** A minimum is the maximum of the negated values. These functions see a variable that way. */
export const enum Direction {
  Minimum = -1,
  Maximum = 1,
}

export function low(store: Store | Explanation, direction: Direction, x: Var): number {
  return direction === Direction.Maximum ? store.min(x) : 0 - store.max(x);
}

export function high(store: Store | Explanation, direction: Direction, x: Var): number {
  return direction === Direction.Maximum ? store.max(x) : 0 - store.min(x);
}

export function cap(store: Store, direction: Direction, x: Var, ceiling: number, detail = 0): boolean {
  return direction === Direction.Maximum
    ? store.setMax(x, ceiling, detail)
    : store.setMin(x, 0 - ceiling, detail);
}

export function lift(store: Store, direction: Direction, x: Var, floor: number, detail = 0): boolean {
  return direction === Direction.Maximum
    ? store.setMin(x, floor, detail)
    : store.setMax(x, 0 - floor, detail);
}

/** The direction in which a bound is a floor. */
export function directionOf(bound: Atom): Direction {
  return bound === Atom.AtLeast ? Direction.Maximum : Direction.Minimum;
}

export function wasCapped(because: Explanation, direction: Direction, x: Var, ceiling: number): void {
  if (direction === Direction.Maximum) because.atMost(x, ceiling);
  else because.atLeast(x, 0 - ceiling);
}

export function wasLifted(because: Explanation, direction: Direction, x: Var, floor: number): void {
  if (direction === Direction.Maximum) because.atLeast(x, floor);
  else because.atMost(x, 0 - floor);
}
