import { hasBit } from "../../engine/bits.ts";
import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import type { Fact } from "../../engine/reasons/fact.ts";
import type { Store } from "../../engine/store.ts";
import type { Cell } from "../../engine/trail.ts";
import { indices, type Indices, type Var } from "../../engine/variable.ts";
import { SupportedPositions } from "../supported-positions.ts";
import type { LayeredGraph } from "./layered-graph.ts";
import type { PathCut } from "./path-cut.ts";

/** Why a layer must be swept. */
const enum Loss {
  Labels = 1,
  Sources = 2,
  Targets = 4,
}

/** Which nodes the latest sweeps met. It is scratch space, so constraints on one graph share it. */
export class NodeMarks {
  /** Counts sweeps. A double never wraps round to an old stamp. */
  clock = 0;
  readonly asSource: Float64Array;
  readonly asTarget: Float64Array;
  /** The stamp of each layer's latest sweep. */
  readonly stamps: Float64Array;

  constructor({ nodeCount, widths }: LayeredGraph) {
    this.asSource = new Float64Array(nodeCount);
    this.asTarget = new Float64Array(nodeCount);
    this.stamps = new Float64Array(widths.length);
  }
}

/**
 * The variables spell a path through a layered graph (Pesant, 2004). Domain consistent, whether or not the
 * automaton is deterministic. Each layer's live edges are a sparse set, as in MDD-4R (Perez and Régin, 2014).
 * A run sweeps the live edges of the layers that lost a value, and spreads only as far as nodes die. The
 * variables differ and have bits.
 */
export class LayeredPaths implements Propagator {
  readonly priority = Priority.Quadratic;
  readonly idempotent = true;
  private readonly scope: Indices<Var>;
  private readonly supported: readonly SupportedPositions[];
  /** Each layer's edges, the live ones first. */
  private readonly edges: Int32Array;
  private readonly liveEnds: Cell;
  private readonly liveWidths: Cell;
  private readonly losses: Uint8Array;

  constructor(
    store: Store,
    scope: readonly Var[],
    private readonly graph: LayeredGraph,
    private readonly marks: NodeMarks,
    private readonly cut: PathCut,
  ) {
    const { trail } = store;
    this.scope = indices(scope);
    this.supported = scope.map((x) => new SupportedPositions(store, x));
    this.edges = graph.labels.map((_, edge) => edge);
    this.liveEnds = trail.newCells(scope.length, 0);
    this.liveWidths = trail.newCells(scope.length + 1, 0);
    trail.cells.set(graph.layerStarts.subarray(1), this.liveEnds);
    trail.cells.set(graph.widths, this.liveWidths);
    this.losses = new Uint8Array(scope.length);
  }

  subscribe(watch: Watch): void {
    for (let layer = 0; layer < this.scope.length; layer++) watch(this.scope[layer], Event.Any, layer);
  }

  propagate(store: Store): boolean {
    const { losses } = this;
    let first = losses.length;
    let last = -1;
    for (let layer = store.nextChanged(); layer >= 0; layer = store.nextChanged()) {
      losses[layer] = Loss.Labels;
      first = Math.min(first, layer);
      last = Math.max(last, layer);
    }
    let layer = first;
    for (; layer < losses.length && (layer <= last || losses[layer] !== 0); layer++) {
      if (losses[layer] === 0 || this.sweep(store, layer)) continue;
      losses.fill(0);
      return store.fail(layer);
    }
    // Every node left can be reached, and the last one is among them, so going back cannot fail.
    for (layer--; layer >= 0 && (layer >= first || losses[layer] !== 0); layer--) {
      if (losses[layer] !== 0) this.sweep(store, layer);
    }
    return true;
  }

  explain(fact: Fact, because: Explanation): void {
    this.cut.explain(this.scope, fact, because);
  }

  /** Drops a layer's dead edges and the values that only they spelt, and tells its neighbours of dead nodes. */
  private sweep(store: Store, layer: number): boolean {
    const { edges, marks, losses } = this;
    const { sources, targets, labels, layerStarts } = this.graph;
    const { asSource, asTarget } = marks;
    const { trail, bits } = store;
    const supported = this.supported[layer];
    const firstWord = store.firstWord(this.scope[layer]);
    const loss = losses[layer];
    const reached = (loss & Loss.Sources) === 0 ? 0 : marks.stamps[layer - 1];
    const useful = (loss & Loss.Targets) === 0 ? 0 : marks.stamps[layer + 1];
    const stamp = (marks.stamps[layer] = ++marks.clock);
    let end = trail.get(this.liveEnds + layer);
    let sourceCount = 0;
    let targetCount = 0;
    supported.clear(store);
    for (let at = end - 1, start = layerStarts[layer]; at >= start; at--) {
      const edge = edges[at];
      const source = sources[edge];
      const target = targets[edge];
      if (!hasBit(bits, firstWord, labels[edge]) || asTarget[source] < reached || asSource[target] < useful) {
        edges[at] = edges[--end];
        edges[end] = edge;
        continue;
      }
      supported.add(labels[edge]);
      if (asSource[source] !== stamp) sourceCount++;
      if (asTarget[target] !== stamp) targetCount++;
      asSource[source] = stamp;
      asTarget[target] = stamp;
    }
    if (sourceCount === 0) return false;
    losses[layer] = 0;
    trail.set(this.liveEnds + layer, end);
    if (this.narrow(store, layer, sourceCount)) losses[layer - 1] |= Loss.Targets;
    if (this.narrow(store, layer + 1, targetCount)) losses[layer + 1] |= Loss.Sources;
    return supported.removeOthers(store, layer);
  }

  /** Whether nodes have died at a depth. The first and last depths have one node each, which never does. */
  private narrow({ trail }: Store, depth: number, width: number): boolean {
    if (width === trail.get(this.liveWidths + depth)) return false;
    trail.set(this.liveWidths + depth, width);
    return true;
  }
}
