import type { IntStack } from "../../engine/int-stack.ts";
import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import type { Fact } from "../../engine/reasons/fact.ts";
import type { Store } from "../../engine/store.ts";
import { NO_ITEM } from "../value-graph/evidence.ts";
import type { Items } from "../value-graph/items.ts";
import { HallIntervals } from "./hall-intervals.ts";
import { SortedIntervals } from "./sorted-intervals.ts";

/**
 * No two items are equal (López-Ortiz, Quimper, Tromp and van Beek, "A fast and simple algorithm for bounds
 * consistency of the alldifferent constraint", 2003). Bounds consistent, O(n log n) once the bounds are sorted.
 *
 * One sweep raises minima past Hall intervals. Maxima are lowered by the same sweep on the negated items.
 */
export class DifferentByBounds implements Propagator {
  readonly priority = Priority.Quadratic;
  private readonly upward: SortedIntervals;
  private readonly downward: SortedIntervals;
  /** The distinct ends of the half-open intervals, between two sentinels, and each item's two among them. */
  private readonly ends: Float64Array;
  private readonly lowRanks: Int32Array;
  private readonly highRanks: Int32Array;
  /** The values still unused between an end and the one before. */
  private readonly capacities: Float64Array;
  /** Two forests over the ends: towards the next with capacity, and towards the end of a Hall interval. */
  private readonly toCapacity: Int32Array;
  private readonly toHallEnd: Int32Array;
  private readonly reasons: HallIntervals;
  private overfullMin = 0;
  private overfullMax = 0;

  constructor(private readonly items: Items) {
    const room = 2 * items.length + 2;
    this.upward = new SortedIntervals(items, 1);
    this.downward = new SortedIntervals(items, -1);
    this.reasons = new HallIntervals(items);
    this.ends = new Float64Array(room);
    this.lowRanks = new Int32Array(items.length);
    this.highRanks = new Int32Array(items.length);
    this.capacities = new Float64Array(room);
    this.toCapacity = new Int32Array(room);
    this.toHallEnd = new Int32Array(room);
  }

  subscribe(watch: Watch): void {
    this.items.watchAll(watch, Event.Bounds);
  }

  propagate(store: Store): boolean {
    return this.sweep(store, this.upward) && this.sweep(store, this.downward);
  }

  explain(fact: Fact, because: Explanation): void {
    this.reasons.explain(fact, because);
  }

  blame(store: Store, into: IntStack): void {
    const { items } = this;
    for (let i = 0; i < items.length; i++) {
      if (items.min(store, i) >= this.overfullMin && items.max(store, i) <= this.overfullMax)
        into.push(items.variables[i]);
    }
  }

  private sweep(store: Store, intervals: SortedIntervals): boolean {
    const { ends, capacities, toCapacity, toHallEnd } = this;
    intervals.update(store);
    for (let rank = this.rankEnds(intervals); rank > 0; rank--) {
      toCapacity[rank] = toHallEnd[rank] = rank - 1;
      capacities[rank] = ends[rank] - ends[rank - 1];
    }
    for (let at = 0; at < this.items.length; at++) {
      const i = intervals.byHigh[at];
      const low = this.lowRanks[i];
      const high = this.highRanks[i];
      let slot = rootAbove(toCapacity, low + 1);
      const start = toCapacity[slot];
      if (--capacities[slot] === 0) {
        toCapacity[slot] = slot + 1;
        slot = rootAbove(toCapacity, slot + 1);
        toCapacity[slot] = start;
      }
      redirect(toCapacity, low + 1, slot, slot);
      const spare = capacities[slot] - (ends[slot] - ends[high]);
      if (spare < 0) {
        store.fail(this.reasons.detailFor(store, NO_ITEM, intervals.sign, ends[high] - 1));
        return this.overflow(intervals, start, high);
      }
      if (toHallEnd[low] > low) {
        const past = rootAbove(toHallEnd, toHallEnd[low]);
        const detail = this.reasons.detailFor(store, i, intervals.sign, ends[past] - 1);
        if (!intervals.raise(store, i, ends[past], detail)) return this.overflow(intervals, start, high);
        redirect(toHallEnd, low, past, past);
      }
      if (spare === 0) {
        redirect(toHallEnd, toHallEnd[high], start - 1, high);
        toHallEnd[high] = start - 1;
      }
    }
    return true;
  }

  /** Gives the rank of the upper sentinel. */
  private rankEnds({ lows, highs, byLow, byHigh }: SortedIntervals): number {
    const { ends } = this;
    const count = this.items.length;
    let rank = 0;
    ends[0] = lows[byLow[0]] - 2;
    for (let opened = 0, closed = 0; closed < count;) {
      const opens = opened < count && lows[byLow[opened]] <= highs[byHigh[closed]];
      const end = opens ? lows[byLow[opened]] : highs[byHigh[closed]] + 1;
      if (end !== ends[rank]) ends[++rank] = end;
      if (opens) this.lowRanks[byLow[opened++]] = rank;
      else this.highRanks[byHigh[closed++]] = rank;
    }
    ends[rank + 1] = ends[rank] + 2;
    return rank + 1;
  }

  private overflow({ sign }: SortedIntervals, start: number, high: number): false {
    const first = sign * this.ends[start];
    const last = sign * (this.ends[high] - 1);
    this.overfullMin = Math.min(first, last);
    this.overfullMax = Math.max(first, last);
    return false;
  }
}

function rootAbove(forest: Int32Array, from: number): number {
  let node = from;
  while (forest[node] > node) node = forest[node];
  return node;
}

/** Points every node of the path from `from` to `to`, which is left out, at `target`. */
function redirect(forest: Int32Array, from: number, to: number, target: number): void {
  for (let node = from; node !== to;) {
    const next = forest[node];
    forest[node] = target;
    node = next;
  }
}
