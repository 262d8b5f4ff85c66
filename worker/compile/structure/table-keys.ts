import { STAR, type Extension } from "../../../shared/model/constraint.ts";

/** A function of more arguments is seldom given as a table, and any sparse table has a long key by chance. */
const LONGEST_KEY = 2;

/** Finds the tables that are functions of their first columns. Constraints that share rows share the answer. */
export class TableKeys {
  private readonly lengths = new Map<Int32Array, number>();

  /** How many columns, from the first, tell the rows apart. It is all of them if a few do not. */
  lengthOf({ list, tuples, supports }: Extension): number {
    if (!supports) return list.length;
    const length = this.lengths.get(tuples) ?? shortestKey(tuples, list.length);
    this.lengths.set(tuples, length);
    return length;
  }
}

function shortestKey(tuples: Int32Array, arity: number): number {
  for (let length = 1; length <= LONGEST_KEY && length < arity; length++)
    if (isKey(tuples, arity, length)) return length;
  return arity;
}

function isKey(tuples: Int32Array, arity: number, length: number): boolean {
  const seen = new Set<string>();
  for (let start = 0; start < tuples.length; start += arity) {
    const key = tuples.subarray(start, start + length);
    if (key.includes(STAR) || seen.size === seen.add(key.join()).size) return false;
  }
  return true;
}
