/** A deterministic automaton as a variable for each state on the way, which gives learnt clauses the states to name. */
import type { Var } from "../../../engine/variable.ts";
import { lookupTable, type LookupTable } from "../../../propagators/indexing/lookup-table.ts";
import type { LayeredGraph } from "../../../propagators/sequences/layered-graph.ts";
import type { Compiler } from "../../compiler.ts";
import { newChoice, postRowChoice } from "../row-choice.ts";

/** Whether there are paths, and a word spells at most one. */
export function isDeterministic({ layerStarts, sources, labels }: LayeredGraph): boolean {
  if (layerStarts.at(-1) === layerStarts.at(-2)) return false;
  const seen = new Set<number>();
  return sources.every((source, edge) => {
    if (source !== sources[edge - 1]) seen.clear();
    return !seen.has(labels[edge]) && seen.add(labels[edge]).size > 0;
  });
}

export function postStates(compiler: Compiler, scope: readonly Var[], graph: LayeredGraph): void {
  const layers = compiler.shared(graph, postStates, () => layerTables(compiler, scope, graph));
  let before = newChoice(compiler, 1, []);
  scope.forEach((x, layer) => {
    const after = newChoice(compiler, graph.widths[layer + 1], [x]);
    postRowChoice(compiler, [before, x, after], layers[layer]);
    before = after;
  });
}

/** For each layer, the source, label and target of each edge. A node is numbered within its depth. */
function layerTables({ store }: Compiler, scope: readonly Var[], graph: LayeredGraph): LookupTable[][] {
  const { layerStarts, widths, sources, labels, targets } = graph;
  let firstNode = 0;
  return scope.map((x, layer) => {
    const column = (field: Int32Array, first: number, width: number): LookupTable =>
      lookupTable(
        field.subarray(layerStarts[layer], layerStarts[layer + 1]).map((each) => each - first),
        width,
      );
    const from = column(sources, firstNode, widths[layer]);
    firstNode += widths[layer];
    return [from, column(labels, 0, store.positionCount(x)), column(targets, firstNode, widths[layer + 1])];
  });
}
