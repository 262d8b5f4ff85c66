import type { Cost } from "../model/cost.ts";
import type { Assignment } from "../model/model.ts";
import type { Lesson } from "./lesson.ts";
import type { StintEnd } from "./part.ts";

/** An assignment that the checker has accepted. It has a cost if the model has an objective. */
export interface Solution {
  readonly values: Assignment;
  readonly cost?: Cost;
}

/** What an attempt is asked for, beside its model and configuration. */
export interface AttemptOptions {
  readonly failureLimit?: number;
  /** Values to try first, by variable. */
  readonly hint?: ReadonlyMap<number, number>;
  /** Report each solution once, in an order that the SPEC determines, and ignore the objective. */
  readonly enumerate?: boolean;
  /** Give lessons to the host, and take them. An enumeration never does. */
  readonly shares?: boolean;
  /** Search only the parts that it is given, a stint at a time. */
  readonly takesParts?: boolean;
  /**
   * Values to assume, by variable, in order. The attempt then learns whatever its SPEC says, ignores the
   * objective, and cannot enumerate.
   */
  readonly given?: ReadonlyMap<number, number>;
}

/** Why a run of an attempt returned. Only a paused attempt can be run again. */
export type AttemptEnd =
  /** It was interrupted, or has ended a stint, and has lost nothing. */
  | { readonly kind: "paused"; readonly stint?: StintEnd }
  /** It has reported a solution of a model that has no objective. */
  | { readonly kind: "satisfied" }
  /** Nothing is better than `cut`, the tightest one it used. With no cut, there is no solution at all. */
  | { readonly kind: "exhausted"; readonly cut?: Cost }
  /** No solution has the given values of all these variables. That does not say that there is none. */
  | { readonly kind: "core"; readonly variables: readonly number[] }
  /** It reached its failure limit, and proves nothing. */
  | { readonly kind: "limit" };

/** How many of an attempt's variables, its extra ones included, have each kind of domain. */
export interface DomainCounts {
  readonly SVar: number;
  readonly LVar: number;
  readonly BVar: number;
  readonly RVar: number;
}

export interface SearchStats {
  readonly nodes: number;
  readonly failures: number;
  readonly restarts: number;
}

export const NO_STATS: SearchStats = { nodes: 0, failures: 0, restarts: 0 };

/** What a member's slot has done for its race's split. */
export interface PartsProgress extends SearchStats {
  readonly domains?: DomainCounts;
  /** How many it has closed, or searched for a stint and given back smaller. */
  readonly subproblems: number;
  /** Whether the slot's answer is the split's, and not the member's. */
  readonly hasAnswered: boolean;
  /** Likewise of the best solution that the slot knows of. */
  readonly hasFoundBest: boolean;
}

/** How a running attempt reaches its race. */
export interface AttemptHost {
  /** Asked many times a millisecond, so it must be cheap. When it says yes, the run returns as paused. */
  isInterrupted(): boolean;
  /** Called before each constraint is compiled. What it throws ends the attempt. */
  readonly onCompileStep?: () => void;
  /** Gets each solution; when optimising, each is better than any that the attempt knew of. */
  onSolution(solution: Solution): void;
  /** No solution at all has a first level that costs less than this. Each is higher than the last. */
  onBound?(bound: number): void;
  /** Gets what the other attempts may find of use, if the attempt shares. */
  onLesson?(lesson: Lesson): void;
}
