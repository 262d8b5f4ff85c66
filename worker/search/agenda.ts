import type { Assignment } from "../../shared/model/model.ts";
import type { Configuration } from "../../shared/protocol/configuration.ts";
import type { Store } from "../engine/store.ts";
import { isEntailed, type Claim, type Lemma } from "./claim.ts";
import type { Exchange } from "./exchange.ts";
import type { Problem } from "./problem.ts";
import { plannedCutoffs } from "./restarts.ts";
import type { SearchOptions } from "./searcher.ts";
import { DESCENT, improvingTactic } from "./tactics/choice.ts";
import type { Episode, Tactic } from "./tactics/tactic.ts";

const WITHIN_EPISODE = { kind: "luby", scale: 50 } as const;

/** Takes a search from one episode to the next, and says when it restarts. Times are counts of its failures. */
export class Agenda {
  episode: Episode | undefined;
  /** Whether the episode has assumptions left to make. */
  isAssuming = false;
  restartAt = Infinity;
  tactic: Tactic;
  private readonly store: Store;
  private readonly exchange: Exchange | undefined;
  private hasTraded = false;
  private endsAt = 0;
  /** An episode with a budget restarts by a series of its own, and leaves the configuration's where it was. */
  private ownCutoffs: Generator<number, never> | undefined;
  private leftOfRun: number;

  constructor(
    private readonly problem: Problem,
    private readonly configuration: Configuration,
    { tactic = DESCENT, exchange }: SearchOptions,
    private readonly cutoffs: Generator<number, never>,
  ) {
    this.store = problem.store;
    this.tactic = tactic;
    this.exchange = exchange;
    this.leftOfRun = cutoffs.next().value;
  }

  get everRestarts(): boolean {
    return this.leftOfRun < Infinity;
  }

  /** Hears each solution that the cut is tightened for, whoever found it. */
  onImprovement(values: Assignment): void {
    if (this.tactic === DESCENT) this.tactic = improvingTactic(this.problem, this.configuration);
    this.tactic.onImprovement?.(values);
  }

  /** At a fixpoint at the root. Either starts an episode, or gives what the root must take in before it is asked again. */
  begin(now: number): readonly Lemma[] {
    const lemmas: Lemma[] = (!this.hasTraded && this.exchange?.trade()) || [];
    this.hasTraded = true;
    for (const fact of this.tactic.facts.splice(0)) lemmas.push({ claims: [fact] });
    const episode = lemmas.length === 0 && this.tactic.plan();
    if (episode) this.start(episode, now);
    return lemmas;
  }

  /** The next assumption that does not hold already. It may be refuted. */
  nextAssumption(): Claim | undefined {
    let claim = this.episode?.nextAssumption();
    while (claim && isEntailed(this.store, claim)) claim = this.episode?.nextAssumption();
    this.isAssuming = claim !== undefined;
    return claim;
  }

  /** Gives whether the episode goes on, from its assumptions. If not, it has ended. */
  restart(now: number): boolean {
    if (this.ownCutoffs && now < this.endsAt) {
      this.restartAt = Math.min(this.endsAt, now + this.ownCutoffs.next().value);
      return true;
    }
    this.episode?.onCutoff?.();
    this.end(now);
    return false;
  }

  end(now: number): void {
    if (this.episode && !this.ownCutoffs)
      this.leftOfRun = now < this.restartAt ? this.restartAt - now : this.cutoffs.next().value;
    this.episode = undefined;
    this.isAssuming = this.hasTraded = false;
    this.restartAt = Infinity;
  }

  private start(episode: Episode, now: number): void {
    this.episode = episode;
    this.isAssuming = true;
    this.endsAt = now + episode.failures;
    this.ownCutoffs = episode.failures > 0 ? plannedCutoffs(WITHIN_EPISODE) : undefined;
    this.restartAt =
      now + (this.ownCutoffs ? Math.min(episode.failures, this.ownCutoffs.next().value) : this.leftOfRun);
  }
}
