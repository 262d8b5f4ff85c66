import type { Cost } from "../../../shared/model/cost.ts";
import type { Assignment } from "../../../shared/model/model.ts";
import type { Configuration } from "../../../shared/protocol/configuration.ts";
import { Outcome, type Interrupt, type Store } from "../../engine/store.ts";
import { NO_VARIABLE, type Var } from "../../engine/variable.ts";
import { Agenda } from "../agenda.ts";
import { isRefuted, type Claim } from "../claim.ts";
import { CostBound } from "../cost/cost-bound.ts";
import type { Exchange } from "../exchange.ts";
import type { Problem } from "../problem.ts";
import { cutoffsFor } from "../restarts.ts";
import { Stop, type Searcher, type SearchOptions } from "../searcher.ts";
import { guideFor } from "./guides/choice.ts";
import type { Guide } from "./guides/guide.ts";
import { Learner } from "./learner.ts";

/** Conflict-driven search, as a series of episodes from the root. Clauses last from each to the next. */
export class LearningSearch implements Searcher {
  nodes = 0;
  failures = 0;
  restarts = 0;
  readonly learner: Learner;
  private readonly store: Store;
  private readonly guide: Guide;
  private readonly agenda: Agenda;
  private readonly bound: CostBound;
  private readonly exchange: Exchange | undefined;
  private readonly failureLimit: number;
  private isExhausted: boolean;
  private isAtSolution = false;
  private justRefuted = NO_VARIABLE;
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
    const cutoffs = cutoffsFor(problem, configuration, problem.representatives.length);
    this.agenda = new Agenda(problem, configuration, options, cutoffs);
    this.bound = new CostBound(problem.cut);
    this.exchange = options.exchange;
    this.failureLimit = options.failureLimit ?? Infinity;
    this.isExhausted = problem.isContradictory;
  }

  get costBound(): number {
    return this.bound.value;
  }

  run(interrupt: Interrupt): Stop {
    if (this.better) this.endEpisode();
    while (!this.isExhausted && !this.learner.root.isContradictory) {
      if (this.agenda.tactic.isRefuted) return Stop.Refuted;
      if (this.failures >= this.failureLimit) return Stop.FailureLimit;
      if (interrupt.isInterrupted()) return Stop.Interrupted;
      const outcome = this.store.propagate(interrupt);
      if (outcome === Outcome.Interrupted) return Stop.Interrupted;
      if (outcome === Outcome.Failed) this.onFailure();
      else if (this.agenda.episode) {
        if (!this.descend()) return Stop.Solution;
      } else if (this.bound.raise()) return Stop.Bound;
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
    this.agenda.onImprovement(values);
  }

  prefer(index: number, value: number): void {
    this.guide.valueOrder.prefer(this.problem.representatives[index], value);
  }

  suggest(values: Assignment): void {
    this.guide.valueOrder.suggest(this.problem.representatives, values);
  }

  /** Does one thing at the root, which must be propagated before the next. */
  private prepareEpisode(interrupt: Interrupt): void {
    this.guide.observe();
    if (this.better?.values) this.replay(this.better.values, interrupt);
    else if (this.better) this.tightenCut(this.better.cost);
    else
      for (const { claims, glue } of this.agenda.begin(this.failures)) this.learner.addClause(claims, glue);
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
      if (store.isFixed(x)) guide.valueOrder.prefer(x, store.min(x));
  }

  private tightenCut(cost: Cost): void {
    const { cut } = this.problem;
    this.better = undefined;
    if (!cut) return;
    cut.demandBelow(cost);
    this.store.schedule.wake(cut.propagator);
  }

  /** False at a solution. */
  private descend(): boolean {
    const { learner, guide, agenda } = this;
    learner.tidy();
    guide.observe();
    if (agenda.isAssuming) this.assumeNext();
    else if (this.failures >= agenda.restartAt) this.restart();
    else {
      const decision = guide.decide(this.justRefuted, learner.floor > 0);
      this.justRefuted = NO_VARIABLE;
      this.isAtSolution = decision === undefined;
      if (decision === undefined) {
        agenda.episode?.onSolution?.();
        return false;
      }
      this.nodes++;
      learner.decide(decision);
    }
    return true;
  }

  private assumeNext(): void {
    const { store, learner } = this;
    const assumption = this.agenda.nextAssumption();
    if (!assumption) return;
    if (isRefuted(store, assumption)) this.onRefuted(() => learner.coreAgainst(assumption));
    else learner.assume(assumption);
  }

  private onFailure(): void {
    const { learner, store } = this;
    this.failures++;
    if (store.depth > learner.floor) {
      this.justRefuted = learner.justDecided;
      this.guide.onFailure?.(this.justRefuted);
    }
    if (learner.learnFromFailure()) this.onLearnt();
    else if (learner.analysis.level === 0) this.isExhausted = true;
    else this.onRefuted(() => this.coreOfFailure());
  }

  /** A failure that rests on no assumption at all ends the search. */
  private coreOfFailure(): readonly Claim[] {
    const core = this.learner.coreOfFailure();
    this.isExhausted = core.length === 0;
    return core;
  }

  private onLearnt(): void {
    const { learner, exchange } = this;
    const { learnt, glue } = learner.analysis;
    this.guide.onLearnt?.(glue);
    if (learnt.length > 1 && exchange?.isWorthTelling(learnt.length, glue))
      exchange.tell(learner.justLearnt, glue);
  }

  private onRefuted(core: () => readonly Claim[]): void {
    this.agenda.episode?.onRefuted?.(core);
    this.endEpisode();
  }

  private restart(): void {
    this.restarts++;
    this.learner.backjump(this.agenda.restart(this.failures) ? this.learner.floor : 0);
    this.guide.onRestart();
  }

  private endEpisode(): void {
    this.agenda.end(this.failures);
    this.learner.backjump(0);
  }
}
