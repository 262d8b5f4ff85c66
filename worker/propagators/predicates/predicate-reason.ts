import type { Explanation } from "../../engine/reasons/explanation.ts";
import { Atom, type Fact } from "../../engine/reasons/fact.ts";
import type { Var } from "../../engine/variable.ts";
import { Interval, type Bounds } from "./interval.ts";
import type { Core } from "./normal-form.ts";

/** Each bound that is tried costs an evaluation, so a reason tries no more than this. */
const MOST_TRIALS = 32;

/** Finds bounds under which interval arithmetic refutes a predicate, leaving out those that it can do without. */
export class PredicateReason implements Bounds {
  /** Where a variable's minimum is in `bounds`. Its maximum follows. */
  private readonly slots: ReadonlyMap<Var, number>;
  private readonly bounds: Int32Array;
  private readonly interval = new Interval(this);
  private trials = 0;

  constructor(private readonly scope: readonly Var[]) {
    this.slots = new Map(scope.map((x, i) => [x, 2 * i]));
    this.bounds = new Int32Array(2 * scope.length);
  }

  min(x: Var): number {
    return this.bounds[this.slots.get(x) ?? 0];
  }

  max(x: Var): number {
    return this.bounds[(this.slots.get(x) ?? 0) + 1];
  }

  explain(predicate: Core, fact: Fact, because: Explanation): void {
    const { scope, bounds } = this;
    const raised = fact.kind === Atom.AtLeast ? fact.x : undefined;
    const lowered = fact.kind === Atom.AtMost ? fact.x : undefined;
    for (let i = 0; i < scope.length; i++) {
      bounds[2 * i] = scope[i] === lowered ? fact.value + 1 : because.min(scope[i]);
      bounds[2 * i + 1] = scope[i] === raised ? fact.value - 1 : because.max(scope[i]);
    }
    this.trials = 0;
    for (let i = 0; i < scope.length; i++) {
      const x = scope[i];
      if (x !== lowered && this.isNeeded(predicate, 2 * i, because.rootMin(x))) because.minimum(x);
      if (x !== raised && this.isNeeded(predicate, 2 * i + 1, because.rootMax(x))) because.maximum(x);
    }
  }

  /** Puts a bound back to the root's, unless the predicate would then no longer be refuted. */
  private isNeeded(predicate: Core, slot: number, root: number): boolean {
    const { bounds } = this;
    const bound = bounds[slot];
    if (bound === root) return false;
    if (++this.trials > MOST_TRIALS) return true;
    bounds[slot] = root;
    if (this.interval.of(predicate).max === 0) return false;
    bounds[slot] = bound;
    return true;
  }
}
