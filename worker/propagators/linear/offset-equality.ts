import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { ClauseSink } from "../../engine/reasons/clause-sink.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import type { Fact } from "../../engine/reasons/fact.ts";
import type { Store } from "../../engine/store.ts";
import { negation, variableOf, type Literal, type Var } from "../../engine/variable.ts";
import { affordsClauses } from "../clause-budget.ts";
import { canEqual, equate } from "../domain-operations.ts";
import { explainEquated, explainUnequal } from "../domain-reasons.ts";

/** Under learning, a reified equality of variables with up to this many values is quicker as clauses. */
const MOST_CLAUSAL_VALUES = 16;

const enum Rule {
  Equate,
  Refute,
  Confirm,
  Separate,
}

/** `truth ↔ x = y + offset`. Domain consistent, a word at a time; bounds consistent on wide RVars. */
export class OffsetEquality implements Propagator {
  readonly priority = Priority.Constant;

  constructor(
    private readonly truth: Literal,
    private readonly x: Var,
    private readonly y: Var,
    private readonly offset: number,
  ) {}

  subscribe(watch: Watch): void {
    watch(this.x, Event.Any);
    watch(this.y, Event.Any);
    watch(variableOf(this.truth), Event.Fixed);
  }

  /** These refute the equality only once one side is fixed. */
  toClauses(store: Store, sink: ClauseSink): boolean {
    const { truth, x, y, offset } = this;
    const isSmall = Math.max(store.size(x), store.size(y)) <= MOST_CLAUSAL_VALUES;
    if (!isSmall || store.isTrue(truth) || !affordsClauses(store)) return false;
    for (let v = store.min(x); v <= store.max(x); v = store.next(x, v)) {
      sink.add([negation(truth), sink.differs(x, v), sink.equals(y, v - offset)]);
      sink.add([truth, sink.differs(x, v), sink.differs(y, v - offset)]);
    }
    for (let v = store.min(y); v <= store.max(y); v = store.next(y, v))
      sink.add([negation(truth), sink.differs(y, v), sink.equals(x, v + offset)]);
    return true;
  }

  propagate(store: Store): boolean {
    const { truth, x, y, offset } = this;
    if (store.isTrue(truth)) return equate(store, x, y, offset, Rule.Equate);
    if (!canEqual(store, x, y, offset)) return store.setFalse(truth, Rule.Refute) && store.retire();
    if (!store.isFalse(truth))
      return !store.isFixed(x) || !store.isFixed(y) || (store.setTrue(truth, Rule.Confirm) && store.retire());
    if (store.isFixed(x)) return store.remove(y, store.min(x) - offset, Rule.Separate) && store.retire();
    return !store.isFixed(y) || (store.remove(x, store.min(y) + offset, Rule.Separate) && store.retire());
  }

  explain(fact: Fact, because: Explanation): void {
    const { truth, x, y, offset } = this;
    const rule: Rule = fact.detail;
    if (rule === Rule.Equate) {
      because.holds(truth);
      explainEquated(fact, because, x, y, offset);
    } else if (rule === Rule.Refute) explainUnequal(because, x, y, offset);
    else if (rule === Rule.Confirm) {
      because.value(x);
      because.value(y);
    } else {
      because.holds(negation(truth));
      because.value(fact.x === x ? y : x);
    }
  }
}
