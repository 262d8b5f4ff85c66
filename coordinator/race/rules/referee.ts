import type { Cost } from "../../../shared/model/cost.ts";
import type { Solution } from "../../../shared/protocol/attempt.ts";

/** An attempt's place in its race's lineup. */
export type Rank = number;

/** What an attempt says that it has settled. */
export type Claim = { readonly kind: "satisfied" } | { readonly kind: "exhausted"; readonly cut?: Cost };

export interface Ruling {
  readonly best?: Solution;
  /** The highest first-level cost that no solution is below, by the attempts that are not at fault. */
  readonly bound?: number;
  readonly solutionCount: number;
  readonly complete: boolean;
  /** Whether the race has its answer. */
  readonly isConclusive: boolean;
  /** Who gave the answer, or else who is nearest to one. */
  readonly leader?: Rank;
  /** Attempts whose claim a checked solution contradicts, and how. */
  readonly faults: ReadonlyMap<Rank, string>;
}

/**
 * The rules of a race. A ruling is worked out afresh from everything heard, so a solution overturns a claim
 * that it contradicts whichever came first.
 */
export interface Referee {
  /** Gives whether the solution is now the race's best. */
  store(rank: Rank, solution: Solution): boolean;
  /** Hears how many solutions an attempt has found in all. */
  tally(rank: Rank, solutionCount: number): void;
  hear(rank: Rank, claim: Claim): void;
  /** Hears that no solution has a first level that costs less. */
  raiseBound(rank: Rank, bound: number): void;
  rule(): Ruling;
}
