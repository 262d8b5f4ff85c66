import { fillSet } from "../value-graph/rows.ts";
import type { ValueGraph } from "../value-graph/value-graph.ts";
import type { HittingBound } from "./hitting-bound.ts";
import { IntersectionGraph } from "./intersection-graph.ts";

/**
 * Turán's theorem: a graph of n nodes and m edges, here the intersection graph, has an independent set of at
 * least n² / (2m + n) nodes (Bessiere et al., 2005). O(n² × words).
 */
export class TuranBound implements HittingBound {
  private readonly intersections: IntersectionGraph;

  constructor(graph: ValueGraph) {
    this.intersections = new IntersectionGraph(graph);
  }

  measure(items: Int32Array, count: number): number {
    return Math.ceil((count * count) / (2 * this.intersections.countEdges(items, count) + count));
  }

  /** The theorem names no set, so it rules out no value. */
  allow(values: Int32Array): void {
    fillSet(values, -1);
  }
}
