import { compareCosts, type Cost } from "../../../shared/model/cost.ts";
import type { Solution } from "../../../shared/protocol/attempt.ts";
import type { Claim, Rank, Referee, Ruling } from "./referee.ts";

/** Rules on a race for one solution, or for the best one. */
export class SearchReferee implements Referee {
  private best?: Solution;
  private holder?: Rank;
  private solutionCount = 0;
  private isGoalMet = false;
  /** The cut of each attempt that exhausted its search, in order of arrival. */
  private readonly proofs = new Map<Rank, Cost | undefined>();

  store(rank: Rank, solution: Solution): boolean {
    const { best } = this;
    if (best && !(solution.cost && best.cost && compareCosts(solution.cost, best.cost) < 0)) return false;
    this.best = solution;
    this.holder = rank;
    this.solutionCount++;
    return true;
  }

  /** Only solutions that improved on the whole race are counted. */
  tally(): void {}

  hear(rank: Rank, claim: Claim): void {
    if (claim.kind === "exhausted") this.proofs.set(rank, claim.cut);
    else this.isGoalMet = true;
  }

  rule(): Ruling {
    const { best, solutionCount } = this;
    const faults = new Map<Rank, string>();
    let prover: Rank | undefined;
    for (const [rank, cut] of this.proofs) {
      const gap = this.gapTo(cut);
      if (gap === 0) prover ??= rank;
      if (gap < 0)
        faults.set(rank, `it claimed that there is no ${cut ? "better " : ""}solution, but one was found`);
    }
    const complete = prover !== undefined;
    const isConclusive = complete || (best !== undefined && (this.isGoalMet || !best.cost));
    return { best, solutionCount, complete, isConclusive, leader: prover ?? this.holder, faults };
  }

  /** Zero if a proof with this cut settles the race, positive if it is only a bound, negative if it is false. */
  private gapTo(cut: Cost | undefined): number {
    if (!this.best) return cut ? 1 : 0;
    return cut && this.best.cost ? compareCosts(this.best.cost, cut) : -1;
  }
}
