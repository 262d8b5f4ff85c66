import { bitCount, bitOf } from "../../engine/bits.ts";
import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { ClauseSink } from "../../engine/reasons/clause-sink.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import type { Fact } from "../../engine/reasons/fact.ts";
import type { Store } from "../../engine/store.ts";
import { negation, variableOf, type Literal } from "../../engine/variable.ts";

/** Clauses double in number with each literal. */
const MOST_FOR_CLAUSES = 4;

/** An odd number of the literals hold. Domain consistent on different variables, O(n) when one is fixed. */
export class Parity implements Propagator {
  readonly priority = Priority.Constant;

  constructor(private readonly literals: readonly Literal[]) {}

  subscribe(watch: Watch): void {
    for (const literal of this.literals) watch(variableOf(literal), Event.Fixed);
  }

  propagate(store: Store): boolean {
    const { literals } = this;
    let open = -1;
    let isOdd = false;
    for (let i = 0; i < literals.length; i++) {
      if (store.isTrue(literals[i])) isOdd = !isOdd;
      else if (store.isFalse(literals[i])) continue;
      else if (open >= 0) return true;
      else open = i;
    }
    if (open < 0) return isOdd;
    return isOdd ? store.setFalse(literals[open]) : store.setTrue(literals[open]);
  }

  explain(fact: Fact, because: Explanation): void {
    const { literals } = this;
    for (let i = 0; i < literals.length; i++)
      if (variableOf(literals[i]) !== fact.x) because.value(variableOf(literals[i]));
  }

  /** One clause against each assignment that is even. */
  toClauses(_store: Store, sink: ClauseSink): boolean {
    const { literals } = this;
    if (literals.length > MOST_FOR_CLAUSES) return false;
    for (let held = 0; held < 1 << literals.length; held++) {
      if (bitCount(held) % 2 === 0)
        sink.add(literals.map((each, i) => ((held & bitOf(i)) === 0 ? each : negation(each))));
    }
    return true;
  }
}
