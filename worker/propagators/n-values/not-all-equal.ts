import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import type { Fact } from "../../engine/reasons/fact.ts";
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
    if (open < 0) return store.fail(open);
    return items.remove(store, open, items.min(store, fixed)) && store.retire();
  }

  /** The detail is the one item that was open, if any. */
  explain(fact: Fact, because: Explanation): void {
    const { variables } = this.items;
    for (let i = 0; i < variables.length; i++) if (i !== fact.detail) because.value(variables[i]);
  }
}
