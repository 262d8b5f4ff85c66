import { setBit } from "../../engine/bits.ts";
import { DomainDelta } from "../../engine/domain-delta.ts";
import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import { equate, type ClauseSink } from "../../engine/reasons/clause-sink.ts";
import type { Store } from "../../engine/store.ts";
import { variableOf, type Literal, type Var } from "../../engine/variable.ts";

const enum Slot {
  NoLiteral = -1,
}

/** `literal ↔ x = value`, for many values of one variable that has bits. Domain consistent, O(1) for each value lost. */
export class ValueLiterals implements Propagator {
  readonly priority = Priority.Immediate;
  readonly idempotent = true;
  private readonly byPosition: Int32Array;
  private readonly delta: DomainDelta;
  private readonly removed: Int32Array;

  /** Each value has a position in `x`, and each literal has a variable of its own. */
  constructor(
    store: Store,
    private readonly x: Var,
    literals: ReadonlyMap<number, Literal>,
  ) {
    this.byPosition = new Int32Array(store.positionCount(x)).fill(Slot.NoLiteral);
    const watched = new Int32Array(store.wordCount(x));
    for (const [value, literal] of literals) {
      this.byPosition[store.positionOf(x, value)] = literal;
      setBit(watched, 0, store.positionOf(x, value));
    }
    this.delta = new DomainDelta(store, x, watched);
    this.removed = new Int32Array(literals.size);
  }

  subscribe(watch: Watch): void {
    watch(this.x, Event.Any);
    for (let position = 0; position < this.byPosition.length; position++) {
      const literal = this.byPosition[position] as Literal;
      if (literal >= 0) watch(variableOf(literal), Event.Fixed, position);
    }
  }

  toClauses(store: Store, sink: ClauseSink): boolean {
    const { x } = this;
    this.byPosition.forEach((literal, position) => {
      if (literal >= 0) equate(sink, literal as Literal, sink.equals(x, store.valueAt(x, position)));
    });
    return true;
  }

  propagate(store: Store): boolean {
    const { x, byPosition, removed } = this;
    for (let position = store.nextChanged(); position >= 0; position = store.nextChanged()) {
      const literal = byPosition[position] as Literal;
      if (store.isTrue(literal) && !store.fix(x, store.valueAt(x, position))) return false;
      if (store.isFalse(literal) && !store.remove(x, store.valueAt(x, position))) return false;
    }
    for (let i = this.delta.takeRemoved(store, removed) - 1; i >= 0; i--) {
      if (!store.setFalse(byPosition[removed[i]] as Literal)) return false;
    }
    if (!store.isFixed(x)) return true;
    const taken = byPosition[store.minPosition(x)];
    return taken === Slot.NoLiteral || store.setTrue(taken as Literal);
  }
}
