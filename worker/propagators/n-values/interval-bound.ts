import { highestBit, lowestBit, positionAt, setBit } from "../../engine/bits.ts";
import { fillSet } from "../value-graph/rows.ts";
import type { ValueGraph } from "../value-graph/value-graph.ts";
import type { HittingBound } from "./hitting-bound.ts";

/**
 * The fewest points that pierce every item's interval (Beldiceanu, "Pruning for the minimum constraint family
 * and for the number of distinct values constraint family", 2001). Exact where domains have no holes.
 * O(n × words + values), as the ends are sorted by counting.
 */
export class IntervalBound implements HittingBound {
  /** By value, over the intervals that end there: the greatest start. And over those that start there, the least end. */
  private readonly starts: Int32Array;
  private readonly ends: Int32Array;
  /** The latest place for each point. */
  private readonly latest: Int32Array;
  private pointCount = 0;

  constructor(private readonly graph: ValueGraph) {
    this.starts = new Int32Array(graph.values.length);
    this.ends = new Int32Array(graph.values.length);
    this.latest = new Int32Array(graph.values.length);
  }

  measure(items: Int32Array, count: number): number {
    const { starts, ends, latest } = this;
    fillSet(starts, -1);
    fillSet(ends, ends.length);
    for (let at = 0; at < count; at++) this.addInterval(items[at]);
    this.pointCount = 0;
    for (let value = 0, last = -1; value < starts.length; value++)
      if (starts[value] > last) latest[this.pointCount++] = last = value;
    return this.pointCount;
  }

  /** The same sweep from the other side gives the earliest place for each point. */
  allow(values: Int32Array): void {
    const { ends, latest } = this;
    for (let value = ends.length - 1, last = ends.length, point = this.pointCount; value >= 0; value--) {
      if (ends[value] >= last) continue;
      last = value;
      for (let place = latest[--point]; place >= value; place--) setBit(values, 0, place);
    }
  }

  private addInterval(i: number): void {
    const { rows, words } = this.graph;
    let low = 0;
    let high = words - 1;
    while (rows[i * words + low] === 0) low++;
    while (rows[i * words + high] === 0) high--;
    const start = positionAt(low, lowestBit(rows[i * words + low]));
    const end = positionAt(high, highestBit(rows[i * words + high]));
    this.starts[end] = Math.max(this.starts[end], start);
    this.ends[start] = Math.min(this.ends[start], end);
  }
}
