import type { Configuration } from "../../../shared/protocol/configuration.ts";
import type { Random } from "../../engine/random.ts";
import type { Store } from "../../engine/store.ts";
import type { Var } from "../../engine/variable.ts";

/** Chooses the value to try: a preferred one while it is there, else by the configuration's rule. */
export class ValueOrder {
  private readonly preferred: Float64Array;

  constructor(
    private readonly store: Store,
    private readonly rule: Configuration["values"],
    private readonly random: Random,
  ) {
    this.preferred = new Float64Array(store.variableCount).fill(Infinity);
  }

  prefer(x: Var, value: number): void {
    this.preferred[x] = value;
  }

  select(x: Var): number {
    const { store, rule } = this;
    if (store.contains(x, this.preferred[x])) return this.preferred[x];
    if (rule === "min") return store.min(x);
    if (rule === "first") return store.first(x);
    if (rule === "max") return store.max(x);
    return store.next(x, store.min(x) - 1 + this.random.below(store.max(x) - store.min(x) + 1));
  }
}
