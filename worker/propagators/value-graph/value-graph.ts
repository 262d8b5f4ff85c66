import {
  lowestBit,
  positionAt,
  setBit,
  withoutLowestBit,
  wordFrom,
  wordOf,
  wordsFor,
} from "../../engine/bits.ts";
import type { PastDomains } from "../../engine/reasons/past-domains.ts";
import type { Store } from "../../engine/store.ts";
import type { Evidence } from "./evidence.ts";
import type { Items } from "./items.ts";

/**
 * The bipartite graph of items and their values. Values are numbered in one way for all items, so that each
 * item's domain is a row of bits. Every item's variable has bits.
 *
 * Where an item's positions are consecutive numbers, its row is read and narrowed a word at a time.
 */
export class ValueGraph {
  readonly words: number;
  /** Item `i` has the row that starts at `i * words`, as of its last `read`. */
  readonly rows: Int32Array;
  /** A position's number is the position plus its item's shift, unless the item has a table. */
  private readonly shifts: Int32Array;
  private readonly tables: (Int32Array | undefined)[] = [];

  /** `values` are increasing, and include every value that an item still has. */
  constructor(
    store: Store,
    readonly items: Items,
    readonly values: Int32Array,
  ) {
    this.words = wordsFor(values.length);
    this.rows = new Int32Array(items.length * this.words);
    this.shifts = new Int32Array(items.length);
    const shared = new Map<string, Int32Array>();
    for (let i = 0; i < items.length; i++) {
      const key = `${store.layoutOf(items.variables[i])}+${items.offsets[i]}`;
      const table = shared.get(key) ?? this.numbersOfPositions(store, i);
      shared.set(key, table);
      const [first, last] = [store.minPosition(items.variables[i]), store.maxPosition(items.variables[i])];
      this.shifts[i] = table[first] - first;
      let position = first;
      while (position <= last && table[position] === position + this.shifts[i]) position++;
      this.tables.push(position > last ? undefined : table);
    }
  }

  /** The number of a value, or -1. */
  numberOf(value: number): number {
    const { values } = this;
    const guess = value - values[0];
    if (guess >= 0 && guess < values.length && values[guess] === value) return guess;
    let low = 0;
    for (let high = values.length - 1; low < high;) {
      const middle = (low + high) >> 1;
      if (values[middle] < value) low = middle + 1;
      else high = middle;
    }
    return values[low] === value ? low : -1;
  }

  /** The set of those of the given values that have a number. */
  setOf(values: readonly number[]): Int32Array {
    const set = new Int32Array(this.words);
    for (const value of values) if (this.numberOf(value) >= 0) setBit(set, 0, this.numberOf(value));
    return set;
  }

  /** Brings an item's row up to date, and gives where it starts. */
  read(store: Store, i: number): number {
    const { rows, words } = this;
    const x = this.items.variables[i];
    const start = i * words;
    const table = this.tables[i];
    if (table !== undefined) return this.readByTable(store, i, table);
    const shift = this.shifts[i];
    const first = store.firstWord(x);
    const count = store.wordCount(x);
    for (let w = 0; w < words; w++) rows[start + w] = wordFrom(store.bits, first, count, 32 * w - shift);
    return start;
  }

  /** Writes an item's row as it was, from `into[start]` on. */
  readPast(because: PastDomains, i: number, into: Int32Array, start: number): void {
    const x = this.items.variables[i];
    const table = this.tables[i];
    for (let w = 0; w < this.words; w++) into[start + w] = 0;
    for (let w = 0, count = because.layouts.wordCount(x); w < count; w++) {
      for (let rest = because.word(x, w); rest !== 0; rest = withoutLowestBit(rest)) {
        const position = positionAt(w, lowestBit(rest));
        setBit(into, start, table === undefined ? position + this.shifts[i] : table[position]);
      }
    }
  }

  /** Those of the given positions, in word `w` of an item's variable, whose values are in the set at `sets[start]`. */
  positionsIn(i: number, w: number, positions: number, sets: Int32Array, start: number): number {
    const table = this.tables[i];
    return table === undefined
      ? positions & wordFrom(sets, start, this.words, 32 * w + this.shifts[i])
      : keptByTable(positions, w, table, sets, start);
  }

  /** Removes from an item the values that are not in the set at `sets[start]`. */
  keep(store: Store, i: number, sets: Int32Array, start: number, evidence: Evidence): boolean {
    const x = this.items.variables[i];
    for (let w = wordOf(store.minPosition(x)), last = wordOf(store.maxPosition(x)); w <= last; w++) {
      const word = store.word(x, w);
      const removed = word ^ this.positionsIn(i, w, word, sets, start);
      if (removed !== 0 && !store.removeBits(x, w, removed, evidence.detailFor(store, i))) return false;
    }
    return true;
  }

  private readByTable(store: Store, i: number, table: Int32Array): number {
    const { rows, words } = this;
    const x = this.items.variables[i];
    const start = i * words;
    for (let w = 0; w < words; w++) rows[start + w] = 0;
    for (let w = 0, count = store.wordCount(x); w < count; w++) {
      for (let rest = store.word(x, w); rest !== 0; rest = withoutLowestBit(rest))
        setBit(rows, start, table[positionAt(w, lowestBit(rest))]);
    }
    return start;
  }

  private numbersOfPositions(store: Store, i: number): Int32Array {
    const x = this.items.variables[i];
    return new Int32Array(store.positionCount(x)).map((_, position) =>
      this.numberOf(store.valueAt(x, position) + this.items.offsets[i]),
    );
  }
}

function keptByTable(word: number, w: number, table: Int32Array, sets: Int32Array, start: number): number {
  let kept = 0;
  for (let rest = word; rest !== 0; rest = withoutLowestBit(rest)) {
    const bit = lowestBit(rest);
    const number = table[positionAt(w, bit)];
    kept |= ((sets[start + wordOf(number)] >>> number) & 1) << bit;
  }
  return kept;
}
