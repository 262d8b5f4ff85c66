import { describe, expect, it } from "vitest";
import { costOf, findViolation } from "../../../shared/model/checker/index.ts";
import { compareCosts } from "../../../shared/model/cost.ts";
import { apply } from "../../../shared/model/expression.ts";
import type { ModelData } from "../../../shared/model/model.ts";
import { sizeOf } from "../../../shared/model/ranges.ts";
import { robustModel } from "../../../shared/model/robustness.ts";
import { expectSameSolutions, inContext, SCALE } from "../../worker/harness/behaves-like.ts";
import { bruteForce } from "../../worker/harness/brute-force.ts";
import { mixedModel } from "../../worker/harness/mixed-models.ts";
import { intension, Scenario } from "../../worker/harness/scenario.ts";
import { runAttempt } from "../../worker/harness/solving.ts";

/** Straight from the definition. */
function superSolutionsOf(model: ModelData) {
  const own = [...model.variables.keys()].filter((x) => !model.variables[x].introduced);
  const breakable = own.filter((x) => sizeOf(model.variables[x].domain) > 1);
  const solutions = bruteForce(model).filter((values) => findViolation(model, values) === undefined);
  const keyOf = (values: number[]) => own.map((x) => values[x]).join();
  const keys = new Set(solutions.map(keyOf));
  const isRepair = (values: number[], x: number, value: number) =>
    value !== values[x] && keys.has(keyOf(values.with(x, value)));
  const taken = model.variables.map((_, x) => [...new Set(solutions.map((values) => values[x]))]);
  const robust = solutions.filter((values) =>
    breakable.every((x) => taken[x].some((value) => isRepair(values, x, value))),
  );
  return { solutions, robust, breakable, isRepair };
}

function draw(seed: number, introducedShare: number): ModelData {
  const random = new Scenario(seed, true);
  const model = mixedModel(random, [-1, 0, 1, 2, 3]);
  const variables = model.variables.map((each) => ({ ...each, introduced: random.chance(introducedShare) }));
  return { ...model, variables, constraints: model.constraints.slice(0, 3) };
}

describe.each([
  ["declared variables", 0],
  ["some introduced variables", 0.35],
])("super solutions of random models with %s", (_, introducedShare) => {
  it("are those of brute force, each once and with true repairs", () => {
    const outcomes = new Set<string>();
    for (let seed = 0; seed < 50 * SCALE; seed++) {
      const model = { ...draw(seed, introducedShare), objective: undefined };
      const { solutions, robust, breakable, isRepair } = superSolutionsOf(model);
      const count = model.variables.length;
      const found = runAttempt(robustModel(model), "mac", { enumerate: true }).solutions.map(({ values }) => [
        ...values,
      ]);
      inContext(model, "mac", () => {
        expectSameSolutions(
          found.map((values) => values.slice(0, count)),
          robust,
        );
        expect(
          found.every((values) => breakable.every((x, rank) => isRepair(values, x, values[count + rank]))),
        ).toBe(true);
      });
      if (robust.length < solutions.length) outcomes.add(robust.length === 0 ? "none" : "some");
    }
    expect(outcomes).toEqual(new Set(["none", "some"]));
  });

  it("reach the best cost that a super solution has", () => {
    for (let seed = 0; seed < 60 * SCALE; seed++) {
      const model = draw(seed, introducedShare);
      if (!model.objective) continue;
      const [best] = superSolutionsOf(model)
        .robust.map((values) => costOf(model, values)!)
        .sort(compareCosts);
      inContext(model, "mac", () =>
        expect(runAttempt(robustModel(model), "mac").solutions.at(-1)?.cost).toEqual(best),
      );
    }
  });
});

it("refuses a model whose repairs would not fit in memory", () => {
  const random = new Scenario(0, false);
  const args = random.times(5000, () => random.declare([[0, 1]]));
  expect(() => robustModel(random.model(intension(apply("or", ...args))))).toThrow(
    "too large for a robust solution",
  );
});
