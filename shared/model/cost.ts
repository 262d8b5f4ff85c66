import type { Objective } from "./model.ts";

/** An objective's levels, negated when maximising, so that lexicographically lower is always better. */
export type Cost = readonly number[];

/** Negative when `first` is better, positive when `second` is, zero when they are equal. */
export function compareCosts(first: Cost, second: Cost): number {
  const level = first.findIndex((value, index) => value !== second[index]);
  return level < 0 ? 0 : first[level] - second[level];
}

/** Turns an objective's values into a cost, or a cost back into the objective's values. */
export function orient(sense: Objective["sense"], levels: readonly number[]): number[] {
  return levels.map((value) => (sense === "minimize" ? value + 0 : 0 - value));
}
