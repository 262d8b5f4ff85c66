import { complementOf, MAX_VALUE, MIN_VALUE, type Ranges } from "../../../shared/model/ranges.ts";
import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import type { Fact } from "../../engine/reasons/fact.ts";
import { SparseSet } from "../../engine/sparse-set.ts";
import type { Store } from "../../engine/store.ts";
import type { Cell } from "../../engine/trail.ts";
import { indices, type Indices, type Var } from "../../engine/variable.ts";
import { Items } from "../value-graph/items.ts";
import { CountReasons } from "./count-reasons.ts";
import type { Quota } from "./quota.ts";

/**
 * The number of variables whose value is in a constant set meets a quota (Among; Beldiceanu and Contejean,
 * 1994). Domain consistent; O(ranges of the set) for each variable that changed, and no extra Booleans.
 */
export class Among implements Propagator {
  readonly priority = Priority.Constant;
  readonly idempotent: boolean;
  private readonly variables: Indices<Var>;
  /** The ends of each range, of the set and of its complement. */
  private readonly inside: Int32Array;
  private readonly outside: Int32Array;
  private readonly undecided: SparseSet;
  private readonly sure: Cell;
  private readonly reasons: CountReasons;

  /** The set holds only values that a variable could. */
  constructor(
    store: Store,
    variables: readonly Var[],
    values: Ranges,
    private readonly quota: Quota,
  ) {
    this.idempotent = !variables.includes(quota.x);
    this.variables = indices(variables);
    this.inside = Int32Array.from(values.flat());
    this.outside = Int32Array.from(complementOf(values, MIN_VALUE, MAX_VALUE).flat());
    this.reasons = new CountReasons(new Items(variables.map((x) => ({ x, offset: 0 }))), this.inside);
    this.undecided = new SparseSet(store.trail, variables.length);
    this.sure = store.trail.newCell(0);
  }

  subscribe(watch: Watch): void {
    for (let i = 0; i < this.variables.length; i++) watch(this.variables[i], Event.Any, i);
    this.quota.watch(watch);
  }

  propagate(store: Store): boolean {
    const { quota } = this;
    const sure = this.update(store);
    const possible = sure + this.undecided.size;
    if (!quota.raise(store, sure) || !quota.lower(store, possible)) return false;
    if (quota.isMetBy(sure, possible)) return store.retire();
    if (quota.max(store) === sure) return this.removeFromUndecided(store, this.inside);
    if (quota.min(store) === possible) return this.bringUndecidedIn(store);
    return true;
  }

  explain(fact: Fact, because: Explanation): void {
    this.reasons.explain(fact, because, this.quota, 0);
  }

  private update(store: Store): number {
    const { undecided, variables } = this;
    const before = store.trail.get(this.sure);
    let sure = before;
    for (let i = store.nextChanged(); i >= 0; i = store.nextChanged()) {
      if (!undecided.has(i)) continue;
      const canBeInside = meets(store, variables[i], this.inside);
      if (canBeInside && meets(store, variables[i], this.outside)) continue;
      undecided.remove(i);
      if (canBeInside) sure++;
    }
    if (sure > before) store.trail.set(this.sure, sure);
    return sure;
  }

  private bringUndecidedIn(store: Store): boolean {
    const { undecided, variables, inside } = this;
    if (inside.length !== 2 || inside[0] !== inside[1]) return this.removeFromUndecided(store, this.outside);
    for (let at = undecided.size - 1; at >= 0; at--)
      if (!store.fix(variables[undecided.members[at]], inside[0])) return false;
    return store.retire();
  }

  private removeFromUndecided(store: Store, ends: Int32Array): boolean {
    const { undecided, variables } = this;
    for (let at = undecided.size - 1; at >= 0; at--) {
      const x = variables[undecided.members[at]];
      for (let end = 0; end < ends.length; end += 2)
        if (!store.removeRange(x, ends[end], ends[end + 1])) return false;
    }
    return store.retire();
  }
}

function meets(store: Store, x: Var, ends: Int32Array): boolean {
  const min = store.min(x);
  const max = store.max(x);
  for (let end = 0; end < ends.length && ends[end] <= max; end += 2) {
    const first = ends[end];
    const last = ends[end + 1];
    if (last < min) continue;
    if (first <= min || last >= max) return true;
    if (first === last ? store.contains(x, first) : store.next(x, first - 1) <= last) return true;
  }
  return false;
}
