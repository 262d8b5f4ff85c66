import { bitOf, lowestBit, positionAt, withoutLowestBit, wordOf } from "../../engine/bits.ts";
import type { IntStack } from "../../engine/int-stack.ts";
import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { ClauseSink } from "../../engine/reasons/clause-sink.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import { Atom, type Fact } from "../../engine/reasons/fact.ts";
import { equalsOneOf, type Relaxation } from "../../engine/relaxation.ts";
import type { Store } from "../../engine/store.ts";
import { indices, NO_VARIABLE, type Indices, type Var } from "../../engine/variable.ts";
import { explainDisjoint, mayHaveAtRoot } from "../absences.ts";
import { affordsClauses } from "../clause-budget.ts";
import { canEqual, equate, valueWindow } from "../domain-operations.ts";

/** The result gets holes while it spans at most this many positions. */
export const MOST_FILTERED_RESULTS = 512;

/** Each value of an index costs a clause and two atoms, and thousands of lookups may share one long list. */
export const MOST_CLAUSAL_ITEMS = 256;

const enum Tag {
  Index,
  Result,
  FirstItem,
}

/** The detail of a change. A variable may play several parts, so it does not tell. */
const enum Rule {
  /** The result keeps what some item can take. */
  Union,
  /** The index loses an item that cannot equal the result. */
  Mismatch,
  /** The chosen item equals the result. */
  Chosen,
}

/**
 * `result = items[index]`, with an item for each position that the index still has. Domain consistent, but a
 * wide result only has its bounds moved. An item's change costs one comparison, and then a scan for the
 * result's supports, 32 values at a time, that stops as soon as it has them all.
 */
export class VariableElement implements Propagator {
  readonly priority = Priority.Linear;
  readonly idempotent: boolean;
  private readonly items: Indices<Var>;
  /** The items' words can be compared with the result's as they are. */
  private readonly isAligned: boolean;
  /** The positions whose items last supported the result's bounds. */
  private lowest = 0;
  private highest = 0;

  constructor(
    store: Store,
    private readonly index: Var,
    items: readonly Var[],
    private readonly result: Var,
  ) {
    this.items = indices(items);
    this.idempotent = index !== result && !items.includes(index) && !items.includes(result);
    const layout = store.hasBits(result) ? store.layoutOf(result) : undefined;
    this.isAligned = items.every(
      (item) => item === NO_VARIABLE || (store.hasBits(item) && store.layoutOf(item) === layout),
    );
  }

  subscribe(watch: Watch): void {
    watch(this.index, Event.Any, Tag.Index);
    watch(this.result, Event.Any, Tag.Result);
    for (let position = 0; position < this.items.length; position++) {
      if (this.items[position] !== NO_VARIABLE)
        watch(this.items[position], Event.Any, Tag.FirstItem + position);
    }
  }

  /** With a known result, each index implies its item's value. */
  toClauses(store: Store, sink: ClauseSink): boolean {
    const { index, items, result } = this;
    if (!store.isFixed(result) || store.size(index) > MOST_CLAUSAL_ITEMS || !affordsClauses(store))
      return false;
    for (let at = store.min(index); at <= store.max(index); at = store.next(index, at))
      sink.add([sink.differs(index, at), sink.equals(items[store.positionOf(index, at)], store.min(result))]);
    return true;
  }

  propagate(store: Store): boolean {
    const { index, result } = this;
    let resultChanged = false;
    let supportsChanged = false;
    for (let tag = store.nextChanged(); tag >= 0; tag = store.nextChanged()) {
      const position = tag - Tag.FirstItem;
      if (tag === Tag.Result) resultChanged = true;
      else if (tag === Tag.Index) supportsChanged = true;
      else if (store.hasPosition(index, position)) {
        supportsChanged = true;
        if (
          !this.canMatch(store, position) &&
          !store.removeBits(index, wordOf(position), bitOf(position), Rule.Mismatch)
        )
          return false;
      }
    }
    if (!resultChanged && !supportsChanged) return true;
    if (resultChanged && !store.isFixed(index) && !this.filterIndex(store)) return false;
    if (store.isFixed(index)) return this.bind(store, this.items[store.minPosition(index)]);
    if (store.isFixed(result)) return true;
    // One reason for a bound is far shorter than one for each value that it passes.
    if (!this.isNarrow(store) || store.notebook !== undefined) {
      if (!this.boundResult(store)) return false;
      if (!this.isNarrow(store)) return true;
    }
    return this.filterResult(store);
  }

  /** Most items of a long list have nothing to do with a failure, so only the chosen one is blamed. */
  blame(store: Store, into: IntStack): void {
    into.push(this.index);
    into.push(this.result);
    if (store.isFixed(this.index)) into.push(this.items[store.minPosition(this.index)]);
  }

  /** The items between the index's bounds, since only bounds can be given. */
  relax(store: Store, into: Relaxation): void {
    const { index, items, result } = this;
    if (!into.moves(result)) return;
    const between = Array.from(
      items.subarray(store.minPosition(index), store.maxPosition(index) + 1),
    ) as Var[];
    equalsOneOf(
      into,
      index,
      result,
      between.filter((item) => item !== NO_VARIABLE),
    );
  }

  explain(fact: Fact, because: Explanation): void {
    const { index, items, result } = this;
    const { layouts } = because;
    if (fact.detail === Rule.Union) return this.explainUnion(fact, because);
    if (fact.detail === Rule.Mismatch)
      return explainDisjoint(because, items[layouts.positionOf(index, fact.value)], result);
    const item = items[layouts.positionOf(index, because.min(index))];
    because.value(index);
    because.atom(fact.kind, fact.x === result ? item : result, fact.value);
  }

  /** Each item had the fact too, or could not be chosen. */
  private explainUnion({ kind, value }: Fact, because: Explanation): void {
    const { index, items } = this;
    const { layouts } = because;
    for (let at = 0, count = layouts.wordCount(index); at < count; at++) {
      const present = because.word(index, at);
      for (let rest = because.rootWord(index, at); rest !== 0; rest = withoutLowestBit(rest)) {
        const position = positionAt(at, lowestBit(rest));
        const item = items[position];
        if ((present & bitOf(position)) !== 0) because.atom(kind, item, value);
        else if (!holdsAtRoot(because, kind, item, value))
          because.differs(index, layouts.valueAt(index, position));
      }
    }
  }

  private isNarrow(store: Store): boolean {
    const { result } = this;
    return (
      store.hasBits(result) && store.maxPosition(result) - store.minPosition(result) < MOST_FILTERED_RESULTS
    );
  }

  private canMatch(store: Store, position: number): boolean {
    const { result } = this;
    const item = this.items[position];
    if (this.isAligned && store.positionCount(result) <= 32)
      return (store.word(item, 0) & store.word(result, 0)) !== 0;
    return store.isFixed(result) ? store.contains(item, store.min(result)) : canEqual(store, item, result, 0);
  }

  private bind(store: Store, item: Var): boolean {
    const { result } = this;
    do {
      if (!equate(store, item, result, 0, Rule.Chosen)) return false;
    } while (store.min(item) !== store.min(result) || store.max(item) !== store.max(result));
    return !store.isFixed(result) || store.retire();
  }

  private filterIndex(store: Store): boolean {
    const { index } = this;
    for (
      let at = wordOf(store.minPosition(index)), last = wordOf(store.maxPosition(index));
      at <= last;
      at++
    ) {
      let unmatched = 0;
      for (let rest = store.word(index, at); rest !== 0; rest = withoutLowestBit(rest)) {
        const bit = lowestBit(rest);
        if (!this.canMatch(store, positionAt(at, bit))) unmatched |= bitOf(bit);
      }
      if (!store.removeBits(index, at, unmatched, Rule.Mismatch)) return false;
    }
    return true;
  }

  private boundResult(store: Store): boolean {
    const { index, items, result } = this;
    if (!store.hasPosition(index, this.lowest)) this.lowest = store.minPosition(index);
    if (!store.hasPosition(index, this.highest)) this.highest = store.maxPosition(index);
    let min = store.min(items[this.lowest]);
    let max = store.max(items[this.highest]);
    for (
      let at = wordOf(store.minPosition(index)), last = wordOf(store.maxPosition(index));
      at <= last;
      at++
    ) {
      for (let rest = store.word(index, at); rest !== 0; rest = withoutLowestBit(rest)) {
        if (min <= store.min(result) && max >= store.max(result)) return true;
        const position = positionAt(at, lowestBit(rest));
        if (store.min(items[position]) < min) min = store.min(items[(this.lowest = position)]);
        if (store.max(items[position]) > max) max = store.max(items[(this.highest = position)]);
      }
    }
    return store.setMin(result, min) && store.setMax(result, max);
  }

  private filterResult(store: Store): boolean {
    const { result } = this;
    for (
      let at = wordOf(store.minPosition(result)), last = wordOf(store.maxPosition(result));
      at <= last;
      at++
    ) {
      if (!store.removeBits(result, at, this.unsupportedBits(store, at))) return false;
    }
    return true;
  }

  /** The positions of one word of the result that no item can take. */
  private unsupportedBits(store: Store, word: number): number {
    const { index, items, result } = this;
    let pending = store.word(result, word);
    const last = wordOf(store.maxPosition(index));
    for (let at = wordOf(store.minPosition(index)); at <= last && pending !== 0; at++) {
      for (let rest = store.word(index, at); rest !== 0 && pending !== 0; rest = withoutLowestBit(rest)) {
        const item = items[positionAt(at, lowestBit(rest))];
        pending &= ~(this.isAligned ? store.word(item, word) : this.takenBits(store, item, word, pending));
      }
    }
    return pending;
  }

  private takenBits(store: Store, item: Var, word: number, wanted: number): number {
    const { result } = this;
    if (!store.isRanked(result)) return valueWindow(store, item, store.valueAt(result, positionAt(word, 0)));
    if (store.isFixed(item)) {
      const position = store.positionOf(result, store.min(item));
      return wordOf(position) === word ? bitOf(position) : 0;
    }
    let taken = 0;
    for (let rest = wanted; rest !== 0; rest = withoutLowestBit(rest)) {
      const bit = lowestBit(rest);
      if (store.contains(item, store.valueAt(result, positionAt(word, bit)))) taken |= bitOf(bit);
    }
    return taken;
  }
}

function holdsAtRoot(because: Explanation, kind: Atom, x: Var, value: number): boolean {
  if (kind === Atom.AtLeast) return because.rootMin(x) >= value;
  return kind === Atom.AtMost ? because.rootMax(x) <= value : !mayHaveAtRoot(because, x, value);
}
