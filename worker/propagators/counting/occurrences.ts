import { hasBit, lowestBit, positionAt, setBit, withoutLowestBit } from "../../engine/bits.ts";
import type { IntStack } from "../../engine/int-stack.ts";
import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import type { Fact } from "../../engine/reasons/fact.ts";
import { SparseSet } from "../../engine/sparse-set.ts";
import type { Store } from "../../engine/store.ts";
import type { Cell } from "../../engine/trail.ts";
import { fillSet } from "../value-graph/rows.ts";
import type { ValueGraph } from "../value-graph/value-graph.ts";
import { CountReasons } from "./count-reasons.ts";
import type { Quota } from "./quota.ts";

/**
 * Each value is taken by as many items as its quota says. As strong as one count for each value; O(1) for each
 * value removed, and O(n) when a quota becomes tight. The detail of a change is the value's number.
 */
export class Occurrences implements Propagator {
  readonly priority = Priority.Linear;
  private readonly open: SparseSet;
  /** The rows as they were last counted, of the values that have a quota. */
  private readonly seen: Cell;
  private readonly possible: Cell;
  private readonly sure: Cell;
  private readonly dirty: Int32Array;
  private readonly reasons: CountReasons;
  private failed = 0;

  /** `quotas` go by the graph's numbers. A value without one is free. */
  constructor(
    store: Store,
    private readonly graph: ValueGraph,
    private readonly quotas: readonly (Quota | undefined)[],
  ) {
    const { trail } = store;
    const { items, values, words } = graph;
    this.open = new SparseSet(trail, items.length);
    this.seen = trail.newCells(items.length * words, 0);
    this.possible = trail.newCells(values.length, items.length);
    this.sure = trail.newCells(values.length, 0);
    this.reasons = new CountReasons(items, new Int32Array(2));
    this.dirty = new Int32Array(words);
    quotas.forEach((quota, value) => quota && setBit(this.dirty, 0, value));
    for (let i = 0; i < items.length; i++) trail.cells.set(this.dirty, this.seen + i * words);
  }

  subscribe(watch: Watch): void {
    const { items } = this.graph;
    items.watchEach(watch, Event.Any);
    this.quotas.forEach((quota, value) => quota?.watch(watch, Event.Bounds, items.length + value));
  }

  propagate(store: Store): boolean {
    const { dirty } = this;
    const count = this.graph.items.length;
    for (let tag = store.nextChanged(); tag >= 0; tag = store.nextChanged()) {
      if (tag >= count) setBit(dirty, 0, tag - count);
      else if (this.open.has(tag)) this.recount(store, tag);
    }
    const holds = this.enforceDirty(store);
    fillSet(dirty, 0);
    return holds;
  }

  explain(fact: Fact, because: Explanation): void {
    const { reasons } = this;
    const value = this.graph.values[fact.detail];
    reasons.ends[0] = reasons.ends[1] = value;
    reasons.explain(fact, because, this.quotas[fact.detail]!, value - fact.value);
  }

  /** Too many items took the value, or too few are left that could. */
  blame(store: Store, into: IntStack): void {
    const { items, values } = this.graph;
    const quota = this.quotas[this.failed];
    const isOverfull = quota !== undefined && store.trail.get(this.sure + this.failed) > quota.max(store);
    for (let i = 0; i < items.length; i++)
      if (!isOverfull || items.contains(store, i, values[this.failed])) into.push(items.variables[i]);
    if (quota && !quota.isConstant) into.push(quota.x);
  }

  private recount(store: Store, i: number): void {
    const { graph, dirty } = this;
    const { trail } = store;
    const row = graph.read(store, i);
    for (let w = 0; w < graph.words; w++) {
      const seen = trail.get(this.seen + row + w);
      const lost = seen & ~graph.rows[row + w];
      if (lost === 0) continue;
      trail.set(this.seen + row + w, seen ^ lost);
      dirty[w] |= lost;
      for (let rest = lost; rest !== 0; rest = withoutLowestBit(rest)) {
        const cell = this.possible + positionAt(w, lowestBit(rest));
        trail.set(cell, trail.get(cell) - 1);
      }
    }
    if (!graph.items.isFixed(store, i)) return;
    const value = graph.numberOf(graph.items.min(store, i));
    this.open.remove(i);
    trail.set(this.sure + value, trail.get(this.sure + value) + 1);
    setBit(dirty, 0, value);
  }

  private enforceDirty(store: Store): boolean {
    const { dirty } = this;
    for (let w = 0; w < dirty.length; w++) {
      for (let rest = dirty[w]; rest !== 0; rest = withoutLowestBit(rest))
        if (!this.enforce(store, (this.failed = positionAt(w, lowestBit(rest))))) return false;
    }
    return true;
  }

  private enforce(store: Store, number: number): boolean {
    const quota = this.quotas[number];
    if (quota === undefined) return true;
    const sure = store.trail.get(this.sure + number);
    const possible = store.trail.get(this.possible + number);
    if (!quota.raise(store, sure, number) || !quota.lower(store, possible, number)) return false;
    const isFull = quota.max(store) === sure;
    if (sure === possible || (!isFull && quota.min(store) < possible)) return true;
    const { items, values, words } = this.graph;
    const { members } = this.open;
    for (let at = this.open.size - 1; at >= 0; at--) {
      const i = members[at];
      if (!hasBit(store.trail.cells, this.seen + i * words, number)) continue;
      const holds = isFull
        ? items.remove(store, i, values[number], number)
        : items.fix(store, i, values[number], number);
      if (!holds) return false;
    }
    return true;
  }
}
