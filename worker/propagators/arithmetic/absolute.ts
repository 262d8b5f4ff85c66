import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { Store } from "../../engine/store.ts";
import type { Var } from "../../engine/variable.ts";

/** `|x| = magnitude`. Bounds consistent, O(1). */
export class Absolute implements Propagator {
  readonly priority = Priority.Constant;

  constructor(
    private readonly x: Var,
    private readonly magnitude: Var,
  ) {}

  subscribe(watch: Watch): void {
    watch(this.x, Event.Bounds);
    watch(this.magnitude, Event.Bounds);
  }

  propagate(store: Store): boolean {
    const { x, magnitude } = this;
    if (!store.setMin(magnitude, Math.max(0, store.min(x), -store.max(x)))) return false;
    if (!store.setMax(magnitude, Math.max(store.max(x), -store.min(x)))) return false;
    if (!store.setMin(x, -store.max(magnitude)) || !store.setMax(x, store.max(magnitude))) return false;
    const least = store.min(magnitude);
    if (store.min(x) > -least) return store.setMin(x, least);
    return store.max(x) >= least || store.setMax(x, -least);
  }
}
