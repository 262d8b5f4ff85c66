import { describe, expect, it } from "vitest";
import { costOf, findViolation } from "../../../shared/model/checker/index.ts";
import { compareCosts } from "../../../shared/model/cost.ts";
import { apply } from "../../../shared/model/expression.ts";
import type { ModelData } from "../../../shared/model/model.ts";
import { KEYS } from "../../../shared/protocol/configuration-keys.ts";
import { parseSpec } from "../../../shared/protocol/configuration.ts";
import { Attempt } from "../../../worker/runtime/attempt.ts";
import { inContext } from "../harness/behaves-like.ts";
import { bruteForce } from "../harness/brute-force.ts";
import { randomExpression, randomPredicate } from "../harness/expressions.ts";
import { intension, Scenario } from "../harness/scenario.ts";
import { enumerate, runAttempt } from "../harness/solving.ts";

const SCALE = Number(process.env.HARNESS_SCALE ?? 1);

/** Any choice for every key that has a list of them, with restarts as early as can be. */
function randomSpec(random: Scenario) {
  const choices = Object.entries(KEYS).flatMap(([name, key]) =>
    key.choices.length > 0 ? `${name}=${random.pick(key.choices)}` : [],
  );
  return [
    "mac",
    ...choices,
    "restart-base=1",
    `split-size=${random.integer(0, 4)}`,
    `last-conflict=${random.integer(0, 2)}`,
    `seed=${random.integer(0, 99)}`,
  ].join();
}

/** Random binary tables near the phase transition: too large for brute force, and hard enough for many restarts. */
function tables(random: Scenario, variables: number, values: number, constraints: number): ModelData {
  const all = random.times(variables, () => random.declare([[0, values - 1]]));
  const conflicts = () =>
    Int32Array.from(random.times(2 * Math.round(0.3 * values ** 2), () => random.integer(0, values - 1)));
  return random.model(
    random.times(constraints, () => ({
      kind: "extension",
      list: [random.pick(all), random.pick(all)],
      tuples: conflicts(),
      supports: false,
    })),
  );
}

describe("branch and bound", () => {
  it("proves the optimum of brute force, for any objective and configuration", () => {
    for (let seed = 0; seed < 500 * SCALE; seed++) {
      const random = new Scenario(seed, false);
      const leaves = [...random.list(4), random.variable(0, 1)];
      const levels = random.times(random.pick([1, 1, 3]), () =>
        apply("mul", randomExpression(random, leaves, 2), random.pick([1, 1, 10 ** 10])),
      );
      const objective = { sense: random.pick(["minimize", "maximize"] as const), levels };
      const model = { ...random.model(intension(randomPredicate(random, leaves, 2))), objective };
      const costs = bruteForce(model).flatMap((values) =>
        findViolation(model, values) ? [] : [costOf(model, values)!],
      );
      const spec = randomSpec(random);
      inContext(model, spec, () =>
        expect(runAttempt(model, spec).end).toEqual({ kind: "exhausted", cut: costs.sort(compareCosts)[0] }),
      );
    }
  });

  it("reports an offered solution's cost as its cut when nothing is better", () => {
    const random = new Scenario(0, false);
    const model: ModelData = {
      ...random.model([]),
      objective: { sense: "maximize", levels: [random.declare([[0, 9]])] },
    };
    const found: unknown[] = [];
    const attempt = new Attempt(
      model,
      parseSpec("mac"),
      {},
      { isInterrupted: () => false, onSolution: (solution) => found.push(solution) },
    );
    attempt.offer({ values: Int32Array.of(9), cost: [-9] });
    expect([attempt.run(), found]).toEqual([{ kind: "exhausted", cut: [-9] }, []]);
  });
});

describe("search with restarts and nogoods", () => {
  it("finds the same optimum as enumeration", () => {
    let restarts = 0;
    for (let seed = 0; seed < 60 * SCALE; seed++) {
      const random = new Scenario(seed, false);
      const plain = tables(random, 14, 5, 60);
      const weights = plain.variables.map(() => random.integer(-5, 5));
      const cost = apply(
        "add",
        ...weights.map((weight, index) => apply("mul", weight, { op: "var", index })),
      );
      const model: ModelData = {
        ...plain,
        objective: { sense: "minimize", levels: [cost] },
        search: { decisions: random.chance(0.3) ? [3, 4] : [] },
      };
      const [best] = enumerate(plain, "paper")
        .map((values) => costOf(model, values)!)
        .sort(compareCosts);
      const spec = randomSpec(random);
      const { end, attempt } = runAttempt(model, spec);
      inContext(model, spec, () => expect(end).toEqual({ kind: "exhausted", cut: best }));
      restarts += attempt.stats.restarts;
    }
    expect(restarts).toBeGreaterThan(100);
  });
});

describe("an attempt", () => {
  const model = tables(new Scenario(1, false), 30, 8, 230);

  it("takes the same path however often it is paused", () => {
    let polls = 0;
    const attempt = new Attempt(
      model,
      parseSpec("mac"),
      {},
      { isInterrupted: () => ++polls % 3 === 0, onSolution: () => {} },
    );
    let pauses = 0;
    while (attempt.run().kind === "paused") pauses++;
    expect(pauses).toBeGreaterThan(20);
    expect(attempt.stats).toEqual(runAttempt(model, "mac").attempt.stats);
  });

  it("stops at its failure limit", () => {
    const { end, attempt } = runAttempt(model, "mac", { failureLimit: 7 });
    expect([end.kind, attempt.stats.failures]).toEqual(["limit", 7]);
  });

  it("starts from a hint", () => {
    const random = new Scenario(0, false);
    const loose = random.model(intension(apply("ne", random.declare([[0, 9]]), random.declare([[0, 9]]))));
    const { solutions } = runAttempt(loose, "mac", {
      hint: new Map([
        [0, 7],
        [1, 4],
      ]),
    });
    expect([...solutions[0].values]).toEqual([7, 4]);
  });

  it("chooses among thousands of variables as a scan of all would", () => {
    const random = new Scenario(0, false);
    const chain = random.times(3000, (i) => random.declare([[0, i === 2100 ? 2 : 3]]));
    const path = random.model(chain.slice(1).map((x, i) => intension(apply("ne", x, chain[i]))));
    const [{ values }] = runAttempt(path, "paper,variables=dom").solutions;
    expect([...values].every((value, i) => value === i % 2)).toBe(true);
  });
});
