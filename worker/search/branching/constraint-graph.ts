import { groupedBy, type Adjacency } from "../../engine/adjacency.ts";
import { IntStack } from "../../engine/int-stack.ts";
import type { Store } from "../../engine/store.ts";
import type { Var } from "../../engine/variable.ts";
import { Constraints } from "./constraints.ts";
import type { Origins } from "./origins.ts";

/** Which search variables each constraint is on. A *link* is one variable's place in one constraint. */
export class ConstraintGraph {
  readonly constraints: Constraints;
  /** A constraint's links are consecutive. Each item is the link's variable. */
  readonly scopes: Adjacency;
  /** By variable. */
  readonly links: Adjacency;
  readonly constraintOfLink: Int32Array;

  constructor(store: Store, origins: Origins) {
    this.constraints = new Constraints(store);
    this.scopes = scopesByOrigin(this.constraints, origins);
    const { starts, items } = this.scopes;
    this.links = groupedBy(items, store.variableCount);
    this.constraintOfLink = new Int32Array(items.length);
    for (let constraint = 0, link = 0; constraint < this.constraints.count; constraint++) {
      while (link < starts[constraint + 1]) this.constraintOfLink[link++] = constraint;
    }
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
}

function scopesByOrigin(constraints: Constraints, origins: Origins): Adjacency {
  const starts = new Int32Array(constraints.count + 1);
  const variables = new IntStack();
  const lastSeenIn = new Int32Array(origins.count).fill(-1);
  let constraint = 0;
  constraints.forEachScope((scopes, list) => {
    for (let place = scopes.start(list); place < scopes.end(list); place++) {
      const source = scopes.at(place);
      for (let at = origins.start(source); at < origins.end(source); at++) {
        if (lastSeenIn[origins.at(at)] !== constraint) variables.push(origins.at(at));
        lastSeenIn[origins.at(at)] = constraint;
      }
    }
    starts[++constraint] = variables.length;
  });
  return { starts, items: variables.toArray() };
}
