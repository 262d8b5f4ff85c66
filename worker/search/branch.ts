import { IntStack } from "../engine/int-stack.ts";
import { NO_VARIABLE, type Var } from "../engine/variable.ts";

/** The steps from the root to the current node: decisions `x = value`, and refutations `x ≠ value` below them. */
export class Branch {
  private readonly variables = new IntStack();
  private readonly values = new IntStack();
  private readonly refutations = new IntStack();
  private readonly openDecisions = new IntStack();

  /** A refutation at the root is a fact, and no step. */
  get length(): number {
    return this.variables.length;
  }

  variable(step: number): Var {
    return this.variables.items[step] as Var;
  }

  value(step: number): number {
    return this.values.items[step];
  }

  isRefutation(step: number): boolean {
    return this.refutations.items[step] === 1;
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

  decide(x: Var, value: number): void {
    this.openDecisions.push(this.length);
    this.variables.push(x);
    this.values.push(value);
    this.refutations.push(0);
  }

  /** Turns the last decision into its refutation, and drops the steps below it. */
  refute(): void {
    const step = this.openDecisions.pop();
    this.refutations.items[step] = 1;
    this.truncate(step === 0 ? 0 : step + 1);
  }

  /** Drops the last decision, and the steps below it. */
  retract(): void {
    this.truncate(this.openDecisions.pop());
  }

  private truncate(length: number): void {
    this.variables.length = this.values.length = this.refutations.length = length;
  }
}
