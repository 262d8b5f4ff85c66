import type { Store } from "../../engine/store.ts";
import type { Var } from "../../engine/variable.ts";

/** A minimum is the maximum of the negated values. These functions see a variable that way. */
export const enum Direction {
  Minimum = -1,
  Maximum = 1,
}

export function low(store: Store, direction: Direction, x: Var): number {
  return direction === Direction.Maximum ? store.min(x) : 0 - store.max(x);
}

export function high(store: Store, direction: Direction, x: Var): number {
  return direction === Direction.Maximum ? store.max(x) : 0 - store.min(x);
}

export function cap(store: Store, direction: Direction, x: Var, ceiling: number): boolean {
  return direction === Direction.Maximum ? store.setMax(x, ceiling) : store.setMin(x, 0 - ceiling);
}

export function lift(store: Store, direction: Direction, x: Var, floor: number): boolean {
  return direction === Direction.Maximum ? store.setMin(x, floor) : store.setMax(x, 0 - floor);
}
