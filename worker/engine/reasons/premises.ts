import { IntStack } from "../int-stack.ts";
import type { Step } from "./steps.ts";

const enum Field {
  Step,
  Value,
  IsHole,
  Length,
}

/**
 * The atoms that a reason rests on, as a stack. Each is a step and how much of that step is needed: of a bound,
 * the weaker bound `value`, or with `isHole` only that the variable differs from `value`.
 */
export class Premises {
  private readonly fields = new IntStack();

  /** Premises are addressed from 0 up to here, by `next`. */
  get end(): number {
    return this.fields.length;
  }

  next(premise: number): number {
    return premise + Field.Length;
  }

  truncate(end: number): void {
    this.fields.length = end;
  }

  add(step: Step, value: number, isHole: boolean): void {
    const at = this.fields.extend(Field.Length);
    const { items } = this.fields;
    items[at + Field.Step] = step;
    items[at + Field.Value] = value;
    items[at + Field.IsHole] = isHole ? 1 : 0;
  }

  step(premise: number): Step {
    return this.fields.items[premise + Field.Step];
  }

  value(premise: number): number {
    return this.fields.items[premise + Field.Value];
  }

  isHole(premise: number): boolean {
    return this.fields.items[premise + Field.IsHole] === 1;
  }
}
