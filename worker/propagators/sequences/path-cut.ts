import { hasBit, setBit } from "../../engine/bits.ts";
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
 * can be spared (Gange, Stuckey and Szymanek, 2011). O(edges). It is scratch space, so constraints on one graph share it.
 */
export class PathCut {
  private readonly nodes: Uint8Array;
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
    const { nodes, open } = this;
    const held = fact.kind === Atom.False ? -1 : fact.detail;
    nodes.fill(Node.Unseen);
    nodes[nodes.length - 1] = Node.Finishing;
    for (let layer = scope.length - 1; layer > 0; layer--) {
      const x = scope[layer];
      if (layer === held) this.openOnly(fact, because);
      else for (let at = because.layouts.wordCount(x) - 1; at >= 0; at--) open[at] = because.word(x, at);
      if (!this.markFinishing(layer)) break;
    }
    nodes[0] = Node.Reached;
    for (let layer = 0; layer < scope.length; layer++) {
      if (layer === held) this.openOnly(fact, because);
      else this.cut(because, scope[layer], layer);
      if (!this.markReached(layer)) break;
    }
  }

  private openOnly({ x, value }: Fact, { layouts }: Explanation): void {
    this.open.fill(0);
    setBit(this.open, 0, layouts.positionOf(x, value));
  }

  private markFinishing(layer: number): boolean {
    const { nodes, open } = this;
    const { layerStarts, sources, targets, labels } = this.graph;
    let hasAny = false;
    for (let edge = layerStarts[layer], end = layerStarts[layer + 1]; edge < end; edge++) {
      if (nodes[targets[edge]] !== Node.Finishing || !hasBit(open, 0, labels[edge])) continue;
      nodes[sources[edge]] = Node.Finishing;
      hasAny = true;
    }
    return hasAny;
  }

  /** Names the labels that would complete a path, and opens the others. */
  private cut(because: Explanation, x: Var, layer: number): void {
    const { nodes, open, needed } = this;
    const { layerStarts, sources, targets, labels } = this.graph;
    const words = because.layouts.wordCount(x);
    for (let at = 0; at < words; at++) needed[at] = 0;
    for (let edge = layerStarts[layer], end = layerStarts[layer + 1]; edge < end; edge++) {
      if (nodes[sources[edge]] === Node.Reached && nodes[targets[edge]] === Node.Finishing)
        setBit(needed, 0, labels[edge]);
    }
    explainAbsent(because, x, needed, 0);
    for (let at = 0; at < words; at++) open[at] = because.rootWord(x, at) & ~needed[at];
  }

  private markReached(layer: number): boolean {
    const { nodes, open } = this;
    const { layerStarts, sources, targets, labels } = this.graph;
    let hasAny = false;
    for (let edge = layerStarts[layer], end = layerStarts[layer + 1]; edge < end; edge++) {
      if (nodes[sources[edge]] !== Node.Reached || !hasBit(open, 0, labels[edge])) continue;
      nodes[targets[edge]] = Node.Reached;
      hasAny = true;
    }
    return hasAny;
  }
}
