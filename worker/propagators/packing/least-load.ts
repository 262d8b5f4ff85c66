import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import type { Fact } from "../../engine/reasons/fact.ts";
import type { Store } from "../../engine/store.ts";
import { indices, type Indices, type Var } from "../../engine/variable.ts";

/** A task of known, positive size. */
export interface Block {
  readonly start: Var;
  readonly length: number;
  readonly height: number;
}

/**
 * At each time from `first` to `last`, the heights of the blocks that cover it add up to `least` or more. A block
 * must cover a time that the others cannot fill. O(n²), at the times just outside some block's reach.
 */
export class LeastLoad implements Propagator {
  readonly priority = Priority.Quadratic;
  private readonly starts: Indices<Var>;
  private readonly lengths: Int32Array;
  private readonly heights: Int32Array;
  private readonly tallest: number;

  constructor(
    blocks: readonly Block[],
    private readonly first: number,
    private readonly last: number,
    private readonly least: number,
  ) {
    this.starts = indices(blocks.map(({ start }) => start));
    this.lengths = Int32Array.from(blocks, ({ length }) => length);
    this.heights = Int32Array.from(blocks, ({ height }) => height);
    this.tallest = Math.max(...this.heights);
  }

  subscribe(watch: Watch): void {
    for (let i = 0; i < this.starts.length; i++) watch(this.starts[i], Event.Bounds);
  }

  propagate(store: Store): boolean {
    const { starts, lengths } = this;
    for (let i = 0; i < starts.length; i++) {
      if (!this.fill(store, store.min(starts[i]) - 1)) return false;
      if (!this.fill(store, store.max(starts[i]) + lengths[i])) return false;
    }
    return this.fill(store, this.first) && this.fill(store, this.last);
  }

  /** The blocks that could not cover the time, which is the detail. */
  explain({ detail: time }: Fact, because: Explanation): void {
    const { starts, lengths } = this;
    for (let i = 0; i < starts.length; i++) {
      if (because.min(starts[i]) > time) because.atLeast(starts[i], time + 1);
      else if (because.max(starts[i]) + lengths[i] <= time) because.atMost(starts[i], time - lengths[i]);
    }
  }

  private fill(store: Store, time: number): boolean {
    if (time < this.first || time > this.last) return true;
    const { starts, lengths, heights } = this;
    let spare = -this.least;
    for (let i = 0; i < starts.length && spare < this.tallest; i++)
      if (this.canCover(store, i, time)) spare += heights[i];
    if (spare >= this.tallest) return true;
    if (spare < 0) return store.fail(time);
    for (let i = 0; i < starts.length; i++) {
      if (heights[i] <= spare || !this.canCover(store, i, time)) continue;
      if (!store.setMax(starts[i], time, time) || !store.setMin(starts[i], time - lengths[i] + 1, time))
        return false;
    }
    return true;
  }

  private canCover(store: Store, block: number, time: number): boolean {
    const start = this.starts[block];
    return store.min(start) <= time && time < store.max(start) + this.lengths[block];
  }
}
