import { highestBit, lowestBit, withoutLowestBit } from "../../engine/bits.ts";
import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import type { Fact } from "../../engine/reasons/fact.ts";
import type { Store } from "../../engine/store.ts";
import { indices, NO_VARIABLE, type Indices, type Var } from "../../engine/variable.ts";
import { valueWindow } from "../domain-operations.ts";
import { cap, Direction, high, lift, low } from "./direction.ts";
import { explainExtremum } from "./extremum-reason.ts";

/**
 * `result = max(items)`, or the minimum, on different items and a result that spans at most 32 values.
 * Domain consistent (Beldiceanu, 2001), O(n) operations on words.
 */
export class NarrowExtremum implements Propagator {
  readonly priority: Priority;
  readonly idempotent: boolean;
  private readonly items: Indices<Var>;

  constructor(
    private readonly direction: Direction,
    items: readonly Var[],
    private readonly result: Var,
  ) {
    this.items = indices(items);
    this.priority = items.length <= 3 ? Priority.Constant : Priority.Linear;
    this.idempotent = !items.includes(result);
  }

  subscribe(watch: Watch): void {
    for (let i = 0; i < this.items.length; i++) watch(this.items[i], Event.Any);
    watch(this.result, Event.Any);
  }

  propagate(store: Store): boolean {
    const { direction, items, result } = this;
    if (!this.boundResult(store)) return false;
    const floor = low(store, direction, result);
    const first = store.min(result);
    const results = valueWindow(store, result, first);
    let taken = 0;
    let best = floor - 1;
    let second = best;
    let leader = NO_VARIABLE;
    for (let i = 0; i < items.length; i++) {
      const common = results & valueWindow(store, items[i], first);
      if (common === 0) continue;
      taken |= common;
      const reach =
        direction === Direction.Maximum ? first + highestBit(common) : 0 - first - lowestBit(common);
      second = Math.max(second, Math.min(best, reach));
      if (reach > best) leader = items[i];
      best = Math.max(best, reach);
    }
    if (taken === 0) return false;
    for (let rest = results & ~taken; rest !== 0; rest = withoutLowestBit(rest))
      if (!store.remove(result, first + lowestBit(rest))) return false;
    for (let i = 0; i < items.length; i++) if (!cap(store, direction, items[i], best)) return false;
    return second === best || this.filterLeader(store, leader, second < floor, second, first);
  }

  explain(fact: Fact, because: Explanation): void {
    explainExtremum(fact, because, this.direction, this.items, this.result);
  }

  /** Holes alone would move the ceiling too, but with a reason for each value. */
  private boundResult(store: Store): boolean {
    const { direction, items, result } = this;
    let lifter = items[0];
    let floor = low(store, direction, lifter);
    let ceiling = high(store, direction, lifter);
    for (let i = 1; i < items.length; i++) {
      ceiling = Math.max(ceiling, high(store, direction, items[i]));
      if (low(store, direction, items[i]) <= floor) continue;
      lifter = items[i];
      floor = low(store, direction, lifter);
    }
    return lift(store, direction, result, floor, lifter) && cap(store, direction, result, ceiling);
  }

  /** Beyond what any other item can make the result, the leader is the result. */
  private filterLeader(store: Store, leader: Var, isAlone: boolean, second: number, first: number): boolean {
    const { direction, result } = this;
    if (isAlone && !lift(store, direction, leader, low(store, direction, result))) return false;
    const foreign = valueWindow(store, leader, first) & ~valueWindow(store, result, first);
    for (let rest = foreign; rest !== 0; rest = withoutLowestBit(rest)) {
      const value = first + lowestBit(rest);
      if (direction * value > second && !store.remove(leader, value)) return false;
    }
    return true;
  }
}
