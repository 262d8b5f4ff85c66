import type { Configuration } from "../../../shared/protocol/configuration.ts";
import { IntStack } from "../../engine/int-stack.ts";
import type { Random } from "../../engine/random.ts";
import type { Store } from "../../engine/store.ts";
import type { Cell } from "../../engine/trail.ts";
import { NO_VARIABLE, type Var } from "../../engine/variable.ts";
import type { Problem } from "../problem.ts";
import { Candidates } from "./candidates.ts";
import { ConstraintGraph } from "./constraint-graph.ts";
import { DegreeWeights } from "./degree-weights.ts";
import { LastConflict } from "./last-conflict.ts";
import { originsOf } from "./origins.ts";
import { uniformWeighting, type ScoreListener, type Weighting } from "./weighting.ts";

const enum Role {
  Other,
  Open,
  Fixed,
}

/** Chooses the next variable: a last conflict, then the best of the first tier with any left, then whatever is unfixed. */
export class VariableOrder implements ScoreListener {
  readonly weighting: Weighting;
  private readonly store: Store;
  private readonly tiers: readonly Candidates[];
  private readonly lastConflict: LastConflict;
  private readonly roles: Uint8Array;
  /** The search variables that the weighting knows to be fixed, oldest first. */
  private readonly fixed = new IntStack();
  /** Every variable before this one is fixed. */
  private readonly firstLeftover: Cell;

  constructor(
    problem: Problem,
    tiers: readonly (readonly Var[])[],
    private readonly configuration: Configuration,
    private readonly random: Random,
  ) {
    const { store } = problem;
    const variables = tiers.flat();
    this.store = store;
    this.tiers = tiers.map((tier) => new Candidates(store, tier));
    this.lastConflict = new LastConflict(store, configuration["last-conflict"]);
    this.roles = new Uint8Array(store.variableCount);
    for (const x of variables) this.roles[x] = Role.Open;
    this.firstLeftover = store.trail.newCell(0);
    this.weighting = this.createWeighting(problem, variables);
    this.onRestart();
  }

  isSearchVariable(x: Var): boolean {
    return this.roles[x] !== Role.Other;
  }

  /** At a fixpoint. Gives no variable when all are fixed. */
  select(): Var {
    this.readChanges();
    let x = this.lastConflict.priority();
    for (let tier = 0; x === NO_VARIABLE && tier < this.tiers.length; tier++)
      x = this.tiers[tier].best(this.weighting.scores);
    return x === NO_VARIABLE ? this.leftover() : x;
  }

  touch(x: Var): void {
    for (let tier = 0; tier < this.tiers.length; tier++) this.tiers[tier].touch(x);
  }

  /** Leaves the store's current level, and forgets what was read of it. */
  popLevel(): void {
    const { store, fixed } = this;
    const { log } = store;
    for (let entry = store.levelStart; entry < log.firstUnread; entry++) this.touch(log.variable(entry));
    store.popLevel();
    while (fixed.length > 0 && !store.isFixed(fixed.top() as Var)) {
      const x = fixed.pop() as Var;
      this.roles[x] = Role.Open;
      this.weighting.onUnfixed(x);
    }
  }

  onRefutation(x: Var): void {
    if (this.isSearchVariable(x)) this.lastConflict.onRefutation(x);
  }

  onRestart(): void {
    this.lastConflict.clear();
    if (this.configuration.ties === "random")
      for (const tier of this.tiers) tier.reorder((order) => this.random.shuffle(order));
  }

  private createWeighting(problem: Problem, variables: readonly Var[]): Weighting {
    const { store, configuration } = this;
    if (configuration.variables === "dom") return uniformWeighting(store.variableCount);
    const graph = new ConstraintGraph(store, originsOf(problem, variables));
    return new DegreeWeights(
      store,
      graph,
      configuration.variables === "dom/deg" ? "none" : configuration.weights,
      variables.length,
      this,
    );
  }

  private readChanges(): void {
    const { store, roles } = this;
    const { log } = store;
    for (let entry = log.firstUnread; entry < log.length; entry++) {
      const x = log.variable(entry);
      if (roles[x] !== Role.Open) continue;
      this.touch(x);
      if (!store.isFixed(x)) continue;
      roles[x] = Role.Fixed;
      this.fixed.push(x);
      this.weighting.onFixed(x);
    }
    if (store.depth === 0) log.truncate(0);
    log.markRead();
  }

  private leftover(): Var {
    const { store } = this;
    let x = store.trail.get(this.firstLeftover) as Var;
    while (x < store.variableCount && store.isFixed(x)) x++;
    store.trail.set(this.firstLeftover, x);
    return x < store.variableCount ? x : NO_VARIABLE;
  }
}
