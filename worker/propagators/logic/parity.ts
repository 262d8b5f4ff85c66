import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { Store } from "../../engine/store.ts";
import { variableOf, type Literal } from "../../engine/variable.ts";

/** An odd number of the literals hold. Domain consistent on different variables, O(n) when one is fixed. */
export class Parity implements Propagator {
  readonly priority = Priority.Constant;

  constructor(private readonly literals: readonly Literal[]) {}

  subscribe(watch: Watch): void {
    for (const literal of this.literals) watch(variableOf(literal), Event.Fixed);
  }

  propagate(store: Store): boolean {
    const { literals } = this;
    let open = -1;
    let isOdd = false;
    for (let i = 0; i < literals.length; i++) {
      if (store.isTrue(literals[i])) isOdd = !isOdd;
      else if (store.isFalse(literals[i])) continue;
      else if (open >= 0) return true;
      else open = i;
    }
    if (open < 0) return isOdd;
    return isOdd ? store.setFalse(literals[open]) : store.setTrue(literals[open]);
  }
}
