import { hasBit, lowestBit, positionAt, withoutLowestBit } from "../../engine/bits.ts";
import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import { SparseSet } from "../../engine/sparse-set.ts";
import type { Store } from "../../engine/store.ts";
import { fillSet, sizeOfSet } from "../value-graph/rows.ts";
import type { ValueGraph } from "../value-graph/value-graph.ts";

const enum Scan {
  Batch = 16,
}

/**
 * Goes with `DifferentByValue`: the open items need as many values as their number and, when they have no
 * more, a value with one place left goes there. That is the pruning of a dual model. O(n × words).
 */
export class Permutation implements Propagator {
  readonly priority = Priority.Linear;
  private readonly open: SparseSet;
  private readonly once: Int32Array;
  private readonly twice: Int32Array;

  constructor(
    store: Store,
    private readonly graph: ValueGraph,
  ) {
    this.open = new SparseSet(store.trail, graph.items.length);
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
    if (spare !== 0) return spare > 0;
    for (let w = 0; w < once.length; w++) {
      for (let rest = once[w] & ~twice[w]; rest !== 0; rest = withoutLowestBit(rest))
        if (!this.place(store, positionAt(w, lowestBit(rest)))) return false;
    }
    return true;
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
