import { groupedBy, NO_ADJACENCY } from "../../engine/adjacency.ts";
import { hasBit, setBit } from "../../engine/bits.ts";
import { IntStack } from "../../engine/int-stack.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import { Atom, type Fact } from "../../engine/reasons/fact.ts";
import type { Indices, Var } from "../../engine/variable.ts";
import { explainAbsent } from "../absences.ts";
import type { LayeredGraph } from "./layered-graph.ts";

const enum Node {
  Unseen,
  /** The values that were left spell a path from here to the window's end. */
  Finishing,
  /** The reason so far lets a path from the window's start get here. */
  Reached,
}

/** How many layers on each side a reason is first sought in, and by what factor that grows. */
const FIRST_RADIUS = 4;
const RADIUS_GROWTH = 4;

/**
 * The reasons of a layered graph: lost values that cut every path through the value in question, none of which
 * can be spared within a window of layers (Gange, Stuckey and Szymanek, 2011). O(edges in the window). It is
 * scratch space, so constraints on one graph share it.
 */
export class PathCut {
  private readonly nodes: Uint8Array;
  /** The nodes that are not unseen. Those from `frontier` on are at the depth that a pass has come to. */
  private readonly marked = new IntStack();
  private frontier = 0;
  private lastDepth = 0;
  /** The first node of each depth, and then their total. */
  private readonly firstNodes: Int32Array;
  private incoming = NO_ADJACENCY;
  /** The graph lists its edges by source. */
  private firstOutgoing = NO_ADJACENCY.starts;
  /** The labels of one layer that a path may take, and those that the reason names. */
  private readonly open: Int32Array;
  private readonly needed: Int32Array;

  constructor(
    private readonly graph: LayeredGraph,
    mostWords: number,
  ) {
    this.nodes = new Uint8Array(graph.nodeCount);
    this.firstNodes = new Int32Array(graph.widths.length + 1);
    graph.widths.forEach((width, depth) => (this.firstNodes[depth + 1] = this.firstNodes[depth] + width));
    this.open = new Int32Array(mostWords);
    this.needed = new Int32Array(mostWords);
  }

  /** The detail is the layer of the removal or the failure. Most causes lie near it, so it looks there first. */
  explain(scope: Indices<Var>, fact: Fact, because: Explanation): void {
    if (this.incoming === NO_ADJACENCY) this.indexEdges();
    let first = -1;
    for (let radius = FIRST_RADIUS; first < 0; radius *= RADIUS_GROWTH)
      first = this.markFinishing(scope, fact, because, radius);
    this.startFrom(first, Node.Reached);
    for (let layer = first; layer < this.lastDepth && this.frontier < this.marked.length; layer++) {
      if (isHeld(fact, layer)) this.openOnly(fact, because);
      else this.cut(because, scope[layer]);
      this.stepForward();
    }
  }

  /** Goes back from the window's end, where any node will do. Gives the depth at which none is left, or -1. */
  private markFinishing(scope: Indices<Var>, fact: Fact, because: Explanation, radius: number): number {
    const { nodes, open, marked } = this;
    while (marked.length > 0) nodes[marked.pop()] = Node.Unseen;
    this.lastDepth = Math.min(scope.length, fact.detail + 1 + radius);
    this.startFrom(this.lastDepth, Node.Finishing);
    for (let layer = this.lastDepth - 1; layer >= Math.max(0, fact.detail - radius); layer--) {
      const x = scope[layer];
      if (isHeld(fact, layer)) this.openOnly(fact, because);
      else for (let at = because.layouts.wordCount(x) - 1; at >= 0; at--) open[at] = because.word(x, at);
      this.stepBack();
      if (this.frontier === marked.length) return layer;
    }
    if (radius >= scope.length) throw new Error("a path that was taken to be cut is whole");
    return -1;
  }

  private openOnly({ x, value }: Fact, { layouts }: Explanation): void {
    this.open.fill(0);
    setBit(this.open, 0, layouts.positionOf(x, value));
  }

  /** Nothing is spent on the indexes unless a reason is asked for. */
  private indexEdges(): void {
    const { nodeCount, sources, targets } = this.graph;
    this.incoming = groupedBy(targets, nodeCount);
    this.firstOutgoing = groupedBy(sources, nodeCount).starts;
  }

  private mark(node: number, as: Node): void {
    this.nodes[node] = as;
    this.marked.push(node);
  }

  /** Makes all the nodes of a depth the frontier. */
  private startFrom(depth: number, as: Node): void {
    this.frontier = this.marked.length;
    for (let node = this.firstNodes[depth]; node < this.firstNodes[depth + 1]; node++) this.mark(node, as);
  }

  /** Moves the frontier one layer towards the start, by the open labels. */
  private stepBack(): void {
    const { nodes, open, marked } = this;
    const { sources, labels } = this.graph;
    const { starts, items } = this.incoming;
    for (const last = marked.length; this.frontier < last; this.frontier++) {
      const node = marked.items[this.frontier];
      for (let at = starts[node], end = starts[node + 1]; at < end; at++) {
        const edge = items[at];
        if (hasBit(open, 0, labels[edge]) && nodes[sources[edge]] === Node.Unseen)
          this.mark(sources[edge], Node.Finishing);
      }
    }
  }

  /** Names the labels that would complete a path from the frontier, and opens the others. */
  private cut(because: Explanation, x: Var): void {
    const { nodes, open, needed, marked, firstOutgoing } = this;
    const { targets, labels } = this.graph;
    const words = because.layouts.wordCount(x);
    for (let at = 0; at < words; at++) needed[at] = 0;
    for (let at = this.frontier; at < marked.length; at++) {
      const node = marked.items[at];
      for (let edge = firstOutgoing[node], end = firstOutgoing[node + 1]; edge < end; edge++)
        if (nodes[targets[edge]] === Node.Finishing) setBit(needed, 0, labels[edge]);
    }
    explainAbsent(because, x, needed, 0);
    for (let at = 0; at < words; at++) open[at] = because.rootWord(x, at) & ~needed[at];
  }

  private stepForward(): void {
    const { nodes, open, marked, firstOutgoing } = this;
    const { targets, labels } = this.graph;
    for (const last = marked.length; this.frontier < last; this.frontier++) {
      const node = marked.items[this.frontier];
      for (let edge = firstOutgoing[node], end = firstOutgoing[node + 1]; edge < end; edge++)
        if (nodes[targets[edge]] === Node.Unseen && hasBit(open, 0, labels[edge]))
          this.mark(targets[edge], Node.Reached);
    }
  }
}

function isHeld({ kind, detail }: Fact, layer: number): boolean {
  return kind !== Atom.False && layer === detail;
}
