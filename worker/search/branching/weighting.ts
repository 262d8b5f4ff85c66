import type { Var } from "../../engine/variable.ts";

/** Scores search variables. The one with the greatest score for its domain's size is branched on. */
export interface Weighting {
  readonly scores: Float64Array;
  /** Variables are reported unfixed in the reverse of the order in which they were reported fixed. */
  onFixed(x: Var): void;
  onUnfixed(x: Var): void;
  /** Comes before the backtrack, with the number of steps on the branch. */
  onFailure(level: number): void;
}

/** Is told of each variable whose score or size may have changed. */
export interface ScoreListener {
  touch(x: Var): void;
}

/** Leaves the choice to the size of the domains. */
export function uniformWeighting(variableCount: number): Weighting {
  const ignore = (): void => {};
  return {
    scores: new Float64Array(variableCount).fill(1),
    onFixed: ignore,
    onUnfixed: ignore,
    onFailure: ignore,
  };
}
