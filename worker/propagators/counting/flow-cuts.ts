import { clearBit, hasBit, setBit } from "../../engine/bits.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import { Atom, type Fact } from "../../engine/reasons/fact.ts";
import { explainWithin } from "../value-graph/confinement.ts";
import { findingOf, itemOf } from "../value-graph/evidence.ts";
import { addRow, fillSet, firstCommon } from "../value-graph/rows.ts";
import type { ValueGraph } from "../value-graph/value-graph.ts";
import type { Quota } from "./quota.ts";

/**
 * The reasons of `CardinalityFlow`: a cut of the residual graph of a noted assignment (Downing, Feydy and
 * Stuckey, "Explaining flow-based propagation", 2012). Either some values were full of items that could go
 * nowhere else, or some values needed every item that could reach them.
 */
export class FlowCuts {
  private readonly mates: Int32Array;
  private readonly loads: Int32Array;
  /** The values that no item could leave. */
  private readonly closed: Int32Array;
  private readonly others: Int32Array;
  private readonly rows: Int32Array;
  private readonly isRead: Uint8Array;

  constructor(
    private readonly graph: ValueGraph,
    private readonly quotas: readonly (Quota | undefined)[],
  ) {
    this.mates = new Int32Array(graph.items.length);
    this.isRead = new Uint8Array(graph.items.length);
    this.loads = new Int32Array(graph.values.length);
    this.closed = new Int32Array(graph.words);
    this.others = new Int32Array(graph.words);
    this.rows = new Int32Array(graph.rows.length);
  }

  explain(fact: Fact, because: Explanation): void {
    this.recall(because, findingOf(fact, because));
    if (fact.kind === Atom.False) return this.explainFailure(because);
    const i = itemOf(fact, because);
    if (this.closeFrom(because, this.graph.numberOf(fact.value + this.graph.items.offsets[i])))
      this.explainFull(because, -1);
    else this.explainNeedy(because, this.mates[i], 0);
  }

  private recall({ notebook }: Explanation, note: number): void {
    const { mates, loads } = this;
    loads.fill(0);
    this.isRead.fill(0);
    for (let i = 0; i < mates.length; i++) loads[(mates[i] = notebook.read(note, i))]++;
  }

  private explainFailure(because: Explanation): void {
    const { loads } = this;
    for (let value = 0; value < loads.length; value++) {
      if (loads[value] > this.mostOf(because, value) && this.closeFrom(because, value))
        return this.explainFull(because, value);
    }
    let value = 0;
    while (loads[value] >= (this.quotas[value]?.pastMin(because) ?? 0)) value++;
    this.explainNeedy(because, value, 1);
  }

  /** Gathers the values that a value's items could move on to. False if one of them had room. */
  private closeFrom(because: Explanation, start: number): boolean {
    const { mates, loads, closed, others: pending } = this;
    fillSet(closed, 0);
    fillSet(pending, 0);
    setBit(pending, 0, start);
    for (let value = start; value >= 0; value = firstCommon(pending, 0, pending)) {
      if (loads[value] < this.mostOf(because, value)) return false;
      setBit(closed, 0, value);
      for (let i = 0; i < mates.length; i++)
        if (mates[i] === value) addRow(pending, this.rows, this.rowOf(because, i));
      for (let w = 0; w < pending.length; w++) pending[w] &= ~closed[w];
    }
    return true;
  }

  private explainFull(because: Explanation, overfull: number): void {
    const { loads, closed } = this;
    for (let value = 0; value < loads.length; value++) {
      if (hasBit(closed, 0, value))
        this.quotas[value]?.explainAtMost(because, loads[value] - (value === overfull ? 1 : 0));
    }
    this.explainClosed(because);
  }

  /** The values from which items could move on to `target` had none to spare, and `target` lacked `shortfall`. */
  private explainNeedy(because: Explanation, target: number, shortfall: number): void {
    const { mates, loads, closed, others: needy } = this;
    fillSet(closed, -1);
    fillSet(needy, 0);
    this.addNeedy(because, target, loads[target] + shortfall);
    for (let hasGrown = true; hasGrown;) {
      hasGrown = false;
      for (let i = 0; i < mates.length; i++) {
        if (hasBit(needy, 0, mates[i]) || firstCommon(this.rows, this.rowOf(because, i), needy) < 0) continue;
        this.addNeedy(because, mates[i], loads[mates[i]]);
        hasGrown = true;
      }
    }
    this.explainClosed(because);
  }

  private addNeedy(because: Explanation, value: number, need: number): void {
    setBit(this.others, 0, value);
    clearBit(this.closed, 0, value);
    this.quotas[value]?.explainAtLeast(because, need);
  }

  private explainClosed(because: Explanation): void {
    const { mates, closed } = this;
    for (let i = 0; i < mates.length; i++)
      if (hasBit(closed, 0, mates[i])) explainWithin(because, this.graph, i, closed);
  }

  private mostOf(because: Explanation, value: number): number {
    return this.quotas[value]?.pastMax(because) ?? this.mates.length;
  }

  private rowOf(because: Explanation, i: number): number {
    const start = i * this.graph.words;
    if (this.isRead[i] === 0) this.graph.readPast(because, i, this.rows, start);
    this.isRead[i] = 1;
    return start;
  }
}
