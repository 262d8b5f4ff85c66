import type { Configuration } from "../../shared/protocol/configuration.ts";
import type { Store } from "../engine/store.ts";
import type { Var } from "../engine/variable.ts";
import type { Problem } from "./problem.ts";

/** The variables that tell solutions apart. */
export class CountedVariables {
  /** An enumeration decides them before any other, so that the rest only complete a solution. */
  readonly decidedFirst: ReadonlySet<Var> | undefined;
  private readonly variables: ReadonlySet<Var>;
  private readonly store: Store;
  private readonly isCounted: Uint8Array;
  /** Kept only if the search may decide other variables first, and so reach one solution by two paths. */
  private readonly seen: Set<string> | undefined;

  constructor({ store, hints, representatives }: Problem, { search }: Configuration, isEnumerating: boolean) {
    this.store = store;
    this.variables = new Set((isEnumerating && hints.projection) || representatives);
    this.decidedFirst = isEnumerating ? this.variables : undefined;
    this.isCounted = new Uint8Array(store.variableCount);
    for (const x of this.variables) this.isCounted[x] = 1;
    const decidesOthersFirst =
      search !== "free" && hints.phases.some(({ variables }) => variables.some((x) => !this.has(x as Var)));
    this.seen = decidesOthersFirst ? new Set() : undefined;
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
    return seen.size < seen.add(Array.from(this.variables, (x) => store.min(x)).join()).size;
  }
}
