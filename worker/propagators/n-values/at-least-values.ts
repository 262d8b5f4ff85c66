import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { Store } from "../../engine/store.ts";
import type { Quota } from "../counting/quota.ts";
import { Matching } from "../value-graph/matching.ts";
import type { ValueGraph } from "../value-graph/value-graph.ts";

/**
 * The items take at least as many distinct values, excepted ones aside, as the quota says: no more than a
 * maximum matching has (Petit, Régin and Bessiere, "Specific filtering algorithms for over-constrained
 * problems", 2001). Domain consistent; O(n × words), and as much again for each item that lost its mate.
 */
export class AtLeastValues implements Propagator {
  readonly priority = Priority.Quadratic;
  private readonly matching: Matching;
  private readonly excepted: Int32Array;
  private readonly isMatched: Uint8Array;

  constructor(
    private readonly graph: ValueGraph,
    except: readonly number[],
    private readonly quota: Quota,
  ) {
    this.matching = new Matching(graph);
    this.excepted = graph.setOf(except);
    this.isMatched = new Uint8Array(graph.items.length);
  }

  subscribe(watch: Watch): void {
    this.graph.items.watchAll(watch, Event.Any);
    this.quota.watch(watch, Event.Min);
  }

  propagate(store: Store): boolean {
    const { graph, matching, isMatched, quota } = this;
    const size = this.match(store);
    if (!quota.lower(store, size)) return false;
    if (quota.min(store) < size) return true;
    matching.findComponents();
    for (let i = 0; i < isMatched.length; i++) {
      if (isMatched[i] === 0 || !matching.isEssential(i)) continue;
      if (!graph.keep(store, i, matching.components.sets, matching.allowedFor(i))) return false;
    }
    return true;
  }

  private match(store: Store): number {
    const { graph, matching, isMatched } = this;
    let size = 0;
    matching.reset();
    matching.exclude(this.excepted);
    for (let i = 0; i < isMatched.length; i++) {
      graph.read(store, i);
      isMatched[i] = matching.resume(i) ? 1 : 0;
    }
    for (let i = 0; i < isMatched.length; i++) {
      if (isMatched[i] === 0 && matching.augment(i)) isMatched[i] = 1;
      size += isMatched[i];
    }
    return size;
  }
}
