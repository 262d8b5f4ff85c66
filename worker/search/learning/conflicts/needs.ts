import { IntStack, withRoom } from "../../../engine/int-stack.ts";
import { Atom } from "../../../engine/reasons/fact.ts";
import type { Step, StepList } from "../../../engine/reasons/steps.ts";

export const enum Mark {
  None,
  /** The conflict rests on the step. */
  Needed,
  /** It follows from needed steps before it. */
  Implied,
  /** It was found not to. */
  Independent,
}

/**
 * How much of each step a conflict needs. Of a step that moved a bound, that may be a weaker bound, or only one
 * of the values that it passed.
 */
export class Needs {
  private marks = new Uint8Array(1 << 10);
  private isHoles = new Uint8Array(1 << 10);
  private values = new Int32Array(1 << 10);
  private readonly marked = new IntStack();

  constructor(private readonly steps: StepList) {}

  reset(): void {
    const { marks, marked, steps } = this;
    while (marked.length > 0) marks[marked.pop()] = Mark.None;
    if (steps.length <= marks.length) return;
    this.marks = withRoom(marks, steps.length);
    this.isHoles = withRoom(this.isHoles, this.marks.length);
    this.values = withRoom(this.values, this.marks.length);
  }

  mark(step: Step): Mark {
    return this.marks[step];
  }

  set(step: Step, mark: Mark, value: number, isHole: boolean): void {
    if (this.marks[step] === Mark.None) this.marked.push(step);
    this.marks[step] = mark;
    this.values[step] = value;
    this.isHoles[step] = isHole ? 1 : 0;
  }

  /** Whether what is already needed of a marked step implies this. */
  covers(step: Step, value: number, isHole: boolean): boolean {
    if (!this.steps.isBound(step)) return true;
    if (this.isHoles[step] === 1) return isHole && this.values[step] === value;
    const bound = this.asBound(step, value, isHole);
    return this.steps.kind(step) === Atom.AtLeast ? this.values[step] >= bound : this.values[step] <= bound;
  }

  /** Needs this of a marked step as well. */
  widen(step: Step, value: number, isHole: boolean): void {
    if (this.covers(step, value, isHole)) return;
    const old = this.bound(step);
    const bound = this.asBound(step, value, isHole);
    this.values[step] = this.steps.kind(step) === Atom.AtLeast ? Math.max(old, bound) : Math.min(old, bound);
    this.isHoles[step] = 0;
  }

  /** What to have explained, if the step moved a bound. */
  bound(step: Step): number {
    return this.asBound(step, this.values[step], this.isHoles[step] === 1);
  }

  asBound(step: Step, value: number, isHole: boolean): number {
    if (!isHole) return value;
    return this.steps.kind(step) === Atom.AtLeast ? value + 1 : value - 1;
  }

  /** With `value`, the atom that is needed of a step on a variable that is no BVar. */
  kind(step: Step): Atom {
    return this.isHoles[step] === 1 ? Atom.Differs : this.steps.kind(step);
  }

  value(step: Step): number {
    return this.steps.isBound(step) ? this.values[step] : this.steps.value(step);
  }
}
