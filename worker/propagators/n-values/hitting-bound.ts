/** A lower bound on how many values it takes to hit some rows of a graph of items and values. */
export interface HittingBound {
  /** The rows are those of the first `count` of `items`. They have been read, and there is at least one. */
  measure(items: Int32Array, count: number): number;
  /** Adds to a set the values that a hitting set could have if it were no larger than the latest bound. */
  allow(values: Int32Array): void;
  /** The items whose rows alone prove both, the first so many as the bound. Without this, it takes all the rows. */
  readonly disjointItems?: Int32Array;
}
