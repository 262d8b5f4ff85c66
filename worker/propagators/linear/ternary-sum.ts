import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import { Atom, type Fact } from "../../engine/reasons/fact.ts";
import type { Store } from "../../engine/store.ts";
import type { Var } from "../../engine/variable.ts";
import { equate } from "../domain-operations.ts";
import { explainSum, Side } from "./sum-reason.ts";

const COEFFICIENTS = [1, 1, -1];

/** `x + y + offset = total`, on three different variables that have bits. Bounds consistent, and domain consistent once one is fixed. */
export class TernarySum implements Propagator {
  readonly priority = Priority.Constant;
  private readonly variables: readonly Var[];

  constructor(
    private readonly x: Var,
    private readonly y: Var,
    private readonly offset: number,
    private readonly total: Var,
  ) {
    this.variables = [x, y, total];
  }

  subscribe(watch: Watch): void {
    for (const each of [this.x, this.y, this.total]) watch(each, Event.Any);
  }

  propagate(store: Store): boolean {
    const { x, y, offset, total } = this;
    if (store.isFixed(x)) return equate(store, total, y, store.min(x) + offset, x);
    if (store.isFixed(y)) return equate(store, total, x, store.min(y) + offset, y);
    const holds =
      store.setMin(total, store.min(x) + store.min(y) + offset) &&
      store.setMax(total, store.max(x) + store.max(y) + offset) &&
      this.subtract(store, x, y) &&
      this.subtract(store, y, x);
    return holds && (!store.isFixed(total) || (this.mirror(store, x, y) && this.mirror(store, y, x)));
  }

  /** A bound rests on bounds alone. The detail of a removal is the variable that was fixed. */
  explain(fact: Fact, because: Explanation): void {
    const { x, y, offset, total } = this;
    if (fact.kind !== Atom.Differs) {
      const side = (fact.kind === Atom.AtMost) === (fact.x === total) ? Side.Lower : Side.Upper;
      return explainSum(fact, because, this.variables, COEFFICIENTS, side, -offset);
    }
    const fixed = fact.detail as Var;
    const other = (x + y + total - fixed - fact.x) as Var;
    const rest = this.signOf(fixed) * because.min(fixed) + this.signOf(fact.x) * fact.value + offset;
    because.value(fixed);
    because.differs(other, 0 - this.signOf(other) * rest);
  }

  private signOf(x: Var): number {
    return x === this.total ? -1 : 1;
  }

  private subtract(store: Store, term: Var, other: Var): boolean {
    const { total, offset } = this;
    return (
      store.setMin(term, store.min(total) - offset - store.max(other)) &&
      store.setMax(term, store.max(total) - offset - store.min(other))
    );
  }

  private mirror(store: Store, term: Var, other: Var): boolean {
    if (store.isInterval(other)) return true;
    const sum = store.min(this.total) - this.offset;
    for (let value = store.min(term); value <= store.max(term); value = store.next(term, value)) {
      if (!store.contains(other, sum - value) && !store.remove(term, value, this.total)) return false;
    }
    return true;
  }
}
