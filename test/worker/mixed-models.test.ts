import { describe, expect, it } from "vitest";
import { costOf } from "../../shared/model/checker/index.ts";
import { compareCosts } from "../../shared/model/cost.ts";
import { InputError } from "../../shared/model/input-error.ts";
import type { ModelData } from "../../shared/model/model.ts";
import type { AttemptOptions, Solution } from "../../shared/protocol/attempt.ts";
import { parseSpec } from "../../shared/protocol/configuration.ts";
import { Attempt } from "../../worker/runtime/attempt.ts";
import { expectSameSolutions, inContext, SCALE } from "./harness/behaves-like.ts";
import { bruteForce } from "./harness/brute-force.ts";
import { largeMixedModel, mixedModel, mixedSpec, widened } from "./harness/mixed-models.ts";
import { Scenario } from "./harness/scenario.ts";

const MODELS = 40 * SCALE;
const LARGEST = 2 ** 31 - 1;
const SMALL = [-2, -1, 0, 0, 1, 1, 2, 2, 3, 3, 4, 5];

const FAMILIES = [
  { name: "small values", values: SMALL },
  { name: "positions", values: [0, 1, 2, 3] },
  {
    name: "values over several words",
    values: [-33, -1, 0, 1, 2, 30, 31, 32, 33, 64, 65, 1000],
    mayBeRefused: true,
  },
  { name: "domains narrowed late from two words", values: SMALL, reach: 20 },
  { name: "domains narrowed late from thousands", values: SMALL, reach: 3000 },
  { name: "domains narrowed late from 32 bits", values: SMALL, reach: LARGEST, mayBeRefused: true },
  {
    name: "values at the ends of 32 bits",
    values: [-LARGEST, 1 - LARGEST, -1, 0, 1, 2, 2 ** 30, LARGEST - 1, LARGEST],
    mayBeRefused: true,
  },
  {
    name: "constants beyond 32 bits",
    values: [...SMALL, 2 ** 31, -(2 ** 31), 2 ** 32, 2 ** 32 + 1, 2 ** 50],
    mayBeRefused: true,
  },
];

/** Pauses at random, in the middle of propagation too, and at times hears then of a rival's solution. */
function solveWithPauses(
  model: ModelData,
  spec: string,
  options: AttemptOptions,
  random: Scenario,
  rivals: Solution[] = [],
) {
  const solutions: Solution[] = [];
  let bound = -Infinity;
  const pauses = random.pick([0, 0.3]);
  const attempt = new Attempt(model, parseSpec(spec), options, {
    isInterrupted: () => random.chance(pauses),
    onSolution: (solution) => solutions.push(solution),
    onBound: (proved) => void (bound = Math.max(bound, proved)),
  });
  let end = attempt.run();
  for (; end.kind === "paused"; end = attempt.run())
    if (rivals.length > 0 && random.chance(0.3)) attempt.offer(random.pick(rivals));
  return { solutions, bound, optimum: end.kind === "exhausted" ? end.cut : undefined };
}

function solutionOf(model: ModelData, values: Int32Array) {
  return { values, cost: costOf(model, values) ?? [] };
}

function expectSameAnswer(model: ModelData, expected: number[][], spec: string, random: Scenario) {
  const all = solveWithPauses(model, spec, { enumerate: true }, random).solutions;
  expectSameSolutions(
    all.map(({ values }) => [...values]),
    expected,
  );
  const ranked = expected
    .map((values) => solutionOf(model, Int32Array.from(values)))
    .filter(({ cost }) => !cost.some(Number.isNaN))
    .sort((a, b) => compareCosts(a.cost, b.cost));
  const { solutions, bound, optimum } = solveWithPauses(model, spec, {}, random, ranked);
  expect(bound).toBeLessThanOrEqual(ranked[0]?.cost[0] ?? Infinity);
  if (model.objective) expect(optimum).toEqual(ranked[0]?.cost);
  else expect(solutions).toHaveLength(Math.min(1, expected.length));
}

function hasCheckedSolutions(random: Scenario, values: number[], reach?: number) {
  const narrow = mixedModel(random, values);
  const expected = bruteForce(narrow);
  const model = reach ? widened(narrow, random, reach) : narrow;
  for (const spec of random.times(2, () => mixedSpec(random)))
    inContext(model, spec, () => expectSameAnswer(model, expected, spec, random));
  return expected.length > 0;
}

describe("models that mix constraints on shared variables", () => {
  it.each(FAMILIES)("match brute force, with $name", ({ values, reach, mayBeRefused }) => {
    let satisfiable = 0;
    for (let seed = 0; seed < MODELS; seed++) {
      try {
        if (hasCheckedSolutions(new Scenario(seed, true), values, reach)) satisfiable++;
      } catch (error) {
        if (!(mayBeRefused && error instanceof InputError)) throw error;
      }
    }
    expect(satisfiable, "refusals and models with no solution test little").toBeGreaterThan(MODELS / 3);
  });

  it("have one optimum under every configuration, when too large for brute force", () => {
    for (let seed = 0; seed < MODELS / 2; seed++) {
      const random = new Scenario(seed, true);
      const { model, planted } = largeMixedModel(random, SMALL);
      const known = solutionOf(model, planted);
      const { optimum } = solveWithPauses(model, "mac,presolve=off,predicates=decomposed", {}, random);
      expect(optimum?.[0]).toBeLessThanOrEqual(known.cost[0]);
      for (const spec of random.times(2, () => mixedSpec(random)))
        inContext(model, spec, () =>
          expect(solveWithPauses(model, spec, {}, random, [known]).optimum).toEqual(optimum),
        );
    }
  });
});
