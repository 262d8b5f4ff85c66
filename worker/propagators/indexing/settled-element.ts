import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import type { Fact } from "../../engine/reasons/fact.ts";
import type { Store } from "../../engine/store.ts";
import { indices, type Indices, type Var } from "../../engine/variable.ts";

/**
 * `result = items[index - start]`, for a result that nothing else reads. It only passes a value between the
 * chosen item and the result, in O(1). The index holds no value outside the list.
 */
export class SettledElement implements Propagator {
  readonly priority = Priority.Slow;
  private readonly items: Indices<Var>;

  constructor(
    private readonly index: Var,
    private readonly start: number,
    items: readonly Var[],
    private readonly result: Var,
  ) {
    this.items = indices(items);
  }

  subscribe(watch: Watch): void {
    watch(this.index, Event.Fixed);
    watch(this.result, Event.Fixed);
    for (let at = 0; at < this.items.length; at++) watch(this.items[at], Event.Fixed);
  }

  propagate(store: Store): boolean {
    const { index, result } = this;
    if (!store.isFixed(index)) return true;
    const item = this.items[store.min(index) - this.start];
    if (store.isFixed(item)) return store.fix(result, store.min(item)) && store.retire();
    return !store.isFixed(result) || (store.fix(item, store.min(result)) && store.retire());
  }

  explain(fact: Fact, because: Explanation): void {
    const { index, result } = this;
    because.value(index);
    because.value(fact.x === result ? this.items[because.min(index) - this.start] : result);
  }
}
