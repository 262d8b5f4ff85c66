import { describe, expect, it } from "vitest";
import { evaluate } from "../../../shared/model/checker/index.ts";
import { apply, variable, variablesOf } from "../../../shared/model/expression.ts";
import { InputError } from "../../../shared/model/input-error.ts";
import { parseSpec } from "../../../shared/protocol/configuration.ts";
import { Compiler } from "../../../worker/compile/compiler.ts";
import type { Var } from "../../../worker/engine/variable.ts";
import { Shape } from "../../../worker/propagators/predicates/evaluator.ts";
import { behavesLike } from "../harness/behaves-like.ts";
import { randomExpression, randomPredicate } from "../harness/expressions.ts";
import { intension, Scenario } from "../harness/scenario.ts";
import { enumerate, runAttempt } from "../harness/solving.ts";

const specs = ["mac", "paper,predicates=decomposed", "paper,predicates=tree"];

behavesLike("any predicate", { consistency: "sound", specs, scenarios: 120 }, (random) => {
  const leaves = [...random.list(3), random.variable(0, 1), random.variable(0, 1)];
  return random.times(random.integer(1, 2), () =>
    intension(randomPredicate(random, leaves, random.integer(1, 3))),
  );
});

behavesLike(
  "definitions that share subexpressions",
  { consistency: "sound", specs, scenarios: 60 },
  (random) => {
    const leaves = [...random.list(2), random.variable(0, 1)];
    const shared = randomExpression(random, leaves, 2);
    const targets = [...leaves, random.variable(), random.variable(0, 1)];
    return [
      intension(apply("eq", shared, random.pick(targets))),
      intension(apply("eq", random.pick(targets), randomExpression(random, [...leaves, shared], 1))),
    ];
  },
);

behavesLike("equal variables, merged", { consistency: "sound" }, (random) => {
  const items = random.list(5, 0, 3);
  const equal = () => intension(apply("eq", ...random.times(random.integer(2, 3), () => random.pick(items))));
  return [equal(), equal(), intension(randomPredicate(random, items, 2))];
});

describe("an expression's evaluators", () => {
  it("agree with the checker, generated or walked", () => {
    for (let seed = 0; seed < 400; seed++) {
      const random = new Scenario(seed, false);
      const compiler = new Compiler([[[-4, 4]], [[-4, 4]]], [], parseSpec("mac,predicates=decomposed"));
      const expr = apply("or", 0, randomPredicate(random, [variable(0), variable(1)], 3));
      const normal = compiler.normalise(expr);
      const shape = new Shape(normal, [...variablesOf(normal)] as Var[]);
      const values = [random.integer(-4, 4), random.integer(-4, 4)];
      const inScope = Int32Array.from(shape.scope, (x) => values[x]);
      const expected = evaluate(expr, values);
      expect([shape.evaluator()(inScope) + 0, shape.walker()(inScope) + 0]).toEqual([expected, expected]);
    }
  });
});

describe("wide arithmetic", () => {
  const billions = (random: Scenario) => random.declare([[-2e9, 2e9]]);

  it("keeps a product beyond 32 bits whole, and exact", () => {
    const random = new Scenario(0, false);
    const [x, y] = [random.declare([[99_000, 101_000]]), random.declare([[99_000, 101_000]])];
    const model = random.model([
      intension(apply("eq", apply("mul", x, y), 100_003 * 100_019)),
      intension(apply("lt", x, y)),
    ]);
    expect(enumerate(model, "mac")).toEqual([[100_003, 100_019]]);
  });

  it("refuses by name what could pass 2^53", () => {
    const random = new Scenario(0, false);
    const product = apply("mul", billions(random), billions(random));
    const model = random.model({ ...intension(apply("gt", product, 5)), name: "area", line: 7 });
    expect(() => runAttempt(model, "mac")).toThrow(InputError);
    expect(() => runAttempt(model, "mac")).toThrow(/7.*"area".*2\^53/);
  });

  it("accepts it once later constraints have tightened the bounds", () => {
    const random = new Scenario(0, false);
    const [x, y] = [billions(random), billions(random)];
    const small = intension(apply("le", apply("abs", y), 2));
    const model = random.model([
      intension(apply("eq", apply("mul", x, y), 6)),
      intension(apply("eq", x, apply("add", y, 1))),
      small,
    ]);
    expect(enumerate(model, "mac")).toEqual([[3, 2]]);
  });
});
