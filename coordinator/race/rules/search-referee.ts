import { compareCosts, type Cost } from "../../../shared/model/cost.ts";
import type { Solution } from "../../../shared/protocol/attempt.ts";
import { isWithinGap } from "../../../shared/protocol/gap.ts";
import type { Claim, Rank, Referee, Ruling } from "./referee.ts";

/** Rules on a race for one solution, or for the best one. */
export class SearchReferee implements Referee {
  private best?: Solution;
  private holder?: Rank;
  private solutionCount = 0;
  private readonly satisfied = new Set<Rank>();
  /** The cut of each attempt that exhausted its search, in order of arrival. */
  private readonly proofs = new Map<Rank, Cost | undefined>();
  private readonly bounds = new Map<Rank, number>();
  /** The latest solution of each attempt, if they do not share. */
  private readonly own = new Map<Rank, Solution>();

  /** Attempts that do not share must each reach an answer alone, so that the winner's run can be replayed. */
  constructor(
    private readonly gap?: number,
    private readonly shares = true,
  ) {}

  store(rank: Rank, solution: Solution): boolean {
    if (!this.shares) this.own.set(rank, solution);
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
    else this.satisfied.add(rank);
  }

  raiseBound(rank: Rank, bound: number): void {
    this.bounds.set(rank, Math.max(bound, this.bounds.get(rank) ?? -Infinity));
  }

  rule(): Ruling {
    const { best, solutionCount, holder } = this;
    const faults = this.faults();
    const proofs = [...this.proofs].filter(([rank]) => !faults.has(rank));
    const bounds = [...this.bounds].filter(([rank]) => !faults.has(rank));
    const provers = [
      ...proofs.filter(([, cut]) => this.gapTo(cut) === 0),
      ...bounds.filter(([, bound]) => this.shares && best?.cost?.length === 1 && best.cost[0] === bound),
    ].map(([rank]) => rank);
    const limits = [...bounds.map(([, bound]) => bound), ...proofs.flatMap(([, cut]) => cut?.[0] ?? [])];
    const bound = limits.length > 0 ? Math.max(...limits) : undefined;
    const complete = provers.length > 0;
    if (!this.shares) return { bound, solutionCount, complete, faults, ...this.ruleApart(provers, faults) };
    const isConclusive = complete || this.isGoodEnough(bound, faults);
    // Many attempts prove the same easy bound, so the one that also found the solution goes first.
    const leader = provers.find((rank) => rank === holder) ?? provers.at(0) ?? holder;
    return { best, bound, solutionCount, complete, isConclusive, leader, faults };
  }

  /** An attempt ends by itself when its own bound meets its own solution, so only such an end is an answer. */
  private ruleApart(
    provers: readonly Rank[],
    faults: Ruling["faults"],
  ): Pick<Ruling, "best" | "isConclusive" | "leader"> {
    const { best, holder } = this;
    if (best && !best.cost) return { best, isConclusive: true, leader: holder };
    const winner = provers.at(0) ?? [...this.satisfied].find((rank) => !faults.has(rank));
    const own = winner === undefined ? undefined : this.own.get(winner);
    const isAsGood = own?.cost && this.gapTo(own.cost) === 0;
    return { best: isAsGood ? own : best, isConclusive: winner !== undefined, leader: winner ?? holder };
  }

  /** Nothing else that one of these attempts has proved is believed. */
  private faults(): Map<Rank, string> {
    const faults = new Map<Rank, string>();
    const cost = this.best?.cost?.[0] ?? Infinity;
    for (const [rank, bound] of this.bounds)
      if (cost < bound)
        faults.set(
          rank,
          `it claimed that nothing costs less than ${bound}, but a checked solution costs ${cost}`,
        );
    for (const [rank, cut] of this.proofs)
      if (this.gapTo(cut) < 0)
        faults.set(rank, `it claimed that there is no ${cut ? "better " : ""}solution, but one was found`);
    return faults;
  }

  private isGoodEnough(bound: number | undefined, faults: Ruling["faults"]): boolean {
    const { best } = this;
    if (!best) return false;
    const isGoalMet = [...this.satisfied].some((rank) => !faults.has(rank));
    return isGoalMet || !best.cost || isWithinGap(best.cost[0], bound ?? -Infinity, this.gap);
  }

  /** Zero if a proof with this cut settles the race, positive if it is only a bound, negative if it is false. */
  private gapTo(cut: Cost | undefined): number {
    if (!this.best) return cut ? 1 : 0;
    return cut && this.best.cost ? compareCosts(this.best.cost, cut) : -1;
  }
}
