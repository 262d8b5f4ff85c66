import type { Cost } from "../../../shared/model/cost.ts";
import type { Assignment } from "../../../shared/model/model.ts";
import type { Configuration } from "../../../shared/protocol/configuration.ts";
import { Outcome, type Interrupt, type Store } from "../../engine/store.ts";
import { NO_VARIABLE, type Var } from "../../engine/variable.ts";
import { isEntailed, isRefuted, type Claim } from "../claim.ts";
import type { Problem } from "../problem.ts";
import { cutoffsFor } from "../restarts.ts";
import { Stop, type Searcher, type SearchOptions } from "../searcher.ts";
import { DESCENT, improvingTactic } from "../tactics/choice.ts";
import type { Episode, Tactic } from "../tactics/tactic.ts";
import { guideFor } from "./guides/choice.ts";
import type { Guide } from "./guides/guide.ts";
import { Learner } from "./learner.ts";

/** Conflict-driven search, as a series of episodes from the root. Clauses last from each to the next. */
export class LearningSearch implements Searcher {
  nodes = 0;
  failures = 0;
  restarts = 0;
  costBound = -Infinity;
  readonly learner: Learner;
  private readonly store: Store;
  private readonly guide: Guide;
  private readonly cutoffs: Generator<number, never>;
  private restartAt: number;
  private readonly failureLimit: number;
  private isExhausted: boolean;
  private isAtSolution = false;
  private justRefuted = NO_VARIABLE;
  private tactic: Tactic;
  private episode: Episode | undefined;
  private episodeEndsAt = 0;
  private isAssuming = false;
  /** The cut is tightened only at the root, so that no reason needs to mention it. */
  private better: { values?: Assignment; cost: Cost } | undefined;

  constructor(
    private readonly problem: Problem,
    private readonly configuration: Configuration,
    options: SearchOptions,
  ) {
    this.store = problem.store;
    this.learner = new Learner(problem.store, options.limits);
    this.learner.levelKeeper = this.guide = guideFor(problem, configuration, this.learner);
    this.cutoffs = cutoffsFor(problem, configuration, problem.representatives.length);
    this.restartAt = this.cutoffs.next().value;
    this.tactic = options.tactic ?? DESCENT;
    this.failureLimit = options.failureLimit ?? Infinity;
    this.isExhausted = problem.isContradictory;
  }

  run(interrupt: Interrupt): Stop {
    if (this.better) this.endEpisode();
    while (!this.isExhausted && !this.learner.root.isContradictory) {
      if (this.tactic.isRefuted) return Stop.Refuted;
      if (this.failures >= this.failureLimit) return Stop.FailureLimit;
      if (interrupt.isInterrupted()) return Stop.Interrupted;
      const outcome = this.store.propagate(interrupt);
      if (outcome === Outcome.Interrupted) return Stop.Interrupted;
      if (outcome === Outcome.Failed) this.onFailure();
      else if (this.episode) {
        if (!this.descend(this.episode)) return Stop.Solution;
      } else if (this.raiseCostBound()) return Stop.Bound;
      else this.prepareEpisode(interrupt);
    }
    return Stop.Exhausted;
  }

  improveOn(values: Assignment, cost: Cost): void {
    const saves = this.configuration["solution-saving"] === "on";
    if (saves && this.isAtSolution) this.preferFixedValues();
    this.better = { cost, values: saves && !this.isAtSolution ? values : undefined };
    this.isAtSolution = false;
    this.guide.onSolution();
  }

  prefer(index: number, value: number): void {
    this.guide.prefer(this.problem.representatives[index], value);
  }

  private raiseCostBound(): boolean {
    const least = this.problem.cut?.leastCost() ?? -Infinity;
    if (least <= this.costBound) return false;
    this.costBound = least;
    return true;
  }

  /** Does one thing at the root, which must be propagated before the next. */
  private prepareEpisode(interrupt: Interrupt): void {
    const { facts } = this.tactic;
    this.guide.observe();
    if (this.better?.values) this.replay(this.better.values, interrupt);
    else if (this.better) this.tightenCut(this.better.cost);
    else if (facts.length > 0) for (const fact of facts.splice(0)) this.learner.addClause([fact]);
    else {
      this.episode = this.tactic.plan();
      this.episodeEndsAt = this.failures + (this.episode?.failures ?? 0);
      this.isAssuming = true;
    }
  }

  /** Another attempt's solution leaves out the extra variables, whose values propagation gives back. */
  private replay(values: Assignment, interrupt: Interrupt): void {
    const { learner, store } = this;
    this.better &&= { cost: this.better.cost };
    learner.suppose(this.problem.representatives, values);
    if (store.propagate(interrupt) === Outcome.Consistent) this.preferFixedValues();
    learner.backjump(0);
    values.forEach((value, index) => this.prefer(index, value));
  }

  private preferFixedValues(): void {
    const { store, guide } = this;
    for (let x = 0 as Var; x < this.problem.decidedCount; x++)
      if (store.isFixed(x)) guide.prefer(x, store.min(x));
  }

  private tightenCut(cost: Cost): void {
    const { cut } = this.problem;
    this.better = undefined;
    if (!cut) return;
    cut.demandBelow(cost);
    this.store.schedule.wake(cut.propagator);
    if (this.tactic === DESCENT) this.tactic = improvingTactic(this.problem, this.configuration);
  }

  /** False at a solution. */
  private descend(episode: Episode): boolean {
    const { learner, guide } = this;
    learner.tidy();
    guide.observe();
    if (this.isAssuming) this.assumeNext(episode);
    else if (this.failures >= this.restartAt) this.restart(episode);
    else {
      const decision = guide.decide(this.justRefuted);
      this.justRefuted = NO_VARIABLE;
      this.isAtSolution = decision === undefined;
      if (decision === undefined) {
        episode.onSolution?.();
        return false;
      }
      this.nodes++;
      learner.decide(decision);
    }
    return true;
  }

  private assumeNext(episode: Episode): void {
    const { store, learner } = this;
    let claim = episode.nextAssumption();
    while (claim && isEntailed(store, claim)) claim = episode.nextAssumption();
    const assumption = claim;
    if (!assumption) this.isAssuming = false;
    else if (isRefuted(store, assumption)) this.onRefuted(() => learner.coreAgainst(assumption));
    else learner.assume(assumption);
  }

  private onFailure(): void {
    const { learner, store } = this;
    this.failures++;
    if (store.depth > learner.floor) {
      this.justRefuted = learner.justDecided;
      this.guide.onFailure?.(this.justRefuted);
    }
    if (learner.learnFromFailure()) return;
    if (learner.analysis.level === 0) this.isExhausted = true;
    else this.onRefuted(() => this.coreOfFailure());
  }

  /** A failure that rests on no assumption at all ends the search. */
  private coreOfFailure(): readonly Claim[] {
    const core = this.learner.coreOfFailure();
    this.isExhausted = core.length === 0;
    return core;
  }

  private onRefuted(core: () => readonly Claim[]): void {
    this.episode?.onRefuted?.(core);
    this.endEpisode();
  }

  private restart(episode: Episode): void {
    this.restarts++;
    this.restartAt = this.failures + this.cutoffs.next().value;
    if (this.failures < this.episodeEndsAt) this.learner.backjump(this.learner.floor);
    else {
      episode.onCutoff?.();
      this.endEpisode();
    }
    this.guide.onRestart();
  }

  private endEpisode(): void {
    this.episode = undefined;
    this.learner.backjump(0);
  }
}
