import type { Store } from "../engine/store.ts";
import type { Var } from "../engine/variable.ts";

/** The variables that tell solutions apart. */
export class CountedVariables {
  private readonly isCounted: Uint8Array;
  /** Kept only if the search may decide other variables first, and so reach one solution by two paths. */
  private readonly seen: Set<string> | undefined;

  constructor(
    private readonly store: Store,
    private readonly variables: readonly Var[],
    mayRepeat: boolean,
  ) {
    this.isCounted = new Uint8Array(store.variableCount);
    for (const x of variables) this.isCounted[x] = 1;
    this.seen = mayRepeat ? new Set() : undefined;
  }

  has(x: Var): boolean {
    return this.isCounted[x] === 1;
  }

  /** If none did, the level's decision only completed a solution that was already settled. */
  changedOnThisLevel(): boolean {
    const { log, levelStart } = this.store;
    for (let entry = levelStart; entry < log.length; entry++)
      if (this.isCounted[log.variable(entry)] === 1) return true;
    return false;
  }

  /** At a solution. */
  isNew(): boolean {
    const { seen, store } = this;
    if (!seen) return true;
    return seen.size < seen.add(this.variables.map((x) => store.min(x)).join()).size;
  }
}
