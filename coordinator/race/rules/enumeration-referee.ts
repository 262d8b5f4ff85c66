import type { Solution } from "../../../shared/protocol/attempt.ts";
import type { Claim, Rank, Referee, Ruling } from "./referee.ts";

/** Rules on a race for many solutions. Attempts find the same ones, so their counts are never added. */
export class EnumerationReferee implements Referee {
  private first?: Solution;
  private readonly counts = new Map<Rank, number>();
  private readonly claims = new Map<Rank, Claim>();

  store(rank: Rank, solution: Solution): boolean {
    this.first ??= solution;
    this.tally(rank, 1);
    return this.first === solution;
  }

  tally(rank: Rank, solutionCount: number): void {
    if (solutionCount > this.countOf(rank)) this.counts.set(rank, solutionCount);
  }

  hear(rank: Rank, claim: Claim): void {
    this.claims.set(rank, claim);
  }

  /** An enumeration ignores the objective. */
  raiseBound(): void {}

  rule(): Ruling {
    const solutionCount = Math.max(0, ...this.counts.values());
    const faults = new Map<Rank, string>();
    let winner: Rank | undefined;
    for (const [rank, { kind }] of this.claims) {
      const count = this.countOf(rank);
      if (count === solutionCount) winner ??= rank;
      else if (kind === "exhausted")
        faults.set(rank, `it claimed that there are ${count} solutions, but ${solutionCount} were found`);
    }
    return {
      best: this.first,
      solutionCount,
      complete: winner !== undefined && this.claims.get(winner)?.kind === "exhausted",
      isConclusive: winner !== undefined,
      leader: winner ?? [...this.counts.keys()].find((rank) => this.countOf(rank) === solutionCount),
      faults,
    };
  }

  private countOf(rank: Rank): number {
    return this.counts.get(rank) ?? 0;
  }
}
