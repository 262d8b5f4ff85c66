import { Event, type Watch } from "../../engine/propagator.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import type { Store } from "../../engine/store.ts";
import { NO_VARIABLE, type Var } from "../../engine/variable.ts";

/** What a counted number must be: within two constants and, if there is one, equal to a variable. */
export class Quota {
  constructor(
    readonly least: number,
    readonly most: number,
    /** Lies within the constants. */
    readonly x: Var = NO_VARIABLE,
  ) {}

  get isConstant(): boolean {
    return this.x === NO_VARIABLE;
  }

  watch(watch: Watch, event: Event = Event.Bounds, tag?: number): void {
    if (!this.isConstant) watch(this.x, event, tag);
  }

  min(store: Store): number {
    return this.isConstant ? this.least : store.min(this.x);
  }

  max(store: Store): number {
    return this.isConstant ? this.most : store.max(this.x);
  }

  pastMin(because: Explanation): number {
    return this.isConstant ? this.least : because.min(this.x);
  }

  pastMax(because: Explanation): number {
    return this.isConstant ? this.most : because.max(this.x);
  }

  explainAtLeast(because: Explanation, min: number): void {
    if (!this.isConstant) because.atLeast(this.x, min);
  }

  explainAtMost(because: Explanation, max: number): void {
    if (!this.isConstant) because.atMost(this.x, max);
  }

  /** Whether `raise` would change something, or fail. */
  isRaisedBy(store: Store, min: number): boolean {
    return min > (this.isConstant ? this.most : store.min(this.x));
  }

  isLoweredBy(store: Store, max: number): boolean {
    return max < (this.isConstant ? this.least : store.max(this.x));
  }

  /** Tells it that the number is at least this. */
  raise(store: Store, min: number, detail = 0): boolean {
    return this.isConstant ? min <= this.most || store.fail(detail) : store.setMin(this.x, min, detail);
  }

  /** Tells it that the number is at most this. */
  lower(store: Store, max: number, detail = 0): boolean {
    return this.isConstant ? max >= this.least || store.fail(detail) : store.setMax(this.x, max, detail);
  }

  /** Whether nothing is left to do once the number is known to lie in `min..max`. */
  isMetBy(min: number, max: number): boolean {
    return this.isConstant && min >= this.least && max <= this.most;
  }
}
