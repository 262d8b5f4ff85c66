import { bitOf, highestBit } from "../../engine/bits.ts";
import type { Store } from "../../engine/store.ts";
import type { Var } from "../../engine/variable.ts";

/** 2^32 over the golden ratio, which spreads the sums over the top bits. */
const SPREAD = 0x9e3779b1;
const MOST_VARIABLES = 32;

/** The sums, modulo 2^32, of every assignment of a few variables. */
export class HalfSums {
  /** How many assignments there are. Each is a number whose digits are the ranks of its values. */
  count = 1;
  private length = 0;
  private readonly variables = new Int32Array(MOST_VARIABLES);
  private readonly weights = new Int32Array(MOST_VARIABLES);
  private readonly sizes = new Int32Array(MOST_VARIABLES);
  /** For each variable, a bit for the rank of each supported value. */
  private readonly supported = new Int32Array(MOST_VARIABLES);
  private readonly sums: Int32Array;
  /** The same sums as an open hash set. An empty slot holds 0, so that sum is noted apart. */
  private readonly slots: Int32Array;
  private hasZero = false;
  private shift = 0;

  constructor(private readonly capacity: number) {
    this.sums = new Int32Array(capacity);
    this.slots = new Int32Array(4 * capacity);
  }

  clear(): void {
    this.count = 1;
    this.length = 0;
  }

  /** Adds a variable that is not fixed, unless there would be too many assignments. */
  take(store: Store, x: Var, weight: number): boolean {
    if (this.count * store.size(x) > this.capacity) return false;
    this.count *= store.size(x);
    this.variables[this.length] = x;
    this.weights[this.length] = weight;
    this.sizes[this.length++] = store.size(x);
    return true;
  }

  enumerate(store: Store, constant: number): void {
    const { sums } = this;
    sums[0] = constant;
    for (let i = 0, block = 1; i < this.length; block *= this.sizes[i++]) {
      const x = this.variables[i] as Var;
      // The first block is read for all the others, so it is written last.
      for (let rank = this.sizes[i] - 1, value = store.max(x); rank >= 0; rank--) {
        const term = Math.imul(this.weights[i], value);
        for (let at = 0; at < block; at++) sums[rank * block + at] = sums[at] + term;
        if (rank > 0) value = store.previous(x, value);
      }
    }
    this.index();
  }

  /** Notes the values of each assignment that one of the other half cancels, and tells whether there is any. */
  findSupports(other: HalfSums): boolean {
    const { sums, sizes, supported } = this;
    let isFound = false;
    supported.fill(0);
    for (let assignment = 0; assignment < this.count; assignment++) {
      if (!other.has(-sums[assignment] | 0)) continue;
      isFound = true;
      for (let i = 0, rest = assignment; i < this.length; rest = (rest / sizes[i++]) | 0)
        supported[i] |= bitOf(rest % sizes[i]);
    }
    return isFound;
  }

  prune(store: Store): boolean {
    for (let i = 0; i < this.length; i++) {
      const x = this.variables[i] as Var;
      for (let rank = 0, value = store.min(x); rank < this.sizes[i]; rank++, value = store.next(x, value))
        if ((this.supported[i] & bitOf(rank)) === 0 && !store.remove(x, value)) return false;
    }
    return true;
  }

  private index(): void {
    const { sums, slots } = this;
    const bits = highestBit(this.count) + 2;
    this.shift = 32 - bits;
    this.hasZero = false;
    slots.fill(0, 0, 1 << bits);
    for (let at = 0; at < this.count; at++) {
      if (sums[at] === 0) this.hasZero = true;
      else slots[this.slotFor(sums[at])] = sums[at];
    }
  }

  private has(sum: number): boolean {
    return sum === 0 ? this.hasZero : this.slots[this.slotFor(sum)] === sum;
  }

  private slotFor(sum: number): number {
    const { slots, shift } = this;
    let slot = Math.imul(sum, SPREAD) >>> shift;
    while (slots[slot] !== 0 && slots[slot] !== sum) slot = (slot + 1) & (-1 >>> shift);
    return slot;
  }
}
