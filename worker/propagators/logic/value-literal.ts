import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import { equate, type ClauseSink } from "../../engine/reasons/clause-sink.ts";
import type { Store } from "../../engine/store.ts";
import { variableOf, type Literal, type Var } from "../../engine/variable.ts";

/** `truth ↔ x = value`, on any kind of domain. Domain consistent, O(1). */
export class ValueLiteral implements Propagator {
  readonly priority = Priority.Immediate;

  constructor(
    private readonly truth: Literal,
    private readonly x: Var,
    private readonly value: number,
  ) {}

  subscribe(watch: Watch): void {
    watch(this.x, Event.Any);
    watch(variableOf(this.truth), Event.Fixed);
  }

  toClauses(_store: Store, sink: ClauseSink): boolean {
    equate(sink, this.truth, sink.equals(this.x, this.value));
    return true;
  }

  propagate(store: Store): boolean {
    const { truth, x, value } = this;
    if (store.isTrue(truth)) return store.fix(x, value) && store.retire();
    if (store.isFalse(truth)) return store.remove(x, value) && store.retire();
    if (!store.contains(x, value)) return store.setFalse(truth) && store.retire();
    return !store.isFixed(x) || (store.setTrue(truth) && store.retire());
  }
}
