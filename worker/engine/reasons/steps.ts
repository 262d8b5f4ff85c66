import { IntStack, withRoom } from "../int-stack.ts";
import type { Var } from "../variable.ts";
import { Atom } from "./fact.ts";

/** The place of one atom on the trail of implications. */
export type Step = number;

/** Stands in for the step of an atom that holds at the root. */
export const enum Steps {
  None = -1,
}

/** The cause of a step, where it is not a propagator's id. */
export const enum Cause {
  Decision = -1,
  /** A bound landed on a hole and moved on. */
  Holes = -2,
  /** A bound follows from the variable's value. */
  Value = -3,
  /** A value follows from the bounds having met. */
  Bounds = -4,
  /** No reason was kept, so all the decisions above stand in for one. */
  Branch = -5,
}

const enum Field {
  Subject,
  Value,
  Before,
  Previous,
  Cause,
  Detail,
  Level,
  Shift = 3,
}

const enum Subject {
  KindMask = 7,
  BooleanFlag = 8,
  Bits = 4,
}

/** The atoms made true on the current branch, in order, each with its reason. */
export class StepList {
  length = 0;
  protected readonly levelStarts = new IntStack();
  private fields = new Int32Array(1 << 10);

  variable(step: Step): Var {
    return (this.field(step, Field.Subject) >> Subject.Bits) as Var;
  }

  /** A BVar has one step, in whichever form it was requested. */
  kind(step: Step): Atom {
    return this.field(step, Field.Subject) & Subject.KindMask;
  }

  isBoolean(step: Step): boolean {
    return (this.field(step, Field.Subject) & Subject.BooleanFlag) !== 0;
  }

  /** Whether the step moved a bound of a variable that is no BVar. Only then can a weaker atom be asked of it. */
  isBound(step: Step): boolean {
    return (this.field(step, Field.Subject) & (Subject.KindMask | Subject.BooleanFlag)) <= Atom.AtMost;
  }

  isRange(step: Step): boolean {
    return this.kind(step) === Atom.Outside;
  }

  value(step: Step): number {
    return this.field(step, Field.Value);
  }

  /** The bound that the step replaced. For a hole, its first value, where `value` is its last. */
  before(step: Step): number {
    return this.field(step, Field.Before);
  }

  /** The step before this one on the same bound, or among the same RVar's holes. For any other hole, its slot. */
  previous(step: Step): Step {
    return this.field(step, Field.Previous);
  }

  cause(step: Step): number {
    return this.field(step, Field.Cause);
  }

  detail(step: Step): number {
    return this.field(step, Field.Detail);
  }

  /** For a cause whose details are addresses, and that has moved what they point to. */
  setDetail(step: Step, detail: number): void {
    this.fields[(step << Field.Shift) + Field.Detail] = detail;
  }

  level(step: Step): number {
    return this.field(step, Field.Level);
  }

  /** The first step of a level above the root. */
  levelStart(level: number): Step {
    return this.levelStarts.items[level - 1];
  }

  get depth(): number {
    return this.levelStarts.length;
  }

  protected append(x: Var, kind: Atom, value: number, cause: number, detail: number): Step {
    const step = this.length++;
    const at = step << Field.Shift;
    if (at === this.fields.length) this.fields = withRoom(this.fields, at + 1);
    const { fields } = this;
    fields[at + Field.Subject] = (x << Subject.Bits) | kind;
    fields[at + Field.Value] = value;
    fields[at + Field.Cause] = cause;
    fields[at + Field.Detail] = detail;
    fields[at + Field.Level] = this.levelStarts.length;
    return step;
  }

  protected link(step: Step, before: number, previous: Step): void {
    this.fields[(step << Field.Shift) + Field.Before] = before;
    this.fields[(step << Field.Shift) + Field.Previous] = previous;
  }

  protected markBoolean(step: Step): void {
    this.fields[(step << Field.Shift) + Field.Subject] |= Subject.BooleanFlag;
  }

  protected overwrite(step: Step, value: number): void {
    this.fields[(step << Field.Shift) + Field.Value] = value;
  }

  private field(step: Step, field: Field): number {
    return this.fields[(step << Field.Shift) + field];
  }
}
