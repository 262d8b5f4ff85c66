import { hasBit, setBit, wordsFor } from "../../engine/bits.ts";
import type { IntStack } from "../../engine/int-stack.ts";
import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import type { Fact } from "../../engine/reasons/fact.ts";
import type { Store } from "../../engine/store.ts";
import { Components } from "../value-graph/components.ts";
import { Evidence, NO_ITEM } from "../value-graph/evidence.ts";
import { fillSet } from "../value-graph/rows.ts";
import type { ValueGraph } from "../value-graph/value-graph.ts";
import { Assignment } from "./assignment.ts";
import { FlowCuts } from "./flow-cuts.ts";
import type { Quota } from "./quota.ts";

/**
 * Each value is taken by as many items as the bounds of its quota allow (Régin, "Generalized arc consistency
 * for global cardinality constraint", 1996). Domain consistent on the items; `Occurrences` narrows the quotas.
 * O((n + values) × words), and as much again for each unit of flow to repair.
 *
 * The residual graph has the values and a sink for nodes: an item is folded into the value that it holds.
 */
export class CardinalityFlow implements Propagator {
  readonly priority = Priority.Quadratic;
  readonly idempotent: boolean;
  private readonly assignment: Assignment;
  private readonly components: Components;
  private readonly evidence: Evidence;
  private readonly cuts: FlowCuts;
  private readonly width: number;
  private readonly successors: Int32Array;
  private readonly ownRows: Int32Array;

  /** `quotas` go by the graph's numbers. A value without one is free. */
  constructor(
    store: Store,
    private readonly graph: ValueGraph,
    private readonly quotas: readonly (Quota | undefined)[],
  ) {
    const nodes = graph.values.length + 1;
    const scope = new Set<number>(graph.items.variables);
    this.idempotent =
      graph.items.areIndependent(store) && !quotas.some((quota) => quota && scope.has(quota.x));
    this.assignment = new Assignment(graph);
    this.evidence = new Evidence(this.assignment);
    this.cuts = new FlowCuts(graph, quotas);
    this.components = new Components(nodes, nodes);
    this.width = wordsFor(nodes);
    this.successors = new Int32Array(nodes * this.width);
    this.ownRows = new Int32Array(nodes).map((_, node) => node);
  }

  subscribe(watch: Watch): void {
    this.graph.items.watchAll(watch, Event.Any);
    for (const quota of this.quotas) quota?.watch(watch);
  }

  propagate(store: Store): boolean {
    const { graph, assignment, components, evidence } = this;
    const { items } = graph;
    for (let i = 0; i < items.length; i++) graph.read(store, i);
    for (let value = 0; value < graph.values.length; value++) {
      assignment.least[value] = this.quotas[value]?.min(store) ?? 0;
      assignment.most[value] = this.quotas[value]?.max(store) ?? items.length;
    }
    evidence.startRun();
    if (!assignment.repair()) return store.fail(evidence.detailFor(store, NO_ITEM));
    this.buildResidualGraph();
    components.find(this.successors, this.ownRows);
    for (let i = 0; i < items.length; i++) {
      const allowed = components.componentOf[assignment.mates[i]] * this.width;
      if (!items.isFixed(store, i) && !graph.keep(store, i, components.sets, allowed, evidence)) return false;
    }
    return true;
  }

  explain(fact: Fact, because: Explanation): void {
    this.cuts.explain(fact, because);
  }

  /** The items that the failed search reached: they are confined to values that have too many of them. */
  blame(_store: Store, into: IntStack): void {
    const { mates, unseen } = this.assignment;
    for (let i = 0; i < mates.length; i++)
      if (!hasBit(unseen, 0, mates[i])) into.push(this.graph.items.variables[i]);
  }

  private buildResidualGraph(): void {
    const { successors, width, components } = this;
    const { rows, words } = this.graph;
    const { mates, loads, least, most } = this.assignment;
    const sink = loads.length;
    fillSet(successors, 0);
    fillSet(components.ground, 0);
    for (let i = 0; i < mates.length; i++)
      for (let w = 0; w < words; w++) successors[mates[i] * width + w] |= rows[i * words + w];
    for (let value = 0; value < sink; value++) {
      if (loads[value] < most[value]) setBit(successors, value * width, sink);
      if (loads[value] > least[value]) setBit(successors, sink * width, value);
      setBit(components.unvisited, 0, value);
    }
    setBit(components.unvisited, 0, sink);
  }
}
