import type { PropagatorId } from "../../engine/propagator.ts";
import type { AtomLiteral } from "../../engine/reasons/clause-sink.ts";
import type { Implications } from "../../engine/reasons/implications.ts";
import { Reasons } from "../../engine/reasons/reasons.ts";
import type { Store } from "../../engine/store.ts";
import type { Var } from "../../engine/variable.ts";
import { denialOf, enforce, type Claim } from "../claim.ts";
import type { LearningLimits } from "../searcher.ts";
import { Activity } from "./activity.ts";
import { ClauseStore, NO_CLAUSE } from "./clauses/clause-store.ts";
import { Reduction } from "./clauses/reduction.ts";
import { RootClauses } from "./clauses/root-clauses.ts";
import { Analysis } from "./conflicts/analysis.ts";
import type { LearningParts } from "./parts.ts";
import { Valuation } from "./valuation.ts";

/** Whoever must hear of each level as it is left. The store itself will do. */
export interface LevelKeeper {
  popLevel(): void;
}

/** Keeps a branch of decisions on a store, and learns a clause from each failure. It chooses nothing. */
export class Learner implements LearningParts {
  readonly steps: Implications;
  readonly reasons: Reasons;
  readonly valuation: Valuation;
  readonly activity = new Activity();
  readonly clauses: ClauseStore;
  readonly clausesId: PropagatorId;
  readonly root: RootClauses;
  readonly analysis: Analysis;
  /** The decision of each level. */
  readonly branch: Claim[] = [];
  /** The levels up to this one are given, and no backjump leaves them. */
  floor = 0;
  levelKeeper: LevelKeeper;
  learntLiterals = 0;
  private readonly reduction: Reduction;
  /** Facts that were learnt above a floor, and wait for the root. */
  private readonly facts: Claim[] = [];

  /** At the root, once the store has all its variables. */
  constructor(
    readonly store: Store,
    limits: LearningLimits = {},
  ) {
    this.levelKeeper = store;
    this.steps = store.recordImplications(limits.steps);
    this.reasons = new Reasons(store, this.steps);
    this.valuation = new Valuation(store, this.steps);
    this.clauses = new ClauseStore(this.valuation);
    this.clausesId = store.postListener(this.clauses);
    this.root = new RootClauses(store, this.valuation, this.clauses);
    this.root.absorbPropagators();
    this.analysis = new Analysis(this);
    this.reduction = new Reduction(this, limits.conflicts);
  }

  /** At a fixpoint. The claim must be open. */
  decide(claim: Claim): void {
    this.openLevel();
    this.branch.push(claim);
    enforce(this.store, claim);
  }

  /** As `decide`, for a level that is part of the floor. */
  assume(claim: Claim): void {
    this.decide(claim);
    this.floor = this.store.depth;
  }

  /** At the root. Opens a level with these values, as far as they are left. Nothing may be learnt on it. */
  suppose(variables: readonly Var[], values: ArrayLike<number>): void {
    this.openLevel();
    variables.forEach((x, index) => this.store.fix(x, values[index]));
  }

  get justDecided(): Var {
    return this.branch[this.branch.length - 1].x;
  }

  get justLearnt(): Claim[] {
    const { learnt } = this.analysis;
    return Array.from(learnt.toArray(), (literal) => this.valuation.atoms.claimOf(literal as AtomLiteral));
  }

  /** At a fixpoint, before a decision is chosen. */
  tidy(): void {
    if (this.reduction.isDue) this.reduction.run();
  }

  /** Right after a failure. False if it rests on the floor alone; `analysis.level` then tells how much of it. */
  learnFromFailure(): boolean {
    const { store, analysis, clauses } = this;
    clauses.conflicts++;
    if (store.depth > 0) this.reasons.explainFailure();
    if (store.failureCause === this.clausesId) clauses.markUsed(store.failureDetail);
    analysis.begin();
    if (analysis.level <= this.floor) return false;
    analysis.learn();
    this.activity.afterConflict();
    this.backjump(Math.max(analysis.assertionLevel, this.floor));
    this.keepLearnt();
    return true;
  }

  /** After `learnFromFailure` gave false: assumptions that cannot all hold. */
  coreOfFailure(): Claim[] {
    return this.analysis.decisionLevels().map((level) => this.branch[level - 1]);
  }

  /** For a claim that the assumptions so far refute: those that do, and itself. */
  coreAgainst(claim: Claim): Claim[] {
    if (this.store.depth === 0) return [claim];
    const { kind, x, value } = denialOf(claim);
    this.reasons.lookAtPresent();
    this.reasons.atom(kind, x, value);
    this.analysis.begin();
    return [claim, ...this.coreOfFailure()];
  }

  /** Leaves the levels above this one, even those of the floor. */
  backjump(level: number): void {
    const { store } = this;
    if (store.depth <= level) return;
    this.clauses.assertNext(NO_CLAUSE);
    this.valuation.undoTo(this.steps.levelStart(level + 1), this.activity);
    while (store.depth > level) this.levelKeeper.popLevel();
    this.branch.length = level;
    this.floor = Math.min(this.floor, level);
    while (level === 0 && this.facts.length > 0) this.addClause(this.facts.splice(-1));
  }

  /** At the root. It lasts, unless it is given the glue of a learnt clause. */
  addClause(claims: readonly Claim[], glue?: number): void {
    const { root } = this;
    root.add(
      claims.map(({ kind, x, value }) => root.literal(kind, x, value)),
      glue,
    );
  }

  private openLevel(): void {
    if (this.store.depth === 0) this.valuation.leaveRoot();
    this.store.pushLevel();
  }

  private keepLearnt(): void {
    const { clauses, store } = this;
    const { learnt, glue } = this.analysis;
    this.learntLiterals += learnt.length;
    if (learnt.length === 1 && store.depth > 0) this.facts.push(...this.justLearnt);
    clauses.assertNext(clauses.add(learnt, glue));
    store.schedule.wake(this.clausesId);
  }
}
