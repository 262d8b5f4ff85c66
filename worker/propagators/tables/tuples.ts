import type { Store } from "../../engine/store.ts";
import type { Var } from "../../engine/variable.ts";

export const enum Tuple {
  /** In a tuple of positions, stands for any. */
  Star = -1,
}

/** A constraint check on a tuple of positions. */
export type TupleTest = (positions: Int32Array) => boolean;

/** Whether the domains hold the tuple that starts at `cells[start]`. */
export function isValid(store: Store, scope: readonly Var[], cells: Int32Array, start: number): boolean {
  for (let column = 0; column < scope.length; column++) {
    const position = cells[start + column];
    if (position !== Tuple.Star && !store.hasPosition(scope[column], position)) return false;
  }
  return true;
}
