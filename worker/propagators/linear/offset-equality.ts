import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { Store } from "../../engine/store.ts";
import { variableOf, type Literal, type Var } from "../../engine/variable.ts";
import { canEqual, equate } from "../domain-operations.ts";

/** `truth ↔ x = y + offset`. Domain consistent, a word at a time; bounds consistent on wide RVars. */
export class OffsetEquality implements Propagator {
  readonly priority = Priority.Constant;

  constructor(
    private readonly truth: Literal,
    private readonly x: Var,
    private readonly y: Var,
    private readonly offset: number,
  ) {}

  subscribe(watch: Watch): void {
    watch(this.x, Event.Any);
    watch(this.y, Event.Any);
    watch(variableOf(this.truth), Event.Fixed);
  }

  propagate(store: Store): boolean {
    const { truth, x, y, offset } = this;
    if (store.isTrue(truth)) return equate(store, x, y, offset);
    if (!canEqual(store, x, y, offset)) return store.setFalse(truth) && store.retire();
    if (!store.isFalse(truth))
      return !store.isFixed(x) || !store.isFixed(y) || (store.setTrue(truth) && store.retire());
    if (store.isFixed(x)) return store.remove(y, store.min(x) - offset) && store.retire();
    return !store.isFixed(y) || (store.remove(x, store.min(y) + offset) && store.retire());
  }
}
