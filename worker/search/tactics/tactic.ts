import type { Assignment } from "../../../shared/model/model.ts";
import type { Claim } from "../claim.ts";

/** A search under assumptions, from the root until it finds a solution, refutes them or uses up its failures. */
export interface Episode {
  /** With 0, it is one run between the configuration's restarts. */
  readonly failures: number;
  /** The next claim to assume, given the domains that the earlier ones have left; nothing when there are no more. */
  readonly nextAssumption: () => Claim | undefined;
  /** No solution that passes the cut has all the assumptions. `core` gives some of them of which that holds too. */
  readonly onRefuted?: (core: () => readonly Claim[]) => void;
  readonly onSolution?: () => void;
  readonly onCutoff?: () => void;
}

/** Chooses what each episode assumes. */
export interface Tactic {
  /** What its episodes have proved of every solution that passes the cut. The search takes them at the root. */
  readonly facts: Claim[];
  /** Whether what it must assume cannot hold, which ends the search. */
  readonly isRefuted?: boolean;
  /** At a fixpoint at the root. With no episode, it is asked again after propagation. */
  plan(): Episode | undefined;
  /** Hears each better solution, whoever found it. An episode may be under way, or may end unannounced. */
  onImprovement?(values: Assignment): void;
}

/** One run between restarts, with nothing assumed. */
export const FREE_RUN: Episode = { failures: 0, nextAssumption: () => undefined };

export function inOrder(claims: readonly Claim[]): Episode["nextAssumption"] {
  let next = 0;
  return () => claims.at(next++);
}
