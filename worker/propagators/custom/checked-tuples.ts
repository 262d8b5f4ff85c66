import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { Store } from "../../engine/store.ts";
import type { Var } from "../../engine/variable.ts";

/**
 * A constraint known only by its check. It waits until its domains hold at most `mostTuples` tuples, and is
 * then arc consistent by AC3 (Mackworth, "Consistency in Networks of Relations", 1977), at that many checks for
 * each variable. It needs no bits, so it takes domains of any width.
 */
export class CheckedTuples implements Propagator {
  readonly priority = Priority.Quadratic;
  private readonly tuple: number[];

  constructor(
    private readonly scope: readonly Var[],
    private readonly allows: (values: readonly number[]) => boolean,
    private readonly mostTuples: number,
  ) {
    this.tuple = scope.map(() => 0);
  }

  subscribe(watch: Watch): void {
    for (const x of this.scope) watch(x, this.mostTuples === 1 ? Event.Fixed : Event.Any);
  }

  propagate(store: Store): boolean {
    const { scope } = this;
    let tuples = 1;
    for (let i = 0; i < scope.length; i++)
      if ((tuples *= store.size(scope[i])) > this.mostTuples) return true;
    if (tuples === 1) return this.hasSupport(store, -1, 0) && store.retire();
    for (let column = 0; column < scope.length; column++) {
      const x = scope[column];
      if (store.isFixed(x)) continue;
      for (let value = store.min(x); value <= store.max(x); value = store.next(x, value))
        if (!this.hasSupport(store, column, value) && !store.remove(x, value)) return false;
    }
    return true;
  }

  private hasSupport(store: Store, held: number, value: number): boolean {
    const { scope, tuple } = this;
    for (let column = 0; column < scope.length; column++)
      tuple[column] = column === held ? value : store.min(scope[column]);
    do if (this.allows(tuple)) return true;
    while (this.advance(store, held));
    return false;
  }

  private advance(store: Store, held: number): boolean {
    const { scope, tuple } = this;
    for (let column = scope.length - 1; column >= 0; column--) {
      if (column === held) continue;
      const x = scope[column];
      const carries = tuple[column] >= store.max(x);
      tuple[column] = carries ? store.min(x) : store.next(x, tuple[column]);
      if (!carries) return true;
    }
    return false;
  }
}
