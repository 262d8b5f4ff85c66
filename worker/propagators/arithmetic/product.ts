import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import { Atom, type Fact } from "../../engine/reasons/fact.ts";
import type { Relaxation } from "../../engine/relaxation.ts";
import type { Store } from "../../engine/store.ts";
import { NO_VARIABLE, type Var } from "../../engine/variable.ts";
import { explainProduct, explainQuotient } from "./product-reason.ts";
import { relaxProduct } from "./product-relaxation.ts";

/** `x · y = product`, for any signs. Bounds consistent over the reals, O(1). */
export class Product implements Propagator {
  readonly priority = Priority.Constant;

  constructor(
    private readonly x: Var,
    private readonly y: Var,
    private readonly product: Var,
  ) {}

  subscribe(watch: Watch): void {
    for (const each of [this.x, this.y, this.product]) watch(each, Event.Bounds);
  }

  propagate(store: Store): boolean {
    const { x, y } = this;
    return this.multiply(store) && this.divide(store, x, y) && this.divide(store, y, x);
  }

  relax(store: Store, into: Relaxation): void {
    const { x, y, product } = this;
    for (const scale of [1, -1])
      relaxProduct(store, into, { scale, x, y }, { variables: [product], coefficients: [-scale], limit: 0 });
  }

  /** The detail is the divisor, if the rule has one. */
  explain(fact: Fact, because: Explanation): void {
    const { x, y, product } = this;
    const divisor = fact.detail as Var;
    if (divisor === NO_VARIABLE) explainProduct(fact, because, x, y);
    else if (fact.kind !== Atom.Differs) explainQuotient(fact, because, product, divisor);
    else because.differs(product, 0);
  }

  /** A corner beyond 2^53 is rounded, but it is then far outside any domain either way. */
  private multiply(store: Store): boolean {
    const { x, y, product } = this;
    const a = store.min(x) * store.min(y);
    const b = store.min(x) * store.max(y);
    const c = store.max(x) * store.min(y);
    const d = store.max(x) * store.max(y);
    return (
      store.setMin(product, Math.min(a, b, c, d), NO_VARIABLE) &&
      store.setMax(product, Math.max(a, b, c, d), NO_VARIABLE)
    );
  }

  private divide(store: Store, factor: Var, divisor: Var): boolean {
    const low = store.min(this.product);
    const high = store.max(this.product);
    if (low > 0 || high < 0) {
      if (!store.remove(divisor, 0, divisor)) return false;
    } else if (store.contains(divisor, 0)) return true;
    // Quotients are extreme at the divisor's bounds and, if it has both signs, next to zero.
    const first = store.min(divisor);
    const last = store.max(divisor);
    const nearZero = first < 0 && last > 0 ? Math.max(Math.abs(low), Math.abs(high)) : -Infinity;
    const least = Math.min(low / first, low / last, high / first, high / last, -nearZero);
    const greatest = Math.max(low / first, low / last, high / first, high / last, nearZero);
    return (
      store.setMin(factor, Math.ceil(least), divisor) && store.setMax(factor, Math.floor(greatest), divisor)
    );
  }
}
