import { bitOf, highestBit, lowestBit, positionAt, wordOf } from "../engine/bits.ts";
import type { Store } from "../engine/store.ts";
import type { Var } from "../engine/variable.ts";

/** Scratch space for the positions of one variable with bits that a scan has found a support for. */
export class SupportedPositions {
  private readonly words: Int32Array;

  constructor(
    store: Store,
    private readonly x: Var,
  ) {
    this.words = new Int32Array(store.wordCount(x));
  }

  clear(store: Store): void {
    const { x, words } = this;
    for (let at = wordOf(store.minPosition(x)), last = wordOf(store.maxPosition(x)); at <= last; at++)
      words[at] = 0;
  }

  add(position: number): void {
    this.words[wordOf(position)] |= bitOf(position);
  }

  /** Adds a position, and tells whether it is new. */
  addNew(position: number): boolean {
    const before = this.words[wordOf(position)];
    this.words[wordOf(position)] = before | bitOf(position);
    return (before & bitOf(position)) === 0;
  }

  /** Moves the bounds to the outermost supports, of which there must be one: two steps to explain, not one a value. */
  tightenBounds(store: Store): boolean {
    const { x, words } = this;
    let first = wordOf(store.minPosition(x));
    let last = wordOf(store.maxPosition(x));
    while (words[first] === 0) first++;
    while (words[last] === 0) last--;
    return (
      store.setMin(x, store.valueAt(x, positionAt(first, lowestBit(words[first])))) &&
      store.setMax(x, store.valueAt(x, positionAt(last, highestBit(words[last]))))
    );
  }

  removeOthers(store: Store, detail = 0): boolean {
    const { x, words } = this;
    for (let at = wordOf(store.minPosition(x)), last = wordOf(store.maxPosition(x)); at <= last; at++) {
      if (!store.removeBits(x, at, ~words[at], detail)) return false;
    }
    return true;
  }
}
