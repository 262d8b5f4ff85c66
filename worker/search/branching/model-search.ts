import type { SearchPhase, ValueChoice, VariableChoice } from "../../../shared/model/search-plan.ts";
import type { Random } from "../../engine/random.ts";
import type { Store } from "../../engine/store.ts";
import type { Cell } from "../../engine/trail.ts";
import { NO_VARIABLE, type Var } from "../../engine/variable.ts";
import type { NextDecision } from "../decision.ts";
import { Constraints } from "./constraints.ts";
import type { ValueOrder } from "./value-order.ts";

interface Context {
  readonly store: Store;
  readonly random: Random;
  /** The number of constraints on a variable, and the score that the free search gives it. */
  degree(x: Var): number;
  weight(x: Var): number;
}

/** The variable with the least of this is taken. */
const RANKS: Record<VariableChoice, (context: Context, x: Var) => number> = {
  input_order: () => 0,
  first_fail: ({ store }, x) => store.size(x),
  anti_first_fail: ({ store }, x) => -store.size(x),
  smallest: ({ store }, x) => store.min(x),
  largest: ({ store }, x) => -store.max(x),
  occurrence: (context, x) => -context.degree(x),
  most_constrained: (context, x) => context.store.size(x) + 1 / (2 + context.degree(x)),
  max_regret: ({ store }, x) => store.min(x) - store.next(x, store.min(x)),
  dom_w_deg: (context, x) => -context.weight(x) / context.store.size(x),
  random: ({ random }) => random.fraction(),
};

const DECISIONS: Record<ValueChoice, (context: Context, x: Var, into: NextDecision) => void> = {
  indomain_min: ({ store }, x, into) => into.assign(x, store.min(x)),
  indomain_max: ({ store }, x, into) => into.assign(x, store.max(x)),
  indomain_middle: ({ store }, x, into) => into.assign(x, nearestToMiddle(store, x)),
  indomain_median: ({ store }, x, into) =>
    into.assign(x, valueAtRank(store, x, Math.floor((store.size(x) - 1) / 2))),
  indomain_random: ({ store, random }, x, into) =>
    into.assign(x, valueAtRank(store, x, random.below(store.size(x)))),
  indomain_split: ({ store }, x, into) => into.halve(store, x, store.min(x)),
  indomain_reverse_split: ({ store }, x, into) => into.halve(store, x, store.max(x)),
  indomain_interval: ({ store }, x, into) => {
    if (store.isInterval(x)) into.halve(store, x, store.min(x));
    else into.confine(x, store.min(x), store.rangesOf(x)[0][1]);
  },
  outdomain_min: ({ store }, x, into) => into.confine(x, store.min(x) + 1, store.max(x)),
  outdomain_max: ({ store }, x, into) => into.confine(x, store.min(x), store.max(x) - 1),
};

/** Follows the phases that a model prescribes. A choice other than `input_order` scans its phase's variables. */
export class ModelSearch {
  /** The phase under way, and how many of its variables, from the start, are fixed. */
  private readonly phase: Cell;
  private readonly fixedCount: Cell;
  private readonly context: Context;
  private degrees: Int32Array | undefined;

  constructor(
    store: Store,
    private readonly phases: readonly SearchPhase[],
    random: Random,
    weight: Context["weight"],
  ) {
    const degree = (x: Var): number => (this.degrees ??= new Constraints(store).degrees())[x];
    this.context = { store, random, degree, weight };
    this.phase = store.trail.newCell(0);
    this.fixedCount = store.trail.newCell(0);
  }

  /** False once every phase is over. A value that `preferences` has for the variable overrides the model's choice. */
  decide(into: NextDecision, preferences: ValueOrder | undefined): boolean {
    const { context } = this;
    const x = this.select();
    if (x === NO_VARIABLE) return false;
    if (preferences?.hasPreference(x)) into.assign(x, preferences.preference(x));
    else DECISIONS[this.phases[context.store.trail.get(this.phase)].valueChoice](context, x, into);
    return true;
  }

  private select(): Var {
    const { store } = this.context;
    const { trail } = store;
    let first = trail.get(this.fixedCount);
    for (let phase = trail.get(this.phase); phase < this.phases.length; phase++, first = 0) {
      const { variables } = this.phases[phase];
      while (first < variables.length && store.isFixed(variables[first] as Var)) first++;
      if (first === variables.length) continue;
      trail.set(this.phase, phase);
      trail.set(this.fixedCount, first);
      return this.best(this.phases[phase], first);
    }
    trail.set(this.phase, this.phases.length);
    return NO_VARIABLE;
  }

  private best({ variables, variableChoice }: SearchPhase, first: number): Var {
    let best = variables[first] as Var;
    if (variableChoice === "input_order") return best;
    const { context } = this;
    const rankOf = RANKS[variableChoice];
    let bestRank = rankOf(context, best);
    for (let i = first + 1; i < variables.length; i++) {
      const x = variables[i] as Var;
      const rank = context.store.isFixed(x) ? Infinity : rankOf(context, x);
      if (rank >= bestRank) continue;
      best = x;
      bestRank = rank;
    }
    return best;
  }
}

function nearestToMiddle(store: Store, x: Var): number {
  const middle = (store.min(x) + store.max(x)) / 2;
  const below = store.previous(x, Math.floor(middle) + 1);
  const above = store.next(x, below);
  return middle - below <= above - middle ? below : above;
}

function valueAtRank(store: Store, x: Var, rank: number): number {
  if (store.isInterval(x)) return store.min(x) + rank;
  let left = rank;
  if (!store.hasBits(x)) {
    for (const [first, last] of store.rangesOf(x)) {
      if (left <= last - first) return first + left;
      left -= last - first + 1;
    }
  }
  let value = store.min(x);
  for (; left > 0; left--) value = store.next(x, value);
  return value;
}
