import type { Assignment } from "../../../shared/model/model.ts";
import type { Configuration } from "../../../shared/protocol/configuration.ts";
import { Outcome, type Interrupt, type Store } from "../../engine/store.ts";
import { NO_VARIABLE } from "../../engine/variable.ts";
import { Brancher } from "../branching/brancher.ts";
import { denialOf, type Claim } from "../claim.ts";
import { CountedVariables } from "../counted.ts";
import type { Problem } from "../problem.ts";
import { Stop, type Searcher, type SearchOptions } from "../searcher.ts";
import { WeightsGuide } from "./guides/weights-guide.ts";
import { Learner } from "./learner.ts";

/**
 * Visits each solution once, and stores none (Gebser et al., "Conflict-driven answer set enumeration", 2007).
 * A decision whose side is done is turned over, and becomes part of a floor that no backjump leaves.
 */
export class LearningEnumeration implements Searcher {
  nodes = 0;
  failures = 0;
  readonly restarts = 0;
  readonly costBound = -Infinity;
  private readonly store: Store;
  private readonly learner: Learner;
  private readonly guide: WeightsGuide;
  private readonly counted: CountedVariables;
  private readonly failureLimit: number;
  /** The levels whose decisions have been turned over, in order. */
  private readonly turnedLevels: number[] = [];
  /** The other side of a decision, which is entered at the next fixpoint. */
  private otherSide: Claim | undefined;
  private justRefuted = NO_VARIABLE;
  private isExhausted: boolean;
  private isAtSolution = false;

  constructor(
    private readonly problem: Problem,
    configuration: Configuration,
    options: SearchOptions,
  ) {
    const { store } = problem;
    this.store = store;
    this.learner = new Learner(store, options.limits);
    this.counted = new CountedVariables(problem, configuration, true);
    const brancher = new Brancher(problem, configuration, this.counted.decidedFirst);
    this.learner.levelKeeper = this.guide = new WeightsGuide(store, brancher, (x) => this.counted.has(x));
    this.failureLimit = options.failureLimit ?? Infinity;
    this.isExhausted = problem.isContradictory;
  }

  run(interrupt: Interrupt): Stop {
    if (this.isAtSolution) this.leaveSolution();
    while (!this.isExhausted && !this.learner.root.isContradictory) {
      if (this.failures >= this.failureLimit) return Stop.FailureLimit;
      if (interrupt.isInterrupted()) return Stop.Interrupted;
      const outcome = this.store.propagate(interrupt);
      if (outcome === Outcome.Interrupted) return Stop.Interrupted;
      if (outcome === Outcome.Failed) this.onFailure();
      else if (this.descend()) continue;
      else if (!this.counted.isNew()) this.leaveSolution();
      else {
        this.isAtSolution = true;
        return Stop.Solution;
      }
    }
    return Stop.Exhausted;
  }

  /** An enumeration has no objective. */
  improveOn(): void {}

  prefer(index: number, value: number): void {
    this.guide.valueOrder.prefer(this.problem.representatives[index], value);
  }

  suggest(values: Assignment): void {
    this.guide.valueOrder.suggest(this.problem.representatives, values);
  }

  /** False at a solution. */
  private descend(): boolean {
    this.learner.tidy();
    this.guide.observe();
    if (this.otherSide) this.enter(this.otherSide);
    else {
      const decision = this.guide.decide(this.justRefuted);
      this.justRefuted = NO_VARIABLE;
      if (!decision) return false;
      this.learner.decide(decision);
    }
    this.nodes++;
    return true;
  }

  /** Above the root, the domains are as they were before the decision, so the claim is open. */
  private enter(claim: Claim): void {
    const { store, learner } = this;
    this.otherSide = undefined;
    this.justRefuted = claim.x;
    if (store.depth === 0) learner.addClause([claim]);
    else {
      learner.assume(claim);
      this.turnedLevels.push(store.depth);
    }
  }

  private onFailure(): void {
    const { learner, store } = this;
    this.failures++;
    if (store.depth > 0) this.guide.onFailure((this.justRefuted = learner.justDecided));
    if (!learner.learnFromFailure()) this.leave(learner.analysis.level);
  }

  /** Another way to complete the same counted values would only give the same solution again. */
  private leaveSolution(): void {
    const { store } = this;
    this.isAtSolution = false;
    while (store.depth > 0 && !this.counted.changedOnThisLevel()) this.learner.backjump(store.depth - 1);
    this.leave(store.depth);
  }

  /** Nothing more lies under the decisions down to this level. */
  private leave(finished: number): void {
    const { learner, turnedLevels } = this;
    let level = finished;
    while ((turnedLevels.at(-1) ?? -1) >= level) if (turnedLevels.pop() === level) level--;
    this.isExhausted = level === 0;
    if (this.isExhausted) return;
    this.otherSide = denialOf(learner.branch[level - 1]);
    learner.backjump(level - 1);
  }
}
