import { describe, expect, it } from "vitest";
import { costOf } from "../../../shared/model/checker/index.ts";
import { compareCosts } from "../../../shared/model/cost.ts";
import { apply, variable } from "../../../shared/model/expression.ts";
import type { ModelData } from "../../../shared/model/model.ts";
import type { Solution } from "../../../shared/protocol/attempt.ts";
import { parseSpec } from "../../../shared/protocol/configuration.ts";
import type { Lesson } from "../../../shared/protocol/lesson.ts";
import { compile } from "../../../worker/compile/compile.ts";
import { Atom } from "../../../worker/engine/reasons/fact.ts";
import { Attempt } from "../../../worker/runtime/attempt.ts";
import { enforce } from "../../../worker/search/claim.ts";
import { Exchange } from "../../../worker/search/exchange.ts";
import { staircase, unconstrained } from "../../support/race-models.ts";
import { inContext, SCALE } from "../harness/behaves-like.ts";
import { bruteForce } from "../harness/brute-force.ts";
import { mixedModel, mixedSpec } from "../harness/mixed-models.ts";
import { Scenario } from "../harness/scenario.ts";

const RELATIONS = [
  (x: number, value: number) => x >= value,
  (x: number, value: number) => x <= value,
  (x: number, value: number) => x === value,
  (x: number, value: number) => x !== value,
];

function clausesOf({ clauses: words }: Lesson) {
  const clauses: number[][][] = [];
  for (let at = 0; at < words.length; at += 2 + 2 * words[at])
    clauses.push(Array.from({ length: words[at] }, (_, i) => [words[at + 2 + 2 * i], words[at + 3 + 2 * i]]));
  return clauses;
}

/** Small models do too little work for a lesson to fall due, so one is made due at every chance. */
function eagerAttempt(model: ModelData, spec: string, pauses = () => false) {
  const lessons: Lesson[] = [];
  const solutions: Solution[] = [];
  const attempt = new Attempt(
    model,
    parseSpec(spec),
    { shares: true },
    {
      isInterrupted: pauses,
      onSolution: (solution) => solutions.push(solution),
      onLesson: (lesson) => lessons.push(lesson),
    },
  );
  Object.defineProperty(attempt["exchange"], "dueAt", { get: () => 0, set: () => {} });
  return { attempt, lessons, solutions };
}

/** Has many conflicts for its size, and they are on its own variables. */
function tangle(random: Scenario): ModelData {
  const plain = unconstrained(5, 3);
  const list = plain.variables.map((_, index) => variable(index));
  const atom = () =>
    apply(random.pick(["eq", "ne", "le", "ge"] as const), random.pick(list), random.integer(1, 2));
  const terms = list.map((x) => apply("mul", random.integer(-5, 5), x));
  return {
    ...plain,
    constraints: random.times(24, () => ({
      kind: "intension" as const,
      predicate: apply("or", atom(), atom(), atom()),
    })),
    objective: { sense: "minimize", levels: [apply("add", ...terms)] },
  };
}

/** Races two attempts that hear of each other late and out of order. Gives the clauses that were told. */
function checkRace(model: ModelData, specs: string[], random: Scenario) {
  const all = bruteForce(model)
    .map((values) => ({ values, cost: costOf(model, Int32Array.from(values)) ?? [] }))
    .filter(({ cost }) => !cost.some(Number.isNaN))
    .sort((a, b) => compareCosts(a.cost, b.cost));
  const pair = specs.map((spec) => eagerAttempt(model, spec, () => random.chance(0.3)));
  const heard = [0, 0];
  for (let turn = 0; ; turn = 1 - turn) {
    const { attempt } = pair[turn];
    const { lessons, solutions } = pair[1 - turn];
    attempt.hear(lessons.slice(heard[turn]));
    heard[turn] = lessons.length;
    if (solutions.length > 0 && random.chance(0.1)) attempt.offer(random.pick(solutions));
    const end = attempt.run();
    if (end.kind === "paused") continue;
    if (all.length > 0 && !model.objective) expect(end.kind).toBe("satisfied");
    else expect(end).toEqual({ kind: "exhausted", cut: all.at(0)?.cost });
    break;
  }
  return pair
    .flatMap(({ lessons }) => lessons)
    .flatMap((lesson) => {
      const { cut, bound = -Infinity } = lesson;
      expect(bound).toBeLessThanOrEqual(all.at(0)?.cost[0] ?? Infinity);
      const better = all.filter(({ cost }) => !cut || compareCosts(cost, cut) < 0);
      for (const clause of clausesOf(lesson))
        expect(
          better.find(
            ({ values }) => !clause.some(([word, value]) => RELATIONS[word % 4](values[word >> 2], value)),
          ),
        ).toBeUndefined();
      return clausesOf(lesson);
    });
}

describe("lessons", () => {
  it.each([
    ["mixed constraints", (random: Scenario) => mixedModel(random, [-1, 0, 1, 2, 3, 5]), 0],
    ["tangled clauses", tangle, 10],
  ])(
    "hold of every solution better than their cut, and keep the answer, with %s",
    (_, modelOf, leastLong) => {
      const told: number[][][] = [];
      for (let seed = 0; seed < 40 * SCALE; seed++) {
        const random = new Scenario(seed, true);
        const model = modelOf(random);
        const specs = [`${mixedSpec(random)},learning=on,restarts=luby,restart-base=1`, mixedSpec(random)];
        inContext(model, specs.join(" "), () => void told.push(...checkRace(model, specs, random)));
      }
      expect(told.length).toBeGreaterThan(10);
      expect(told.filter((clause) => clause.length > 1).length).toBeGreaterThanOrEqual(leastLong);
    },
  );

  // The lesson is false, so that the optimum shows whether it was taken in.
  it.each(["mac", "mac,learning=on"])("wait for a solution as good as their cut, under %s", (spec) => {
    const model = { ...unconstrained(1, 9), objective: staircase().objective };
    const endAfter = (cut: number, offered: number) => {
      const { attempt } = eagerAttempt(model, spec);
      attempt.hear([{ cut: [-cut], clauses: Int32Array.of(1, 1, 1, 5) }]);
      attempt.offer({ values: Int32Array.of(offered), cost: [-offered] });
      return attempt.run();
    };
    expect(endAfter(9, 2)).toEqual({ kind: "exhausted", cut: [-9] });
    expect(endAfter(2, 2)).toEqual({ kind: "exhausted", cut: [-5] });
  });
});

const holeAt = (value: number) => [1, 1, Atom.Differs, value];

it("tells each hole once, and none that it began with or has heard of", () => {
  const problem = compile(unconstrained(1, 60), parseSpec("mac"));
  const told: number[][] = [];
  const exchange = new Exchange(problem, ({ clauses }) => told.push([...clauses]));
  const tradeWithout = (value: number) => {
    enforce(problem.store, { kind: Atom.Differs, x: problem.representatives[0], value });
    exchange["dueAt"] = 0;
    exchange.trade();
  };
  tradeWithout(3);
  exchange.hear(Int32Array.from(holeAt(7)));
  for (const value of [35, 7, 9]) tradeWithout(value);
  expect(told).toEqual([[], holeAt(35), [], holeAt(9)]);
});
