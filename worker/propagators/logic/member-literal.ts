import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { Store } from "../../engine/store.ts";
import { variableOf, type Literal, type Var } from "../../engine/variable.ts";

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

  private keepSide(store: Store, inside: boolean): boolean {
    const { x, members } = this;
    for (let index = 0; index < members.length; index++) {
      if (!store.removeBits(x, index, inside ? ~members[index] : members[index])) return false;
    }
    return true;
  }
}
