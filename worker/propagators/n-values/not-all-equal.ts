import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { Store } from "../../engine/store.ts";
import type { Items } from "../value-graph/items.ts";

/** Two or more items take at least two values. Domain consistent; O(n) when an item is fixed. */
export class NotAllEqual implements Propagator {
  readonly priority = Priority.Constant;

  constructor(private readonly items: Items) {}

  subscribe(watch: Watch): void {
    this.items.watchAll(watch, Event.Fixed);
  }

  propagate(store: Store): boolean {
    const { items } = this;
    let open = -1;
    let fixed = -1;
    for (let i = 0; i < items.length; i++) {
      if (!items.isFixed(store, i)) {
        if (open >= 0) return true;
        open = i;
      } else if (fixed < 0) fixed = i;
      else if (items.min(store, i) !== items.min(store, fixed)) return store.retire();
    }
    return open >= 0 && items.remove(store, open, items.min(store, fixed)) && store.retire();
  }
}
