import type { Configuration } from "../../../../shared/protocol/configuration.ts";
import { Random } from "../../../engine/random.ts";
import type { AtomLiteral } from "../../../engine/reasons/clause-sink.ts";
import type { Store } from "../../../engine/store.ts";
import type { Cell } from "../../../engine/trail.ts";
import { indices, NO_VARIABLE, type Indices, type Var } from "../../../engine/variable.ts";
import { isWorthSplitting, mayFollowModel, searchTiers } from "../../branching/brancher.ts";
import { ModelSearch } from "../../branching/model-search.ts";
import { randomValue, ValueOrder } from "../../branching/value-order.ts";
import { claimOf, type Claim } from "../../claim.ts";
import { NextDecision } from "../../decision.ts";
import type { Problem } from "../../problem.ts";
import { NO_ATOM } from "../activity.ts";
import type { Learner } from "../learner.ts";
import type { Guide } from "./guide.ts";
import { Turns } from "./turns.ts";

/** After this many failures in a row on one wide variable, the rule for values is creeping, and a random one is tried. */
const MOST_RETRIES = 40;

/** Decides the most active atom, as the best solution or else its last turn had it. Other variables follow in order. */
export class ActivityGuide implements Guide {
  private readonly store: Store;
  private readonly decision = new NextDecision();
  readonly valueOrder: ValueOrder;
  private readonly order: Indices<Var>;
  /** Every variable before this place in the order is fixed. */
  private readonly firstUnfixed: Cell;
  private readonly modelSearch: ModelSearch | undefined;
  private readonly turns = new Turns();
  private readonly random: Random;
  private retried = NO_VARIABLE;
  private retries = 0;
  private hasSolution = false;

  constructor(
    problem: Problem,
    private readonly configuration: Configuration,
    private readonly learner: Learner,
    sharedOrder?: ValueOrder,
  ) {
    const { store, hints } = problem;
    const random = (this.random = new Random(configuration.seed));
    this.store = store;
    this.valueOrder = sharedOrder ?? new ValueOrder(store, configuration.values, problem.cut?.slopes, random);
    for (const [x, value] of hints.warmStart) this.valueOrder.prefer(x, value);
    this.order = completeOrder(problem, configuration.ties === "random" ? random : undefined);
    this.firstUnfixed = store.trail.newCell(0);
    if (configuration.search === "free" || hints.phases.length === 0) return;
    const weight = (x: Var): number => 1 + learner.analysis.appearances[x];
    this.modelSearch = new ModelSearch(store, hints.phases, random, weight);
  }

  observe(): void {
    if (this.store.depth === 0) this.store.log.truncate(0);
  }

  decide(justRefuted: Var, isUnderAssumptions: boolean): Claim | undefined {
    const followsModel = this.isModelsTurn && mayFollowModel(this.configuration, isUnderAssumptions);
    return (followsModel ? this.byModel() : undefined) ?? this.byActivity() ?? this.byOrder(justRefuted);
  }

  onLearnt(glue: number): void {
    this.turns.onConflict(glue);
  }

  popLevel(): void {
    this.store.popLevel();
  }

  onRestart(): void {
    if (this.configuration.search === "alternate") this.turns.onRestart();
    if (!this.isModelsTurn) this.valueOrder.onRestart();
  }

  onSolution(): void {
    this.hasSolution = true;
    this.turns.onSolution();
  }

  private get isModelsTurn(): boolean {
    return this.modelSearch !== undefined && this.turns.isModels;
  }

  /** A warm start or a hint overrides the model's choice of a value, but only on the way to the first solution. */
  private byModel(): Claim | undefined {
    const { decision } = this;
    const hasDecided = this.modelSearch?.decide(decision, this.hasSolution ? undefined : this.valueOrder);
    return hasDecided ? claimOf(this.store, decision) : undefined;
  }

  private byActivity(): Claim | undefined {
    const { activity, valuation } = this.learner;
    for (let atom = activity.top; atom !== NO_ATOM; atom = activity.top) {
      if (valuation.isOpen(atom)) return valuation.atoms.claimOf(this.phaseOf(atom));
      activity.dropTop();
    }
    return undefined;
  }

  private phaseOf(atom: number): AtomLiteral {
    const { activity, valuation } = this.learner;
    const { atoms } = valuation;
    const preferred = this.valueOrder.preference(atoms.variable(atom));
    if (preferred === Infinity) return activity.savedLiteral(atom);
    const holds = atoms.isEquality(atom) ? preferred === atoms.value(atom) : preferred >= atoms.value(atom);
    return ((atom << 1) | Number(!holds)) as AtomLiteral;
  }

  private byOrder(justRefuted: Var): Claim | undefined {
    const { store, order, decision } = this;
    let place = store.trail.get(this.firstUnfixed);
    while (place < order.length && store.isFixed(order[place])) place++;
    if (place === order.length) return undefined;
    store.trail.set(this.firstUnfixed, place);
    const x = order[place];
    const value = this.valueOrder.select(x);
    if (x === justRefuted && isWorthSplitting(this.configuration, store.size(x))) this.retry(x, value);
    else decision.assign(x, value);
    return claimOf(store, decision);
  }

  private retry(x: Var, value: number): void {
    const { store, decision } = this;
    this.retries = x === this.retried ? this.retries + 1 : 0;
    this.retried = x;
    if (this.retries < MOST_RETRIES) decision.halve(store, x, value);
    else decision.assign(x, randomValue(store, x, this.random));
  }
}

/** The search variables, tier by tier, then all the others. */
function completeOrder(problem: Problem, random: Random | undefined): Indices<Var> {
  const tiers = searchTiers(problem, undefined);
  for (const tier of tiers) random?.shuffle(tier);
  return indices(tiers.flat().concat(Array.from({ length: problem.decidedCount }, (_, x) => x as Var)));
}
