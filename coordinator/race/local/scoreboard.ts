import { UnsupportedError } from "../../../shared/model/input-error.ts";
import type { Assignment } from "../../../shared/model/model.ts";
import type { Solution } from "../../../shared/protocol/attempt.ts";
import { creditsOf } from "../../../shared/protocol/credits.ts";
import type { RaceRequest } from "../../../shared/protocol/request.ts";
import type { Standing } from "../../../shared/protocol/result.ts";
import type { SplitStanding } from "../../../shared/protocol/split.ts";
import type { TurnEnd } from "../../../worker/index.ts";
import { everyAttemptFailed } from "../race.ts";
import { EnumerationReferee } from "../rules/enumeration-referee.ts";
import type { Referee, Ruling } from "../rules/referee.ts";
import { SearchReferee } from "../rules/search-referee.ts";
import { summaryOf, type Entrant } from "./entrant.ts";

/** Puts what a local race's attempts say before the referee, and tells where the race stands. */
export class Scoreboard {
  private readonly referee: Referee;
  /** The first attempt to deliver enumerated solutions. No other's are wanted, as they would repeat. */
  private owner?: Entrant | "split";
  delivered = 0;

  constructor(
    private readonly entrants: readonly Entrant[],
    private readonly request: RaceRequest,
  ) {
    this.referee = request.goal.enumeration
      ? new EnumerationReferee()
      : new SearchReferee(request.goal.gap, request.goal.share);
  }

  /** Gives whether the solution is now the race's best. */
  store(entrant: Entrant, solution: Solution): boolean {
    return this.referee.store(entrant.rank, solution);
  }

  raiseBound(entrant: Entrant, bound: number): void {
    this.referee.raiseBound(entrant.rank, bound);
  }

  /** Gives whether the solutions are the race's output. */
  deliver(entrant: Entrant, solutions: readonly Assignment[], source: Entrant | "split" = entrant): boolean {
    if ((this.owner ??= source) !== source) return false;
    this.referee.store(entrant.rank, { values: solutions[0] });
    this.referee.tally(entrant.rank, (this.delivered += solutions.length));
    return true;
  }

  get ownerKind(): SplitStanding["owner"] {
    return typeof this.owner === "object" ? "member" : this.owner;
  }

  /** Whether an attempt that lost its thread is still of use. */
  mayRestart(entrant: Entrant): boolean {
    return this.ownerKind !== "member" || this.owner === entrant;
  }

  finish(entrant: Entrant, end: TurnEnd): void {
    entrant.end = end;
    const isBySplit = entrant.attempt?.progress.parts?.hasAnswered === true;
    if (isBySplit) this.referee.tally(entrant.rank, foundBy(entrant));
    const isOwner = this.owner === (isBySplit ? "split" : entrant);
    const isPassedOver = this.request.goal.enumeration?.deliver && !isOwner && foundBy(entrant) > 0;
    if (!isPassedOver && (end.kind === "satisfied" || end.kind === "exhausted"))
      this.referee.hear(entrant.rank, end);
  }

  rule(): Ruling {
    if (!this.request.goal.enumeration?.deliver)
      for (const entrant of this.entrants) this.referee.tally(entrant.rank, foundBy(entrant));
    return this.referee.rule();
  }

  standing(isOver: boolean): Standing {
    const ruling = this.rule();
    const { best, bound, solutionCount, complete, leader } = ruling;
    return {
      best,
      bound,
      solutionCount,
      complete,
      seconds: (Date.now() - this.request.startedAt) / 1000,
      ...creditsOf(
        this.entrants.map((entrant) => summaryOf(entrant, ruling, isOver)),
        leader,
        complete,
      ),
    };
  }

  /** Throws if every attempt failed, and left nothing to show. */
  finalStanding(): Standing {
    const standing = this.standing(true);
    const attempts = standing.attempts.slice(0, this.entrants.length);
    if (standing.best || attempts.some(({ outcome }) => outcome !== "failed")) return standing;
    for (const { end } of this.entrants)
      if (end?.kind === "refused")
        throw new UnsupportedError(end.reason, { file: this.request.file, ...end.place });
    throw everyAttemptFailed(attempts);
  }
}

function foundBy({ attempt }: Entrant): number {
  return attempt?.progress.solutionCount ?? 0;
}
