import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import type { Fact } from "../../engine/reasons/fact.ts";
import { ordered, type Inequality, type Relaxation } from "../../engine/relaxation.ts";
import type { Store } from "../../engine/store.ts";
import type { Cell } from "../../engine/trail.ts";
import { indices, NO_VARIABLE, type Indices, type Var } from "../../engine/variable.ts";
import { MAX_VALUE } from "../../../shared/model/ranges.ts";
import { equate } from "../domain-operations.ts";
import { cap, Direction, high, lift, low } from "./direction.ts";
import { explainExtremum } from "./extremum-reason.ts";

/**
 * `result = max(items)`, or the minimum, on different items. Bounds consistent; the only item that can reach
 * the result equals it. A change costs O(1) while two watched items still reach the result and its ceiling
 * stays, and otherwise O(n).
 */
export class Extremum implements Propagator {
  readonly priority: Priority;
  private readonly items: Indices<Var>;
  /** No item is above this. */
  private readonly cappedAt: Cell;
  /** At the last scan, the item that reached highest, and the next. */
  private leader: Var;
  private runnerUp = NO_VARIABLE;

  constructor(
    store: Store,
    private readonly direction: Direction,
    items: readonly Var[],
    private readonly result: Var,
  ) {
    this.items = indices(items);
    this.priority = items.length <= 3 ? Priority.Constant : Priority.Linear;
    this.cappedAt = store.trail.newCell(MAX_VALUE);
    this.leader = items[0];
  }

  subscribe(watch: Watch): void {
    for (let i = 0; i < this.items.length; i++) watch(this.items[i], Event.Bounds, i);
    watch(this.result, Event.Bounds);
  }

  propagate(store: Store): boolean {
    const { direction, items, result, leader, runnerUp } = this;
    let floor = low(store, direction, result);
    let lifter = result;
    for (let i = store.nextChanged(); i >= 0; i = store.nextChanged()) {
      if (low(store, direction, items[i]) <= floor) continue;
      lifter = items[i];
      floor = low(store, direction, lifter);
    }
    if (!lift(store, direction, result, floor, lifter)) return false;
    const ceiling = high(store, direction, result);
    const isSettled =
      runnerUp !== NO_VARIABLE &&
      ceiling === store.trail.get(this.cappedAt) &&
      high(store, direction, leader) === ceiling &&
      high(store, direction, runnerUp) >= low(store, direction, result);
    return isSettled || this.scan(store, ceiling);
  }

  relax(_store: Store, into: Relaxation): void {
    const { direction, result } = this;
    if (!into.moves(result)) return;
    const items = Array.from(this.items) as Var[];
    const within = (x: Var, y: Var): Inequality =>
      direction === Direction.Maximum ? ordered(x, y) : ordered(y, x);
    for (const item of items) into.add([], [within(item, result)]);
    into.add(
      [],
      items.map((item) => within(result, item)),
    );
  }

  explain(fact: Fact, because: Explanation): void {
    explainExtremum(fact, because, this.direction, this.items, this.result);
  }

  private scan(store: Store, ceiling: number): boolean {
    const { direction, items, result } = this;
    const floor = low(store, direction, result);
    let best = floor - 1;
    let second = best;
    let leader = NO_VARIABLE;
    let runnerUp = NO_VARIABLE;
    for (let i = 0; i < items.length; i++) {
      const item = items[i];
      if (!cap(store, direction, item, ceiling)) return false;
      const reach = high(store, direction, item);
      if (reach <= second) continue;
      second = Math.min(best, reach);
      runnerUp = reach > best ? leader : item;
      if (reach > best) leader = item;
      best = Math.max(best, reach);
    }
    if (!cap(store, direction, result, best)) return false;
    if (best !== store.trail.get(this.cappedAt)) store.trail.set(this.cappedAt, best);
    this.leader = leader;
    this.runnerUp = runnerUp;
    if (runnerUp === NO_VARIABLE && !equate(store, leader, result, 0, leader)) return false;
    return !store.isFixed(result) || low(store, direction, leader) < best || store.retire();
  }
}
