import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { Store } from "../../engine/store.ts";
import type { Var } from "../../engine/variable.ts";
import { equate } from "../domain-operations.ts";

/** `x + y + offset = total`, on variables that have bits. Bounds consistent, and domain consistent once one is fixed. */
export class TernarySum implements Propagator {
  readonly priority = Priority.Constant;

  constructor(
    private readonly x: Var,
    private readonly y: Var,
    private readonly offset: number,
    private readonly total: Var,
  ) {}

  subscribe(watch: Watch): void {
    for (const each of [this.x, this.y, this.total]) watch(each, Event.Any);
  }

  propagate(store: Store): boolean {
    const { x, y, offset, total } = this;
    if (store.isFixed(x)) return equate(store, total, y, store.min(x) + offset);
    if (store.isFixed(y)) return equate(store, total, x, store.min(y) + offset);
    const holds =
      store.setMin(total, store.min(x) + store.min(y) + offset) &&
      store.setMax(total, store.max(x) + store.max(y) + offset) &&
      this.subtract(store, x, y) &&
      this.subtract(store, y, x);
    return holds && (!store.isFixed(total) || (this.mirror(store, x, y) && this.mirror(store, y, x)));
  }

  private subtract(store: Store, term: Var, other: Var): boolean {
    const { total, offset } = this;
    return (
      store.setMin(term, store.min(total) - offset - store.max(other)) &&
      store.setMax(term, store.max(total) - offset - store.min(other))
    );
  }

  private mirror(store: Store, term: Var, other: Var): boolean {
    if (store.isInterval(other)) return true;
    const sum = store.min(this.total) - this.offset;
    for (let value = store.min(term); value <= store.max(term); value = store.next(term, value)) {
      if (!store.contains(other, sum - value) && !store.remove(term, value)) return false;
    }
    return true;
  }
}
