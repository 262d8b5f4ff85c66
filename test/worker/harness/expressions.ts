import { apply, ARITY, within, type Expr, type Operator } from "../../../shared/model/expression.ts";
import { rangesOf } from "../../../shared/model/ranges.ts";
import type { Scenario } from "./scenario.ts";

const TESTS: Operator[] = [
  "lt",
  "le",
  "ge",
  "gt",
  "eq",
  "eq",
  "ne",
  "not",
  "and",
  "or",
  "or",
  "xor",
  "iff",
  "imp",
];
const OPERATORS = Object.keys(ARITY) as Operator[];

/** Any expression over the leaves. Powers take leaves only, so that values stay exact. */
export function randomExpression(
  random: Scenario,
  leaves: readonly Expr[],
  depth: number,
  operators = OPERATORS,
): Expr {
  if (depth === 0 || (operators === OPERATORS && random.chance(0.2)))
    return random.chance(0.25) ? random.integer(-3, 3) : random.pick(leaves);
  const op = random.pick(operators);
  const argument = () => randomExpression(random, leaves, op === "pow" ? 0 : depth - 1);
  if (random.chance(0.07)) return within(argument(), rangesOf(random.times(3, () => random.integer(-3, 4))));
  const [fewest, most] = ARITY[op];
  return apply(op, ...random.times(random.integer(fewest, Math.min(op === "mul" ? 2 : 3, most)), argument));
}

export function randomPredicate(random: Scenario, leaves: readonly Expr[], depth: number) {
  return randomExpression(random, leaves, depth, TESTS);
}
