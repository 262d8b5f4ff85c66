import type { ValueGraph } from "../value-graph/value-graph.ts";

/** The graph that joins two items when their rows share a value. Items of an independent set all differ. */
export class IntersectionGraph {
  /** By place in the list that was last counted. */
  readonly degrees: Int32Array;

  constructor(private readonly graph: ValueGraph) {
    this.degrees = new Int32Array(graph.items.length);
  }

  areJoined(first: number, second: number): boolean {
    const { rows, words } = this.graph;
    for (let w = 0; w < words; w++)
      if ((rows[first * words + w] & rows[second * words + w]) !== 0) return true;
    return false;
  }

  /** Counts the edges among the first `count` of `items`, and gives their number. O(n² × words). */
  countEdges(items: Int32Array, count: number): number {
    const { degrees } = this;
    let edges = 0;
    for (let at = 0; at < count; at++) {
      degrees[at] = 0;
      for (let before = 0; before < at; before++) {
        if (!this.areJoined(items[at], items[before])) continue;
        degrees[at]++;
        degrees[before]++;
        edges++;
      }
    }
    return edges;
  }
}
