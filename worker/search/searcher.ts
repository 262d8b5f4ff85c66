import type { Cost } from "../../shared/model/cost.ts";
import type { Assignment } from "../../shared/model/model.ts";
import type { Interrupt } from "../engine/store.ts";
import type { Exchange } from "./exchange.ts";
import type { Tactic } from "./tactics/tactic.ts";

export const enum Stop {
  /** Every variable is fixed. The next run goes on to the next solution. */
  Solution,
  Exhausted,
  Interrupted,
  FailureLimit,
  /** `costBound` has risen. The next run goes on as if it had not stopped. */
  Bound,
  /** The tactic's assumptions cannot all hold. There may be solutions without them. */
  Refuted,
  /** A part is closed, or its nodes are used up. */
  StintOver,
}

/** Tests make these small, to reach on small models what otherwise only large ones do. */
export interface LearningLimits {
  /** How many steps a branch may take before reasons are no longer kept. */
  readonly steps?: number;
  /** How many conflicts come before the first reduction of the clauses. */
  readonly conflicts?: number;
}

export interface SearchOptions {
  readonly failureLimit?: number;
  /** Visit each assignment of the projection, or else of the model's variables, once. There are no restarts. */
  readonly enumerate?: boolean;
  /** Plans every episode of the search. */
  readonly tactic?: Tactic;
  /** Given when the attempt shares with others. */
  readonly exchange?: Exchange;
  readonly limits?: LearningLimits;
}

/** A search of one compiled model. It can stop anywhere and go on. */
export interface Searcher {
  readonly nodes: number;
  readonly failures: number;
  readonly restarts: number;
  /** No solution that passes the cut has a first level that costs less. */
  readonly costBound: number;
  /** At a solution that was found outside the store, its values. */
  readonly solution?: Assignment;
  run(interrupt: Interrupt): Stop;
  /** From now on, only solutions that cost less than this one count. */
  improveOn(values: Assignment, cost: Cost): void;
  /** Tries this value first for one of the model's variables. */
  prefer(index: number, value: number): void;
  /** Tries these values first for the next few runs, where none is preferred. */
  suggest(values: Assignment): void;
}
