import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import type { Fact } from "../../engine/reasons/fact.ts";
import { equalsOneOf, type Relaxation } from "../../engine/relaxation.ts";
import type { Store } from "../../engine/store.ts";
import { variableOf, type Literal, type Var } from "../../engine/variable.ts";
import { canEqual, equate } from "../domain-operations.ts";
import { explainEquated, explainUnequal } from "../domain-reasons.ts";

const enum Rule {
  Equate,
  Refute,
  Confirm,
  Enclose,
}

/** `result = condition ? whenTrue : whenFalse`. Bounds consistent, and domain consistent once the condition is known. */
export class Choice implements Propagator {
  readonly priority = Priority.Constant;

  constructor(
    private readonly condition: Literal,
    private readonly whenTrue: Var,
    private readonly whenFalse: Var,
    private readonly result: Var,
  ) {}

  subscribe(watch: Watch): void {
    watch(variableOf(this.condition), Event.Fixed);
    for (const x of [this.whenTrue, this.whenFalse, this.result]) watch(x, Event.Any);
  }

  propagate(store: Store): boolean {
    const { condition, whenTrue, whenFalse, result } = this;
    if (store.isTrue(condition)) return equate(store, result, whenTrue, 0, Rule.Equate);
    if (store.isFalse(condition)) return equate(store, result, whenFalse, 0, Rule.Equate);
    if (!canEqual(store, result, whenTrue, 0)) return store.setFalse(condition, Rule.Refute);
    if (!canEqual(store, result, whenFalse, 0)) return store.setTrue(condition, Rule.Confirm);
    return (
      store.setMin(result, Math.min(store.min(whenTrue), store.min(whenFalse)), Rule.Enclose) &&
      store.setMax(result, Math.max(store.max(whenTrue), store.max(whenFalse)), Rule.Enclose)
    );
  }

  relax(store: Store, into: Relaxation): void {
    const { condition, whenTrue, whenFalse, result } = this;
    const branches = [
      ...(store.isFalse(condition) ? [] : [whenTrue]),
      ...(store.isTrue(condition) ? [] : [whenFalse]),
    ];
    equalsOneOf(into, variableOf(condition), result, branches);
  }

  explain(fact: Fact, because: Explanation): void {
    const { condition, whenTrue, whenFalse, result } = this;
    const rule: Rule = fact.detail;
    if (rule === Rule.Equate) {
      because.value(variableOf(condition));
      explainEquated(fact, because, result, because.isTrue(condition) ? whenTrue : whenFalse, 0);
    } else if (rule === Rule.Enclose) {
      because.atom(fact.kind, whenTrue, fact.value);
      because.atom(fact.kind, whenFalse, fact.value);
    } else explainUnequal(because, result, rule === Rule.Refute ? whenTrue : whenFalse, 0);
  }
}
