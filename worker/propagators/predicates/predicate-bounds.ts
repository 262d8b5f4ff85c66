import { variablesOf } from "../../../shared/model/expression.ts";
import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import type { Fact } from "../../engine/reasons/fact.ts";
import type { Relaxation } from "../../engine/relaxation.ts";
import type { Store } from "../../engine/store.ts";
import { NO_VARIABLE, type Var } from "../../engine/variable.ts";
import { Interval, type Bounds } from "./interval.ts";
import type { Core } from "./normal-form.ts";
import { PredicateReason } from "./predicate-reason.ts";
import { relaxPredicate } from "./predicate-relaxation.ts";

/** The store's bounds, with one variable narrowed on trial. */
class TrialBounds implements Bounds {
  x = NO_VARIABLE;
  first = 0;
  last = 0;

  constructor(private readonly store: Store) {}

  min(x: Var): number {
    return x === this.x ? this.first : this.store.min(x);
  }

  max(x: Var): number {
    return x === this.x ? this.last : this.store.max(x);
  }
}

/**
 * A predicate kept whole although its domains are too wide to enumerate, or its parts too wide for
 * variables. Cuts from each end of a domain the longest stretch that interval arithmetic refutes, found by
 * bisection: O(n log d) evaluations a run.
 */
export class PredicateBounds implements Propagator {
  readonly priority = Priority.Quadratic;
  private readonly scope: readonly Var[];
  private readonly trial: TrialBounds;
  private readonly interval: Interval;
  private reason: PredicateReason | undefined = undefined;

  constructor(
    store: Store,
    /** May be replaced by a stricter one on the same variables, if the propagator is then woken on each level. */
    public predicate: Core,
  ) {
    this.scope = [...variablesOf(predicate)] as Var[];
    this.trial = new TrialBounds(store);
    this.interval = new Interval(this.trial);
  }

  subscribe(watch: Watch): void {
    for (const x of this.scope) watch(x, Event.Bounds);
  }

  propagate(store: Store): boolean {
    if (this.refutes(NO_VARIABLE, 0, 0)) return false;
    if (this.interval.min === 1) return true;
    for (const x of this.scope) {
      if (store.isFixed(x)) continue;
      if (!store.setMin(x, this.firstUnrefuted(x, store.min(x), store.max(x), 1))) return false;
      if (!store.setMax(x, this.firstUnrefuted(x, store.max(x), store.min(x), -1))) return false;
    }
    return true;
  }

  relax(store: Store, into: Relaxation): void {
    relaxPredicate(store, into, this.predicate);
  }

  explain(fact: Fact, because: Explanation): void {
    (this.reason ??= new PredicateReason(this.scope)).explain(this.predicate, fact, because);
  }

  /** Going from one bound towards the other, the first value beyond the stretch that is refuted. */
  private firstUnrefuted(x: Var, from: number, to: number, step: number): number {
    if (!this.refutes(x, from, from)) return from;
    let refuted = 0;
    let unrefuted = Math.abs(to - from) + 1;
    while (unrefuted - refuted > 1) {
      const middle = Math.floor((refuted + unrefuted) / 2);
      if (this.refutes(x, from, from + step * middle)) refuted = middle;
      else unrefuted = middle;
    }
    return from + step * unrefuted;
  }

  private refutes(x: Var, from: number, to: number): boolean {
    this.trial.x = x;
    this.trial.first = Math.min(from, to);
    this.trial.last = Math.max(from, to);
    return this.interval.of(this.predicate).max === 0;
  }
}
