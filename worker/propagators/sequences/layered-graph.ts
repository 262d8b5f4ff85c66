import { AdjacencyBuilder, type Adjacency } from "../../engine/adjacency.ts";
import { IntStack } from "../../engine/int-stack.ts";

export interface Automaton {
  readonly stateCount: number;
  /** For each state, pairs of a value and the state that it leads to. */
  readonly moves: Adjacency;
}

/** The paths of one length through an automaton. Each layer of edges stands for one variable. */
export interface LayeredGraph {
  readonly nodeCount: number;
  /** The first edge of each layer, and then their total. */
  readonly layerStarts: Int32Array;
  /** The number of nodes before each layer, and after the last. */
  readonly widths: Int32Array;
  readonly sources: Int32Array;
  readonly targets: Int32Array;
  /** The position of the layer's variable that each edge spells. */
  readonly labels: Int32Array;
}

export interface Unfolding {
  readonly length: number;
  readonly start: number;
  readonly finals: readonly number[];
  /** The position of a value in a layer's variable, or -1. */
  labelOf(layer: number, value: number): number;
}

export function automatonOf(stateCount: number, transitions: Int32Array): Automaton {
  const moves = new AdjacencyBuilder();
  for (let at = 0; at < transitions.length; at += 3) {
    moves.add(transitions[at], transitions[at + 1]);
    moves.add(transitions[at], transitions[at + 2]);
  }
  return { stateCount, moves: moves.build(stateCount) };
}

/**
 * Keeps only the states that the start reaches at each depth, so a decision diagram stays its own size. All
 * final states become one node. Dead ends are left for the first propagation to remove.
 */
export function unfold({ stateCount, moves }: Automaton, unfolding: Unfolding): LayeredGraph {
  const { length, start } = unfolding;
  const finals = new Set(unfolding.finals);
  const [sources, targets, labels] = [new IntStack(), new IntStack(), new IntStack()];
  const layerStarts = new Int32Array(length + 1);
  const widths = new Int32Array(length + 1).fill(1);
  const states = new IntStack();
  const latestNodes = new Int32Array(stateCount).fill(-1);
  states.push(start);
  for (let layer = 0, node = 0; layer < length; layer++) {
    const firstNew = states.length;
    const isLast = layer === length - 1;
    widths[layer] = firstNew - node;
    for (; node < firstNew; node++) {
      const state = states.items[node];
      for (let at = moves.starts[state]; at < moves.starts[state + 1]; at += 2) {
        const label = unfolding.labelOf(layer, moves.items[at]);
        const next = moves.items[at + 1];
        if (label < 0 || (isLast && !finals.has(next))) continue;
        if (!isLast && latestNodes[next] < firstNew) {
          latestNodes[next] = states.length;
          states.push(next);
        }
        sources.push(node);
        targets.push(isLast ? firstNew : latestNodes[next]);
        labels.push(label);
      }
    }
    layerStarts[layer + 1] = sources.length;
  }
  const edges = { sources: sources.toArray(), targets: targets.toArray(), labels: labels.toArray() };
  return { nodeCount: states.length + 1, layerStarts, widths, ...edges };
}
