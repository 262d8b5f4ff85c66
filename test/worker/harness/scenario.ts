import type { Condition, Constraint } from "../../../shared/model/constraint.ts";
import { apply, variable, type Expr, type VariableRef } from "../../../shared/model/expression.ts";
import { MODEL_VERSION, type ModelData, type Variable } from "../../../shared/model/model.ts";
import { rangesOf, sizeOf, type Ranges } from "../../../shared/model/ranges.ts";
import { Random } from "../../../worker/engine/random.ts";

/** Brute force visits every tuple, so domains shrink as a model nears this many. */
const MOST_TUPLES = 6000;

/**
 * Draws a small random model. An awkward scenario mixes in what solvers get wrong: a variable used twice,
 * constants, single-value domains, expressions for variables, and empty or one-item lists.
 */
export class Scenario {
  readonly variables: Variable[] = [];
  private readonly random: Random;
  private tuples = 1;

  constructor(
    seed: number,
    readonly isAwkward: boolean,
  ) {
    this.random = new Random(seed);
  }

  integer(min: number, max: number) {
    return min + this.random.below(max - min + 1);
  }

  chance(probability: number) {
    return this.random.fraction() < probability;
  }

  pick<Item>(items: readonly Item[]) {
    return items[this.random.below(items.length)];
  }

  /** Without listing the values, of which there may be millions. */
  valueIn(ranges: Ranges) {
    let rank = this.random.below(sizeOf(ranges));
    for (const [first, last] of ranges) {
      if (first + rank <= last) return first + rank;
      rank -= last - first + 1;
    }
    throw new Error("there is no value to pick");
  }

  times<Item>(count: number, make: (index: number) => Item) {
    return Array.from({ length: count }, (_, index) => make(index));
  }

  /** A list's length, which in an awkward scenario may be 0 or 1. */
  length(min: number, max: number) {
    return this.isAwkward && this.chance(0.15) ? this.integer(0, 1) : this.integer(min, max);
  }

  declare(domain: Ranges): VariableRef {
    this.tuples *= sizeOf(domain);
    return variable(this.variables.push({ name: `x${this.variables.length}`, domain }) - 1);
  }

  /** A new variable with a few values from `min..max`. A wide range gives several words, or ranks. */
  fresh(min = -3, max = 4, mostValues = 5) {
    const affordable = Math.max(
      this.tuples > MOST_TUPLES ? 1 : 2,
      Math.floor(Math.sqrt(MOST_TUPLES / this.tuples)),
    );
    const size = Math.min(this.integer(2, mostValues), affordable, max - min + 1);
    if (this.chance(0.4)) {
      const first = this.integer(min, max - size + 1);
      return this.declare([[first, first + size - 1]]);
    }
    const values = new Set<number>();
    while (values.size < size) values.add(this.integer(min, max));
    return this.declare(rangesOf(values));
  }

  /** A new variable or, if awkward, at times something else that stays within `min..max`. */
  variable(min = -3, max = 4, mostValues = 5): Expr {
    if (!this.isAwkward || this.chance(0.6)) return this.fresh(min, max, mostValues);
    const value = this.integer(min, max);
    const fitting = this.variables.flatMap(({ domain }, index) =>
      domain[0][0] >= min && domain.at(-1)![1] <= max ? [variable(index)] : [],
    );
    return this.pick<() => Expr>([
      () => value,
      () => this.declare([[value, value]]),
      () => apply("add", this.fresh(min - 2, max - 2, mostValues), 2),
      () => apply("neg", this.fresh(0 - max, 0 - min, mostValues)),
      () => this.pick(fitting) ?? value,
      () => this.pick(fitting) ?? value,
      () => this.pick(fitting) ?? value,
    ])();
  }

  list(length: number, min = -3, max = 4, mostValues = 5) {
    return this.times(length, () => this.variable(min, max, mostValues));
  }

  /** Any operator, on a constant, a variable or a set. */
  condition(min = -3, max = 4): Condition {
    const op = this.pick(["lt", "le", "ge", "gt", "eq", "eq", "ne", "in", "notin"] as const);
    if (op === "in" || op === "notin")
      return { op, ranges: rangesOf(this.times(3, () => this.integer(min, max))) };
    return { op, operand: this.chance(0.5) ? this.integer(min, max) : this.variable(min, max) };
  }

  model(constraints: Constraint | Constraint[]): ModelData {
    return { version: MODEL_VERSION, variables: this.variables, constraints: [constraints].flat() };
  }
}

export function intension(predicate: Expr): Constraint {
  return { kind: "intension", predicate };
}
