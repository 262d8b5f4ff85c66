import { hasBit, lowestBit, positionAt, withoutLowestBit } from "../../engine/bits.ts";
import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { ClauseSink } from "../../engine/reasons/clause-sink.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import type { Fact } from "../../engine/reasons/fact.ts";
import { SparseSet } from "../../engine/sparse-set.ts";
import type { Store } from "../../engine/store.ts";
import { NO_ITEM } from "../value-graph/evidence.ts";
import { addRow, fillSet, sizeOfSet } from "../value-graph/rows.ts";
import type { ValueGraph } from "../value-graph/value-graph.ts";

/** Past this length, the clauses would take more memory than they are worth. */
const MOST_ITEMS_IN_CLAUSES = 512;

const enum Scan {
  Batch = 16,
}

/**
 * Goes with `DifferentByValue`, on items that have no more values than their number: each value is taken, so
 * one with one place left goes there. That is the pruning of a dual model. O(n × words).
 */
export class Permutation implements Propagator {
  readonly priority = Priority.Linear;
  private readonly open: SparseSet;
  /** The values that the items had at first. */
  private readonly taken: number[];
  private readonly once: Int32Array;
  private readonly twice: Int32Array;

  constructor(
    store: Store,
    private readonly graph: ValueGraph,
  ) {
    this.open = new SparseSet(store.trail, graph.items.length);
    const union = new Int32Array(graph.words);
    for (let i = 0; i < graph.items.length; i++) addRow(union, graph.rows, graph.read(store, i));
    this.taken = [...graph.values].filter((_, number) => hasBit(union, 0, number));
    this.once = new Int32Array(graph.words);
    this.twice = new Int32Array(graph.words);
  }

  subscribe(watch: Watch): void {
    this.graph.items.watchAll(watch, Event.Any);
  }

  propagate(store: Store): boolean {
    const { open, once, twice } = this;
    this.dropFixed(store);
    if (!this.countPlaces(store)) return true;
    const spare = sizeOfSet(once) - open.size;
    if (spare !== 0) return spare > 0 || store.fail(NO_ITEM);
    for (let w = 0; w < once.length; w++) {
      for (let rest = once[w] & ~twice[w]; rest !== 0; rest = withoutLowestBit(rest))
        if (!this.place(store, positionAt(w, lowestBit(rest)))) return false;
    }
    return true;
  }

  /** The value had no other place. */
  explain(fact: Fact, because: Explanation): void {
    const { variables, offsets } = this.graph.items;
    const placed = fact.detail;
    const value = placed === NO_ITEM ? this.valueWithNoPlace(because) : fact.value + offsets[placed];
    for (let i = 0; i < variables.length; i++)
      if (i !== placed) because.differs(variables[i], value - offsets[i]);
  }

  toClauses(_store: Store, sink: ClauseSink): boolean {
    const { variables, offsets, length } = this.graph.items;
    if (length > MOST_ITEMS_IN_CLAUSES) return false;
    if (this.taken.length < length) sink.add([]);
    for (const value of this.taken)
      sink.add(Array.from({ length }, (_, i) => sink.equals(variables[i], value - offsets[i])));
    return true;
  }

  private valueWithNoPlace(because: Explanation): number {
    const { variables, offsets, length } = this.graph.items;
    for (const value of this.taken) {
      let i = 0;
      while (i < length && !because.contains(variables[i], value - offsets[i])) i++;
      if (i === length) return value;
    }
    throw new Error("a permutation failed although each value had a place");
  }

  private dropFixed(store: Store): void {
    const { open } = this;
    for (let at = open.size - 1; at >= 0; at--)
      if (this.graph.items.isFixed(store, open.members[at])) open.remove(open.members[at]);
  }

  /** Gives up, with false, once enough values have two places: in a long list, a few rows usually show that. */
  private countPlaces(store: Store): boolean {
    const { once, twice, graph } = this;
    const { rows, words } = graph;
    const { members, size } = this.open;
    fillSet(once, 0);
    fillSet(twice, 0);
    for (let at = 0; at < size; at++) {
      if (at % Scan.Batch === Scan.Batch - 1 && sizeOfSet(twice) >= size) return false;
      // Neighbouring items tend to lack the same values, so the scan alternates between the ends.
      const i = members[(at & 1) === 0 ? at >> 1 : size - 1 - (at >> 1)];
      for (let w = 0, row = graph.read(store, i); w < words; w++) {
        twice[w] |= once[w] & rows[row + w];
        once[w] |= rows[row + w];
      }
    }
    return true;
  }

  private place(store: Store, value: number): boolean {
    const { rows, words, items, values } = this.graph;
    const { members } = this.open;
    let at = 0;
    while (!hasBit(rows, members[at] * words, value)) at++;
    return items.fix(store, members[at], values[value]);
  }
}
