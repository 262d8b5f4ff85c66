import { bitCount, lowestBit, positionAt } from "../../engine/bits.ts";

// A row starts at `rows[start]`. A set is a whole array, of the same width.

/** The least member of both, or -1. */
export function firstCommon(rows: Int32Array, start: number, set: Int32Array): number {
  for (let w = 0; w < set.length; w++) {
    const common = rows[start + w] & set[w];
    if (common !== 0) return positionAt(w, lowestBit(common));
  }
  return -1;
}

export function addRow(set: Int32Array, rows: Int32Array, start: number): void {
  for (let w = 0; w < set.length; w++) set[w] |= rows[start + w];
}

/** For a few words, a loop is several times faster than `TypedArray.fill`. */
export function fillSet(set: Int32Array, word: number): void {
  for (let w = 0; w < set.length; w++) set[w] = word;
}

export function sizeOfSet(set: Int32Array): number {
  let size = 0;
  for (let w = 0; w < set.length; w++) size += bitCount(set[w]);
  return size;
}
