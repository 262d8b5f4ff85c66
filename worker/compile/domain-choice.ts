import type { Configuration } from "../../shared/protocol/configuration.ts";
import type { Store } from "../engine/store.ts";
import { Kind, type Var } from "../engine/variable.ts";

/** No variable with more values than this gets bits; it keeps bounds and holes. */
export const MOST_VALUES = 1 << 20;
/** Limits on bits that no constraint has asked for: for one variable, and for all together. */
const MOST_UNASKED_VALUES = 1 << 16;
const UNASKED_BUDGET = 1 << 24;
/** A domain that fits two words is cheap whatever the budget says. */
const ALWAYS_AFFORDABLE = 64;

/** The rule that picks SVar, LVar or RVar. Booleans are BVars from the start. */
export class DomainChoice {
  private budget = UNASKED_BUDGET;

  constructor(
    private readonly store: Store,
    private readonly configuration: Configuration,
    private readonly maxLevel: number,
  ) {}

  /** Gives a new variable bits, unless it is better off as an RVar. */
  settle(x: Var, isExtra: boolean): void {
    const size = this.store.size(x);
    if (size > this.mostValuesWithBits(isExtra)) return;
    if (size > ALWAYS_AFFORDABLE && (this.budget -= size) < 0) return;
    this.giveBits(x);
  }

  /** Whether the variable has bits now. */
  giveBits(x: Var): boolean {
    const { store } = this;
    if (!store.hasBits(x) && store.size(x) <= MOST_VALUES)
      store.giveBits(x, this.prefersList(x) ? Kind.List : Kind.Bitset);
    return store.hasBits(x);
  }

  private mostValuesWithBits(isExtra: boolean): number {
    const { domains, "range-size": rangeSize } = this.configuration;
    if (domains !== "auto") return MOST_UNASKED_VALUES;
    return Math.min(rangeSize || (isExtra ? this.maxLevel : Infinity), MOST_UNASKED_VALUES);
  }

  private prefersList(x: Var): boolean {
    const { store, configuration } = this;
    if (configuration.domains !== "auto") return configuration.domains === "list";
    const density = store.size(x) / (store.max(x) - store.min(x) + 1);
    return store.size(x) >= configuration["list-size"] || density <= configuration["list-density"];
  }
}
