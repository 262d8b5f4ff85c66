import type { Explanation } from "../../engine/reasons/explanation.ts";
import { Atom, type Fact } from "../../engine/reasons/fact.ts";
import { NO_VARIABLE, type Var } from "../../engine/variable.ts";
import { mayHaveAtRoot } from "../absences.ts";
import type { Items } from "../value-graph/items.ts";
import type { Quota } from "./quota.ts";

const enum Side {
  Inside,
  Outside,
}

/**
 * Explains a count of the items whose value is in a set, by just enough items that were surely inside it, or
 * surely outside. Those that the root settles are taken first, as they cost no atom. O(n × ranges).
 */
export class CountReasons {
  /** The items on one side that the root does not settle. */
  private readonly settled: Int32Array;
  /** An item whose own change is being explained cannot count towards its reason. */
  private changed = NO_VARIABLE;
  private changedOffset = 0;

  /** `ends` are those of each range of the set. The caller may rewrite them between explanations. */
  constructor(
    private readonly items: Items,
    readonly ends: Int32Array,
  ) {
    this.settled = new Int32Array(items.length);
  }

  /** A change to the quota, a failure, or a change to the item `fact.x + offset`. */
  explain(fact: Fact, because: Explanation, quota: Quota, offset: number): void {
    const { kind, value } = fact;
    const count = this.items.length;
    this.changed = kind === Atom.Equals || kind === Atom.Differs ? fact.x : NO_VARIABLE;
    this.changedOffset = offset;
    if (kind === Atom.AtLeast) this.cite(because, Side.Inside, value);
    else if (kind === Atom.AtMost) this.cite(because, Side.Outside, count - value);
    else if (kind === Atom.False) {
      if (!this.tryToCite(because, Side.Inside, quota.most + 1))
        this.cite(because, Side.Outside, count - quota.least + 1);
    } else if (kind === Atom.Differs && this.includes(value + offset)) {
      quota.explainAtMost(because, quota.pastMax(because));
      this.cite(because, Side.Inside, quota.pastMax(because));
    } else {
      quota.explainAtLeast(because, quota.pastMin(because));
      this.cite(because, Side.Outside, count - quota.pastMin(because));
    }
  }

  private cite(because: Explanation, side: Side, needed: number): void {
    if (!this.tryToCite(because, side, needed))
      throw new Error("too few items were settled to explain a count");
  }

  private tryToCite(because: Explanation, side: Side, needed: number): boolean {
    const { settled } = this;
    const { variables, offsets } = this.items;
    let missing = needed;
    let found = 0;
    for (let i = 0; i < variables.length && missing > 0; i++) {
      const x = variables[i];
      if (x === this.changed && offsets[i] === this.changedOffset) continue;
      if (this.isOnSideAtRoot(because, x, offsets[i], side)) missing--;
      else if (found < missing && this.wasOnSide(because, x, offsets[i], side)) settled[found++] = i;
    }
    if (found < missing) return false;
    for (let at = 0; at < missing; at++) {
      const i = settled[at];
      if (side === Side.Inside) this.explainInside(because, variables[i], offsets[i]);
      else this.explainOutside(because, variables[i], offsets[i]);
    }
    return true;
  }

  private get isOneValue(): boolean {
    return this.ends.length === 2 && this.ends[0] === this.ends[1];
  }

  private includes(value: number): boolean {
    return this.endOfRangeFrom(value) >= value;
  }

  /** The end of the range that holds a value, or else a lesser number. */
  private endOfRangeFrom(value: number): number {
    const { ends } = this;
    for (let end = 0; end < ends.length && ends[end] <= value; end += 2)
      if (value <= ends[end + 1]) return ends[end + 1];
    return value - 1;
  }

  /** May miss an item that only the root's holes settle. Its atoms are dropped all the same. */
  private isOnSideAtRoot(because: Explanation, x: Var, offset: number, side: Side): boolean {
    const { ends } = this;
    const min = because.rootMin(x) + offset;
    const max = because.rootMax(x) + offset;
    if (side === Side.Inside) return this.endOfRangeFrom(min) >= max;
    for (let end = 0; end < ends.length && ends[end] <= max; end += 2) {
      if (ends[end + 1] < min) continue;
      if (ends[end] < ends[end + 1] || mayHaveAtRoot(because, x, ends[end] - offset)) return false;
    }
    return true;
  }

  private wasOnSide(because: Explanation, x: Var, offset: number, side: Side): boolean {
    const { ends } = this;
    if (this.isOneValue) {
      const value = ends[0] - offset;
      return side === Side.Inside
        ? because.isFixed(x) && because.min(x) === value
        : !because.contains(x, value);
    }
    const max = because.max(x) + offset;
    for (
      let value = because.min(x) + offset;
      value <= max;
      value = because.next(x, value - offset) + offset
    ) {
      if (this.includes(value) !== (side === Side.Inside)) return false;
      if (side === Side.Inside) value = this.endOfRangeFrom(value);
    }
    return true;
  }

  private explainInside(because: Explanation, x: Var, offset: number): void {
    const { ends } = this;
    if (this.isOneValue || (ends.length > 2 && because.isFixed(x))) return because.value(x);
    because.atLeast(x, ends[0] - offset);
    because.atMost(x, ends[ends.length - 1] - offset);
    for (let end = 2; end < ends.length; end += 2)
      because.outside(x, ends[end - 1] + 1 - offset, ends[end] - 1 - offset);
  }

  private explainOutside(because: Explanation, x: Var, offset: number): void {
    const { ends } = this;
    for (let end = 0; end < ends.length; end += 2)
      because.outside(x, ends[end] - offset, ends[end + 1] - offset);
  }
}
