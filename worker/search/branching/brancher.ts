import type { Configuration } from "../../../shared/protocol/configuration.ts";
import { Random } from "../../engine/random.ts";
import type { Store } from "../../engine/store.ts";
import { NO_VARIABLE, type Var } from "../../engine/variable.ts";
import { NextDecision } from "../decision.ts";
import type { Problem } from "../problem.ts";
import { ModelSearch } from "./model-search.ts";
import { ValueOrder } from "./value-order.ts";
import { VariableOrder } from "./variable-order.ts";

/** Makes the decisions: by the model's own search where that is followed, and else by the configuration's orders. */
export class Brancher {
  readonly decision = new NextDecision();
  readonly variables: readonly Var[];
  readonly variableOrder: VariableOrder;
  readonly valueOrder: ValueOrder;
  private readonly store: Store;
  private readonly modelSearch: ModelSearch | undefined;
  private isModelsTurn: boolean;
  private hasSolution = false;

  /** With `counted`, the free search decides those variables before any other. */
  constructor(
    problem: Problem,
    private readonly configuration: Configuration,
    counted: ReadonlySet<Var> | undefined,
  ) {
    const { store, hints } = problem;
    const random = new Random(configuration.seed);
    const tiers = searchTiers(problem, counted);
    this.store = store;
    this.variables = tiers.flat();
    this.variableOrder = new VariableOrder(problem, tiers, configuration, random);
    this.valueOrder = new ValueOrder(store, configuration.values, problem.cut?.slopes, random);
    for (const [x, value] of hints.warmStart) this.valueOrder.prefer(x, value);
    this.isModelsTurn = configuration.search !== "free" && hints.phases.length > 0;
    if (!this.isModelsTurn) return;
    const weight = (x: Var): number => this.variableOrder.weighting.scores[x];
    this.modelSearch = new ModelSearch(store, hints.phases, random, weight);
  }

  /** At a fixpoint, sets `decision`. False if every variable is fixed. */
  decide(justRefuted: Var, isUnderAssumptions = false): boolean {
    this.variableOrder.readChanges();
    const followsModel = this.isModelsTurn && mayFollowModel(this.configuration, isUnderAssumptions);
    if (followsModel && this.decideByModel()) return true;
    const x = this.variableOrder.select();
    if (x === NO_VARIABLE) return false;
    const value = this.valueOrder.select(x);
    if (x === justRefuted && this.isWide(x)) this.decision.halve(this.store, x, value);
    else this.decision.assign(x, value);
    return true;
  }

  isWide(x: Var): boolean {
    return isWorthSplitting(this.configuration, this.store.size(x));
  }

  onSolution(): void {
    this.hasSolution = true;
  }

  /** At the root. */
  onRestart(): void {
    if (this.modelSearch && this.configuration.search === "alternate") this.isModelsTurn = !this.isModelsTurn;
    if (this.isModelsTurn) return;
    this.variableOrder.onRestart();
    this.valueOrder.onRestart();
  }

  /** A warm start or a hint overrides the model's choice of a value, but only on the way to the first solution. */
  private decideByModel(): boolean {
    return this.modelSearch?.decide(this.decision, this.hasSolution ? undefined : this.valueOrder) === true;
  }
}

/** The model's search is made for the whole problem, and does badly within assumptions. */
export function mayFollowModel({ search }: Configuration, isUnderAssumptions: boolean): boolean {
  return !isUnderAssumptions || search === "model";
}

/** Refuting a wide domain one value at a time would never end. */
export function isWorthSplitting({ "split-size": splitSize }: Configuration, size: number): boolean {
  return splitSize > 0 && size >= splitSize;
}

/** The unfixed search variables, in groups that are decided one after another. */
export function searchTiers(problem: Problem, counted: ReadonlySet<Var> | undefined): Var[][] {
  const { store, representatives, hints, extraDecisions } = problem;
  const own = [...representatives.filter((x) => !hints.introduced.has(x)), ...extraDecisions];
  const tiers = counted
    ? [hints.decisions.filter((x) => counted.has(x)), [...counted], own]
    : [hints.decisions, own];
  const taken = new Set<Var>();
  const isNew = (x: Var): boolean => !store.isFixed(x) && !taken.has(x) && Boolean(taken.add(x));
  return [...tiers, representatives].map((tier) => tier.filter(isNew)).filter((tier) => tier.length > 0);
}
