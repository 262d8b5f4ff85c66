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
  /** The values that were left spell a path from here to the end. */
  Finishing,
  /** The reason so far lets a path from the start get here. */
  Reached,
}

/**
 * The reasons of a layered graph: lost values that cut every path through the value in question, none of which
 * can be spared (Gange, Stuckey and Szymanek, 2011). It visits the edges of the nodes that it marks. It is scratch
 * space, so constraints on one graph share it.
 */
export class PathCut {
  private readonly nodes: Uint8Array;
  /** The nodes that are not unseen. Those from `frontier` on are at the depth that a pass has come to. */
  private readonly marked = new IntStack();
  private frontier = 0;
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
    this.open = new Int32Array(mostWords);
    this.needed = new Int32Array(mostWords);
  }

  /** The detail of a removal is its layer. */
  explain(scope: Indices<Var>, fact: Fact, because: Explanation): void {
    const { nodes, open, marked } = this;
    const held = fact.kind === Atom.False ? -1 : fact.detail;
    if (this.incoming === NO_ADJACENCY) this.indexEdges();
    while (marked.length > 0) nodes[marked.pop()] = Node.Unseen;
    this.startFrom(nodes.length - 1, Node.Finishing);
    for (let layer = scope.length - 1; layer > 0 && this.frontier < marked.length; layer--) {
      const x = scope[layer];
      if (layer === held) this.openOnly(fact, because);
      else for (let at = because.layouts.wordCount(x) - 1; at >= 0; at--) open[at] = because.word(x, at);
      this.stepBack();
    }
    this.startFrom(0, Node.Reached);
    for (let layer = 0; layer < scope.length && this.frontier < marked.length; layer++) {
      if (layer === held) this.openOnly(fact, because);
      else this.cut(because, scope[layer]);
      this.stepForward();
    }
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

  /** Makes one node the frontier. */
  private startFrom(node: number, as: Node): void {
    this.frontier = this.marked.length;
    this.mark(node, as);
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
