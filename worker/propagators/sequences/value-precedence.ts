import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import { Atom, type Fact } from "../../engine/reasons/fact.ts";
import type { Store } from "../../engine/store.ts";
import type { Cell } from "../../engine/trail.ts";
import { indices, type Indices, type Var } from "../../engine/variable.ts";

const FREE = -1;

/**
 * The values first occur in the list in their order: a whole chain of value precedences (Law and Lee, 2004),
 * on different variables. Domain consistent, as Walsh's encoding (2006) is. The state at a place is the
 * number of values seen, and a higher state allows more. So one pass finds the highest state that each
 * place can have, and another the lowest that it needs: O(n), plus the values removed or skipped.
 */
export class ValuePrecedence implements Propagator {
  readonly priority = Priority.Linear;
  readonly idempotent = true;
  private readonly items: Indices<Var>;
  private readonly ranks: ReadonlyMap<number, number>;
  /** For each place, the highest state before it. The values of higher rank have been removed there. */
  private readonly reaches: Cell;
  private readonly fixedPrefix: Cell;
  private readonly stateAfterPrefix: Cell;

  constructor(
    store: Store,
    items: readonly Var[],
    private readonly values: readonly number[],
    private readonly isCovered: boolean,
  ) {
    this.items = indices(items);
    this.ranks = new Map(values.map((value, rank) => [value, rank]));
    this.reaches = store.trail.newCells(items.length, values.length);
    this.fixedPrefix = store.trail.newCell(0);
    this.stateAfterPrefix = store.trail.newCell(0);
  }

  subscribe(watch: Watch): void {
    for (let i = 0; i < this.items.length; i++) watch(this.items[i], Event.Any);
  }

  propagate(store: Store): boolean {
    const { trail } = store;
    if (!this.limitStates(store)) return false;
    const seen = trail.get(this.stateAfterPrefix);
    if (seen >= this.values.length - (this.isCovered ? 0 : 1)) return store.retire();
    let needed = this.isCovered ? this.values.length : 0;
    for (let i = this.items.length - 1, first = trail.get(this.fixedPrefix); i >= first; i--) {
      const reach = trail.get(this.reaches + i);
      if (needed > reach + 1) return false;
      if (needed > reach && !store.fix(this.items[i], this.values[reach], i)) return false;
      needed = this.neededBefore(store, this.items[i], needed);
    }
    return needed <= seen;
  }

  /** The detail is the place. */
  explain({ kind, value, detail: place }: Fact, because: Explanation): void {
    if (kind === Atom.False) return this.explainDeadEnd(because, 0, 0);
    const rank = this.rankOf(value);
    const unseen = kind === Atom.Equals ? value : this.values[rank - 1];
    for (let i = 0; i < place; i++) because.differs(this.items[i], unseen);
    if (kind === Atom.Equals) this.explainDeadEnd(because, place + 1, rank);
  }

  /** Why the list cannot be finished from a place that has at most this state before it. */
  private explainDeadEnd(because: Explanation, from: number, state: number): void {
    const { items, values } = this;
    for (let i = from, reach = state; i < items.length; i++) {
      if (because.contains(items[i], values[reach])) reach++;
      else if (this.isBeyond(because, items[i], reach)) return this.explainBeyond(because, items[i], reach);
      else because.differs(items[i], values[reach]);
    }
  }

  /** Whether every value that the variable had ranks above `reach`. */
  private isBeyond(because: Explanation, x: Var, reach: number): boolean {
    for (let value = because.min(x), max = because.max(x); value <= max; value = because.next(x, value))
      if (this.rankOf(value) <= reach) return false;
    return true;
  }

  private explainBeyond(because: Explanation, x: Var, reach: number): void {
    let min = because.min(x);
    let max = because.max(x);
    while (this.rankOf(min - 1) > reach) min--;
    while (this.rankOf(max + 1) > reach) max++;
    because.atLeast(x, min);
    because.atMost(x, max);
    for (let value = min; value < max; value++) {
      if (this.rankOf(value) > reach) continue;
      const next = because.next(x, value);
      because.outside(x, value, next - 1);
      value = next;
    }
  }

  private rankOf(value: number): number {
    return this.ranks.get(value) ?? FREE;
  }

  private limitStates(store: Store): boolean {
    const { items, values } = this;
    const { trail } = store;
    let prefix = trail.get(this.fixedPrefix);
    let reach = trail.get(this.stateAfterPrefix);
    for (let i = prefix; i < items.length && reach < values.length; i++) {
      const x = items[i];
      const before = trail.get(this.reaches + i);
      for (let rank = Math.min(before, values.length - 1); rank > reach; rank--)
        if (!store.remove(x, values[rank], i)) return false;
      if (reach !== before) trail.set(this.reaches + i, reach);
      if (store.contains(x, values[reach])) reach++;
      if (i !== prefix || !store.isFixed(x)) continue;
      trail.set(this.fixedPrefix, ++prefix);
      trail.set(this.stateAfterPrefix, reach);
    }
    return true;
  }

  /** The lowest state from which a variable can lead to at least `after`. */
  private neededBefore(store: Store, x: Var, after: number): number {
    if (after > 0 && store.contains(x, this.values[after - 1])) return after - 1;
    let lowest = this.values.length;
    for (let value = store.min(x); value <= store.max(x) && lowest > after; value = store.next(x, value))
      lowest = Math.min(lowest, this.rankOf(value));
    return Math.max(lowest, after);
  }
}
