import type { Cost } from "../../shared/model/cost.ts";
import type { Assignment } from "../../shared/model/model.ts";
import type { Configuration } from "../../shared/protocol/configuration.ts";
import { Random } from "../engine/random.ts";
import { Outcome, type Interrupt, type Store } from "../engine/store.ts";
import type { Cell } from "../engine/trail.ts";
import { NO_VARIABLE, type Var } from "../engine/variable.ts";
import { Branch } from "./branch.ts";
import { ValueOrder } from "./branching/value-order.ts";
import { VariableOrder } from "./branching/variable-order.ts";
import { impose } from "./decision.ts";
import { RestartNogoods } from "./nogoods.ts";
import type { Problem } from "./problem.ts";
import { cutoffs } from "./restarts.ts";

export const enum Stop {
  /** Every variable is fixed. The next run goes on to the next solution. */
  Solution,
  Exhausted,
  Interrupted,
  FailureLimit,
}

export interface SearchOptions {
  readonly failureLimit?: number;
  /** Visit each assignment of the model's variables once: no restarts, and no branching on extra variables first. */
  readonly enumerate?: boolean;
}

/** Two-way branching that maintains arc consistency, with restarts and branch and bound. It can stop anywhere and go on. */
export class Search {
  nodes = 0;
  failures = 0;
  restarts = 0;
  readonly variableOrder: VariableOrder;
  private readonly store: Store;
  private readonly valueOrder: ValueOrder;
  private readonly branch = new Branch();
  private readonly nogoods: RestartNogoods | undefined;
  private readonly cutoffs: Generator<number, never>;
  private restartAt: number;
  private readonly failureLimit: number;
  private isExhausted: boolean;
  private isAtSolution = false;
  /** How many times the cut has been tightened, and how many of those the current level has seen. */
  private cutVersion = 0;
  private readonly cutVersionSeen: Cell;

  constructor(
    private readonly problem: Problem,
    private readonly configuration: Configuration,
    options: SearchOptions,
  ) {
    const { store } = problem;
    const random = new Random(configuration.seed);
    const tiers = searchTiers(problem, options.enumerate === true);
    const variables = tiers.flat();
    const restarts = options.enumerate ? "none" : configuration.restarts;
    this.store = store;
    this.isExhausted = problem.isContradictory;
    this.failureLimit = options.failureLimit ?? Infinity;
    this.variableOrder = new VariableOrder(problem, tiers, configuration, random);
    this.valueOrder = new ValueOrder(store, configuration.values, problem.cut?.slopes, random);
    this.cutoffs = cutoffs({ ...configuration, restarts }, variables.length);
    this.restartAt = this.cutoffs.next().value;
    this.cutVersionSeen = store.trail.newCell(0);
    if (restarts !== "none" && configuration.nogoods === "branch") {
      this.nogoods = new RestartNogoods(store, variables, (x) => this.isWide(x));
      store.post(this.nogoods);
    }
  }

  run(interrupt: Interrupt): Stop {
    if (this.isAtSolution) this.leaveSolution();
    while (!this.isExhausted) {
      if (this.failures >= this.failureLimit) return Stop.FailureLimit;
      if (interrupt.isInterrupted()) return Stop.Interrupted;
      this.refreshCut();
      const outcome = this.store.propagate(interrupt);
      if (outcome === Outcome.Interrupted) return Stop.Interrupted;
      if (outcome === Outcome.Failed) this.onFailure();
      else if (!this.decide()) return Stop.Solution;
    }
    return Stop.Exhausted;
  }

  /** The values of the model's variables, at a solution. */
  assignment(): Assignment {
    const { representatives } = this.problem;
    const values = new Int32Array(representatives.length);
    for (let index = 0; index < values.length; index++)
      values[index] = this.store.min(representatives[index]);
    return values;
  }

  /** From now on, only solutions that cost less than this one count. */
  improveOn(values: Assignment, cost: Cost): void {
    this.problem.cut?.demandBelow(cost);
    this.cutVersion++;
    if (this.configuration["solution-saving"] === "off") return;
    if (this.isAtSolution)
      for (const x of this.problem.extraDecisions) this.valueOrder.prefer(x, this.store.min(x));
    values.forEach((value, index) => this.prefer(index, value));
  }

  /** Tries this value first for one of the model's variables. */
  prefer(index: number, value: number): void {
    this.valueOrder.prefer(this.problem.representatives[index], value);
  }

  /** False if nothing is left to decide. */
  private decide(): boolean {
    const x = this.variableOrder.select();
    this.isAtSolution = x === NO_VARIABLE;
    if (this.isAtSolution) return false;
    const { store } = this;
    const value = this.valueOrder.select(x);
    this.variableOrder.weighting.onDecision?.(x);
    if (x !== this.branch.justRefuted || !this.isWide(x)) return this.descend(x, value, value);
    // Refuting a wide domain one value at a time would never end, so try the half that holds the value.
    const middle = Math.floor((store.min(x) + store.max(x)) / 2);
    return value <= middle
      ? this.descend(x, store.min(x), middle)
      : this.descend(x, middle + 1, store.max(x));
  }

  private isWide(x: Var): boolean {
    const splitSize = this.configuration["split-size"];
    return splitSize > 0 && this.store.size(x) >= splitSize;
  }

  private descend(x: Var, first: number, last: number): true {
    this.nodes++;
    this.branch.decide(x, first, last);
    this.store.pushLevel();
    impose(this.store, x, first, last);
    return true;
  }

  private onFailure(): void {
    this.failures++;
    this.variableOrder.weighting.onFailure?.(this.branch.length, this.branch.justDecided);
    if (this.store.depth > 0) this.variableOrder.onRefutation(this.branch.variable(this.branch.lastDecision));
    this.refuteLastDecision();
    if (this.failures >= this.restartAt && !this.isExhausted) this.restart();
  }

  /** Other values for leftover extra variables would only give the same solution again. */
  private leaveSolution(): void {
    const { store, branch, variableOrder } = this;
    this.isAtSolution = false;
    while (store.depth > 0 && !variableOrder.isSearchVariable(branch.variable(branch.lastDecision)))
      this.retract();
    this.refuteLastDecision();
  }

  /** The refutation belongs to the level above, so one made at the root outlives every restart. */
  private refuteLastDecision(): void {
    const { store, branch } = this;
    this.isExhausted = store.depth === 0;
    if (this.isExhausted) return;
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
    const { store, nogoods, variableOrder } = this;
    const learnt = nogoods ? RestartNogoods.of(this.branch, (x) => variableOrder.isSearchVariable(x)) : [];
    while (store.depth > 0) this.retract();
    this.isExhausted = !learnt.every((nogood) => nogoods?.add(store, nogood));
    this.restarts++;
    this.restartAt = this.failures + this.cutoffs.next().value;
    variableOrder.onRestart();
    this.valueOrder.onRestart();
  }

  private refreshCut(): void {
    const { store, problem } = this;
    if (store.trail.get(this.cutVersionSeen) === this.cutVersion || !problem.cut) return;
    store.trail.set(this.cutVersionSeen, this.cutVersion);
    store.schedule.wake(problem.cut.propagator);
  }
}

/** The unfixed search variables: those that the model wants first, then the rest. */
function searchTiers(
  { store, representatives, decisions, extraDecisions }: Problem,
  isEnumerating: boolean,
): Var[][] {
  const first = new Set(decisions);
  const rest = [...new Set(isEnumerating ? representatives : [...representatives, ...extraDecisions])].filter(
    (x) => !first.has(x),
  );
  return [[...first], rest]
    .map((tier) => tier.filter((x) => !store.isFixed(x)))
    .filter((tier) => tier.length > 0);
}
