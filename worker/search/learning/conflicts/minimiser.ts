import type { IntStack } from "../../../engine/int-stack.ts";
import { Priority } from "../../../engine/propagator.ts";
import { Atom } from "../../../engine/reasons/fact.ts";
import type { Reasons } from "../../../engine/reasons/reasons.ts";
import { Cause, Steps, type Step, type StepList } from "../../../engine/reasons/steps.ts";
import type { Store } from "../../../engine/store.ts";
import { maximumOf, minimumOf, type Var } from "../../../engine/variable.ts";
import { Mark, type Needs } from "./needs.ts";

const enum Limit {
  Depth = 24,
}

/** Shortens a conflict: first by following reasons (Sörensson and Biere, 2009), then by what its atoms mean. */
export class Minimiser {
  /** For each bound, the conflict's step that is strongest on it. */
  private readonly strongest: Int32Array;
  /** A bit for each of the conflict's levels, modulo 32. A step on another level cannot follow from it. */
  private levels = 0;

  constructor(
    private readonly store: Store,
    private readonly steps: StepList,
    private readonly reasons: Reasons,
    private readonly needs: Needs,
  ) {
    this.strongest = new Int32Array(2 * store.variableCount).fill(Steps.None);
  }

  /** Removes from `earlier`, which are the conflict's steps apart from its last. */
  shorten(earlier: IntStack, last: Step): void {
    this.dropImplied(earlier);
    this.dropSubsumed(earlier, last);
  }

  private dropImplied(earlier: IntStack): void {
    const { items, length } = earlier;
    this.levels = 0;
    for (let i = 0; i < length; i++) this.levels |= 1 << this.steps.level(items[i]);
    earlier.length = 0;
    for (let i = 0; i < length; i++)
      if (!this.follows(items[i], this.needs.bound(items[i]), 0)) items[earlier.length++] = items[i];
  }

  private follows(step: Step, bound: number, depth: number): boolean {
    if (depth > Limit.Depth || !this.hasCheapReason(step)) return false;
    const { premises } = this.reasons;
    const start = premises.end;
    this.reasons.explainStep(step, bound);
    const { end } = premises;
    let at = start;
    while (at < end && this.isCovered(premises.step(at), premises.value(at), premises.isHole(at), depth))
      at = premises.next(at);
    premises.truncate(start);
    return at === end;
  }

  private isCovered(step: Step, value: number, isHole: boolean, depth: number): boolean {
    const { needs } = this;
    const mark = needs.mark(step);
    if (mark !== Mark.None) return mark !== Mark.Independent && needs.covers(step, value, isHole);
    if ((this.levels & (1 << this.steps.level(step))) === 0) return false;
    const bound = needs.asBound(step, value, isHole);
    const isImplied = this.follows(step, bound, depth + 1);
    needs.set(step, isImplied ? Mark.Implied : Mark.Independent, bound, false);
    return isImplied;
  }

  /** The reasons of global constraints cost more than the literals that they would save. */
  private hasCheapReason(step: Step): boolean {
    const cause = this.steps.cause(step);
    if (cause < 0) return cause !== Cause.Decision && cause !== Cause.Branch;
    return this.store.schedule.priorityOf(cause) <= Priority.Constant;
  }

  private dropSubsumed(earlier: IntStack, last: Step): void {
    const { items, length } = earlier;
    const { strongest, steps } = this;
    this.noteBounds(last);
    for (let i = 0; i < length; i++) this.noteBounds(items[i]);
    earlier.length = 0;
    // Each variable keeps the steps that are noted for it, so the survivors lead to all the notes.
    for (let i = 0; i < length; i++) if (!this.isSubsumed(items[i])) items[earlier.length++] = items[i];
    for (let i = 0; i <= earlier.length; i++) {
      const x = steps.variable(i < earlier.length ? items[i] : last);
      strongest[minimumOf(x)] = strongest[maximumOf(x)] = Steps.None;
    }
  }

  /** A later step on a bound is a stronger one, and a value is stronger than any. */
  private noteBounds(step: Step): void {
    const { steps, needs, strongest } = this;
    if (steps.isBoolean(step)) return;
    const x = steps.variable(step);
    const kind = needs.kind(step);
    if (kind === Atom.Equals) strongest[minimumOf(x)] = strongest[maximumOf(x)] = step;
    else if (kind !== Atom.Differs) {
      const rival = strongest[minimumOf(x) + kind];
      if (rival === Steps.None || (rival < step && steps.isBound(rival)))
        strongest[minimumOf(x) + kind] = step;
    }
  }

  private isSubsumed(step: Step): boolean {
    const { steps, needs } = this;
    if (steps.isBoolean(step)) return false;
    const x = steps.variable(step);
    const kind = needs.kind(step);
    if (kind === Atom.Differs) return this.isOutOfBounds(x, needs.value(step));
    return kind !== Atom.Equals && this.strongest[minimumOf(x) + kind] !== step;
  }

  private isOutOfBounds(x: Var, value: number): boolean {
    const { needs } = this;
    const min = this.strongest[minimumOf(x)];
    const max = this.strongest[maximumOf(x)];
    return (
      (min !== Steps.None && value < needs.value(min)) || (max !== Steps.None && value > needs.value(max))
    );
  }
}
