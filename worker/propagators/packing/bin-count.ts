import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import type { Fact } from "../../engine/reasons/fact.ts";
import type { Store } from "../../engine/store.ts";
import { Backoff } from "../backoff.ts";
import type { Packing } from "./packing.ts";

/**
 * Fails when the items left need more bins than there are; each must go in one of them. It only adds to
 * `BinLoads`. As in Shaw's "A Constraint for Bin Packing" (2004), what is taken of each bin becomes one item,
 * and Martello and Toth's bound L2 is applied. O(n + m log m) for m bins.
 */
export class BinCount implements Propagator {
  readonly priority = Priority.Slow;
  /** For each bin, what it lacks of the greatest capacity plus what is in it. */
  private readonly taken: Float64Array;
  /** Those and the sizes of the items left, largest first. */
  private readonly sizes: Float64Array;
  private readonly backoff = new Backoff();

  constructor(private readonly packing: Packing) {
    this.taken = new Float64Array(packing.loads.length);
    this.sizes = new Float64Array(packing.loads.length + packing.items.length);
  }

  subscribe(watch: Watch): void {
    for (const { bin } of this.packing.items) watch(bin, Event.Fixed);
    for (const load of this.packing.loads) watch(load, Event.Max);
  }

  propagate(store: Store): boolean {
    if (this.backoff.skips(store)) return true;
    const { loads } = this.packing;
    let capacity = 0;
    for (let bin = 0; bin < loads.length; bin++) capacity = Math.max(capacity, store.max(loads[bin]));
    const holds = this.mayFit(this.listSizes(store, capacity), capacity);
    this.backoff.record(!holds);
    return holds;
  }

  /** The bound rests on every item that is placed, and on every bin's capacity. */
  explain(_fact: Fact, because: Explanation): void {
    const { items, loads } = this.packing;
    for (let item = 0; item < items.length; item++)
      if (because.isFixed(items[item].bin)) because.value(items[item].bin);
    for (let bin = 0; bin < loads.length; bin++) because.maximum(loads[bin]);
  }

  private listSizes(store: Store, capacity: number): number {
    const { taken, sizes } = this;
    const { items, loads, firstBin } = this.packing;
    for (let bin = 0; bin < loads.length; bin++) taken[bin] = capacity - store.max(loads[bin]);
    for (let item = 0; item < items.length; item++) {
      const { bin, size } = items[item];
      if (store.isFixed(bin)) taken[store.min(bin) - firstBin] += size;
    }
    taken.sort();
    let count = 0;
    let next = taken.length - 1;
    for (let item = 0; item < items.length; item++) {
      const { bin, size } = items[item];
      if (store.isFixed(bin)) continue;
      while (next >= 0 && taken[next] > size) sizes[count++] = taken[next--];
      sizes[count++] = size;
    }
    while (next >= 0) sizes[count++] = taken[next--];
    return count;
  }

  /** Each item over half the capacity has a bin to itself. Smaller ones share the other bins, and the gaps that are wide enough. */
  private mayFit(count: number, capacity: number): boolean {
    const { sizes } = this;
    let large = 0;
    while (large < count && 2 * sizes[large] > capacity) large++;
    if (large > this.taken.length) return false;
    let room = (this.taken.length - large) * capacity;
    for (let small = large, host = large - 1; small < count; small++) {
      while (host >= 0 && capacity - sizes[host] >= sizes[small]) room += capacity - sizes[host--];
      room -= sizes[small];
      if (room < 0) return false;
    }
    return true;
  }
}
