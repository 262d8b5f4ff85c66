import { hasBit, lowestBit, positionAt, withoutLowestBit } from "../../engine/bits.ts";
import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import { opposite, type AtomLiteral, type ClauseSink } from "../../engine/reasons/clause-sink.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import { Atom, type Fact } from "../../engine/reasons/fact.ts";
import type { Store } from "../../engine/store.ts";
import { isNegated, negation, variableOf, type Literal, type Var } from "../../engine/variable.ts";
import { affordsClauses } from "../clause-budget.ts";

/** Under learning, a variable with up to this many values is quicker as clauses. */
const MOST_CLAUSAL_VALUES = 16;

/** `truth ↔ x ∈ members`, given as a mask of the variable's positions. Domain consistent, a word at a time. */
export class MemberLiteral implements Propagator {
  readonly priority = Priority.Constant;

  constructor(
    private readonly truth: Literal,
    private readonly x: Var,
    private readonly members: Int32Array,
  ) {}

  subscribe(watch: Watch): void {
    watch(this.x, Event.Any);
    watch(variableOf(this.truth), Event.Fixed);
  }

  /** Each value implies its side, and each side one of its values. */
  toClauses(store: Store, sink: ClauseSink): boolean {
    const { truth, x, members } = this;
    if (!affordsClauses(store) || store.size(x) > MOST_CLAUSAL_VALUES) return false;
    const inside: AtomLiteral[] = [negation(truth)];
    const outside: AtomLiteral[] = [truth];
    for (let value = store.min(x); value <= store.max(x); value = store.next(x, value)) {
      const side = hasBit(members, 0, store.positionOf(x, value)) ? inside : outside;
      side.push(sink.equals(x, value));
      sink.add([sink.differs(x, value), opposite(side[0])]);
    }
    sink.add(inside);
    sink.add(outside);
    return true;
  }

  propagate(store: Store): boolean {
    const { truth, x, members } = this;
    if (store.isFixed(variableOf(truth))) return this.keepSide(store, store.isTrue(truth)) && store.retire();
    let inside = 0;
    let outside = 0;
    for (let index = 0; index < members.length; index++) {
      inside |= store.word(x, index) & members[index];
      outside |= store.word(x, index) & ~members[index];
      if (inside !== 0 && outside !== 0) return true;
    }
    return (inside === 0 ? store.setFalse(truth) : store.setTrue(truth)) && store.retire();
  }

  explain(fact: Fact, because: Explanation): void {
    const { truth, x } = this;
    if (fact.kind === Atom.Differs) because.value(variableOf(truth));
    else if (because.isFixed(x)) because.value(x);
    else this.explainSideGone(because, (fact.value === 1) === isNegated(truth));
  }

  /** One bound stands for all of the side's values below the minimum, and one for those above the maximum. */
  private explainSideGone(because: Explanation, inside: boolean): void {
    const { x, members } = this;
    const min = because.min(x);
    const max = because.max(x);
    let floor = -Infinity;
    let ceiling = Infinity;
    for (let index = 0; index < members.length && ceiling === Infinity; index++) {
      const side = because.rootWord(x, index) & (inside ? members[index] : ~members[index]);
      for (let rest = side; rest !== 0 && ceiling === Infinity; rest = withoutLowestBit(rest)) {
        const value = because.layouts.valueAt(x, positionAt(index, lowestBit(rest)));
        if (value < min) floor = value + 1;
        else if (value > max) ceiling = value - 1;
        else because.differs(x, value);
      }
    }
    because.atLeast(x, floor);
    because.atMost(x, ceiling);
  }

  private keepSide(store: Store, inside: boolean): boolean {
    const { x, members } = this;
    for (let index = 0; index < members.length; index++) {
      if (!store.removeBits(x, index, inside ? ~members[index] : members[index])) return false;
    }
    return true;
  }
}
