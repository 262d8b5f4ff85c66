import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import { Atom, type Fact } from "../../engine/reasons/fact.ts";
import type { Store } from "../../engine/store.ts";
import type { Quota } from "../counting/quota.ts";
import { Evidence, findingOf, itemOf, NO_ITEM } from "../value-graph/evidence.ts";
import { HallSet } from "../value-graph/hall-set.ts";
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
  private readonly evidence: Evidence;
  private readonly hallSet: HallSet;
  private readonly excepted: Int32Array;
  private readonly isMatched: Uint8Array;

  constructor(
    private readonly graph: ValueGraph,
    except: readonly number[],
    private readonly quota: Quota,
  ) {
    this.excepted = graph.setOf(except);
    this.matching = new Matching(graph, this.excepted);
    this.evidence = new Evidence(this.matching);
    this.hallSet = new HallSet(graph);
    this.isMatched = new Uint8Array(graph.items.length);
  }

  subscribe(watch: Watch): void {
    this.graph.items.watchAll(watch, Event.Any);
    this.quota.watch(watch, Event.Min);
  }

  propagate(store: Store): boolean {
    const { graph, matching, isMatched, quota, evidence } = this;
    const size = this.match(store);
    evidence.startRun();
    if (quota.isLoweredBy(store, size) && !quota.lower(store, size, evidence.detailFor(store, NO_ITEM)))
      return false;
    if (quota.min(store) < size) return true;
    matching.findComponents();
    for (let i = 0; i < isMatched.length; i++) {
      if (isMatched[i] === 0 || !matching.isEssential(i)) continue;
      if (!graph.keep(store, i, matching.components.sets, matching.allowedFor(i), evidence)) return false;
    }
    return true;
  }

  /** Each item with no mate is one too many for the Hall set that it leads to. A weaker bound needs fewer of them. */
  explain(fact: Fact, because: Explanation): void {
    const { graph, hallSet, quota } = this;
    hallSet.recall(because, findingOf(fact, because));
    hallSet.tolerate(this.excepted);
    hallSet.addUnmatchedItems();
    if (fact.kind === Atom.Differs) {
      quota.explainAtLeast(because, hallSet.matchedCount);
      hallSet.addValue(graph.numberOf(fact.value + graph.items.offsets[itemOf(fact, because)]));
      hallSet.explain(because);
    } else {
      const most = fact.kind === Atom.AtMost ? fact.value : quota.least - 1;
      hallSet.explain(because, most - hallSet.matchedCount);
    }
  }

  private match(store: Store): number {
    const { graph, matching, isMatched } = this;
    let size = 0;
    matching.reset();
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
