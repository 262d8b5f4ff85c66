import type { Cost } from "../../shared/model/cost.ts";
import type { Assignment } from "../../shared/model/model.ts";
import type { Configuration } from "../../shared/protocol/configuration.ts";
import { Outcome, type Interrupt, type Store } from "../engine/store.ts";
import type { Var } from "../engine/variable.ts";
import { Agenda } from "./agenda.ts";
import { Branch } from "./branch.ts";
import { Brancher } from "./branching/brancher.ts";
import type { VariableOrder } from "./branching/variable-order.ts";
import { enforce, isRefuted, type Claim } from "./claim.ts";
import { CostBound } from "./cost/cost-bound.ts";
import { CutKeeper } from "./cost/cut-keeper.ts";
import { CountedVariables } from "./counted.ts";
import { impose } from "./decision.ts";
import { RestartNogoods } from "./nogoods.ts";
import type { Problem } from "./problem.ts";
import { cutoffsFor, plannedCutoffs } from "./restarts.ts";
import { Stop, type Searcher, type SearchOptions } from "./searcher.ts";
import { DESCENT } from "./tactics/choice.ts";

/** Two-way branching that maintains arc consistency, with restarts and branch and bound. */
export class Search implements Searcher {
  nodes = 0;
  failures = 0;
  restarts = 0;
  readonly variableOrder: VariableOrder;
  private readonly store: Store;
  private readonly brancher: Brancher;
  private readonly counted: CountedVariables;
  private readonly branch = new Branch();
  private readonly nogoods: RestartNogoods | undefined;
  private readonly agenda: Agenda;
  private readonly cut: CutKeeper;
  private readonly bound: CostBound;
  /** One for each of the first levels. The branch starts below them. */
  private readonly assumptions: Claim[] = [];
  private readonly failureLimit: number;
  private readonly isEnumerating: boolean;
  private isExhausted: boolean;
  private isAtSolution = false;

  constructor(
    private readonly problem: Problem,
    private readonly configuration: Configuration,
    options: SearchOptions,
  ) {
    this.store = problem.store;
    this.isExhausted = problem.isContradictory;
    this.isEnumerating = options.enumerate === true;
    this.failureLimit = options.failureLimit ?? Infinity;
    this.counted = new CountedVariables(problem, configuration, this.isEnumerating);
    this.brancher = new Brancher(problem, configuration, this.counted.decidedFirst);
    this.variableOrder = this.brancher.variableOrder;
    this.agenda = new Agenda(problem, configuration, options, this.cutoffs());
    this.cut = new CutKeeper(problem.store, problem.cut);
    this.bound = new CostBound(problem.cut);
    this.nogoods = this.postNogoods();
  }

  get costBound(): number {
    return this.bound.value;
  }

  run(interrupt: Interrupt): Stop {
    if (this.isAtSolution) this.leaveSolution();
    while (!this.isExhausted) {
      if (this.agenda.tactic.isRefuted) return Stop.Refuted;
      if (this.failures >= this.failureLimit) return Stop.FailureLimit;
      if (interrupt.isInterrupted()) return Stop.Interrupted;
      this.cut.refresh();
      const outcome = this.store.propagate(interrupt);
      if (outcome === Outcome.Interrupted) return Stop.Interrupted;
      if (outcome === Outcome.Failed) this.onFailure();
      else if (this.store.depth === 0 && this.bound.raise()) return Stop.Bound;
      else if (!this.agenda.episode) this.beginEpisode();
      else if (this.agenda.isAssuming && this.assumeNext()) continue;
      else if (this.brancher.decide(this.branch.justRefuted, this.assumptions.length > 0)) this.descend();
      else if (!this.counted.isNew()) this.leaveSolution();
      else {
        this.isAtSolution = true;
        this.agenda.episode.onSolution?.();
        return Stop.Solution;
      }
    }
    return Stop.Exhausted;
  }

  improveOn(values: Assignment, cost: Cost): void {
    this.cut.demandBelow(cost);
    this.brancher.onSolution();
    this.agenda.onImprovement(values);
    if (this.configuration["solution-saving"] === "off") return;
    if (this.isAtSolution)
      for (const x of this.problem.extraDecisions) this.brancher.valueOrder.prefer(x, this.store.min(x));
    values.forEach((value, index) => this.prefer(index, value));
  }

  prefer(index: number, value: number): void {
    this.brancher.valueOrder.prefer(this.problem.representatives[index], value);
  }

  suggest(values: Assignment): void {
    this.brancher.valueOrder.suggest(this.problem.representatives, values);
  }

  /** An enumeration never restarts. */
  private cutoffs(): Generator<number, never> {
    if (this.isEnumerating) return plannedCutoffs(undefined);
    return cutoffsFor(this.problem, this.configuration, this.brancher.variables.length);
  }

  private postNogoods(): RestartNogoods | undefined {
    if (!this.agenda.everRestarts || this.configuration.nogoods !== "branch") return undefined;
    const { store, brancher } = this;
    const nogoods = new RestartNogoods(store, brancher.variables, (x) => brancher.isWide(x));
    store.post(nogoods);
    return nogoods;
  }

  /** Without learning, there is nowhere to keep a longer lemma than a fact. */
  private beginEpisode(): void {
    for (const { claims } of this.agenda.begin(this.failures))
      if (claims.length === 1 && !enforce(this.store, claims[0])) this.isExhausted = true;
  }

  /** False once there is nothing more to assume. */
  private assumeNext(): boolean {
    const { store } = this;
    const claim = this.agenda.nextAssumption();
    if (!claim) return false;
    if (isRefuted(store, claim)) this.onRefuted([...this.assumptions, claim]);
    else {
      this.variableOrder.readChanges();
      this.assumptions.push(claim);
      store.pushLevel();
      enforce(store, claim);
    }
    return true;
  }

  private onRefuted(core: readonly Claim[]): void {
    this.agenda.episode?.onRefuted?.(() => core);
    this.endEpisode();
  }

  private endEpisode(): void {
    this.agenda.end(this.failures);
    this.leaveBranch();
    this.leaveAssumptions();
  }

  private get isDeciding(): boolean {
    return this.store.depth > this.assumptions.length;
  }

  private descend(): void {
    const { x, first, last } = this.brancher.decision;
    this.nodes++;
    this.variableOrder.weighting.onDecision?.(x);
    this.branch.decide(x, first, last);
    this.store.pushLevel();
    impose(this.store, x, first, last);
  }

  private onFailure(): void {
    this.failures++;
    this.variableOrder.weighting.onFailure?.(this.branch.length, this.branch.justDecided);
    if (this.isDeciding) this.suspect(this.branch.variable(this.branch.lastDecision));
    this.refuteLastDecision();
    if (this.failures >= this.agenda.restartAt && !this.isExhausted) this.restart();
  }

  /** A suspect is decided first. Were it not counted, each of its values would give the same solutions again. */
  private suspect(x: Var): void {
    if (!this.isEnumerating || this.counted.has(x)) this.variableOrder.onRefutation(x);
  }

  /** Another way to complete the same counted values would only give the same solution again. */
  private leaveSolution(): void {
    this.isAtSolution = false;
    if (this.problem.cut && this.agenda.tactic !== DESCENT) return this.endEpisode();
    while (this.isDeciding && !this.counted.changedOnThisLevel()) this.retract();
    this.refuteLastDecision();
  }

  /** The refutation belongs to the level above, so one made at the root outlives every restart. */
  private refuteLastDecision(): void {
    const { store, branch } = this;
    this.isExhausted = store.depth === 0;
    if (this.isExhausted) return;
    if (!this.isDeciding) return this.onRefuted([...this.assumptions]);
    const step = branch.lastDecision;
    const x = branch.variable(step);
    const first = branch.first(step);
    const last = branch.last(step);
    this.variableOrder.popLevel();
    branch.refute();
    this.nodes++;
    store.removeRange(x, first, last);
  }

  private retract(): void {
    this.variableOrder.popLevel();
    this.branch.retract();
  }

  private restart(): void {
    this.leaveBranch();
    if (!this.agenda.restart(this.failures)) this.leaveAssumptions();
    this.restarts++;
    if (this.store.depth === 0) this.brancher.onRestart();
  }

  /** What was refuted under assumptions does not hold without them, and is not recorded. */
  private leaveBranch(): void {
    const { store, variableOrder } = this;
    const nogoods = this.assumptions.length === 0 ? this.nogoods : undefined;
    const learnt = nogoods ? RestartNogoods.of(this.branch, (x) => variableOrder.isSearchVariable(x)) : [];
    while (this.isDeciding) this.retract();
    this.isExhausted = !learnt.every((nogood) => nogoods?.add(store, nogood));
  }

  private leaveAssumptions(): void {
    while (this.assumptions.pop()) this.variableOrder.popLevel();
  }
}
