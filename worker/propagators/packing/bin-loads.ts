import { AdjacencyBuilder, type Adjacency } from "../../engine/adjacency.ts";
import { DomainDelta } from "../../engine/domain-delta.ts";
import { IntStack } from "../../engine/int-stack.ts";
import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import type { Fact } from "../../engine/reasons/fact.ts";
import type { Store } from "../../engine/store.ts";
import { indices, type Indices, type Var } from "../../engine/variable.ts";
import { BinReasons } from "./bin-reasons.ts";
import type { Packing } from "./packing.ts";
import { NO_ITEM, SubsetSums } from "./subset-sums.ts";

/**
 * Ties each bin's load to its items, by the load and knapsack rules of Shaw, "A Constraint for Bin Packing"
 * (2004). O(n) for each bin that changed, and O(n²) once its load is known to within less than an item.
 */
export class BinLoads implements Propagator {
  readonly priority = Priority.Linear;
  private readonly bins: Indices<Var>;
  private readonly sizes: Float64Array;
  private readonly loads: Indices<Var>;
  private readonly firstBin: number;
  /** The items that each bin could take at first. */
  private readonly itemsOf: Adjacency;
  private readonly deltas: DomainDelta[];
  private readonly lostPositions: Int32Array;
  private readonly staleBins = new IntStack();
  private readonly isStale: Uint8Array;
  /** The undecided items of the bin in hand, and their sizes. */
  private readonly candidates: Int32Array;
  private readonly sums: SubsetSums;
  private readonly reasons: BinReasons;
  private binInHand = 0;

  constructor(store: Store, { items, firstBin, loads }: Packing) {
    this.bins = indices(items.map(({ bin }) => bin));
    this.sizes = Float64Array.from(items, ({ size }) => size);
    this.loads = indices(loads);
    this.firstBin = firstBin;
    const itemsOf = new AdjacencyBuilder();
    items.forEach(({ bin }, item) => {
      const last = Math.min(store.max(bin), firstBin + loads.length - 1);
      for (let value = store.next(bin, firstBin - 1); value <= last; value = store.next(bin, value))
        itemsOf.add(value - firstBin, item);
    });
    this.itemsOf = itemsOf.build(loads.length);
    this.deltas = items.map(({ bin }) => new DomainDelta(store, bin));
    this.lostPositions = new Int32Array(
      items.reduce((most, { bin }) => Math.max(most, store.positionCount(bin)), 0),
    );
    this.isStale = new Uint8Array(loads.length);
    this.candidates = new Int32Array(items.length);
    this.sums = new SubsetSums(items.length);
    this.reasons = new BinReasons(this.bins, this.sizes, this.loads, firstBin, this.itemsOf);
  }

  subscribe(watch: Watch): void {
    const { bins, loads } = this;
    for (let item = 0; item < bins.length; item++) watch(bins[item], Event.Any, item);
    for (let bin = 0; bin < loads.length; bin++) watch(loads[bin], Event.Bounds, bins.length + bin);
  }

  propagate(store: Store): boolean {
    const { staleBins, isStale, bins } = this;
    for (let tag = store.nextChanged(); tag >= 0; tag = store.nextChanged()) {
      if (tag < bins.length) this.noteItem(store, tag);
      else this.markStale(tag - bins.length);
    }
    let holds = true;
    while (staleBins.length > 0) {
      const bin = staleBins.pop();
      isStale[bin] = 0;
      holds &&= this.filter(store, bin);
    }
    return holds;
  }

  blame(store: Store, into: IntStack): void {
    const { binInHand: bin, bins } = this;
    const { starts, items } = this.itemsOf;
    into.push(this.loads[bin]);
    for (let at = starts[bin]; at < starts[bin + 1]; at++)
      if (store.contains(bins[items[at]], this.firstBin + bin)) into.push(bins[items[at]]);
  }

  /** The detail is the bin for a change to a load, and the item's complement for a change to an item. */
  explain(fact: Fact, because: Explanation): void {
    if (fact.detail >= 0) this.reasons.explainLoad(fact, fact.detail, because);
    else this.reasons.explainItem(fact, ~fact.detail, because);
  }

  private noteItem(store: Store, item: number): void {
    const x = this.bins[item];
    for (let i = this.deltas[item].takeRemoved(store, this.lostPositions) - 1; i >= 0; i--)
      this.markStale(store.valueAt(x, this.lostPositions[i]) - this.firstBin);
    if (store.isFixed(x)) this.markStale(store.min(x) - this.firstBin);
  }

  private markStale(bin: number): void {
    if (bin < 0 || bin >= this.isStale.length || this.isStale[bin] === 1) return;
    this.isStale[bin] = 1;
    this.staleBins.push(bin);
  }

  private filter(store: Store, bin: number): boolean {
    const { sums } = this;
    const load = this.loads[bin];
    this.binInHand = bin;
    const packed = this.gather(store, bin);
    if (!store.setMin(load, packed, bin) || !store.setMax(load, packed + sums.total, bin)) return false;
    const min = store.min(load) - packed;
    const max = store.max(load) - packed;
    if (sums.hasGap(min, min, NO_ITEM) && !store.setMin(load, packed + sums.above, bin)) return false;
    if (sums.hasGap(max, max, NO_ITEM) && !store.setMax(load, packed + sums.below, bin)) return false;
    return this.decideCandidates(store, bin, store.min(load) - packed, store.max(load) - packed);
  }

  /** Lists a bin's undecided items, and gives the total size of those that are in it. */
  private gather(store: Store, bin: number): number {
    const { bins, sizes, sums, candidates } = this;
    const { starts, items } = this.itemsOf;
    const value = this.firstBin + bin;
    let packed = 0;
    sums.clear();
    for (let at = starts[bin], end = starts[bin + 1]; at < end; at++) {
      const item = items[at];
      const x = bins[item];
      if (!store.contains(x, value)) continue;
      if (store.isFixed(x)) packed += sizes[item];
      else {
        candidates[sums.count] = item;
        sums.add(sizes[item]);
      }
    }
    return packed;
  }

  /** The candidates that go in must add up to `min..max`. */
  private decideCandidates(store: Store, bin: number, min: number, max: number): boolean {
    const { sums, candidates, bins } = this;
    const value = this.firstBin + bin;
    let isBarred = false;
    let isNeeded = false;
    for (let i = 0; i < sums.count; i++) {
      const size = sums.sizes[i];
      if (i === 0 || size !== sums.sizes[i - 1]) {
        isBarred = sums.hasGap(min - size, max - size, i);
        isNeeded = sums.hasGap(min, max, i);
      }
      if (isBarred && !store.remove(bins[candidates[i]], value, ~candidates[i])) return false;
      if (isNeeded && !store.fix(bins[candidates[i]], value, ~candidates[i])) return false;
    }
    return true;
  }
}
