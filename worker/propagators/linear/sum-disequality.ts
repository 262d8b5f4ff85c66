import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import { Atom, type Fact } from "../../engine/reasons/fact.ts";
import type { Store } from "../../engine/store.ts";
import { variableOf, type Literal } from "../../engine/variable.ts";
import type { Term } from "./terms.ts";

/** `guard → Σ terms ≠ forbidden`. Domain consistent once the guard is true, O(n) when a variable is fixed. */
export class SumDisequality implements Propagator {
  readonly priority = Priority.Constant;

  constructor(
    private readonly guard: Literal,
    private readonly terms: readonly Term[],
    private readonly forbidden: number,
  ) {}

  subscribe(watch: Watch): void {
    for (const { x } of this.terms) watch(x, Event.Fixed);
    watch(variableOf(this.guard), Event.Fixed);
  }

  propagate(store: Store): boolean {
    const { guard, terms } = this;
    if (store.isFalse(guard)) return store.retire();
    let unfixed: Term | undefined;
    let rest = this.forbidden;
    for (let i = 0; i < terms.length; i++) {
      const term = terms[i];
      if (store.isFixed(term.x)) rest -= term.coefficient * store.min(term.x);
      else if (unfixed === undefined) unfixed = term;
      else return true;
    }
    if (unfixed === undefined) return rest !== 0 || store.setFalse(guard);
    if (rest % unfixed.coefficient !== 0) return store.retire();
    return !store.isTrue(guard) || (store.remove(unfixed.x, rest / unfixed.coefficient) && store.retire());
  }

  explain(fact: Fact, because: Explanation): void {
    const { terms } = this;
    const isRemoval = fact.kind === Atom.Differs;
    if (isRemoval) because.holds(this.guard);
    for (let i = 0; i < terms.length; i++) if (!isRemoval || terms[i].x !== fact.x) because.value(terms[i].x);
  }
}
