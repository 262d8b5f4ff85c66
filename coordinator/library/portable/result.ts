import type { IntLike } from "../../../shared/model/api/index.ts";
import type { AttemptSummary, NamedValues } from "../../../shared/protocol/result.ts";

/** An expression of the model, or a variable's name. */
type Readable = IntLike | string;

/** Reads the values of one solution. */
interface Values {
  /** The value of an expression, or of the variable with this name. A Boolean is 0 or 1. */
  value(this: void, expression: Readable): number;
  /** The values of a list or a matrix, in the same shape. */
  values(this: void, list: readonly Readable[]): number[];
  values(this: void, matrix: readonly (readonly Readable[])[]): number[][];
  values(this: void, cube: readonly (readonly (readonly Readable[])[])[]): number[][][];
  /** The objective, or the first level of a lexicographic one. Absent if there is none, or it was ignored. */
  readonly objective?: number;
  /** Every level of a lexicographic objective. */
  readonly levels?: readonly number[];
}

/** A solution that the checker has accepted. It stays valid however the search goes on. */
export interface Solution extends Values {
  /** The best limit on `objective` that was proved when this solution was heard. */
  readonly bound?: number;
  /** Each variable's value, by name. */
  toJSON(): NamedValues;
}

/** How a race went. */
interface Report {
  /** Whether the search space was exhausted. */
  readonly complete: boolean;
  /** The configuration that gave the conclusive answer, or else the best solution. */
  readonly winner?: string;
  readonly stats: {
    readonly seconds: number;
    readonly nodes: number;
    readonly failures: number;
    readonly restarts: number;
  };
  /** What is left out serves only `explain` and sweeps. */
  readonly attempts: readonly Omit<AttemptSummary, "core" | "cpuSeconds">[];
}

interface Ended<Status> extends Report {
  readonly status: Status;
  /**
   * The best proved limit on the objective, or on its first level: a lower one when minimising, and an upper one
   * when maximising. Absent if there is no objective, if there is no solution at all, or if nothing is proved yet.
   */
  readonly bound?: number;
  /** How many solutions were listed, or else how many improved on the race's best. */
  readonly solutionCount: number;
}

interface Solved<Status> extends Ended<Status>, Values {
  /** Each variable's value, by name. */
  readonly solution: NamedValues;
  /** With `robust`: by name, the value that each variable can take instead. One with a single value has none. */
  readonly repairs?: NamedValues;
}

/**
 * What `solve` gives. Test `status` to reach the values: `SAT` has a solution (with an objective, one that is
 * not proved best), `OPTIMAL` a best one, `UNSAT` proves that there is none, and `UNKNOWN` ran into a limit.
 */
export type Result =
  | Solved<"SAT">
  | (Solved<"OPTIMAL"> & { readonly objective: number; readonly bound: number })
  | Ended<"UNSAT">
  | Ended<"UNKNOWN">;

/** What `countSolutions` gives. Unless it is `complete`, there may be more solutions than `count`. */
export interface Count extends Report {
  readonly count: number;
}

/** Solutions for one `for await` loop. The search starts with the loop, and stops when the loop is left. */
export interface SolutionStream extends AsyncIterable<Solution> {
  /** How the search ended. It is there once the loop is over. */
  readonly result: Result | undefined;
}
