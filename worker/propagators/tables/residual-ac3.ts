import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import type { Fact } from "../../engine/reasons/fact.ts";
import type { Store } from "../../engine/store.ts";
import type { Var } from "../../engine/variable.ts";
import { isValid, Tuple } from "./tuples.ts";

/** Looks for tuples of positions that a constraint allows and the domains still hold. */
export interface SupportFinder {
  /** Comes before any `find`, and again after a domain has changed. */
  refresh(store: Store): void;
  /** A support of one column's position. The array is the finder's own, and lasts until the next call. */
  find(store: Store, column: number, position: number): Int32Array | undefined;
  /** Why a value had no support. */
  explain(fact: Fact, because: Explanation): void;
}

/**
 * Generic arc consistency by AC3 with residual supports (Likitvivatanavong, Zhang, Bowen and Freuder):
 * a value's last support is tried first, and nothing is undone on backtracking. The variables differ and have bits.
 */
export class ResidualAc3 implements Propagator {
  readonly priority = Priority.Quadratic;
  readonly idempotent = true;
  /** For each column and position, a tuple. Until one is found, it does not hold that position. */
  private readonly residues: Int32Array[];
  private readonly positions: Int32Array;
  private isFinderFresh = false;

  constructor(
    store: Store,
    private readonly scope: readonly Var[],
    private readonly finder: SupportFinder,
  ) {
    this.residues = scope.map((x) => new Int32Array(store.positionCount(x) * scope.length).fill(Tuple.Star));
    this.positions = new Int32Array(scope.reduce((most, x) => Math.max(most, store.positionCount(x)), 0));
  }

  subscribe(watch: Watch): void {
    this.scope.forEach((x, column) => watch(x, Event.Any, column));
  }

  propagate(store: Store): boolean {
    let onlyChanged = this.scope.length > 1 ? store.nextChanged() : -1;
    while (store.nextChanged() >= 0) onlyChanged = -1;
    this.isFinderFresh = false;
    for (let column = 0; column < this.scope.length; column++) {
      // The values that one variable has left keep their supports when nothing else has changed.
      if (column !== onlyChanged && !this.revise(store, column)) return false;
    }
    return true;
  }

  explain(fact: Fact, because: Explanation): void {
    this.finder.explain(fact, because);
  }

  private revise(store: Store, column: number): boolean {
    const x = this.scope[column];
    for (let i = store.listPositions(x, this.positions, 0) - 1; i >= 0; i--) {
      const position = this.positions[i];
      if (this.residueHolds(store, column, position) || this.seek(store, column, position)) continue;
      if (!store.remove(x, store.valueAt(x, position))) return false;
    }
    return true;
  }

  private residueHolds(store: Store, column: number, position: number): boolean {
    const { scope } = this;
    const residues = this.residues[column];
    const start = position * scope.length;
    return residues[start + column] === position && isValid(store, scope, residues, start);
  }

  /** A value removed in this run is in no allowed tuple of the domains, so one refresh serves the whole run. */
  private seek(store: Store, column: number, position: number): boolean {
    if (!this.isFinderFresh) this.finder.refresh(store);
    this.isFinderFresh = true;
    const support = this.finder.find(store, column, position);
    if (support === undefined) return false;
    const arity = this.scope.length;
    for (let owner = 0; owner < arity; owner++) {
      if (support[owner] === Tuple.Star) continue;
      const residues = this.residues[owner];
      for (let i = 0, start = support[owner] * arity; i < arity; i++) residues[start + i] = support[i];
    }
    return true;
  }
}
