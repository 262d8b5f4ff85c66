import type { Var } from "../../engine/variable.ts";

/** Scores search variables. The one with the greatest score for its domain's size is branched on. */
export interface Weighting {
  readonly scores: Float64Array;
  /** Variables are reported unfixed in the reverse of the order in which they were reported fixed. */
  onFixed?(x: Var): void;
  onUnfixed?(x: Var): void;
  onDecision?(x: Var): void;
  /** Comes before the backtrack, with the number of steps on the branch, and the last one's variable if it is a decision. */
  onFailure?(level: number, decided: Var): void;
}

/** Is told of each variable whose score or size may have changed. */
export interface ScoreListener {
  touch(x: Var): void;
  touchAll(): void;
}
