import type { IntStack } from "../../engine/int-stack.ts";
import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import { Atom, type Fact } from "../../engine/reasons/fact.ts";
import { SparseSet } from "../../engine/sparse-set.ts";
import type { Store } from "../../engine/store.ts";
import { Evidence, findingOf, itemOf } from "../value-graph/evidence.ts";
import { HallSet } from "../value-graph/hall-set.ts";
import { Matching } from "../value-graph/matching.ts";
import { firstCommon } from "../value-graph/rows.ts";
import type { ValueGraph } from "../value-graph/value-graph.ts";

/**
 * No two items are equal, unless their value is excepted (Régin, "A filtering algorithm for constraints of
 * difference in CSPs", 1994). Domain consistent together with `DifferentByValue`, to which it leaves the
 * fixed items. O(n × words) a run, and as much again for each item that lost its mate.
 *
 * A Hall set of k items has domains of at most k values. Only items that small are matched, and where there
 * are too few of them the run ends after O(n).
 */
export class DifferentByMatching implements Propagator {
  readonly priority = Priority.Quadratic;
  readonly idempotent: boolean;
  private readonly open: SparseSet;
  private readonly matching: Matching;
  private readonly evidence: Evidence;
  private readonly hallSet: HallSet;
  private readonly excepted: Int32Array | undefined;
  /** By item. One that can take an excepted value counts as too large for any Hall set. */
  private readonly sizes: Int32Array;
  private readonly countsBySize: Int32Array;
  private readonly unmatched: Int32Array;

  constructor(
    store: Store,
    private readonly graph: ValueGraph,
    except: readonly number[],
  ) {
    const { items } = graph;
    this.idempotent = items.areIndependent(store);
    this.open = new SparseSet(store.trail, items.length);
    this.matching = new Matching(graph);
    this.evidence = new Evidence(this.matching);
    this.hallSet = new HallSet(graph);
    this.excepted = except.length > 0 ? graph.setOf(except) : undefined;
    this.sizes = new Int32Array(items.length);
    this.countsBySize = new Int32Array(items.length + 1);
    this.unmatched = new Int32Array(items.length);
  }

  subscribe(watch: Watch): void {
    this.graph.items.watchAll(watch, Event.Any);
  }

  propagate(store: Store): boolean {
    this.measure(store);
    const largest = this.largestHallSize();
    return largest === 0 || (this.match(store, largest) && this.prune(store, largest));
  }

  /** The Hall set that holds the value, or that an item found overfull. */
  explain(fact: Fact, because: Explanation): void {
    const { graph, hallSet } = this;
    const i = itemOf(fact, because);
    hallSet.recall(because, findingOf(fact, because));
    if (fact.kind === Atom.False) hallSet.addItem(i);
    else hallSet.addValue(graph.numberOf(fact.value + graph.items.offsets[i]));
    hallSet.explain(because);
  }

  blame(_store: Store, into: IntStack): void {
    const { reached, reachedCount } = this.matching;
    for (let at = 0; at < reachedCount; at++) into.push(this.graph.items.variables[reached[at]]);
  }

  private measure(store: Store): void {
    const { open, sizes, countsBySize, graph, excepted } = this;
    const { members } = open;
    const { variables } = graph.items;
    const count = open.size;
    for (let size = 0; size <= count; size++) countsBySize[size] = 0;
    for (let at = count - 1; at >= 0; at--) {
      const i = members[at];
      let size = Math.min(store.size(variables[i]), count);
      if (store.isFixed(variables[i])) {
        open.remove(i);
        continue;
      }
      if (excepted && size < count && firstCommon(graph.rows, graph.read(store, i), excepted) >= 0)
        size = count;
      countsBySize[(sizes[i] = size)]++;
    }
  }

  /** The greatest k, short of all open items, such that k of them have at most k values; or 0. */
  private largestHallSize(): number {
    let largest = 0;
    for (let size = 2, small = 0, count = this.open.size; size < count; size++)
      if ((small += this.countsBySize[size]) >= size) largest = size;
    return largest;
  }

  private match(store: Store, largest: number): boolean {
    const { open, sizes, matching, unmatched } = this;
    let missing = 0;
    matching.reset();
    this.evidence.startRun();
    for (let at = open.size - 1; at >= 0; at--) {
      const i = open.members[at];
      if (sizes[i] > largest) continue;
      this.graph.read(store, i);
      if (!matching.resume(i)) unmatched[missing++] = i;
    }
    while (missing > 0) {
      const i = unmatched[--missing];
      if (!matching.augment(i)) return store.fail(this.evidence.detailFor(store, i));
    }
    return true;
  }

  private prune(store: Store, largest: number): boolean {
    const { open, sizes, matching, graph } = this;
    const { components } = matching;
    matching.findComponents();
    matching.reachedCount = 0;
    if (components.count === 1) return true;
    for (let at = open.size - 1; at >= 0; at--) {
      const i = open.members[at];
      const allowed = sizes[i] > largest ? 0 : matching.allowedFor(i);
      if (!graph.keep(store, i, components.sets, allowed, this.evidence)) return false;
    }
    return true;
  }
}
