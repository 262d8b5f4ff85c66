import { describe, expect, it } from "vitest";
import { findViolation, satisfies } from "../../../shared/model/checker/index.ts";
import type { Constraint } from "../../../shared/model/constraint.ts";
import { apply, variable } from "../../../shared/model/expression.ts";
import type { ModelData } from "../../../shared/model/model.ts";
import { includes, valuesOf } from "../../../shared/model/ranges.ts";
import type { Solution } from "../../../shared/protocol/attempt.ts";
import { parseSpec } from "../../../shared/protocol/configuration.ts";
import { compile } from "../../../worker/compile/compile.ts";
import type { Interrupt } from "../../../worker/engine/store.ts";
import { Attempt } from "../../../worker/runtime/attempt.ts";
import { Exchange } from "../../../worker/search/exchange.ts";
import { JumpSearch } from "../../../worker/search/jump/jump-search.ts";
import { Landscape, type Ground } from "../../../worker/search/jump/landscape.ts";
import { LocalSearch } from "../../../worker/search/jump/local-search.ts";
import { Stop } from "../../../worker/search/searcher.ts";
import { SCALE } from "../harness/behaves-like.ts";
import { colouring, covering, queens, schedule } from "../harness/loose-models.ts";
import { mixedConstraint } from "../harness/mixed-constraints.ts";
import { largeMixedModel, mixedModel, mixedSpec } from "../harness/mixed-models.ts";
import { Mixture } from "../harness/mixture.ts";
import { intension, Scenario } from "../harness/scenario.ts";
import { enumerate, runAttempt } from "../harness/solving.ts";

const SMALL = [-2, -1, 0, 1, 2, 3, 4];
const HUGE = [-(2 ** 31 - 1), -(2 ** 26), -1, 0, 1, 2, 2 ** 26, 2 ** 31 - 1];

function groundOf(model: ModelData, starts: ArrayLike<number> = []): Ground {
  return { domainOf: (index) => model.variables[index].domain, startOf: (index) => starts[index] ?? 0 };
}

function landscapeOf(model: ModelData, starts?: ArrayLike<number>) {
  const landscape = new Landscape(model, groundOf(model, starts));
  Array.from(landscape.build());
  return { landscape, read: () => landscape.read(new Int32Array(model.variables.length)) };
}

function walked(model: ModelData) {
  const search = new LocalSearch(model, groundOf(model), 0);
  const steps = search.run();
  for (;;) {
    const step = steps.next();
    if (step.done) return { solution: step.value, work: search.work };
  }
}

/** Gives how many of the assignments on the way were solutions. */
function checkRandomMoves(model: ModelData, random: Scenario, label: string): number {
  const { landscape, read } = landscapeOf(model);
  const { network, leaves } = landscape;
  let solutions = 0;
  for (let move = 0; move < 20 && leaves.length > 0; move++) {
    const leaf = random.pick(leaves);
    const before = network.violation;
    const change = network.move(leaf, random.pick(valuesOf(leaf.measure.domain)));
    const values = read();
    const holds = model.constraints.every((constraint) => satisfies(constraint, values));
    const fits = model.variables.every(({ domain }, index) => includes(domain, values[index]));
    if (!fits || holds !== (network.violated.length === 0) || change !== network.violation - before)
      expect.fail(`${label} at ${values.join()}: ${JSON.stringify(model.constraints)}`);
    solutions += Number(holds);
  }
  const fresh = landscapeOf(model, read());
  expect([fresh.landscape.network.violation, ...fresh.read()], label).toEqual([network.violation, ...read()]);
  return solutions;
}

describe("violations", () => {
  it.each([
    ["small", SMALL, 800],
    ["huge", HUGE, 200],
  ])("are 0 exactly where the checker agrees, and as if recomputed, with %s values", (_, values, count) => {
    let solutions = 0;
    for (let seed = 0; seed < count * SCALE; seed++) {
      const random = new Scenario(seed, true);
      const constraint = mixedConstraint(new Mixture(random, values, seed % 4 === 0), []);
      // The checker refuses to compute most powers of these.
      if (values === HUGE && JSON.stringify(constraint).includes('"pow"')) continue;
      solutions += checkRandomMoves(random.model([constraint]), random, `seed ${seed}`);
    }
    expect(solutions).toBeGreaterThan(count);
  });

  it("follow variables that are defined from each other, in any order and in cycles", () => {
    let solutions = 0;
    for (let seed = 0; seed < 300 * SCALE; seed++) {
      const random = new Scenario(seed, true);
      const mix = new Mixture(random, [0, 1, 1, 2]);
      const define = (): Constraint =>
        intension(apply(random.pick(["eq", "eq", "iff"]), random.pick(mix.pool), mix.expression(2)));
      const constraints = [...random.times(random.integer(1, 3), define), mixedConstraint(mix, [])];
      solutions += checkRandomMoves(random.model(constraints), random, `seed ${seed}`);
    }
    expect(solutions).toBeGreaterThan(150);
  });

  it("leave only the head of a long chain of definitions to search", () => {
    const random = new Scenario(0, false);
    const flags = random.times(10_000, () => random.declare([[0, 1]]));
    const links = flags.slice(1).map((flag, i) => intension(apply("eq", flag, apply("not", flags[i]))));
    const model = random.model([...links.toReversed(), intension(apply("not", variable(9999)))]);
    expect(landscapeOf(model).landscape.leaves).toHaveLength(1);
    expect(walked(model).solution?.[0]).toBe(1);
  });
});

describe("jump=on", () => {
  it.each([
    ["queens", queens(200)],
    ["a colouring", colouring(1000, 4000, 5)],
    ["a covering", covering(500, 1000, 200)],
    ["a schedule with a horizon of a billion", schedule(60, 1e9)],
  ])("solves %s without a decision", (_, model) => {
    const { end, attempt } = runAttempt(model, "learning,jump=on");
    expect([end.kind, attempt.stats.nodes]).toEqual(["satisfied", 0]);
  });

  it("changes no status and no optimum", () => {
    for (let seed = 0; seed < 24 * SCALE; seed++) {
      const random = new Scenario(seed, true);
      const model = seed % 3 === 0 ? largeMixedModel(random, SMALL).model : mixedModel(random, SMALL);
      const spec = mixedSpec(random);
      const [on, off] = ["on", "off"].map((jump) => runAttempt(model, `${spec},jump=${jump}`).end);
      expect(on, `seed ${seed}`).toEqual(off);
    }
  });

  it("leaves a learning search in step with the root after a solution", () => {
    const random = new Scenario(89, true);
    const model = mixedModel(random, SMALL);
    const spec = "paper,restarts=luby,values=min,learning=on,objective=bold,presolve=on,seed=22";
    const [on, off] = ["on", "off"].map((jump) => runAttempt(model, `${spec},jump=${jump}`).end);
    expect(on).toEqual(off);
  });

  it("suggests its best, and gives a late solution while the complete search is deep in a branch", () => {
    const model = covering(300, 1200, 78);
    const problem = compile(model, parseSpec("mac"));
    const suggested: Int32Array[] = [];
    const told: unknown[] = [];
    const complete = {
      nodes: 0,
      failures: 0,
      restarts: 0,
      costBound: -Infinity,
      improveOn() {},
      prefer() {},
      suggest: (values: Int32Array) => void suggested.push(values.slice()),
      run(interrupt: Interrupt) {
        if (problem.store.depth === 0) problem.store.pushLevel();
        for (; !interrupt.isInterrupted(); this.nodes += 1000) if (this.nodes > 1e7) return Stop.FailureLimit;
        return Stop.Interrupted;
      },
    };
    const exchange = new Exchange(problem, ({ phases }) => told.push(phases));
    const search = new JumpSearch(complete, model, problem, 0, exchange);
    expect(search.run({ isInterrupted: () => false })).toBe(Stop.Solution);
    expect(findViolation(model, search.solution)).toBeUndefined();
    expect(problem.store.depth).toBe(1);
    expect(findViolation(model, suggested[0])).toBeDefined();
    expect(told[0]).toEqual(suggested[0]);
  });

  it("stays out of an enumeration", () => {
    expect(enumerate(queens(6), "learning,jump=on")).toHaveLength(4);
  });

  it("gives up on a model that is far from having a solution", () => {
    const { solution, work } = walked(covering(100, 400, 3));
    expect(solution).toBeUndefined();
    expect(work).toBeLessThan(8e6);
  });

  it("replays from its seed, however often it is paused", () => {
    const model = queens(60);
    const solutions: Solution[] = [];
    let polls = 0;
    const attempt = new Attempt(
      model,
      parseSpec("learning,jump=on,seed=1"),
      {},
      {
        isInterrupted: () => ++polls % 3 === 0,
        onSolution: (solution) => solutions.push(solution),
      },
    );
    let pauses = 0;
    while (attempt.run().kind === "paused") pauses++;
    expect(pauses).toBeGreaterThan(20);
    expect(solutions).toEqual(runAttempt(model, "learning,jump=on,seed=1").solutions);
    expect(solutions).not.toEqual(runAttempt(model, "learning,jump=on,seed=2").solutions);
  });
});
