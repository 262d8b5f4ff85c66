import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import { Atom, type Fact } from "../../engine/reasons/fact.ts";
import type { Relaxation } from "../../engine/relaxation.ts";
import type { Store } from "../../engine/store.ts";
import type { Cell, WideCell } from "../../engine/trail.ts";
import { indices, variableOf, type Indices, type Literal, type Var } from "../../engine/variable.ts";
import { explainSum, Side } from "./sum-reason.ts";
import { leastOf, limitRise, raisingEvent, spanOf, type Term } from "./terms.ts";

/**
 * `guard → Σ terms ≤ limit`, where the guard is none of the terms. Bounds consistent.
 *
 * The least total is kept incrementally, and terms are sorted by their span at the root, so a run costs
 * O(1) for each bound that moved unless the slack is below some term's span. A sum of Booleans with
 * unit coefficients is therefore scanned only when it has no slack at all.
 */
export class LongSum implements Propagator {
  readonly priority = Priority.Linear;
  readonly idempotent = true;
  private readonly variables: Indices<Var>;
  private readonly coefficients: Float64Array;
  private readonly rootSpans: Float64Array;
  /** For each term, the bound that `least` counts. */
  private readonly counted: Cell;
  private readonly least: WideCell;
  private readonly firstUnfixed: Cell;

  constructor(
    store: Store,
    private readonly guard: Literal,
    terms: readonly Term[],
    /** May be lowered at any time, if the propagator is then woken on each level. Under learning, only at the root. */
    public limit: number,
  ) {
    const span = ({ coefficient, x }: Term): number => spanOf(store, coefficient, x);
    const sorted = terms.toSorted((a, b) => span(b) - span(a));
    this.variables = indices(sorted.map(({ x }) => x));
    this.coefficients = Float64Array.from(sorted, ({ coefficient }) => coefficient);
    this.rootSpans = Float64Array.from(sorted, span);
    this.counted = store.trail.newCells(sorted.length, 0);
    sorted.forEach(({ coefficient, x }, i) =>
      store.trail.set(this.counted + i, coefficient > 0 ? store.min(x) : store.max(x)),
    );
    this.least = store.trail.newWideCell(
      sorted.reduce((sum, { coefficient, x }) => sum + leastOf(store, coefficient, x), 0),
    );
    this.firstUnfixed = store.trail.newCell(0);
  }

  subscribe(watch: Watch): void {
    this.coefficients.forEach((coefficient, i) => watch(this.variables[i], raisingEvent(coefficient), i));
    watch(variableOf(this.guard), Event.Fixed);
  }

  propagate(store: Store): boolean {
    const { guard } = this;
    if (store.isFalse(guard)) return store.retire();
    const slack = this.limit - this.updateLeast(store);
    if (slack < 0) return store.setFalse(guard) && store.retire();
    if (store.isTrue(guard)) this.prune(store, slack);
    return true;
  }

  relax(store: Store, into: Relaxation): void {
    const { guard, variables, coefficients, limit } = this;
    if (store.isTrue(guard) && variables.some((x) => into.moves(x as Var)))
      into.add([variableOf(guard)], [{ variables, coefficients, limit }]);
  }

  /** A limit that has fallen since was lowered at the root, and only leaves more to spare. */
  explain(fact: Fact, because: Explanation): void {
    if (fact.kind !== Atom.Equals) because.holds(this.guard);
    explainSum(fact, because, this.variables, this.coefficients, Side.Upper, this.limit);
  }

  private updateLeast(store: Store): number {
    const { trail } = store;
    let least = trail.getWide(this.least);
    for (let i = store.nextChanged(); i >= 0; i = store.nextChanged()) {
      const coefficient = this.coefficients[i];
      const bound = coefficient > 0 ? store.min(this.variables[i]) : store.max(this.variables[i]);
      least = least - coefficient * trail.get(this.counted + i) + coefficient * bound;
      trail.set(this.counted + i, bound);
    }
    trail.setWide(this.least, least);
    return least;
  }

  private prune(store: Store, slack: number): void {
    const { variables, coefficients, rootSpans } = this;
    const before = store.trail.get(this.firstUnfixed);
    let firstUnfixed = before;
    for (let i = before; i < variables.length && rootSpans[i] > slack; i++) {
      const x = variables[i];
      if (spanOf(store, coefficients[i], x) > slack) limitRise(store, coefficients[i], x, slack);
      if (i === firstUnfixed && store.isFixed(x)) firstUnfixed++;
    }
    if (firstUnfixed > before) store.trail.set(this.firstUnfixed, firstUnfixed);
  }
}
