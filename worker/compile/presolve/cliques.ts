import { sizeOf } from "../../../shared/model/ranges.ts";
import { AdjacencyBuilder, keysOf, type Adjacency } from "../../engine/adjacency.ts";
import type { Var } from "../../engine/variable.ts";
import type { Compiler } from "../compiler.ts";
import { postHallReasoning } from "../constraints/distinct/all-different.ts";
import { valuesOfAll } from "../constraints/distinct/items.ts";

/** A smaller clique has Hall sets that a few decisions find for less. */
const LEAST_SIZE = 6;
/** With more values than this for each variable, Hall sets are rare. */
const MOST_VALUES_PER_VARIABLE = 1.25;
/** How many edges the search may look at. */
const BUDGET = 2_000_000;

/**
 * Finds cliques of `x ≠ y`. One with more variables than values is a contradiction, and a large one with few
 * values to spare gets a redundant allDifferent.
 */
export function strengthenCliques(compiler: Compiler): void {
  const { store } = compiler;
  // Cliques that overlap heavily would each repeat most of the others' work.
  let room = 4 * store.variableCount;
  for (const clique of new CliqueCover(crowdedGraph(compiler)).cliques()) {
    const items = clique.map((x) => ({ x, offset: 0 }));
    const values = sizeOf(valuesOfAll(store, items));
    if (values < clique.length) return compiler.assert(false);
    const pays = clique.length >= LEAST_SIZE && values <= MOST_VALUES_PER_VARIABLE * clique.length;
    if (pays && (room -= clique.length) >= 0) postHallReasoning(compiler, items, []);
  }
}

/** The disequalities between variables that have enough of them to be in a clique of interest. */
function crowdedGraph({ store, plainDisequalities }: Compiler): Adjacency {
  const degrees = new Int32Array(store.variableCount);
  for (const { x, y } of plainDisequalities) {
    degrees[x]++;
    degrees[y]++;
  }
  const isCrowded = (x: Var): boolean => store.size(x) <= MOST_VALUES_PER_VARIABLE * (degrees[x] + 1);
  const graph = new AdjacencyBuilder();
  for (const { x, y } of plainDisequalities) {
    if (!isCrowded(x) || !isCrowded(y)) continue;
    graph.add(x, y);
    graph.add(y, x);
  }
  return graph.build(store.variableCount);
}

/** Grows a maximal clique from each edge that is in none yet, until the budget is spent. */
class CliqueCover {
  private budget = BUDGET;
  private readonly cliquesOf = new Map<Var, Var[][]>();
  private readonly marks: Int32Array;
  private stamp = 0;

  constructor(private readonly graph: Adjacency) {
    this.marks = new Int32Array(graph.starts.length);
  }

  *cliques(): Generator<Var[]> {
    for (const x of keysOf<Var>(this.graph)) {
      const neighbours = [...new Set(this.neighboursOf(x))];
      const covered = new Set(this.cliquesOf.get(x)?.flat());
      for (const y of neighbours) {
        if (this.budget < 0) return;
        if (y < x || covered.has(y)) continue;
        const clique = this.grow([x], y, neighbours);
        for (const member of clique) covered.add(member);
        if (clique.length > 2) yield this.remember(clique);
      }
    }
  }

  private grow(clique: Var[], second: Var, neighbours: readonly Var[]): Var[] {
    let candidates = neighbours;
    for (let next: Var | undefined = second; next !== undefined; next = candidates[0]) {
      const adjacent = this.neighboursOf(next);
      const stamp = ++this.stamp;
      for (const y of adjacent) this.marks[y] = stamp;
      this.budget -= adjacent.length + candidates.length;
      candidates = candidates.filter((y) => this.marks[y] === stamp);
      clique.push(next);
    }
    return clique;
  }

  private remember(clique: Var[]): Var[] {
    this.budget -= clique.length ** 2;
    for (const x of clique) {
      const cliques = this.cliquesOf.get(x) ?? [];
      cliques.push(clique);
      this.cliquesOf.set(x, cliques);
    }
    return clique;
  }

  private neighboursOf(x: Var): ArrayLike<Var> & Iterable<Var> {
    const { starts, items } = this.graph;
    return items.subarray(starts[x], starts[x + 1]) as unknown as Var[];
  }
}
