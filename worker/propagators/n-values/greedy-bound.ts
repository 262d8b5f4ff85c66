import { addRow, fillSet } from "../value-graph/rows.ts";
import type { ValueGraph } from "../value-graph/value-graph.ts";
import type { HittingBound } from "./hitting-bound.ts";
import { IntersectionGraph } from "./intersection-graph.ts";

/**
 * An independent set of the intersection graph, made by taking a node of least degree and dropping its
 * neighbours, until none is left (Bessiere et al., 2005). Never below Turán's bound. O(n² × words).
 */
export class GreedyBound implements HittingBound {
  readonly disjointItems: Int32Array;
  private readonly intersections: IntersectionGraph;
  /** The items still in the graph come first, in step with their degrees. */
  private readonly nodes: Int32Array;
  private readonly chosenValues: Int32Array;

  constructor(private readonly graph: ValueGraph) {
    this.intersections = new IntersectionGraph(graph);
    this.disjointItems = new Int32Array(graph.items.length);
    this.nodes = new Int32Array(graph.items.length);
    this.chosenValues = new Int32Array(graph.words);
  }

  measure(items: Int32Array, count: number): number {
    const { nodes, graph } = this;
    const { degrees } = this.intersections;
    for (let at = 0; at < count; at++) nodes[at] = items[at];
    this.intersections.countEdges(nodes, count);
    fillSet(this.chosenValues, 0);
    let size = 0;
    for (let left = count; left > 0; size++) {
      let best = 0;
      for (let at = 1; at < left; at++) if (degrees[at] < degrees[best]) best = at;
      this.disjointItems[size] = nodes[best];
      addRow(this.chosenValues, graph.rows, nodes[best] * graph.words);
      left = this.dropAround(nodes[best], left);
    }
    return size;
  }

  /** The chosen items use up every value that may be used. */
  allow(values: Int32Array): void {
    addRow(values, this.chosenValues, 0);
  }

  /** Drops an item and its neighbours, and gives how many nodes are left. */
  private dropAround(chosen: number, count: number): number {
    const { nodes, intersections } = this;
    const { degrees } = intersections;
    let left = count;
    for (let at = count - 1; at >= 0; at--) {
      const node = nodes[at];
      if (!intersections.areJoined(chosen, node)) continue;
      nodes[at] = nodes[--left];
      degrees[at] = degrees[left];
      nodes[left] = node;
    }
    for (let dropped = left; dropped < count; dropped++)
      for (let at = 0; at < left; at++) if (intersections.areJoined(nodes[dropped], nodes[at])) degrees[at]--;
    return left;
  }
}
