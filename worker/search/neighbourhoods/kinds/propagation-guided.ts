import type { Assignment } from "../../../../shared/model/model.ts";
import type { Random } from "../../../engine/random.ts";
import type { Store } from "../../../engine/store.ts";
import { NO_VARIABLE, type Var } from "../../../engine/variable.ts";
import { equals } from "../../claim.ts";
import type { Kept, Neighbourhood } from "../neighbourhood.ts";
import type { Graph } from "./graph.ts";

/** How many decisions near a kept one are looked at for what keeping it did. */
const NEIGHBOURS = 10;

/**
 * Keeps next the decision whose domain the last one narrowed most, so that those left free are still free to move
 * (Perron, Shaw and Furnon, "Propagation guided large neighborhood search", 2004).
 */
export class PropagationGuided implements Neighbourhood {
  readonly population: number;
  private readonly neighbours = new Map<Var, readonly Var[]>();

  constructor(
    private readonly store: Store,
    private readonly decisions: readonly Var[],
    private readonly graph: Graph,
    private readonly random: Random,
  ) {
    this.population = decisions.length;
  }

  keep(best: Assignment, count: number): Kept {
    const order = [...this.decisions];
    this.random.shuffle(order);
    const rootSizes = new Map(order.map((x) => [x, this.store.size(x)]));
    let last = NO_VARIABLE;
    let next = 0;
    return () => {
      if (rootSizes.size <= count) return undefined;
      last = last === NO_VARIABLE ? last : this.mostNarrowed(last, rootSizes);
      while (!rootSizes.has(last)) last = order[next++];
      rootSizes.delete(last);
      return equals(last, best[last]);
    };
  }

  /** Of the neighbours that are still in `rootSizes`. There is none if all are as they were. */
  private mostNarrowed(x: Var, rootSizes: ReadonlyMap<Var, number>): Var {
    let chosen = NO_VARIABLE;
    let leastLeft = 1;
    for (const neighbour of this.neighboursOf(x)) {
      const rootSize = rootSizes.get(neighbour);
      const left = rootSize === undefined ? 1 : this.store.size(neighbour) / rootSize;
      if (left >= leastLeft) continue;
      chosen = neighbour;
      leastLeft = left;
    }
    return chosen;
  }

  private neighboursOf(x: Var): readonly Var[] {
    const neighbours = this.neighbours.get(x) ?? this.graph.ball([x], 1 + NEIGHBOURS);
    this.neighbours.set(x, neighbours);
    return neighbours;
  }
}
