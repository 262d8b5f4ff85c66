import type { Store } from "../../engine/store.ts";
import type { Var } from "../../engine/variable.ts";

/**
 * Notices a cycle of precedences with a positive total gap, which would otherwise push its minimums round
 * and round until a domain is empty. As in Bellman-Ford, a chain of pushes longer than the number of
 * variables has raised one of them through itself.
 */
export class PushChains {
  private readonly lengths: Int32Array;
  /** A length counts only while the minimum is the one that was pushed, and on the level where it was. */
  private readonly minimums: Int32Array;
  private readonly eras: Int32Array;
  private readonly pushers: Int32Array;

  constructor(
    store: Store,
    readonly variableCount: number,
  ) {
    this.lengths = new Int32Array(store.variableCount);
    this.minimums = new Int32Array(store.variableCount);
    this.eras = new Int32Array(store.variableCount);
    this.pushers = new Int32Array(store.variableCount);
  }

  /** The precedence that last raised a variable's minimum, on whichever branch. It is 0 if none has. */
  pusherOf(x: Var): number {
    return this.pushers[x];
  }

  /** Notes that one variable has raised another's minimum to this value. False if that closes a cycle. */
  extend(store: Store, from: Var, to: Var, minimum: number, member: number): boolean {
    const isLinked = this.eras[from] === store.era && this.minimums[from] === store.min(from);
    this.lengths[to] = isLinked ? this.lengths[from] + 1 : 1;
    this.minimums[to] = minimum;
    this.eras[to] = store.era;
    this.pushers[to] = member;
    return this.lengths[to] < this.variableCount;
  }
}
