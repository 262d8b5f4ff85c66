import type { Configuration } from "../../../shared/protocol/configuration.ts";
import type { Random } from "../../engine/random.ts";
import type { Store } from "../../engine/store.ts";
import type { Var } from "../../engine/variable.ts";

type Rule = Exclude<Configuration["values"], "rotate">;

/** Its length shares no factor with the rotation of variable orders, so that every pairing comes up. */
const ROTATION: readonly Rule[] = ["objective", "max", "objective", "random"];

/** A suggestion that has led nowhere in this many runs is dropped. */
const RUNS_A_SUGGESTION = 3;

/** Chooses the value to try: a preferred one while it is there, else by the configuration's rule. */
export class ValueOrder {
  private readonly preferred: Float64Array;
  private readonly isBetterHigh: Uint8Array;
  private readonly rules: readonly Rule[];
  private rule: Rule;
  private runs = 0;
  private suggested: Var[] = [];
  private suggestedUntil = 0;

  constructor(
    private readonly store: Store,
    choice: Configuration["values"],
    slopes: ReadonlyMap<Var, number> | undefined,
    private readonly random: Random,
  ) {
    this.preferred = new Float64Array(store.variableCount).fill(Infinity);
    this.isBetterHigh = new Uint8Array(store.variableCount);
    for (const [x, slope] of slopes ?? []) this.isBetterHigh[x] = Number(slope < 0);
    this.rules = choice === "rotate" ? ROTATION : [choice];
    this.rule = this.rules[0];
  }

  prefer(x: Var, value: number): void {
    if (this.suggested.length > 0) this.dropSuggestion();
    this.preferred[x] = value;
  }

  suggest(variables: readonly Var[], values: ArrayLike<number>): void {
    this.dropSuggestion();
    this.suggestedUntil = this.runs + RUNS_A_SUGGESTION;
    variables.forEach((x, index) => {
      if (this.preferred[x] !== Infinity) return;
      this.preferred[x] = values[index];
      this.suggested.push(x);
    });
  }

  /** Infinity if there is none. */
  preference(x: Var): number {
    return this.preferred[x];
  }

  hasPreference(x: Var): boolean {
    return this.store.contains(x, this.preferred[x]);
  }

  onRestart(): void {
    this.rule = this.rules[++this.runs % this.rules.length];
    if (this.runs === this.suggestedUntil) this.dropSuggestion();
  }

  select(x: Var): number {
    const { store, rule } = this;
    if (this.hasPreference(x)) return this.preferred[x];
    if (rule === "min") return store.min(x);
    if (rule === "first") return store.first(x);
    if (rule === "max") return store.max(x);
    if (rule === "objective") return this.isBetterHigh[x] === 1 ? store.max(x) : store.min(x);
    return randomValue(store, x, this.random);
  }

  private dropSuggestion(): void {
    for (const x of this.suggested) this.preferred[x] = Infinity;
    this.suggested = [];
  }
}

export function randomValue(store: Store, x: Var, random: Random): number {
  return store.next(x, store.min(x) - 1 + random.below(store.max(x) - store.min(x) + 1));
}
