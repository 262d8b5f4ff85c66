import { groupedBy, keysOf, type Adjacency } from "../../engine/adjacency.ts";
import { IntLists } from "../../engine/int-lists.ts";
import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import type { Fact } from "../../engine/reasons/fact.ts";
import type { Store } from "../../engine/store.ts";
import type { Var } from "../../engine/variable.ts";

/** `x ≠ y + offset`, on two different variables. */
export interface Disequality {
  readonly x: Var;
  readonly y: Var;
  readonly offset: number;
}

const enum Arc {
  Other,
  Offset,
  Member,
  Length,
}

/** All binary disequalities. Domain consistent; O(degree) when a variable is fixed. */
export class Disequalities implements Propagator {
  readonly priority = Priority.Immediate;
  readonly memberScopes = new IntLists<Var>();
  private readonly arcs: Adjacency;

  constructor(store: Store, members: readonly Disequality[]) {
    const ends = new Int32Array(2 * members.length);
    members.forEach(({ x, y }, member) => {
      this.memberScopes.add([x, y]);
      ends[2 * member] = x;
      ends[2 * member + 1] = y;
    });
    // Grouping the ends, rather than every field of every arc, takes a fraction of the time and memory.
    const byVariable = groupedBy(ends, store.variableCount);
    const items = new Int32Array(Arc.Length * ends.length);
    byVariable.items.forEach((end, arc) => {
      const { offset } = members[end >> 1];
      items[arc * Arc.Length + Arc.Other] = ends[end ^ 1];
      items[arc * Arc.Length + Arc.Offset] = end % 2 === 0 ? -offset : offset;
      items[arc * Arc.Length + Arc.Member] = end >> 1;
    });
    this.arcs = { starts: byVariable.starts.map((start) => start * Arc.Length), items };
  }

  subscribe(watch: Watch): void {
    for (const x of keysOf<Var>(this.arcs)) watch(x, Event.Fixed, x);
  }

  propagate(store: Store): boolean {
    const { starts, items } = this.arcs;
    for (let x = store.nextChanged() as Var; x >= 0; x = store.nextChanged() as Var) {
      if (!store.isFixed(x)) continue;
      const value = store.min(x);
      for (let arc = starts[x], end = starts[x + 1]; arc < end; arc += Arc.Length) {
        const other = items[arc + Arc.Other] as Var;
        if (!store.remove(other, value + items[arc + Arc.Offset], items[arc + Arc.Member])) return false;
      }
    }
    return true;
  }

  explain(fact: Fact, because: Explanation): void {
    const { memberScopes } = this;
    const start = memberScopes.start(fact.detail);
    const x = memberScopes.at(start);
    because.value(x === fact.x ? memberScopes.at(start + 1) : x);
  }
}
