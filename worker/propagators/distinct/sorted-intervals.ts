import type { Store } from "../../engine/store.ts";
import type { Items } from "../value-graph/items.ts";

/** Shell's gaps, from Ciura's sequence. */
const GAPS = Int32Array.of(100_894, 19_930, 3937, 701, 132, 23, 4, 1);

/** The bounds of items or, with a sign of -1, of their negations, in order of each end. */
export class SortedIntervals {
  readonly lows: Int32Array;
  readonly highs: Int32Array;
  readonly byLow: Int32Array;
  readonly byHigh: Int32Array;

  constructor(
    private readonly items: Items,
    readonly sign: 1 | -1,
  ) {
    this.lows = new Int32Array(items.length);
    this.highs = new Int32Array(items.length);
    this.byLow = this.lows.map((_, i) => i);
    this.byHigh = this.byLow.slice();
  }

  update(store: Store): void {
    const { items, lows, highs, sign } = this;
    for (let i = 0; i < items.length; i++) {
      lows[i] = sign > 0 ? items.min(store, i) : 0 - items.max(store, i);
      highs[i] = sign > 0 ? items.max(store, i) : 0 - items.min(store, i);
    }
    sortBy(this.byLow, lows);
    sortBy(this.byHigh, highs);
  }

  raise(store: Store, i: number, low: number, detail: number): boolean {
    return this.sign > 0
      ? this.items.setMin(store, i, low, detail)
      : this.items.setMax(store, i, 0 - low, detail);
  }
}

/** The order changes little from run to run, so insertion is tried first, with a limit on its moves. */
function sortBy(order: Int32Array, keys: Int32Array): void {
  if (insertAll(order, keys, 1, 16 * order.length)) return;
  for (let at = 0; at < GAPS.length; at++) insertAll(order, keys, GAPS[at], Infinity);
}

function insertAll(order: Int32Array, keys: Int32Array, gap: number, mostMoves: number): boolean {
  for (let at = gap, moves = 0; at < order.length; at++) {
    const item = order[at];
    let to = at;
    for (; to >= gap && keys[order[to - gap]] > keys[item]; to -= gap, moves++) order[to] = order[to - gap];
    order[to] = item;
    if (moves > mostMoves) return false;
  }
  return true;
}
