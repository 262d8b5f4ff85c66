import type { Store } from "../../engine/store.ts";
import { NO_VARIABLE, type Var } from "../../engine/variable.ts";

/**
 * Last-conflict reasoning (Lecoutre et al., 2009): after a failed decision, its variable is tried first
 * until it can be assigned. The search then backs up to the decision that was really to blame.
 */
export class LastConflict {
  private readonly suspects: Int32Array;
  private count = 0;
  /** The variable of the latest refuted decision that is not a suspect. */
  private candidate = NO_VARIABLE;

  constructor(
    private readonly store: Store,
    capacity: number,
  ) {
    this.suspects = new Int32Array(Math.min(capacity, store.variableCount));
  }

  onRefutation(x: Var): void {
    if (this.suspects.length === 0) return;
    if (this.count === 0) this.suspects[this.count++] = x;
    else if (this.count < this.suspects.length && !this.isSuspect(x)) this.candidate = x;
  }

  /** A variable that must come next, if any. */
  priority(): Var {
    const { store, suspects, candidate } = this;
    for (let i = 0; i < this.count; i++) if (!store.isFixed(suspects[i] as Var)) return suspects[i] as Var;
    this.candidate = NO_VARIABLE;
    if (candidate !== NO_VARIABLE && !store.isFixed(candidate)) {
      suspects[this.count++] = candidate;
      return candidate;
    }
    this.count = 0;
    return NO_VARIABLE;
  }

  clear(): void {
    this.count = 0;
    this.candidate = NO_VARIABLE;
  }

  private isSuspect(x: Var): boolean {
    for (let i = 0; i < this.count; i++) if (this.suspects[i] === x) return true;
    return false;
  }
}
