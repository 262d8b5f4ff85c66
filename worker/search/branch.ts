import { IntStack } from "../engine/int-stack.ts";
import { NO_VARIABLE, type Var } from "../engine/variable.ts";

const enum Field {
  Variable,
  First,
  Last,
  IsRefutation,
  Count,
}

/** The steps from the root to the current node: decisions `x ∈ first..last`, and refutations of such decisions. */
export class Branch {
  /** A refutation at the root is a fact, and no step. */
  length = 0;
  /** The variable of the latest refutation, until the next decision. */
  justRefuted = NO_VARIABLE;
  private readonly fields = new IntStack();
  private readonly openDecisions = new IntStack();

  variable(step: number): Var {
    return this.field(step, Field.Variable) as Var;
  }

  first(step: number): number {
    return this.field(step, Field.First);
  }

  last(step: number): number {
    return this.field(step, Field.Last);
  }

  isRefutation(step: number): boolean {
    return this.field(step, Field.IsRefutation) === 1;
  }

  /** The last step's variable, unless that step is a refutation. */
  get justDecided(): Var {
    return this.length > 0 && !this.isRefutation(this.length - 1)
      ? this.variable(this.length - 1)
      : NO_VARIABLE;
  }

  get lastDecision(): number {
    return this.openDecisions.top();
  }

  decide(x: Var, first: number, last: number): void {
    const at = this.fields.extend(Field.Count);
    const { items } = this.fields;
    items[at + Field.Variable] = x;
    items[at + Field.First] = first;
    items[at + Field.Last] = last;
    items[at + Field.IsRefutation] = 0;
    this.openDecisions.push(this.length++);
    this.justRefuted = NO_VARIABLE;
  }

  /** Turns the last decision into its refutation, and drops the steps below it. */
  refute(): void {
    const step = this.openDecisions.pop();
    this.fields.items[step * Field.Count + Field.IsRefutation] = 1;
    this.justRefuted = this.variable(step);
    this.truncate(step === 0 ? 0 : step + 1);
  }

  /** Drops the last decision, and the steps below it. */
  retract(): void {
    this.justRefuted = NO_VARIABLE;
    this.truncate(this.openDecisions.pop());
  }

  private field(step: number, field: Field): number {
    return this.fields.items[step * Field.Count + field];
  }

  private truncate(length: number): void {
    this.length = length;
    this.fields.length = length * Field.Count;
  }
}
