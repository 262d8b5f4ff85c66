import type { Store } from "../engine/store.ts";
import type { Var } from "../engine/variable.ts";

/** That a variable lies in `first..last`: one value, or an end of its domain. */
export interface Decision {
  readonly x: Var;
  readonly first: number;
  readonly last: number;
}

export function impose(store: Store, x: Var, first: number, last: number): void {
  if (first === last) store.fix(x, first);
  else if (first <= store.min(x)) store.setMax(x, last);
  else store.setMin(x, first);
}

export function holds(store: Store, x: Var, first: number, last: number): boolean {
  return store.min(x) >= first && store.max(x) <= last;
}

export function canHold(store: Store, x: Var, first: number, last: number): boolean {
  return first === last ? store.contains(x, first) : store.next(x, first - 1) <= Math.min(last, store.max(x));
}
