import type { IntStack } from "../../engine/int-stack.ts";
import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import type { Fact } from "../../engine/reasons/fact.ts";
import { SparseSet } from "../../engine/sparse-set.ts";
import type { Store } from "../../engine/store.ts";
import type { Items } from "../value-graph/items.ts";

/**
 * No two items are equal, unless their value is excepted. As strong as a disequality for each pair;
 * O(n) for each item fixed. The detail of a removal is the item that took the value.
 */
export class DifferentByValue implements Propagator {
  readonly priority = Priority.Immediate;
  /** The items whose value has yet to be removed from the others. */
  private readonly open: SparseSet;
  private taker = 0;
  private loser = 0;

  constructor(
    store: Store,
    private readonly items: Items,
    private readonly except: ReadonlySet<number>,
  ) {
    this.open = new SparseSet(store.trail, items.length);
  }

  subscribe(watch: Watch): void {
    this.items.watchEach(watch, Event.Fixed);
  }

  propagate(store: Store): boolean {
    const { items, open, except } = this;
    const { members } = open;
    for (let i = store.nextChanged(); i >= 0; i = store.nextChanged()) {
      if (!items.isFixed(store, i) || !open.has(i)) continue;
      open.remove(i);
      const value = items.min(store, i);
      if (except.size > 0 && except.has(value)) continue;
      for (let at = open.size - 1; at >= 0; at--) {
        if (items.remove(store, members[at], value, i)) continue;
        this.taker = i;
        this.loser = members[at];
        return false;
      }
    }
    return true;
  }

  explain(fact: Fact, because: Explanation): void {
    because.value(this.items.variables[fact.detail]);
  }

  blame(_store: Store, into: IntStack): void {
    into.push(this.items.variables[this.taker]);
    into.push(this.items.variables[this.loser]);
  }
}
