import type { Configuration } from "../../../shared/protocol/configuration.ts";
import { IntStack } from "../../engine/int-stack.ts";
import type { Random } from "../../engine/random.ts";
import type { Store } from "../../engine/store.ts";
import type { Cell } from "../../engine/trail.ts";
import { NO_VARIABLE, type Var } from "../../engine/variable.ts";
import type { Problem } from "../problem.ts";
import { Candidates } from "./candidates.ts";
import { LastConflict } from "./last-conflict.ts";
import { originsOf } from "./origins.ts";
import type { ScoreListener, Weighting } from "./weighting.ts";
import { createWeightings } from "./weightings.ts";

const enum Role {
  Other,
  Open,
  Fixed,
}

/** Chooses the next variable: a last conflict, then the best of the first tier with any left, then whatever is unfixed. */
export class VariableOrder implements ScoreListener {
  weighting: Weighting;
  private readonly weightings: readonly Weighting[];
  /** For each weighting, how many of the variables fixed at the root it had heard of when its turn ended. */
  private readonly fixedWhenLeft: number[];
  private readonly store: Store;
  private readonly tiers: readonly Candidates[];
  private readonly lastConflict: LastConflict;
  private readonly roles: Uint8Array;
  /** The search variables that the weighting knows to be fixed, oldest first. */
  private readonly fixed = new IntStack();
  /** Every variable before this one is fixed. */
  private readonly firstLeftover: Cell;
  private readonly decidedCount: number;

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
    this.decidedCount = problem.decidedCount;
    this.firstLeftover = store.trail.newCell(0);
    this.weightings = createWeightings(configuration.variables, {
      store,
      origins: originsOf(problem, (x) => this.isSearchVariable(x)),
      maxLevel: variables.length,
      listener: this,
      weights: configuration.weights,
    });
    this.fixedWhenLeft = this.weightings.map(() => 0);
    this.weighting = this.weightings[0];
    this.breakTies();
  }

  isSearchVariable(x: Var): boolean {
    return this.roles[x] !== Role.Other;
  }

  /** Gives no variable when all are fixed. */
  select(): Var {
    let x = this.lastConflict.priority();
    for (let tier = 0; x === NO_VARIABLE && tier < this.tiers.length; tier++)
      x = this.tiers[tier].best(this.weighting.scores);
    return x === NO_VARIABLE ? this.leftover() : x;
  }

  touch(x: Var): void {
    for (let tier = 0; tier < this.tiers.length; tier++) this.tiers[tier].touch(x);
  }

  touchAll(): void {
    for (const tier of this.tiers) tier.touchAll();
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
      this.weighting.onUnfixed?.(x);
    }
  }

  onRefutation(x: Var): void {
    if (this.isSearchVariable(x)) this.lastConflict.onRefutation(x);
  }

  /** At the root. */
  onRestart(): void {
    this.lastConflict.clear();
    this.breakTies();
    if (this.weightings.length > 1) this.nextWeighting();
  }

  private breakTies(): void {
    if (this.configuration.ties === "random") for (const tier of this.tiers) tier.shuffle(this.random);
  }

  private nextWeighting(): void {
    const { weightings, fixed, fixedWhenLeft } = this;
    const current = weightings.indexOf(this.weighting);
    const next = (current + 1) % weightings.length;
    fixedWhenLeft[current] = fixed.length;
    this.weighting = weightings[next];
    for (let i = fixedWhenLeft[next]; i < fixed.length; i++) this.weighting.onFixed?.(fixed.items[i] as Var);
    this.touchAll();
  }

  /** Must come before each decision, whoever makes it. */
  readChanges(): void {
    const { store, roles } = this;
    const { log } = store;
    for (let entry = log.firstUnread; entry < log.length; entry++) {
      const x = log.variable(entry);
      if (roles[x] !== Role.Open) continue;
      this.touch(x);
      if (!store.isFixed(x)) continue;
      roles[x] = Role.Fixed;
      this.fixed.push(x);
      this.weighting.onFixed?.(x);
    }
    if (store.depth === 0) log.truncate(0);
    log.markRead();
  }

  private leftover(): Var {
    const { store } = this;
    let x = store.trail.get(this.firstLeftover) as Var;
    while (x < this.decidedCount && store.isFixed(x)) x++;
    store.trail.set(this.firstLeftover, x);
    return x < this.decidedCount ? x : NO_VARIABLE;
  }
}
