import type { BoolExpr, IntExpr, IntLike, IntVar } from "./expressions.ts";

/** What `Model.task` needs to know. */
export interface TaskOptions {
  /** How long it runs. An expression must not be able to go below 0. */
  readonly length: IntLike;
  /** It starts at this time or later. The default is 0. */
  readonly earliestStart?: number;
  /** If present, it ends at this time or earlier. */
  readonly latestEnd: number;
  /** Whether the solver may leave it out. */
  readonly optional?: boolean;
}

/** A stretch of time, from `start` up to but not including `start + length`. */
export interface Interval {
  readonly start: IntLike;
  readonly length: IntLike;
  /** Where this is false, `noOverlap` and `cumulative` ignore the interval. */
  readonly present?: BoolExpr;
}

/** Something to schedule, from `Model.task`. */
export interface Task extends Interval {
  readonly name: string;
  /** The variable `NAME.start`. */
  readonly start: IntVar;
  readonly length: IntExpr;
  /** `start + length` */
  readonly end: IntExpr;
  /** The variable `NAME.present` if the task is optional, and otherwise always true. */
  readonly present: BoolExpr;
}
