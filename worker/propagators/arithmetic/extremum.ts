import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { Store } from "../../engine/store.ts";
import { indices, NO_VARIABLE, type Indices, type Var } from "../../engine/variable.ts";
import { equate } from "../domain-operations.ts";

/** A minimum is the maximum of the negated values. */
export const enum Direction {
  Minimum = -1,
  Maximum = 1,
}

/** `result = max(items)`, or the minimum. Bounds consistent, O(n); the only item that can reach the result equals it. */
export class Extremum implements Propagator {
  readonly priority: Priority;
  private readonly items: Indices<Var>;

  constructor(
    private readonly direction: Direction,
    items: readonly Var[],
    private readonly result: Var,
  ) {
    this.items = indices(items);
    this.priority = items.length <= 3 ? Priority.Constant : Priority.Linear;
  }

  subscribe(watch: Watch): void {
    for (let i = 0; i < this.items.length; i++) watch(this.items[i], Event.Bounds);
    watch(this.result, Event.Bounds);
  }

  propagate(store: Store): boolean {
    const { items, result } = this;
    const ceiling = this.high(store, result);
    const floor = this.low(store, result);
    let highestLow = floor;
    let highestHigh = floor - 1;
    let reaching = 0;
    let witness = NO_VARIABLE;
    for (let i = 0; i < items.length; i++) {
      const item = items[i];
      if (!this.cap(store, item, ceiling)) return false;
      const high = this.high(store, item);
      if (high < floor) continue;
      highestLow = Math.max(highestLow, this.low(store, item));
      highestHigh = Math.max(highestHigh, high);
      witness = item;
      reaching++;
    }
    if (!this.cap(store, result, highestHigh) || !this.lift(store, result, highestLow)) return false;
    return reaching > 1 || equate(store, witness, result, 0);
  }

  private low(store: Store, x: Var): number {
    return this.direction === Direction.Maximum ? store.min(x) : 0 - store.max(x);
  }

  private high(store: Store, x: Var): number {
    return this.direction === Direction.Maximum ? store.max(x) : 0 - store.min(x);
  }

  private cap(store: Store, x: Var, high: number): boolean {
    return this.direction === Direction.Maximum ? store.setMax(x, high) : store.setMin(x, 0 - high);
  }

  private lift(store: Store, x: Var, low: number): boolean {
    return this.direction === Direction.Maximum ? store.setMin(x, low) : store.setMax(x, 0 - low);
  }
}
