import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import { Atom, type Fact } from "../../engine/reasons/fact.ts";
import type { Store } from "../../engine/store.ts";
import { indices, type Indices, type Var } from "../../engine/variable.ts";
import {
  cap,
  Direction,
  directionOf,
  high,
  lift,
  low,
  wasCapped,
  wasLifted,
} from "../arithmetic/direction.ts";

/** Which of two equal items wins: the sign of its position's difference from the other's. */
export const enum Tie {
  First = -1,
  Any = 0,
  Last = 1,
}

/**
 * `items[index - start]` is the greatest item, or the least, with ties broken by position (Gange and Stuckey,
 * 2020). Domain consistent, O(n). The index holds only positions of the list.
 */
export class ExtremumPosition implements Propagator {
  readonly priority = Priority.Linear;
  private readonly items: Indices<Var>;

  constructor(
    private readonly direction: Direction,
    private readonly tie: Tie,
    items: readonly Var[],
    private readonly start: number,
    private readonly index: Var,
  ) {
    this.items = indices(items);
  }

  subscribe(watch: Watch): void {
    for (let i = 0; i < this.items.length; i++) watch(this.items[i], Event.Bounds);
    watch(this.index, Event.Any);
  }

  propagate(store: Store): boolean {
    const { direction, items, start, index } = this;
    let rival = 0;
    let floor = low(store, direction, items[0]);
    for (let i = 1; i < items.length; i++) {
      if (low(store, direction, items[i]) < floor + this.handicap(i, rival)) continue;
      rival = i;
      floor = low(store, direction, items[i]);
    }
    let leader = -1;
    let ceiling = floor;
    for (let value = store.min(index); value <= store.max(index); value = store.next(index, value)) {
      const i = value - start;
      const reach = high(store, direction, items[i]);
      if (reach < floor + this.handicap(i, rival)) {
        if (!store.remove(index, value, rival)) return false;
      } else if (leader < 0 || reach >= ceiling + this.handicap(i, leader)) {
        leader = i;
        ceiling = reach;
      }
    }
    for (let i = 0; i < items.length; i++)
      if (!cap(store, direction, items[i], ceiling - this.handicap(leader, i), i)) return false;
    if (!store.isFixed(index)) return true;
    // Not always the leader: if the index is itself an item, capping may have just fixed it.
    const chosen = store.min(index) - start;
    return lift(store, direction, items[chosen], floor + this.handicap(chosen, rival), rival);
  }

  /** The detail is the item that was capped, or else the rival. */
  explain({ kind, value, detail }: Fact, because: Explanation): void {
    const { direction, items, start, index } = this;
    if (kind === Atom.Differs) return this.explainDefeat(because, value - start, detail);
    const bound = direction * value;
    if (directionOf(kind) !== direction) return this.explainCap(because, detail, bound);
    because.value(index);
    wasLifted(because, direction, items[detail], bound - this.handicap(because.min(index) - start, detail));
  }

  private explainDefeat(because: Explanation, loser: number, rival: number): void {
    const { direction, items } = this;
    const floor = low(because, direction, items[rival]);
    const lead = 1 - this.handicap(loser, rival);
    const ceiling = Math.min(floor - lead, this.highAtRoot(because, items[loser]));
    wasLifted(because, direction, items[rival], ceiling + lead);
    wasCapped(because, direction, items[loser], ceiling);
  }

  /** No item that could be chosen reached high enough to beat a greater value of this one. */
  private explainCap(because: Explanation, capped: number, ceiling: number): void {
    const { direction, items, start, index } = this;
    for (let i = 0; i < items.length; i++) {
      const reach = ceiling + this.handicap(i, capped);
      if (because.contains(index, start + i)) wasCapped(because, direction, items[i], reach);
      else if (this.highAtRoot(because, items[i]) > reach) because.differs(index, start + i);
    }
  }

  private highAtRoot(because: Explanation, x: Var): number {
    return this.direction === Direction.Maximum ? because.rootMax(x) : -because.rootMin(x);
  }

  /** By how much an item must exceed another to be chosen over it. */
  private handicap(item: number, other: number): number {
    return this.tie === Tie.Any || item === other || item < other === (this.tie === Tie.First) ? 0 : 1;
  }
}
