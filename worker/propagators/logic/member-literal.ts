import { lowestBit, positionAt, withoutLowestBit } from "../../engine/bits.ts";
import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import { Atom, type Fact } from "../../engine/reasons/fact.ts";
import type { Store } from "../../engine/store.ts";
import { isNegated, variableOf, type Literal, type Var } from "../../engine/variable.ts";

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
