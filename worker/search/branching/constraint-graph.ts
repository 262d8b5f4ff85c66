import { AdjacencyBuilder, type Adjacency } from "../../engine/adjacency.ts";
import { IntStack } from "../../engine/int-stack.ts";
import { isNetwork, type PropagatorId } from "../../engine/propagator.ts";
import type { Store } from "../../engine/store.ts";
import type { Var } from "../../engine/variable.ts";
import type { Origins } from "./origins.ts";

/**
 * Which search variables each constraint is on. A constraint is a propagator, or one member of a network.
 * A *link* is one variable's place in one constraint.
 */
export class ConstraintGraph {
  readonly constraintCount: number;
  /** A constraint's links are consecutive. Each item is the link's variable. */
  readonly scopes: Adjacency;
  /** By variable. */
  readonly links: Adjacency;
  readonly constraintOfLink: Int32Array;
  private readonly firstConstraints: Int32Array;
  private readonly networks: Uint8Array;

  /** Covers the propagators posted so far. Without origins, each variable of the store stands for itself. */
  constructor(store: Store, origins?: Origins) {
    const { propagators } = store.schedule;
    const [starts, variables, constraints] = [new IntStack(), new IntStack(), new IntStack()];
    const links = new AdjacencyBuilder();
    const lastSeenIn = new Int32Array(store.variableCount).fill(-1);
    const add = (scope: ArrayLike<Var>): void => {
      const constraint = starts.length;
      starts.push(variables.length);
      for (let i = 0; i < scope.length; i++) {
        for (const x of origins?.[scope[i]] ?? [scope[i]]) {
          if (lastSeenIn[x] === constraint) continue;
          lastSeenIn[x] = constraint;
          links.add(x, variables.length);
          variables.push(x);
          constraints.push(constraint);
        }
      }
    };
    this.networks = Uint8Array.from(propagators, (propagator) => Number(isNetwork(propagator)));
    this.firstConstraints = new Int32Array(propagators.length);
    propagators.forEach((propagator, id) => {
      this.firstConstraints[id] = starts.length;
      if (!isNetwork(propagator)) add(store.schedule.scopeOf(id as PropagatorId));
      else for (let member = 0; member < propagator.memberCount; member++) add(propagator.scopeOf(member));
    });
    this.constraintCount = starts.length;
    starts.push(variables.length);
    this.scopes = { starts: starts.toArray(), items: variables.toArray() };
    this.links = links.build(store.variableCount);
    this.constraintOfLink = constraints.toArray();
  }

  /** A variable's link in a constraint, or -1. */
  linkOf(constraint: number, x: Var): number {
    const { starts, items } = this.links;
    let low = starts[x];
    let high = starts[x + 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      const found = this.constraintOfLink[items[middle]];
      if (found === constraint) return items[middle];
      if (found < constraint) low = middle + 1;
      else high = middle;
    }
    return -1;
  }

  /** The constraint behind a reason, or -1 if the graph has none. */
  constraintOf(cause: PropagatorId, detail: number): number {
    if (cause < 0 || cause >= this.networks.length) return -1;
    return this.firstConstraints[cause] + (this.networks[cause] === 1 ? detail : 0);
  }
}
