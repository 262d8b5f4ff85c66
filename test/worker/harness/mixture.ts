import type { Condition } from "../../../shared/model/constraint.ts";
import { apply, variable, type Expr } from "../../../shared/model/expression.ts";
import { MAX_VALUE, rangesOf, valuesOf } from "../../../shared/model/ranges.ts";
import { randomExpression } from "./expressions.ts";
import type { Scenario } from "./scenario.ts";

/** A few variables that several constraints draw their arguments from, and values for them that are planted. */
export class Mixture {
  readonly pool: Expr[] = [];
  readonly planted: Int32Array;
  private readonly compounds: Expr[] = [];

  /** Domains are taken from `values`, and so are most constants. A large mixture is beyond brute force. */
  constructor(
    readonly random: Scenario,
    private readonly values: readonly number[],
    readonly isLarge = false,
  ) {
    const fitting = values.filter((value) => Math.abs(value) <= MAX_VALUE);
    const booleanShare = random.pick([0, 0.2, 0.2, 0.9]);
    const mostValues = random.pick([3, 4, 4, 6, 10]);
    const leastTuples = isLarge ? 2 ** 40 : random.chance(0.03) ? 2 ** 12 : random.pick([30, 100, 200]);
    for (let tuples = 1; tuples < leastTuples;) {
      const domain = random.chance(booleanShare)
        ? [0, 1]
        : random.times(random.integer(2, mostValues + 2), () => random.pick(fitting));
      tuples *= new Set(domain).size;
      this.pool.push(random.declare(rangesOf(domain)));
    }
    this.planted = Int32Array.from(random.variables, ({ domain }) => random.pick(valuesOf(domain)));
  }

  constant() {
    return this.random.pick(this.values);
  }

  constants(most: number) {
    return [...new Set(this.random.times(this.random.integer(0, most), () => this.constant()))];
  }

  /** Expressions come back, so that the compiler has something to share. */
  expression(depth: number) {
    const { random, compounds } = this;
    if (compounds.length > 0 && random.chance(0.4)) return random.pick(compounds);
    const shifted = apply("add", random.pick(this.pool), random.integer(-2, 2));
    compounds.push(random.chance(0.3) ? shifted : randomExpression(random, this.pool, depth));
    return compounds.at(-1)!;
  }

  item(): Expr {
    const { random } = this;
    if (random.chance(0.8)) return random.pick(this.pool);
    return random.chance(0.5) ? this.constant() : this.expression(1);
  }

  /** Half of the lists that could be are different variables. */
  list(length = this.random.length(2, this.isLarge ? 9 : 5)): Expr[] {
    const { random, pool } = this;
    if (length > pool.length || random.chance(0.5)) return random.times(length, () => this.item());
    const left = pool.map((_, index) => index);
    return random.times(length, () => variable(left.splice(random.integer(0, left.length - 1), 1)[0]));
  }

  /** Mostly small constants, as lengths and coefficients are. */
  amounts(length: number, least: number): Expr[] {
    const { random } = this;
    return random.times(length, () => (random.chance(0.25) ? this.item() : random.integer(least, 3)));
  }

  condition(): Condition {
    const { random } = this;
    const op = random.pick(["lt", "le", "le", "ge", "gt", "eq", "eq", "eq", "ne", "in", "notin"] as const);
    if (op === "in" || op === "notin") return { op, ranges: rangesOf(this.constants(5)) };
    return { op, operand: random.chance(0.35) ? random.integer(0, 4) : this.item() };
  }
}
