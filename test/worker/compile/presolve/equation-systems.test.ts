import { expect, it } from "vitest";
import type { Constraint } from "../../../../shared/model/constraint.ts";
import { rangesOf, valuesOf } from "../../../../shared/model/ranges.ts";
import { Outcome, Store } from "../../../../worker/engine/store.ts";
import type { Var } from "../../../../worker/engine/variable.ts";
import { EquationSystem } from "../../../../worker/propagators/linear/equation-system.ts";
import { expectSameSolutions, SCALE } from "../../harness/behaves-like.ts";
import { bruteForce } from "../../harness/brute-force.ts";
import { checkExplanationsIn } from "../../harness/explanations.ts";
import { Scenario } from "../../harness/scenario.ts";
import { enumerate, runAttempt } from "../../harness/solving.ts";

/** Equations on all of a scenario's variables, which a random assignment meets, or misses by `miss`. */
function planted(random: Scenario, count: number, coefficient: () => number, miss = 0) {
  const values = random.variables.map(({ domain }) => random.pick(valuesOf(domain)));
  const rows = random.times(count, () => {
    const coeffs = values.map(coefficient);
    return { coeffs, total: coeffs.reduce((sum, each, i) => sum + each * values[i], miss) };
  });
  const list = values.map((_, index) => ({ op: "var", index }) as const);
  const sums = rows.map(({ coeffs, total }): Constraint => ({
    kind: "sum",
    list,
    coeffs,
    condition: { op: "eq", operand: total },
  }));
  return { rows, model: random.model(sums) };
}

function marketSplit(seed: number, items: number, equations: number) {
  const random = new Scenario(seed, false);
  random.times(items, () => random.declare([[0, 1]]));
  return planted(random, equations, () => random.integer(1, 99)).model;
}

it("keeps just the values of the system's solutions, and explains that", () => {
  for (let seed = 0; seed < 60 * SCALE; seed++) {
    const random = new Scenario(seed, false);
    random.list(random.integer(1, 6));
    const scale = seed % 5 === 0 ? 2 ** 33 + 1 : 1;
    const { rows, model } = planted(
      random,
      1 + (seed % 3),
      () => scale * random.integer(-9, 9),
      scale * (seed % 2),
    );
    const build = () => {
      const store = new Store();
      for (const { domain } of model.variables) store.newVariable(domain);
      const equations = rows.map(({ coeffs, total }) => ({
        terms: coeffs.map((coefficient, x) => ({ coefficient, x: x as Var })),
        constant: -total,
      }));
      store.post(new EquationSystem(equations, 1024));
      return store;
    };
    const store = build();
    const solutions = bruteForce(model);
    expect(store.propagate()).toBe(solutions.length > 0 ? Outcome.Consistent : Outcome.Failed);
    if (solutions.length === 0) continue;
    for (const x of model.variables.keys())
      expect(store.rangesOf(x as Var)).toEqual(rangesOf(solutions.map((solution) => solution[x])));
    checkExplanationsIn(build(), random, 5);
  }
});

it("loses no solution when it starts to act during the search", () => {
  for (let seed = 0; seed < 2 * SCALE; seed++) {
    const model = marketSplit(seed, 19, 2);
    const expected = enumerate(model, "mac,presolve=off");
    for (const spec of ["mac", "learning"]) expectSameSolutions(enumerate(model, spec), expected);
  }
});

it("solves a market split that bounds alone cannot", () => {
  const solve = (spec: string) => runAttempt(marketSplit(0, 34, 5), spec, { failureLimit: 200 }).end.kind;
  expect([solve("mac"), solve("mac,presolve=off")]).toEqual(["satisfied", "limit"]);
});
