import type { Cost } from "../model/cost.ts";
import type { Assignment } from "../model/model.ts";

/** What one attempt tells the others. It speaks of the model's own variables only, and rests on no assumption. */
export interface Lesson {
  /** The clauses hold of every solution that is better than this. Without it, they hold of every solution. */
  readonly cut?: Cost;
  /**
   * One clause after another: its length, its glue, and for each atom `4 × variable + relation` and a value. The
   * relations are ≥, ≤, = and ≠. A fact is a clause of one atom.
   */
  readonly clauses: Int32Array;
  /** No solution has a first level that costs less. */
  readonly bound?: number;
  /** An assignment that a local search has brought near to a solution. */
  readonly phases?: Assignment;
}

/** How often a race passes lessons on. */
export const LESSON_INTERVAL_MS = 100;
/** The most that a whole race passes on in one interval, so that no attempt gets more as workers are added. */
export const MOST_WORDS_AN_INTERVAL = 1 << 14;
/** The most that a race keeps for those who join late. */
export const MOST_WORDS_KEPT = 1 << 19;

/** Even a lesson of a bound alone costs something to carry. */
export function wordsOf({ clauses, phases }: Lesson): number {
  return 16 + clauses.length + (phases?.length ?? 0);
}
