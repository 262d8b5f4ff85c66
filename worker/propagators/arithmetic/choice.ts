import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { Store } from "../../engine/store.ts";
import { variableOf, type Literal, type Var } from "../../engine/variable.ts";
import { canEqual, equate } from "../domain-operations.ts";

/** `result = condition ? whenTrue : whenFalse`. Bounds consistent, and domain consistent once the condition is known. */
export class Choice implements Propagator {
  readonly priority = Priority.Constant;

  constructor(
    private readonly condition: Literal,
    private readonly whenTrue: Var,
    private readonly whenFalse: Var,
    private readonly result: Var,
  ) {}

  subscribe(watch: Watch): void {
    watch(variableOf(this.condition), Event.Fixed);
    for (const x of [this.whenTrue, this.whenFalse, this.result]) watch(x, Event.Any);
  }

  propagate(store: Store): boolean {
    const { condition, whenTrue, whenFalse, result } = this;
    if (store.isTrue(condition)) return equate(store, result, whenTrue, 0);
    if (store.isFalse(condition)) return equate(store, result, whenFalse, 0);
    if (!canEqual(store, result, whenTrue, 0)) return store.setFalse(condition);
    if (!canEqual(store, result, whenFalse, 0)) return store.setTrue(condition);
    return (
      store.setMin(result, Math.min(store.min(whenTrue), store.min(whenFalse))) &&
      store.setMax(result, Math.max(store.max(whenTrue), store.max(whenFalse)))
    );
  }
}
