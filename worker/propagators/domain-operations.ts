import { bitOf, bitsFrom, bitsUpTo, wordFrom, wordOf } from "../engine/bits.ts";
import type { Store } from "../engine/store.ts";
import type { Var } from "../engine/variable.ts";

const enum Limit {
  /** An RVar with more values than this is compared by its bounds alone. */
  ScannedValues = 1024,
}

/** Whether `x = y + offset` may still hold. Exact unless a wide RVar is involved. */
export function canEqual(store: Store, x: Var, y: Var, offset: number): boolean {
  const min = Math.max(store.min(x), store.min(y) + offset);
  const max = Math.min(store.max(x), store.max(y) + offset);
  if (min > max) return false;
  if (min === max) return store.contains(x, min) && store.contains(y, min - offset);
  if (isShiftable(store, x) && isShiftable(store, y)) return wordsMeet(store, x, y, offset);
  for (let value = min, steps = 0; value <= max; steps++) {
    const inX = store.next(x, value - 1);
    value = store.next(y, inX - offset - 1) + offset;
    if (value === inX || steps > Limit.ScannedValues) return value <= max;
  }
  return false;
}

/** Removes from `x` what is not in `y + offset`. Of a wide RVar, only the bounds move. */
function restrictTo(store: Store, x: Var, y: Var, offset: number, detail = 0): boolean {
  if (!store.setMin(x, store.min(y) + offset, detail) || !store.setMax(x, store.max(y) + offset, detail))
    return false;
  if (store.isInterval(y)) return true;
  if (isShiftable(store, x) && isShiftable(store, y)) return restrictWords(store, x, y, offset, detail);
  if (!store.hasBits(x) && Math.min(store.size(x), store.size(y)) > Limit.ScannedValues) return true;
  for (let value = store.min(x); value <= store.max(x);) {
    const supported = store.next(y, value - offset - 1) + offset;
    if (supported > value && !store.removeRange(x, value, supported - 1, detail)) return false;
    value = store.next(x, supported);
  }
  return true;
}

/** Makes `x` and `y + offset` the same set, as far as `restrictTo` goes. */
export function equate(store: Store, x: Var, y: Var, offset: number, detail = 0): boolean {
  return restrictTo(store, x, y, offset, detail) && restrictTo(store, y, x, -offset, detail);
}

function isShiftable(store: Store, x: Var): boolean {
  return store.hasBits(x) && !store.isRanked(x);
}

function wordsMeet(store: Store, x: Var, y: Var, offset: number): boolean {
  const shift = store.valueAt(x, 0) - offset - store.valueAt(y, 0);
  for (
    let index = wordOf(store.minPosition(x)), last = wordOf(store.maxPosition(x));
    index <= last;
    index++
  ) {
    if ((store.word(x, index) & windowAt(store, y, 32 * index + shift)) !== 0) return true;
  }
  return false;
}

function restrictWords(store: Store, x: Var, y: Var, offset: number, detail: number): boolean {
  const shift = store.valueAt(x, 0) - offset - store.valueAt(y, 0);
  for (
    let index = wordOf(store.minPosition(x)), last = wordOf(store.maxPosition(x));
    index <= last;
    index++
  ) {
    if (!store.removeBits(x, index, ~windowAt(store, y, 32 * index + shift), detail)) return false;
  }
  return true;
}

/** The 32 bits of a variable from any position on, with zeros outside it. */
function windowAt(store: Store, x: Var, position: number): number {
  return wordFrom(store.bits, store.firstWord(x), store.wordCount(x), position);
}

/** Which of the 32 values from `first` on a variable has, as bits. */
export function valueWindow(store: Store, x: Var, first: number): number {
  const low = Math.max(store.min(x) - first, 0);
  const high = Math.min(store.max(x) - first, 31);
  if (low > high) return 0;
  if (store.isInterval(x)) return bitsFrom(low) & bitsUpTo(high);
  if (isShiftable(store, x)) return windowAt(store, x, first - store.valueAt(x, 0));
  let window = 0;
  for (let value = store.next(x, first - 1); value <= first + high; value = store.next(x, value))
    window |= bitOf(value - first);
  return window;
}
