import type { Store } from "../engine/store.ts";
import { NO_VARIABLE, type Var } from "../engine/variable.ts";

/** That a variable lies in `first..last`: one value, or an end of its domain. */
export interface Decision {
  readonly x: Var;
  readonly first: number;
  readonly last: number;
}

/** One object serves every node. */
export class NextDecision implements Decision {
  x = NO_VARIABLE;
  first = 0;
  last = 0;

  confine(x: Var, first: number, last: number): void {
    this.x = x;
    this.first = first | 0;
    this.last = last | 0;
  }

  assign(x: Var, value: number): void {
    this.confine(x, value, value);
  }

  /** Keeps the half of the variable's range that holds the value. */
  halve(store: Store, x: Var, value: number): void {
    const middle = Math.floor((store.min(x) + store.max(x)) / 2);
    if (value <= middle) this.confine(x, store.min(x), middle);
    else this.confine(x, middle + 1, store.max(x));
  }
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
