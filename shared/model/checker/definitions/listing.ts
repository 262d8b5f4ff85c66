import { STAR, type Regular } from "../../constraint.ts";
import type { Definitions } from "../arguments.ts";
import type { Exact } from "../exact.ts";

/** Constraints that list their solutions, as rows or as paths. */
export const LISTING: Definitions<"extension" | "regular"> = {
  extension: ({ list, tuples, supports }, args) => hasRow(tuples, args.list(list)) === supports,
  regular: (automaton, args) => accepts(automaton, args.list(automaton.list)),
};

function hasRow(tuples: Int32Array, row: readonly Exact[]): boolean {
  const arity = row.length;
  for (let start = 0; start < tuples.length; start += arity) {
    let column = 0;
    while (column < arity && (tuples[start + column] === row[column] || tuples[start + column] === STAR))
      column++;
    if (column === arity) return true;
  }
  return false;
}

function accepts({ transitions, start, finals }: Regular, word: readonly Exact[]): boolean {
  const leaving = transitionsByState(transitions);
  let reached = new Set([start]);
  for (const letter of word) {
    const open = [...reached].flatMap((state) => leaving.get(state) ?? []);
    reached = new Set(open.filter((at) => transitions[at + 1] === letter).map((at) => transitions[at + 2]));
  }
  return finals.some((state) => reached.has(state));
}

/** Kept, because every solution would otherwise scan a large diagram once for each letter. */
const indexed = new WeakMap<Int32Array, Map<number, number[]>>();

function transitionsByState(transitions: Int32Array): Map<number, number[]> {
  const known = indexed.get(transitions);
  if (known) return known;
  const leaving = new Map<number, number[]>();
  for (let at = 0; at < transitions.length; at += 3) {
    const siblings = leaving.get(transitions[at]);
    if (siblings) siblings.push(at);
    else leaving.set(transitions[at], [at]);
  }
  indexed.set(transitions, leaving);
  return leaving;
}
