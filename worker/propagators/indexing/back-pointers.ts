import { DomainDelta } from "../../engine/domain-delta.ts";
import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { IntStack } from "../../engine/int-stack.ts";
import type { ClauseSink } from "../../engine/reasons/clause-sink.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import { Atom, type Fact } from "../../engine/reasons/fact.ts";
import type { Store } from "../../engine/store.ts";
import type { Var } from "../../engine/variable.ts";

/** Under learning, a channel with this many pairs or fewer becomes clauses. */
const MOST_CLAUSAL_PAIRS = 4096;

/** Variables whose positions are numbered from `start`. */
export interface NumberedList {
  readonly items: readonly Var[];
  readonly start: number;
}

/**
 * One half of a channel: `from[i] = j → to[j] = i`, each implication domain consistent, at O(1) for each value
 * lost. When it is posted, every `from[i]` holds only positions `j` where `to[j]` holds `i`.
 */
export class BackPointers implements Propagator {
  readonly priority = Priority.Constant;
  /** None for a variable without bits. */
  private readonly deltas: (DomainDelta | undefined)[];
  private readonly lost: Int32Array;
  private latestFrom = 0;
  private latestTo = 0;

  constructor(
    store: Store,
    private readonly from: NumberedList,
    private readonly to: NumberedList,
  ) {
    this.deltas = to.items.map((y) => (store.hasBits(y) ? new DomainDelta(store, y) : undefined));
    this.lost = new Int32Array(to.items.reduce((most, y) => Math.max(most, store.positionCount(y)), 0));
  }

  subscribe(watch: Watch): void {
    this.from.items.forEach((x, i) => watch(x, Event.Fixed, 2 * i));
    this.to.items.forEach((y, j) => watch(y, Event.Any, 2 * j + 1));
  }

  propagate(store: Store): boolean {
    for (let tag = store.nextChanged(); tag >= 0; tag = store.nextChanged()) {
      if (!((tag & 1) === 0 ? this.pointBack(store, tag >> 1) : this.dropPointers(store, tag >> 1)))
        return false;
    }
    return true;
  }

  blame(_store: Store, into: IntStack): void {
    into.push(this.from.items[this.latestFrom]);
    into.push(this.to.items[this.latestTo]);
  }

  /** The detail is the position in `from`. */
  explain({ kind, value, detail }: Fact, because: Explanation): void {
    const { from, to } = this;
    if (kind === Atom.Equals) because.value(from.items[detail]);
    else because.differs(to.items[value - to.start], from.start + detail);
  }

  toClauses(store: Store, sink: ClauseSink): boolean {
    const { from, to } = this;
    if (from.items.length * to.items.length > MOST_CLAUSAL_PAIRS) return false;
    from.items.forEach((x, i) => {
      for (let value = store.min(x); value <= store.max(x); value = store.next(x, value))
        sink.add([sink.differs(x, value), sink.equals(to.items[value - to.start], from.start + i)]);
    });
    return true;
  }

  private pointBack(store: Store, i: number): boolean {
    const { from, to } = this;
    if (!store.isFixed(from.items[i])) return true;
    const j = store.min(from.items[i]) - to.start;
    return store.fix(to.items[j], from.start + i, i) || this.failBetween(i, j);
  }

  private dropPointers(store: Store, j: number): boolean {
    const { from, lost } = this;
    const y = this.to.items[j];
    const delta = this.deltas[j];
    if (delta === undefined) {
      for (let i = 0; i < from.items.length; i++)
        if (!store.contains(y, from.start + i) && !this.dropPointer(store, i, j)) return false;
      return true;
    }
    for (let at = delta.takeRemoved(store, lost) - 1; at >= 0; at--) {
      const i = store.valueAt(y, lost[at]) - from.start;
      if (i >= 0 && i < from.items.length && !this.dropPointer(store, i, j)) return false;
    }
    return true;
  }

  private dropPointer(store: Store, i: number, j: number): boolean {
    return store.remove(this.from.items[i], this.to.start + j, i) || this.failBetween(i, j);
  }

  private failBetween(i: number, j: number): false {
    this.latestFrom = i;
    this.latestTo = j;
    return false;
  }
}
