import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import { equate, type ClauseSink } from "../../engine/reasons/clause-sink.ts";
import type { Store } from "../../engine/store.ts";
import type { Cell } from "../../engine/trail.ts";
import { indices, variableOf, type Indices, type Literal, type Var } from "../../engine/variable.ts";

/** `literal ↔ x ≥ threshold`, for many thresholds of one variable. Domain consistent, O(1) for each one passed. */
export class BoundLiterals implements Propagator {
  readonly priority = Priority.Immediate;
  readonly idempotent = true;
  private readonly thresholds: Int32Array;
  private readonly literals: Indices<Literal>;
  /** The thresholds that the bounds have not yet decided. */
  private readonly firstOpen: Cell;
  private readonly lastOpen: Cell;

  constructor(
    store: Store,
    private readonly x: Var,
    literals: ReadonlyMap<number, Literal>,
  ) {
    const sorted = [...literals].sort(([a], [b]) => a - b);
    this.thresholds = Int32Array.from(sorted, ([threshold]) => threshold);
    this.literals = indices(sorted.map(([, literal]) => literal));
    this.firstOpen = store.trail.newCell(0);
    this.lastOpen = store.trail.newCell(sorted.length - 1);
  }

  subscribe(watch: Watch): void {
    watch(this.x, Event.Bounds);
    for (let i = 0; i < this.literals.length; i++) watch(variableOf(this.literals[i]), Event.Fixed, i);
  }

  toClauses(_store: Store, sink: ClauseSink): boolean {
    this.thresholds.forEach((threshold, i) =>
      equate(sink, this.literals[i], sink.atLeast(this.x, threshold)),
    );
    return true;
  }

  propagate(store: Store): boolean {
    const { x, thresholds, literals } = this;
    for (let i = store.nextChanged(); i >= 0; i = store.nextChanged()) {
      if (store.isTrue(literals[i]) && !store.setMin(x, thresholds[i])) return false;
      if (store.isFalse(literals[i]) && !store.setMax(x, thresholds[i] - 1)) return false;
    }
    const { trail } = store;
    let first = trail.get(this.firstOpen);
    let last = trail.get(this.lastOpen);
    for (; first <= last && thresholds[first] <= store.min(x); first++)
      if (!store.setTrue(literals[first])) return false;
    for (; first <= last && thresholds[last] > store.max(x); last--)
      if (!store.setFalse(literals[last])) return false;
    if (first !== trail.get(this.firstOpen)) trail.set(this.firstOpen, first);
    if (last !== trail.get(this.lastOpen)) trail.set(this.lastOpen, last);
    return first <= last || store.retire();
  }
}
